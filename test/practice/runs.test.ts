import { describe, expect, test } from 'vitest';
import { KINDS } from '../../src/questions/registry.ts';
import { startFitmark } from '../support/fitmark.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { keyOf } from '../support/papers.ts';
import { siteFor } from '../support/site.mjs';
import { boreOf } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
const { admin, sql } = fitmark;
const boxes = (answers) =>
  Object.fromEntries(Object.entries(answers).map(([id, text]) => [`answer.${id}`, text]));

const start = (learner, template, more = {}) =>
  siteFor(fitmark, learner).post('/', { do: 'start-practice', template, ...more });

async function questionOn(page) {
  const id = /practice\/([\w-]+)/.exec(page.path)[1];
  const [{ paper }] = await sql`select paper from practice_runs where id = ${id}`;
  return { ...paper.questions[0], key: keyOf(paper) };
}

const answerRightly = async (page) => page.press('Check', boxes((await questionOn(page)).key));

function boreOn(page) {
  const [, shaft, fit] = /measures ([\d.]+) mm.*?for a (\w+) fit/.exec(page.text);
  return { shaft, ...boreOf({ shaft, fit }) };
}

describe('a run on a step', () => {
  test('a wrong answer gets its named mistake and another try, but no key', async () => {
    const { learner } = await fitmark.classOf(1);
    const page = await start(learner, 'self-test-1');
    const { max, min } = boreOn(page);
    const swapped = await page.press('Check', boxes({ 'q1-max': min, 'q1-min': max }));
    expect(swapped.text).toContain('Maximum and minimum');

    const wrong = await swapped.press('Check', boxes({ 'q1-max': '1', 'q1-min': '1' }));
    expect(wrong.text).toContain('Not yet');
    expect(wrong.html).not.toContain(max);
    const right = await wrong.press('Check', boxes({ 'q1-max': max, 'q1-min': min }));
    expect(right.text).toContain('That is right');
    expect(right.text).toContain('0 of 3 right in a row');
  });

  test('hints open one step at a time, and the last gives the answer', async () => {
    const { learner } = await fitmark.classOf(1);
    let page = await start(learner, 'self-test-1');
    const { min } = boreOn(page);
    const { steps } = await questionOn(page);
    for (const [index, step] of steps.entries()) {
      expect(page.text).not.toContain(step);
      page = await page.press(index === 0 ? 'Give me a hint' : 'Next hint');
      expect(page.text).toContain(step);
    }
    page = await page.press('Show the answer');
    expect(page.text).toContain(`Minimum bore: ${min} mm`);
    expect((await page.press('Next question')).text).toContain('Question 2');
  });

  test('a question cannot be skipped, and a form that is sent twice counts once', async () => {
    const { learner } = await fitmark.classOf(1);
    const page = await start(learner, 'self-test-1');
    const skipped = await siteFor(fitmark, learner).post(page.path, { do: 'next', question: 1 });
    expect(skipped.status).toBe(409);
    await answerRightly(page);
    const again = await answerRightly(page);
    expect(again.text).toContain('1 of 3 right in a row');
    await again.press('Next question');
    expect((await again.press('Next question')).text).toContain('Question 2');
  });

  test('three right with no hint end it, the trainer sees it, and the record does not', async () => {
    const { learner, trainer } = await fitmark.classOf(1);
    let page = await start(learner, 'self-test-1');
    page = await answerRightly(await page.press('Give me a hint'));
    const shafts = new Set();
    for (let right = 0; right < 3; right++) {
      expect(page.text).not.toContain('You are ready');
      page = await page.press('Next question');
      shafts.add(boreOn(page).shaft);
      page = await answerRightly(page);
    }
    expect(page.text).toContain('You are ready for the self-test');
    expect(shafts.size).toBe(3);
    expect((await trainer.get(`/users/${learner.id}/practice`)).items).toMatchObject([
      { template: 'self-test-1', questions: 4, isReady: true },
    ]);
    expect((await learner.get(`/users/${learner.id}/attempts`)).items).toEqual([]);
  });

  test('the fit that was missed comes back', async () => {
    const { learner } = await fitmark.classOf(1);
    const page = await start(learner, 'self-test-3');
    const missed = await questionOn(page);
    const wrong = await page.press('Check', boxes({ 'q1-max': '1', 'q1-min': '1' }));
    const next = await questionOn(await (await answerRightly(wrong)).press('Next question'));
    expect(next.given.fit).toBe(missed.given.fit);
    expect(next.prompt).not.toBe(missed.prompt);
  });

  test('it goes on where the learner left it', async () => {
    const { learner } = await fitmark.classOf(1);
    const first = await start(learner, 'self-test-1');
    expect((await start(learner, 'self-test-1')).path).toBe(first.path);
  });
});

test.each(KINDS.map(({ id }) => id))('%s can be practised', async (kind) => {
  const { learner, assessor } = await fitmark.classOf(1);
  if (kind === 'bank')
    await assessor.post('/questions', {
      subject: 'Samples',
      kind: 'formula',
      parameters: OWN_SAMPLES.formula,
    });
  if (kind === 'real-shaft-bore')
    await assessor.post('/shafts', { number: '1', diameter: '25.03', tolerance: '0.01' });
  const sections = [{ kind, count: 1, parameters: OWN_SAMPLES[kind] ?? {} }];
  await assessor.post('/templates', {
    key: `of-${kind}`,
    title: kind,
    purpose: 'practice',
    sections,
  });

  const page = await start(learner, `of-${kind}`);
  const { fields } = await questionOn(page);
  const done =
    fields[0].type === 'written'
      ? await (await page.press('Check', boxes({ [fields[0].id]: 'Mine' }))).press(
          'I made them all',
        )
      : await answerRightly(page);
  expect(done.text).toContain('1 of 3 right in a row');
  expect(Buffer.byteLength(done.html)).toBeLessThan(30_000);
});

describe('a centre’s own course', () => {
  const choice = (prompt) => ({
    kind: 'own-choice',
    count: 1,
    parameters: { ...OWN_SAMPLES['own-choice'], prompt },
  });

  async function follow(key, more = {}) {
    const group = await fitmark.classOf(1);
    for (const purpose of ['self-test', 'assessment'])
      await admin.post('/templates', {
        key: `${key}-${purpose}`,
        title: purpose,
        purpose,
        sections: [choice(`Sample ${purpose} of ${key}?`)],
      });
    const steps = [{ name: 'One', template: `${key}-self-test` }];
    const assessment = `${key}-assessment`;
    await admin.post('/courses', { key, title: key, steps, assessment, ...more });
    await admin.put(`/cohorts/${group.cohortId}/courses`, { keys: [key] });
    return group;
  }

  test('has practice on its steps, but not on its closing assessment', async () => {
    const { learner } = await follow('shut');
    expect((await start(learner, 'shut-self-test')).text).toContain('Sample self-test of shut?');
    expect((await start(learner, 'shut-assessment')).status).toBe(403);
  });

  test('shows its closing assessment if the author says so', async () => {
    const { learner } = await follow('open', { practiseAssessment: true });
    expect((await start(learner, 'open-assessment')).text).toContain('Sample assessment of open?');
  });

  test('gives no check or hint on a question of a test that is being written', async () => {
    const { learner } = await follow('busy');
    const page = await start(learner, 'busy-self-test');
    await learner.post('/attempts', { template: 'busy-self-test' });
    for (const button of ['Check', 'Give me a hint']) {
      const refused = await page.press(button);
      expect(refused.status).toBe(409);
      expect(refused.text).not.toContain('Sample self-test of busy?');
    }
    expect((await start(learner, 'busy-self-test')).status).toBe(409);
  });

  test('is not open to a learner of another course', async () => {
    await follow('other');
    const { learner } = await fitmark.classOf(1);
    expect((await start(learner, 'other-self-test')).status).toBe(403);
  });
});
