import { expect, test } from 'vitest';
import { fromCentreTime } from '../../src/training/centre/centre.ts';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { assessor, trainer, learner, learners, issue } = await fitmark.classOf(3);
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();
const save = (who, path, text = '1') => who.put(`${path}/answers`, { answers: { 'q1-max': text } });

test('a paper is hidden until it opens', async () => {
  const { id, path } = await issue('self-test-1', { opensAt: inMinutes(60) });
  expect((await learner.get(path)).questions).toEqual([]);
  await expect(save(learner, path)).rejects.toThrow('409 This paper is not open yet');
  await expect(learner.get(`${path}/paper.pdf`)).rejects.toThrow('409');
  await assessor.put(`/assessments/${id}/sitting`, {});
  expect((await learner.get(path)).questions).toHaveLength(6);
});

test('the clock runs from the start, with extra time for one learner, and stops at closing time', async () => {
  const closesAt = inMinutes(45);
  const { id, paths } = await issue('self-test-1', { timeLimitMinutes: 30, closesAt });
  expect((await learner.get(paths[0])).questions).toEqual([]);
  await expect(save(learner, paths[0])).rejects.toThrow('409 Start this paper first');
  await trainer.put(`${paths[1]}/extra-time`, { minutes: 10 });
  const minutesOf = async (index) => {
    await learners[index].post(`${paths[index]}/start`);
    const { startedAt, deadline } = await learners[index].get(paths[index]);
    return (new Date(deadline) - new Date(startedAt)) / 60_000;
  };
  expect(await minutesOf(0)).toBe(30);
  expect(await minutesOf(1)).toBe(40);
  expect(await minutesOf(0)).toBe(30);
  await assessor.put(`/assessments/${id}/sitting`, { timeLimitMinutes: 90, closesAt });
  expect((await learner.get(paths[0])).deadline).toBe(closesAt);
});

test('at the deadline what was saved is submitted, an unreadable answer goes to a marker, and an absent learner is missed', async () => {
  const { id, paths } = await issue('self-test-1', { closesAt: inMinutes(60) });
  await learner.put(`${paths[0]}/answers`, {
    answers: { ...(await fitmark.storedKey(paths[0])), 'q6-min': '2O' },
  });
  await learners[1].get(paths[1]);
  expect((await assessor.get(`/assessments/${id}`)).attempts.items).toMatchObject([
    { answered: 12 },
    { answered: 0, startedAt: expect.any(String) },
    { startedAt: null },
  ]);

  await assessor.put(`/assessments/${id}/sitting`, { closesAt: inMinutes(-1) });
  await expect
    .poll(async () =>
      (await assessor.get(`/assessments/${id}`)).attempts.items.map(({ stage }) => stage),
    )
    .toEqual(['to-mark', 'not-passed', 'missed']);
  expect((await learner.get(paths[0])).history).toMatchObject([
    { cause: 'deadline', score: 11, marks: { 'q6-min': { unreadable: expect.any(String) } } },
  ]);
  expect((await assessor.get('/queues/marking')).items).toMatchObject([{ learnerId: learner.id }]);
  await expect(save(learner, paths[0])).rejects.toThrow('409');

  await trainer.put(`${paths[2]}/extra-time`, { minutes: 30 });
  expect((await learners[2].get(paths[2])).status).toBe('open');
});

test('a submission after the deadline does not count', async () => {
  const { path } = await issue('self-test-1', { closesAt: inMinutes(60) });
  await save(learner, path);
  await fitmark.runOut(path);
  await expect(
    learner.post(`${path}/submission`, { answers: await fitmark.storedKey(path) }),
  ).rejects.toThrow('409');
  expect((await learner.get(path)).result.score).toBe(0);
});

test('the attempt limit is kept', async () => {
  const { path } = await issue('iso-286', { attemptLimit: 2 });
  await learner.post(`${path}/submission`, {});
  const retries = await Promise.all([1, 2, 3].map(() => learner.post(`${path}/retry`)));
  expect(new Set(retries.map(({ id }) => id)).size).toBe(1);
  const second = `/attempts/${retries[0].id}`;
  await learner.post(`${second}/submission`, {});
  for (const tried of [path, second])
    await expect(learner.post(`${tried}/retry`)).rejects.toThrow('409 You have no more tries');
});

test('times are read on the centre’s clock', () => {
  expect(fromCentreTime('2027-03-01T09:00', { timeZone: 'Africa/Johannesburg' })).toBe(
    '2027-03-01T07:00:00.000Z',
  );
  expect(fromCentreTime('2027-07-01T09:00', { timeZone: 'Europe/London' })).toBe(
    '2027-07-01T08:00:00.000Z',
  );
  for (const time of ['2027-03-28T01:30', '2027-02-30T09:00', 'soon'])
    expect(() => fromCentreTime(time, { timeZone: 'Europe/London' })).toThrow('is not a time');
});
