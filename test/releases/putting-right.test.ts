// The back-up was written by release 1.0.0 itself, after the log-in cards that it did not handle.
import { expect, test } from 'vitest';
import { logIn } from '../support/client.mjs';
import { emptyDatabase, startFitmark } from '../support/fitmark.ts';
import { fitmarkCommand } from '../support/process.mjs';

const DATABASE_URL = await emptyDatabase();
await fitmarkCommand(['restore', 'test/releases/slips-1.0.0.gz'], { DATABASE_URL });
const fitmark = await startFitmark({ DATABASE_URL });
const { admin, anyone, sql } = fitmark;

const papersOf = async (username, key) =>
  Promise.all(
    (
      await sql`select attempts.id from attempts join users on users.id = learner_id where username = ${username} and template_key = ${key} order by attempts.created_at`
    ).map(({ id }) => admin.get(`/attempts/${id}`)),
  );

test('every digest holds', async () => expect(await fitmark.faults()).toEqual([]));

test('a regrade that a signature or a second try had lost is the sitting’s rule again', async () => {
  const [signed] = await papersOf('U1', 'self-test-2');
  const [, again] = await papersOf('U3', 'self-test-2');
  expect(signed.passMark).toBe(80);
  expect(signed.stage).toBe('signed-off');
  expect(again.passMark).toBe(80);
  expect(again.deadline).toBe('2999-01-01T00:05:00.000Z');
  expect(
    await fitmark.submit(await logIn(fitmark.url, 'U3'), `/attempts/${again.id}`, 1),
  ).toMatchObject({
    score: 7,
    outOf: 8,
    passed: true,
  });
});

test('a disputed decision is back in the queue, and its QR page says so', async () => {
  const [disputed] = await papersOf('U1', 'formative');
  const [{ token }] =
    await sql`select token from evidence where learner_id = ${disputed.learnerId}`;
  expect(disputed.stage).toBe('to-decide');
  expect((await anyone.get(`/evidence/${token}`)).finding).toBe('disputed');
});

test('a held paper that was started alone is released, and staff typing has not started a clock', async () => {
  expect(await papersOf('U2', 'held')).toMatchObject([{ released: true }]);
  expect(await papersOf('U1', 'self-test-3')).toMatchObject([
    { startedAt: null, capturedBy: { name: 'Administrator' } },
  ]);
});

test('a mark that today’s rules would change stays through a correction, and shows in a regrade’s preview', async () => {
  const [{ id, assessmentId, result }] = await papersOf('U2', 'formative');
  const reason = 'A sample reason';
  await admin.post(`/attempts/${id}/corrections`, {
    type: 'override',
    fieldId: 'q3-max',
    points: 0,
    reason,
  });
  const { changes } = await admin.post(`/assessments/${assessmentId}/regrade?dryRun=true`, {
    reason,
  });
  expect(result.score).toBe(21);
  expect(changes).toMatchObject([{ attemptId: id, before: { score: 20 }, after: { score: 22 } }]);
});
