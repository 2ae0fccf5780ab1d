import { expect, test } from 'vitest';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { admin, classOf } = fitmark;
const reason = 'A sample reason';
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();

test('a closing time in the past names whom it ends, and ends them now', async () => {
  const { assessor, learners, issue } = await classOf(2);
  const { id, paths } = await issue('self-test-2', { closesAt: inMinutes(60) });
  const { startedAt } = await learners[0].get(paths[0]);
  const past = { closesAt: inMinutes(-720) };
  expect(
    (await assessor.post(`/assessments/${id}/sitting-previews`, past)).ended.map(
      ({ started }) => started,
    ),
  ).toEqual([true, false]);
  expect((await assessor.get(paths[0])).status).toBe('open');
  await assessor.put(`/assessments/${id}/sitting`, past);
  const ended = await assessor.get(paths[0]);
  const missed = await assessor.get(paths[1]);
  expect(ended.status).toBe('submitted');
  expect(missed.status).toBe('missed');
  expect(ended.submittedAt >= startedAt).toBe(true);
});

test('a learner who moves stays in their sitting', async () => {
  const { assessor, learners, issue } = await classOf(2);
  const next = await classOf(0);
  const { id, path } = await issue('formative');
  await fitmark.submit(learners[0], path, 1);
  await admin.patch(`/users/${learners[0].id}`, { cohortId: next.cohortId });
  expect(
    (await assessor.post(`/assessments/${id}/regrade`, { passMark: 80, reason })).changes,
  ).toHaveLength(1);
  expect(await assessor.post(`/assessments/${id}/release`)).toEqual({ released: 1 });
  expect(String(await assessor.get(`/assessments/${id}/results.csv`))).toContain(
    learners[0].username,
  );
  expect((await next.assessor.get(`/assessments/${id}`)).attempts.items).toMatchObject([
    { id: idOf(path) },
  ]);
  await expect(
    next.assessor.post(`/assessments/${id}/regrade`, { passMark: 50, reason }),
  ).rejects.toThrow('403');
});

test('a paper that a learner starts alone is never held', async () => {
  const { assessor, learner } = await classOf(1);
  const sections = [{ kind: 'bush-bore', count: 1 }];
  await assessor.post('/templates', {
    key: 'held',
    title: 'Held',
    purpose: 'practice',
    feedback: 'on-release',
    sections,
  });
  const path = `/attempts/${(await learner.post('/attempts', { template: 'held' })).id}`;
  expect(await fitmark.submit(learner, path)).toMatchObject({ released: true, score: 2 });
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
