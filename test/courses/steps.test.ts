import { expect, test } from 'vitest';
import { pdfText, printRecord, startFitmark, today } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { anyone, classOf } = fitmark;
const reason = 'A sample reason';
const stateOf = async (who, learner, step = 0) =>
  (await who.get(`/users/${learner.id}/progress`)).selfTests[step].state;

test('next papers follow each learner, with a fresh one after a failure, and never twice', async () => {
  const { cohortId, trainer, learners } = await classOf(3);
  const next = async () => (await trainer.post(`/cohorts/${cohortId}/next-papers`)).assessments;
  const [{ id, attempts }] = await next();
  expect(await next()).toEqual([]);
  await fitmark.submit(trainer, `/attempts/${attempts[0].id}`);
  await fitmark.submit(trainer, `/attempts/${attempts[1].id}`, 1);
  await trainer.post('/paper-signoffs', { attemptIds: [attempts[0].id], signedOn: today() });
  expect(
    (await next()).map((sitting) => sitting.attempts.map(({ learnerId }) => learnerId)),
  ).toEqual([[learners[0].id], [learners[1].id]]);
  expect(
    pdfText(await trainer.get(`/cohorts/${cohortId}/papers.pdf`)).match(/Self-test \d/g),
  ).toEqual(['Self-test 2', 'Self-test 1', 'Self-test 1']);

  expect((await trainer.get(`/attempts/${attempts[0].id}`)).signoffs).toMatchObject([
    {
      as: 'learner',
      byId: learners[0].id,
      method: 'ink',
      signedOn: today(),
      recordedBy: trainer.id,
    },
    { as: 'trainer', byId: trainer.id, method: 'ink' },
  ]);
  expect(pdfText(await trainer.get(`/users/${learners[0].id}/evidence.pdf`))).toMatch(
    new RegExp(`in ink on .*Recorded by ${trainer.name}`),
  );
  expect(pdfText(await trainer.get(`/assessments/${id}/marked.pdf`))).toMatch(
    /12 of 12 · Passed.*11 of 12 · Not passed.*Worked steps/,
  );
});

test('a credit opens the next step, stands on the record, and can be revoked', async () => {
  const { assessor, learner } = await classOf(1);
  const { id: creditId } = await assessor.post(`/users/${learner.id}/credits`, {
    template: 'self-test-1',
    reason,
  });
  expect(await stateOf(learner, learner)).toBe('credited');
  expect(await stateOf(learner, learner, 1)).toBe('ready');
  const check = await printRecord(assessor, learner);
  expect((await anyone.get(check)).outcomes).toMatchObject([{ outcome: 'Credited' }]);
  await assessor.post(`/users/${learner.id}/credit-revocations`, { creditId, reason });
  expect(await stateOf(learner, learner)).toBe('ready');
  expect((await anyone.get(check)).status).toBe('revoked');
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
