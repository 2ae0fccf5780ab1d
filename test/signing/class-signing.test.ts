import { expect, test } from 'vitest';
import { idOf, startFitmark, today } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { classOf } = fitmark;
const reason = 'A sample reason';

test('ink signatures are recorded for all of the papers or for none', async () => {
  const { assessor, trainer, learners, issue } = await classOf(2);
  const { paths } = await issue('self-test-2', { mode: 'paper' });
  await fitmark.submit(trainer, paths[0]);
  await fitmark.submit(trainer, paths[1], 1);
  const both = { attemptIds: paths.map(idOf), signedOn: today() };
  const first = { ...both, attemptIds: [idOf(paths[0])] };
  await expect(trainer.post('/paper-signoffs', both)).rejects.toThrow(
    new RegExp(`409 ${learners[1].name}: .*not passed`),
  );
  await expect(
    trainer.post('/paper-signoffs', { ...first, signedOn: '2999-01-01' }),
  ).rejects.toThrow('future');
  await expect(assessor.post('/paper-signoffs', first)).rejects.toThrow('which trainer');
  await assessor.post('/paper-signoffs', { ...first, trainerId: trainer.id });
  expect((await trainer.get(paths[0])).signoffs[1]).toMatchObject({
    byId: trainer.id,
    recordedBy: assessor.id,
  });
});

test('signing many passes over a paper whose marks changed after the queue showed it', async () => {
  const { assessor, trainer, learners, issue } = await classOf(2);
  const { paths } = await issue('self-test-2');
  for (const [index, learner] of learners.entries()) {
    await fitmark.submit(learner, paths[index]);
    await learner.post(`${paths[index]}/signoffs`, { as: 'learner' });
  }
  const { items: papers } = await trainer.get('/queues/signoffs?sort=name');
  expect(papers[0]).toMatchObject({ score: 10, outOf: 10, cohort: 'Sample class' });
  await assessor.post(`${paths[1]}/corrections`, { type: 'void', question: 1, reason });
  await learners[1].post(`${paths[1]}/signoffs`, { as: 'learner' });
  expect(await trainer.post('/signoffs', { papers })).toMatchObject({
    signed: [idOf(paths[0])],
    skipped: [{ reason: expect.stringContaining('marks changed') }],
  });
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
