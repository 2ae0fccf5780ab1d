import { expect, test } from 'vitest';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { classOf, person } = fitmark;
const reason = 'A sample reason';

test('a typist retypes their own paper, and moves or swaps answers typed against the wrong learner', async () => {
  const { cohortId, trainer, issue } = await classOf(3);
  const { paths } = await issue('self-test-2', { mode: 'paper' });
  const [first, second, third] = await Promise.all(paths.map(fitmark.storedKey));
  await trainer.post(`${paths[0]}/submission`, { answers: second });
  await expect(
    (await person(['trainer'], cohortId)).post(`${paths[0]}/retyping`, { answers: first, reason }),
  ).rejects.toThrow('403');
  await trainer.post(`${paths[0]}/answer-move`, { toAttemptId: idOf(paths[1]), reason });
  expect(await trainer.get(paths[0])).toMatchObject({
    status: 'open',
    answers: {},
    history: [{ version: 1 }],
  });
  expect((await trainer.get(paths[1])).result.score).toBe(10);

  await trainer.post(`${paths[0]}/submission`, { answers: third });
  await trainer.post(`${paths[2]}/submission`, { answers: { ...first, 'q1-max': '1' } });
  await trainer.post(`${paths[0]}/answer-move`, { toAttemptId: idOf(paths[2]), reason });
  expect((await trainer.get(paths[0])).result.score).toBe(9);
  expect((await trainer.get(paths[2])).result.score).toBe(10);
  expect(
    (await trainer.post(`${paths[0]}/retyping`, { answers: first, reason })).changes,
  ).toMatchObject([{ after: { score: 10 } }]);
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
