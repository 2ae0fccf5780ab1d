import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { classOf } = fitmark;
const reason = 'A sample reason';

test('a regrade outlasts a signature, and reaches a second try with its extra time', async () => {
  const { assessor, learners, issue } = await classOf(3);
  const { id, paths } = await issue('self-test-2', { attemptLimit: 2, timeLimitMinutes: 10 });
  await assessor.put(`${paths[2]}/extra-time`, { minutes: 5 });
  for (const [index, wrong] of [0, 0, 5].entries()) {
    await learners[index].post(`${paths[index]}/start`);
    await fitmark.submit(learners[index], paths[index], wrong);
  }
  await assessor.post(`/assessments/${id}/regrade`, { passMark: 80, reason });
  await learners[0].post(`${paths[0]}/signoffs`, { as: 'learner' });
  for (const path of paths.slice(0, 2)) {
    await assessor.post(`${path}/corrections`, {
      type: 'override',
      fieldId: 'q1-max',
      points: 0,
      reason,
    });
    expect((await assessor.get(path)).result).toMatchObject({ score: 9, passed: true });
  }
  const again = `/attempts/${(await learners[2].post(`${paths[2]}/retry`)).id}`;
  await learners[2].post(`${again}/start`);
  const { passMark, startedAt, deadline } = await learners[2].get(again);
  expect(passMark).toBe(80);
  expect(Date.parse(deadline) - Date.parse(startedAt)).toEqual(15 * 60_000);
  expect(await fitmark.submit(learners[2], again, 2)).toMatchObject({ score: 8, passed: true });
});

test('a question is voided on whichever papers have it, and restored in one step', async () => {
  const { assessor, learners, issue } = await classOf(6);
  const { id, paths } = await issue('formative');
  for (const [index, path] of paths.entries()) await fitmark.submit(learners[index], path);
  const [asked] = (await assessor.get(`/assessments/${id}/questions`)).items.find(
    (kind) => kind.id === 'theory:all',
  ).questions;
  await assessor.post(`/assessments/${id}/regrade`, { voidQuestionIds: [asked.id], reason });
  for (const path of paths) {
    const { questions, result } = await assessor.get(path);
    const voided = questions.filter(({ fields }) => result.marks[fields[0].id].voided);
    expect(voided).toEqual(questions.filter(({ prompt }) => prompt === asked.text));
  }
  const { changes } = await assessor.post(`/assessments/${id}/regrade`, {
    restoreQuestionIds: [asked.id],
    reason,
  });
  expect(changes.map(({ after }) => after.outOf)).toEqual(Array(asked.papers).fill(24));
});

test('a tolerance that lets a named mistake pass is warned of, on saving and on regrading', async () => {
  const { assessor, issue } = await classOf(1);
  const loose = {
    ...(await assessor.get('/templates/self-test-2')).definition,
    key: 'loose',
    tolerance: '0.01',
  };
  const { id } = await issue('self-test-2');
  for (const { warnings } of [
    await assessor.post('/templates', loose),
    await assessor.post(`/assessments/${id}/regrade?dryRun=true`, { tolerance: '0.01', reason }),
  ])
    expect(warnings).toEqual([expect.stringContaining('tolerance left out')]);
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
