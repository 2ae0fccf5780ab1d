import { expect, test } from 'vitest';
import { pdfText, startFitmark } from '../support/fitmark.ts';
import { LOGO } from '../support/routes.ts';
import { scaled } from '../support/scale.mjs';
import { siteFor } from '../support/site.mjs';
import { PICTURE, paragraph, wordFile } from '../support/word.mjs';

const fitmark = await startFitmark();
const { assessor, learner, issue } = await fitmark.classOf(1);
const send = (subject, file, more = '') =>
  assessor.post(`/questions/import?subject=${subject}${more}`, Buffer.from(file));
const bankOn = async (subject) => (await assessor.get(`/questions?subject=${subject}`)).items;
const testOn = (subject, count) =>
  assessor.post('/templates', {
    key: subject,
    title: subject,
    purpose: 'self-test',
    sections: [{ kind: 'bank', count, parameters: { subject } }],
  });
const PAPER =
  '1. One?\nA. x\nB. y\nAnswer: B\n2. Two?\nA. p\nB. q\n3. Three?\nA. same\nB. same\nAnswer: A\n4. Four?\nAnswer: 4 mm';

test('a dry run adds nothing, a bad question stops no other, and a second import adds nothing', async () => {
  const previewed = await send('first', PAPER, '&dryRun=true');
  expect(previewed.questions.map(({ kind }) => kind)).toEqual(['own-choice', 'formula']);
  expect(previewed.skipped).toEqual([
    { where: 'Question 2 (line 5)', reason: 'It has no key.' },
    { where: 'Question 3 (line 8)', reason: 'Two answers are the same.' },
  ]);
  expect(await bankOn('first')).toEqual([]);
  expect((await send('first', PAPER)).added).toBe(2);
  expect((await send('first', PAPER)).added).toBe(0);
  expect(await bankOn('first')).toMatchObject(previewed.questions);
});

test('importing again neither undoes a corrected key nor brings back a retired question', async () => {
  await send('edited', PAPER);
  const [choice, number] = await bankOn('edited');
  const parameters = { prompt: 'One?', right: 'x', wrong: ['y'] };
  await assessor.put(`/questions/${choice.id}`, {
    subject: 'edited',
    kind: choice.kind,
    parameters,
  });
  await assessor.delete(`/questions/${number.id}`);
  const again = await send('edited', PAPER);
  expect(again.added).toBe(0);
  expect(again.skipped).toContainEqual({
    where: 'Question 1 (line 1)',
    reason: expect.stringContaining('another key'),
  });
});

test('an undo keeps an edited question and an issued paper, and warns of a test that is now short', async () => {
  const { id } = await send('undone', PAPER);
  await testOn('undone', 2);
  const { path } = await issue('undone');
  const [choice] = await bankOn('undone');
  const parameters = { ...choice.parameters, why: 'Because.' };
  await assessor.put(`/questions/${choice.id}`, {
    subject: 'undone',
    kind: choice.kind,
    parameters,
  });
  expect(await assessor.post(`/question-imports/${id}/revocation`)).toEqual({
    removed: 1,
    kept: 1,
    warnings: [expect.stringContaining('No one can start “undone” now')],
  });
  await expect(assessor.post(`/question-imports/${id}/revocation`)).rejects.toThrow('409');
  expect((await fitmark.submit(learner, path)).score).toBe(2);
});

test('retiring a question warns of a test that needs it', async () => {
  await send('retired', PAPER);
  await testOn('retired', 2);
  const page = await siteFor(fitmark, assessor).get('/questions?subject=retired');
  expect((await page.press('Stop using')).html).toContain('No one can start “retired” now');
});

test('the preview asks for a missing key, and adds the question with it', async () => {
  const bank = await siteFor(fitmark, assessor).get('/questions');
  const preview = await bank.press('Preview', { pasted: PAPER, subject: 'asked' });
  expect(preview.text).toContain('2 questions ready, 1 with no clear key, 1 that cannot be taken');
  await preview.press('Add to the bank', { 'key.1': '1' });
  expect((await bankOn('asked')).map(({ parameters }) => parameters.right)).toEqual([
    'y',
    'q',
    undefined,
  ]);
  expect((await send('asked', PAPER)).skipped).toHaveLength(1);
});

test('a picture reaches the paper, and one that is no picture skips only its question', async () => {
  const lines = ['1. A logo?', PICTURE, 'Answer: True', '2. Plain?', 'Answer: True'].map((line) =>
    paragraph(line),
  );
  expect((await send('spoilt', wordFile(lines, Buffer.from('no picture')))).skipped).toEqual([
    {
      where: 'Question 1 (paragraph 1)',
      reason: expect.stringContaining('Its picture cannot be used'),
    },
  ]);
  await send('pictured', wordFile(lines, LOGO));
  await testOn('pictured', 2);
  const { path } = await issue('pictured');
  expect((await siteFor(fitmark, learner).get(path)).html).toContain('A gauge');
  expect(pdfText(await assessor.get(`${path}/paper.pdf`))).toContain('A logo?');
});

test('a large bank comes in whole and in order, and a class can be tested on it', async () => {
  const count = scaled({ full: 2500, short: 300 });
  const text = Array.from(
    { length: count },
    (_, at) => `Number ${at}?\nA. x\nB. y\nANSWER: A\n`,
  ).join('\n');
  expect((await send('large', text)).added).toBe(count);
  expect((await bankOn('large'))[49].parameters.prompt).toBe('Number 49?');
  await testOn('large', 20);
  expect((await learner.get((await issue('large')).path)).questions).toHaveLength(20);
});
