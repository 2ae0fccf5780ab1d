import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { solve } from '../support/workshop-oracle.mjs';

const fitmark = await startFitmark();
async function pass(learner, path) {
  return learner.post(`${path}/submission`, {
    answers: solve((await learner.get(path)).questions),
  });
}
const start = async (learner, template) =>
  `/attempts/${(await learner.post('/attempts', { template })).id}`;

test('the whole course: three self-tests, a request, the assessment and a decision', async () => {
  const { cohortId, assessor, trainer, learner, learners } = await fitmark.classOf(2);
  await expect(start(learner, 'self-test-2')).rejects.toThrow(/409 .*one before it/);
  await expect(start(learner, 'formative')).rejects.toThrow('403');
  await expect(learner.post('/requests')).rejects.toThrow(
    '409 Self-tests 1, 2 and 3 are not signed off',
  );

  for (const template of ['self-test-1', 'self-test-2', 'self-test-3']) {
    const path = await start(learner, template);
    expect(await start(learner, template)).toBe(path);
    expect(await pass(learner, path)).toMatchObject({ passed: true });
    await expect(trainer.post(`${path}/signoffs`, { as: 'trainer' })).rejects.toThrow(
      '409 The learner must sign first',
    );
    await learner.post(`${path}/signoffs`, { as: 'learner' });
    expect((await trainer.get('/queues/signoffs')).items).toMatchObject([
      { learnerId: learner.id },
    ]);
    expect((await trainer.send('POST', `${path}/signoffs`, { as: 'trainer' })).status).toBe(201);
  }
  await learner.post('/requests');
  expect((await assessor.get('/queues/requests')).items).toMatchObject([{ learnerId: learner.id }]);

  const issued = await assessor.post('/assessments', { template: 'formative', cohortId });
  expect(issued).toMatchObject({
    attempts: [{ learnerId: learner.id }],
    notEligible: [{ learnerId: learners[1].id, reason: expect.stringContaining('not signed off') }],
  });
  expect((await assessor.get('/queues/requests')).items).toEqual([]);
  const path = `/attempts/${issued.attempts[0].id}`;
  expect((await learner.get(path)).questions[0].fields.map(({ name }) => name)).toEqual([
    'reading',
    'max',
    'min',
  ]);

  expect(
    await learner.post(`${path}/submission`, { answers: await fitmark.storedKey(path) }),
  ).toEqual({
    released: false,
    score: null,
    outOf: 24,
    passed: null,
    marks: {},
  });
  await assessor.post(`/assessments/${issued.id}/release`);
  expect((await learner.get(path)).result).toMatchObject({ score: 24, passed: true });
  await assessor.post(`${path}/decision`, { outcome: 'competent', feedback: 'Good work.' });
  expect(await learner.get(`/users/${learner.id}/progress`)).toMatchObject({
    assessment: { state: 'competent' },
  });
  expect(
    (await assessor.post('/eligibility', { template: 'formative', cohortId })).notEligible[0]
      .reason,
  ).toBe('Already competent.');
});
