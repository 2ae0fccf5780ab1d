import { expect, test } from 'vitest';
import { idOf, pdfText, printRecord, startFitmark, today } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { anyone, classOf } = fitmark;
const reason = 'A sample reason';
const stateOf = async (who, learner, step = 0) =>
  (await who.get(`/users/${learner.id}/progress`)).selfTests[step].state;

test('a learner entered twice is merged, with their signed work, and unmerged', async () => {
  const {
    assessor,
    trainer,
    learners: [kept, double],
    issue,
  } = await classOf(2);
  const { paths } = await issue('self-test-1', { mode: 'paper', learnerIds: [double.id] });
  await fitmark.submit(trainer, paths[1]);
  await trainer.post('/paper-signoffs', { attemptIds: [idOf(paths[1])], signedOn: today() });
  const check = await printRecord(assessor, double);
  await assessor.post(`/users/${double.id}/merge`, { intoId: kept.id, reason });
  expect(await stateOf(kept, kept)).toBe('signed-off');
  expect((await double.send('GET', '/me')).status).toBe(401);
  expect((await anyone.get(check)).status).toBe('valid');
  expect(pdfText(await kept.get(`/users/${kept.id}/evidence.pdf`))).toContain(
    `Also entered as ${double.name}`,
  );
  expect(await fitmark.faults()).toEqual([]);
  await assessor.post(`/users/${double.id}/unmerge`, { reason });
  expect(await stateOf(kept, kept)).toBe('ready');
  expect(await stateOf(assessor, double)).toBe('signed-off');
});

test('an archived class leaves the lists and queues, and a deactivated learner is not printed but is labelled', async () => {
  const { cohortId, assessor, learners, issue } = await classOf(2);
  const { id } = await issue('self-test-1', { mode: 'paper' });
  await assessor.patch(`/users/${learners[1].id}`, { active: false });
  expect(pdfText(await assessor.get(`/assessments/${id}/papers.pdf`))).not.toContain(
    learners[1].name,
  );
  expect(String(await assessor.get(`/assessments/${id}/results.csv`))).toMatch(
    new RegExp(`${learners[1].name}.*Deactivated`),
  );

  const seen = async () => [
    (await assessor.get('/cohorts')).items.length,
    (await assessor.get('/queues/typing')).items.length,
  ];
  await assessor.post(`/cohorts/${cohortId}/archival`, { reason });
  expect(await seen()).toEqual([0, 0]);
  await expect(issue('practice')).rejects.toThrow('archived');
  await assessor.post(`/cohorts/${cohortId}/restoration`, { reason });
  expect(await seen()).toEqual([1, 1]);
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
