import { expect, test } from 'vitest';
import { competentLearner, idOf, printRecord, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { anyone, person } = fitmark;
const reason = 'A sample reason';

test('a moderator’s disagreement sends the decision back, and the assessor cannot revoke it', async () => {
  const { cohortId, assessor, learner, path, check } = await competentLearner(fitmark);
  const moderator = await person(['moderator'], cohortId);
  expect((await moderator.get('/queues/moderation')).items).toMatchObject([
    { attemptId: idOf(path) },
  ]);
  const { id: targetId } = await moderator.post(`${path}/moderation`, {
    verdict: 'disagreed',
    comment: reason,
  });
  await expect(assessor.post(`${path}/revocations`, { targetId, reason })).rejects.toThrow('403');
  expect((await assessor.get('/queues/decisions')).items).toMatchObject([
    { attemptId: idOf(path), disputed: true },
  ]);
  expect(await anyone.get(check)).toMatchObject({
    status: 'changed',
    finding: 'disputed',
    outcomes: [],
  });

  await assessor.post(`${path}/decision`, { outcome: 'competent', feedback: reason });
  expect((await moderator.get('/queues/moderation')).items).toHaveLength(1);
  expect((await anyone.get(check)).finding).toBe('disputed');
  expect((await anyone.get(await printRecord(assessor, learner))).outcomes).toMatchObject([
    { outcome: 'Competent' },
  ]);
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
