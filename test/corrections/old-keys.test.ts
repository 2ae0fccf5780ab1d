import { expect, test } from 'vitest';
import { pdfText, startFitmark } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { admin, sql } = fitmark;
const reason = 'A sample reason';
const choice = (right, wrong, prompt = 'Which checks a bore?') => ({
  kind: 'own-choice',
  parameters: { prompt, right, wrong: [wrong] },
});
const doubled = (formula, more) => ({
  kind: 'formula',
  parameters: {
    prompt: 'Double {d}.',
    variables: { d: { from: '11', to: '90' } },
    answers: [{ name: 'x', label: 'Twice', formula, ...more }],
  },
});

async function banked(subject, question, size = 1) {
  const group = await fitmark.classOf(size);
  const { id } = await group.assessor.post('/questions', { subject, ...question });
  const sections = [{ kind: 'bank', count: 1, parameters: { subject } }];
  await admin.post('/templates', { key: subject, title: subject, purpose: 'self-test', sections });
  const edit = (changed) => group.assessor.put(`/questions/${id}`, { subject, ...changed });
  return { ...group, edit };
}

/** Answers as a learner who knows the subject, whatever the key says. */
async function answerTruly(learner, path) {
  const [{ fields, given }] = (await learner.get(path)).questions;
  const text = fields[0].options ? 'AB'[fields[0].options.indexOf('Plug')] : String(2 * given.d);
  return learner.post(`${path}/submission`, { answers: { [fields[0].id]: text } });
}

test('in a class of 25, a wrong key is named, previewed, corrected, verified and undone', async () => {
  const { assessor, learners, issue, edit } = await banked('class', choice('Gap', 'Plug'), 25);
  const { id, paths } = await issue('class');
  for (const [at, learner] of learners.slice(1).entries())
    await answerTruly(learner, paths[at + 1]);
  const papers = () => sql`select content::text from papers order by attempt_id`;
  const issued = await papers();

  expect((await edit(choice('Plug', 'Gap'))).oldKeys).toMatchObject([{ id, papers: 25 }]);
  const regrade = (body, query = '') =>
    assessor.post(`/assessments/${id}/regrade${query}`, { reason, ...body });
  expect((await regrade({ passMark: 50 }, '?dryRun=true')).changes).toEqual([]);
  expect((await regrade({ useCorrectedKeys: true }, '?dryRun=true')).changes).toHaveLength(24);
  expect((await assessor.get(paths[1])).result.score).toBe(0);

  await regrade({ useCorrectedKeys: true });
  expect((await assessor.get(paths[1])).result.score).toBe(1);
  expect((await answerTruly(learners[0], paths[0])).score).toBe(1);
  expect((await assessor.get('/templates/class/old-keys')).items).toEqual([]);
  expect((await siteFor(fitmark, learners[1]).get(paths[1])).text).toContain('was corrected after');
  expect(pdfText(await assessor.get(`${paths[1]}/memo.pdf`))).toContain('was corrected after');
  expect((await regrade({ passMark: 60 })).changes).toEqual([]);
  expect(await papers()).toEqual(issued);
  expect(await fitmark.faults()).toEqual([]);

  expect((await regrade({ useIssuedKeys: true })).changes).toHaveLength(25);
  expect((await assessor.get(paths[1])).result.score).toBe(0);
  expect(await fitmark.faults()).toEqual([]);
});

test('a corrected formula is worked with each paper’s own numbers, as that paper rounds', async () => {
  const { assessor, learners, issue, edit } = await banked('formula', doubled('d + 2'), 3);
  const { id, paths } = await issue('formula');
  for (const [at, learner] of learners.entries()) await answerTruly(learner, paths[at]);
  await edit(doubled('2 * d + 0.004', { resolution: '0.001' }));
  const { changes } = await assessor.post(`/assessments/${id}/regrade`, {
    reason,
    useCorrectedKeys: true,
  });
  expect(changes.map(({ after }) => after.score)).toEqual([1, 1, 1]);
});

test.each([
  ['other words', choice('Plug', 'Gap', 'Which does not check a shaft?')],
  ['a right answer that was not offered', choice('Bore gauge', 'Plug')],
  [
    'only new feedback',
    { kind: 'own-choice', parameters: { ...choice('Gap', 'Plug').parameters, why: 'So.' } },
  ],
])('an edit with %s is no corrected key', async (name, changed) => {
  const subject = name.replaceAll(' ', '-');
  const { assessor, learner, issue, edit } = await banked(subject, choice('Gap', 'Plug'));
  const { id, path } = await issue(subject);
  await answerTruly(learner, path);
  expect((await edit(changed)).oldKeys).toEqual([]);
  expect(
    (await assessor.post(`/assessments/${id}/regrade`, { reason, useCorrectedKeys: true })).changes,
  ).toEqual([]);
});

test('a key in a template is corrected on the self-tests that one’s own learners started alone', async () => {
  const save = (question) =>
    admin.post('/templates', {
      key: 'alone',
      title: 'Alone',
      purpose: 'self-test',
      sections: [{ ...question, count: 1 }],
    });
  await save(choice('Gap', 'Plug'));
  await admin.post('/courses', {
    key: 'alone',
    title: 'Alone',
    steps: [{ name: 'One', template: 'alone' }],
    assessment: 'formative',
  });
  const groups = [await fitmark.classOf(1), await fitmark.classOf(1)];
  const paths = [];
  for (const { cohortId, learner } of groups) {
    await admin.put(`/cohorts/${cohortId}/courses`, { keys: ['alone'] });
    paths.push(`/attempts/${(await learner.post('/attempts', { template: 'alone' })).id}`);
    await answerTruly(learner, paths.at(-1));
  }
  await save(choice('Plug', 'Gap'));
  const page = await siteFor(fitmark, groups[0].assessor).get('/templates/alone');
  expect(page.text).toContain('started by learners: 1 paper');
  await (await page.press('See who changes')).press('Regrade');
  const scores = await Promise.all(paths.map(async (path) => (await admin.get(path)).result.score));
  expect(scores).toEqual([1, 0]);

  const [{ adjustments }] =
    await sql`select adjustments from attempts where id = ${paths[0].slice(10)}`;
  await sql`update attempts set adjustments = '{}' where id = ${paths[0].slice(10)}`;
  expect(await fitmark.faults()).toEqual([
    expect.stringContaining('its corrected keys and its record differ'),
  ]);
  await sql`update attempts set adjustments = ${adjustments} where id = ${paths[0].slice(10)}`;
});
