import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { classOf } = fitmark;
const reason = 'A sample reason';

test('a paper reopens with its answers, unless its learner has seen the keys', async () => {
  const { assessor, learner, issue } = await classOf(1);
  const { id, path } = await issue('formative', {
    closesAt: new Date(Date.now() + 60_000).toISOString(),
  });
  await fitmark.submit(learner, path, 3);
  await assessor.put(`/assessments/${id}/sitting`, { closesAt: '2020-01-01T00:00:00Z' });
  await assessor.post(`/assessments/${id}/release`);
  await assessor.post(`${path}/reopening`, { reason });
  const again = await learner.get(path);
  expect(again).toMatchObject({
    status: 'open',
    deadline: null,
    history: [],
    answers: { 'q3-max': expect.stringMatching(/\d/) },
  });
  expect(again.questions.some(({ solution }) => solution)).toBe(false);
  expect(await fitmark.submit(learner, path)).toMatchObject({ released: false });
  await assessor.post(`/assessments/${id}/release`);
  expect((await learner.get(path)).result).toMatchObject({ score: 24, version: 2 });
  await expect(assessor.post(`${path}/reopening`, { reason })).rejects.toThrow(
    'has seen the right answers',
  );
});

test('an absence is no failure, and is undone by reopening', async () => {
  const { trainer, learner, issue } = await classOf(1);
  const { path } = await issue('self-test-1', { mode: 'paper' });
  await trainer.post(`${path}/absence`, { reason });
  expect((await trainer.get(`/users/${learner.id}/progress`)).selfTests[0]).toMatchObject({
    state: 'absent',
    misses: 0,
  });
  expect((await trainer.post(`${path}/reopening`, { reason })).status).toBe('open');
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
