import { expect, test } from 'vitest';
import { logIn, PASSWORD } from '../support/client.mjs';
import { competentLearner, pdfText, printRecord, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { admin, anyone, classOf } = fitmark;

test('a typist is in the result and on the record, and the clock is untouched', async () => {
  const { trainer, learner, issue } = await classOf(1);
  const { path } = await issue('self-test-2', { timeLimitMinutes: 10 });
  await trainer.put(`${path}/answers`, { answers: await fitmark.storedKey(path) });
  expect(await learner.get(path)).toMatchObject({ startedAt: null, questions: [] });
  await learner.post(`${path}/start`);
  await learner.post(`${path}/submission`, {});
  expect(await learner.get(path)).toMatchObject({
    deadline: expect.any(String),
    result: { typists: [{ id: trainer.id }] },
  });
  expect(pdfText(await learner.get(`/users/${learner.id}/evidence.pdf`))).toContain(
    `typed in by ${trainer.name}`,
  );
});

test('a renamed learner’s record shows the name that it was signed under, until they are de-identified', async () => {
  const { assessor, learner, check } = await competentLearner(fitmark);
  await assessor.patch(`/users/${learner.id}`, { name: 'Other Zed' });
  expect(await anyone.get(check)).toMatchObject({ status: 'valid', initials: 'S. l.' });
  const record = () => admin.get(`/users/${learner.id}/evidence.pdf`).then(pdfText);
  expect(await record()).toContain(`Submitted by ${learner.name}`);
  expect(await anyone.get(await printRecord(assessor, learner))).toMatchObject({
    initials: 'O. Z.',
    outcomes: [{ signedAs: 'S. l.' }],
  });
  await admin.post(`/users/${learner.id}/deidentification`);
  expect(await record()).not.toMatch(new RegExp(`Other Zed|${learner.username}`));
  expect(await anyone.get(check)).toMatchObject({ status: 'valid', initials: null });
});

test('the record says how a signature was made, and shows a reset by the countersigner', async () => {
  const { trainer, learner, issue } = await classOf(1);
  const { path } = await issue('self-test-2');
  const { oneTimePassword } = await trainer.post(`/users/${learner.id}/password-reset`);
  const posing = await logIn(fitmark.url, learner.username, oneTimePassword);
  await posing.put('/me/password', { password: PASSWORD });
  await fitmark.submit(posing, path);
  await posing.post(`${path}/signoffs`, { as: 'learner' });
  await trainer.post(`${path}/signoffs`, { as: 'trainer' });
  expect((await trainer.get(path)).signoffs[0]).toMatchObject({
    method: 'log-in',
    logInGiven: { byId: trainer.id, reset: true },
  });
  expect(pdfText(await trainer.get(`/users/${learner.id}/evidence.pdf`))).toMatch(
    new RegExp(
      `while logged in. Their password was reset on .* by ${trainer.name}, who also signed this paper`,
    ),
  );
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
