import { expect, test } from 'vitest';
import { pdfText, startFitmark } from '../support/fitmark.ts';
import { boreOf } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
const { anyone } = fitmark;
const reason = 'A sample reason';
const submit = async (learner, path, changed = {}) =>
  learner.post(`${path}/submission`, {
    answers: { ...(await fitmark.storedKey(path)), ...changed },
  });
const linkIn = (pdf) => `/evidence/${/verify\/([\w-]+)/.exec(pdfText(pdf))[1]}`;

test('each kind of correction adds a result, and the earlier ones stay', async () => {
  const { assessor, learner, issue } = await fitmark.classOf(1);
  const { path } = await issue('self-test-1');
  await submit(learner, path, { 'q1-max': '1', 'q2-max': '1', 'q3-max': '1' });
  await expect(
    assessor.post(`${path}/corrections`, { type: 'override', fieldId: 'q1-max', points: 1 }),
  ).rejects.toThrow('422 Reason');
  await assessor.post(`${path}/corrections`, {
    type: 'override',
    fieldId: 'q1-max',
    points: 1,
    reason,
  });
  await assessor.post(`${path}/corrections`, {
    type: 'answer',
    fieldId: 'q2-max',
    text: (await fitmark.storedKey(path))['q2-max'],
    reason,
  });
  await assessor.post(`${path}/corrections`, { type: 'void', question: 3, reason });

  const { history, stage } = await learner.get(path);
  expect(history.map(({ score, outOf, passed }) => [score, outOf, passed])).toEqual([
    [9, 12, false],
    [10, 12, false],
    [11, 12, false],
    [10, 10, true],
  ]);
  expect(history[0].answers['q2-max']).toBe('1');
  expect(history[1].remark).toEqual(reason);
  expect(stage).toBe('learner-to-sign');
});

test('a regrade previews who changes, flags sign-offs for signing again, and reaches open papers', async () => {
  const { assessor, trainer, learner, learners, issue } = await fitmark.classOf(3);
  const { id, paths } = await issue('self-test-1');
  await submit(learner, paths[0]);
  await submit(learners[1], paths[1], { 'q2-min': '' });
  await learner.post(`${paths[0]}/signoffs`, { as: 'learner' });
  await trainer.post(`${paths[0]}/signoffs`, { as: 'trainer' });
  const link = linkIn(await learner.get(`/users/${learner.id}/evidence.pdf`));

  expect(await assessor.post(`/assessments/${id}/regrade`, { reason })).toEqual({
    changes: [],
    warnings: [],
  });
  const preview = await assessor.post(`/assessments/${id}/regrade?dryRun=true`, {
    voidQuestion: 2,
    reason,
  });
  expect(preview.changes).toMatchObject([
    { before: { score: 12 }, after: { score: 10 } },
    { before: { passed: false }, after: { passed: true } },
  ]);
  expect((await learner.get(paths[0])).stage).toBe('signed-off');

  expect(await assessor.post(`/assessments/${id}/regrade`, { voidQuestion: 2, reason })).toEqual(
    preview,
  );
  expect(await learner.get(paths[0])).toMatchObject({
    stage: 'learner-to-sign',
    signAgain: true,
    signoffs: [{ state: 'outdated' }, { state: 'outdated' }],
  });
  expect((await anyone.get(link)).status).toBe('changed');
  await learner.post(`${paths[0]}/signoffs`, { as: 'learner' });
  expect((await trainer.get('/queues/signoffs')).items).toMatchObject([{ signAgain: true }]);
  await trainer.post(`${paths[0]}/signoffs`, { as: 'trainer' });
  expect(await learner.get(paths[0])).toMatchObject({ stage: 'signed-off', signAgain: false });
  expect(await submit(learners[2], paths[2])).toMatchObject({ outOf: 10 });
});

test('a real shaft is marked against the register as it stood, until that is corrected', async () => {
  const { assessor, learner, issue } = await fitmark.classOf(1);
  const { id } = await assessor.post('/shafts', {
    number: '7',
    diameter: '25,03',
    tolerance: '0,01',
  });
  await assessor.post('/templates', {
    key: 'one-shaft',
    title: 'One shaft',
    sections: [{ kind: 'real-shaft-bore', count: 1, parameters: { fits: ['push'] } }],
  });
  const { path } = await issue('one-shaft');
  await assessor.post('/shafts', { number: '7', diameter: '25.00', tolerance: '0.01' });
  expect((await learner.get(path)).questions[0].prompt).toContain('Measure shaft 7');

  const { max, min } = boreOf({ shaft: '25.00', fit: 'push' });
  expect(
    (await submit(learner, path, { 'q1-reading': '25.00', 'q1-max': max, 'q1-min': min })).score,
  ).toBe(2);
  const { changes } = await assessor.post(`/shafts/${id}/correction`, {
    wrong: '25.03',
    diameter: '25.00',
    reason,
  });
  expect(changes).toMatchObject([{ after: { score: 3, passed: true } }]);
});

test('a written answer keeps the result pending until an assessor marks it, and again if it is retyped', async () => {
  const { assessor, learner, issue } = await fitmark.classOf(1);
  await assessor.post('/templates', {
    key: 'essay',
    title: 'Essay',
    passMark: 50,
    sections: [{ kind: 'written', count: 1, parameters: { subjects: ['five-fits'] } }],
  });
  const { path } = await issue('essay');
  expect(await submit(learner, path)).toMatchObject({
    passed: null,
    marks: { 'q1-text': { pending: true } },
  });
  await expect(
    assessor.post(`${path}/decision`, { outcome: 'competent', feedback: 'Early' }),
  ).rejects.toThrow('409');
  expect((await assessor.get('/queues/marking')).items).toHaveLength(1);
  const [{ content }] =
    await fitmark.sql`select content from papers where attempt_id = ${path.split('/').at(-1)}`;
  const { rubric } = content.questions[0].fields[0];
  const met = rubric.map((_, point) => point > 0);
  await assessor.post(`${path}/corrections`, { type: 'rubric', fieldId: 'q1-text', met });
  expect(await learner.get(path)).toMatchObject({
    stage: 'to-decide',
    result: { score: rubric.length - 1, passed: true },
  });

  await assessor.post(`${path}/corrections`, {
    type: 'answer',
    fieldId: 'q1-text',
    text: 'Other words',
    reason,
  });
  expect(await learner.get(path)).toMatchObject({
    stage: 'to-mark',
    result: { score: 0, passed: null },
  });
});

test('a learner’s query gets an answer', async () => {
  const { trainer, learner, issue } = await fitmark.classOf(1);
  const { path } = await issue('self-test-1');
  await submit(learner, path, { 'q1-max': '1' });
  const { id: queryId } = await learner.post(`${path}/queries`, { question: 1, text: 'Why?' });
  expect((await trainer.get('/queues/queries')).items).toHaveLength(1);
  await trainer.post(`${path}/query-answers`, { queryId, answer: 'Use the measured size.' });
  expect((await learner.get(path)).queries[0].answer).toBe('Use the measured size.');
  expect((await trainer.get('/queues/queries')).items).toEqual([]);
});
