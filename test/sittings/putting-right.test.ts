import { expect, test } from 'vitest';
import { idOf, printRecord, startFitmark, today } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { admin, anyone, classOf, person } = fitmark;
const reason = 'A sample reason';
const stateOf = async (who, learner, step = 0) =>
  (await who.get(`/users/${learner.id}/progress`)).selfTests[step].state;

test('a withdrawn assessment leaves progress, queues and results, and comes back whole', async () => {
  const { cohortId, assessor, trainer, learners, issue } = await classOf(3);
  const { id, paths } = await issue('self-test-1', { mode: 'paper' });
  await fitmark.submit(trainer, paths[0]);
  await trainer.post('/paper-signoffs', { attemptIds: [idOf(paths[0])], signedOn: today() });
  const check = await printRecord(assessor, learners[0]);
  expect(await assessor.post(`${paths[2]}/withdrawal`, { reason })).toMatchObject({
    status: 'withdrawn',
  });
  expect((await anyone.get(check)).status).toBe('valid');

  await assessor.post(`/assessments/${id}/withdrawal`, { reason });
  expect(await stateOf(trainer, learners[0])).toBe('ready');
  expect((await trainer.get('/queues/typing')).items).toEqual([]);
  expect((await anyone.get(check)).status).toBe('revoked');
  expect(
    String(await assessor.get(`/cohorts/${cohortId}/results.csv`))
      .trim()
      .split('\n'),
  ).toHaveLength(1);
  expect(
    (await admin.get(`/audit?action=assessment.withdrawn&subjectId=${id}`)).items,
  ).toMatchObject([{ reason }]);

  await assessor.post(`/assessments/${id}/restoration`, { reason });
  expect(await Promise.all(paths.map(async (path) => (await trainer.get(path)).stage))).toEqual([
    'signed-off',
    'open',
    'withdrawn',
  ]);
  expect((await anyone.get(check)).status).toBe('valid');
});

test('a late joiner gets the sitting’s rules, and the formative skips whoever has one under way', async () => {
  const { cohortId, assessor, learner, issue } = await classOf(1);
  const { id } = await issue('self-test-2', { timeLimitMinutes: 20 });
  await assessor.post(`/assessments/${id}/regrade`, { passMark: 70, reason });
  const late = await person(['learner'], cohortId);
  const { attempts } = await assessor.post(`/assessments/${id}/learners`, {
    learnerIds: [late.id, learner.id],
  });
  expect(attempts).toMatchObject([{ learnerId: late.id }]);
  expect(await late.get(`/attempts/${attempts[0].id}`)).toMatchObject({
    passMark: 70,
    timeLimitMinutes: 20,
  });

  await issue('formative');
  expect((await issue('formative')).path).toBe('/attempts/undefined');
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
