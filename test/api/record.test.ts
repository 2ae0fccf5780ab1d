// A record that does not mislead, whatever order things are done in.
import { expect, test } from 'vitest';
import { clientFor, logIn, PASSWORD } from '../support/client.mjs';
import { idOf, pdfText, printRecord, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { admin, anyone, classOf, person, sql } = fitmark;
const reason = 'A sample reason';
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();

async function competentLearner() {
  const sitting = await classOf(1);
  const { path, id } = await sitting.issue('formative');
  await fitmark.submit(sitting.learner, path);
  await sitting.assessor.post(`${path}/decision`, { outcome: 'competent' });
  return { ...sitting, path, id, check: await printRecord(sitting.assessor, sitting.learner) };
}

test('a regrade outlasts a signature, and reaches a second try with its extra time', async () => {
  const { assessor, learners, issue } = await classOf(3);
  const { id, paths } = await issue('self-test-2', { attemptLimit: 2, timeLimitMinutes: 10 });
  await assessor.put(`${paths[2]}/extra-time`, { minutes: 5 });
  for (const [index, wrong] of [0, 0, 5].entries()) {
    await learners[index].post(`${paths[index]}/start`);
    await fitmark.submit(learners[index], paths[index], wrong);
  }
  await assessor.post(`/assessments/${id}/regrade`, { passMark: 80, reason });
  await learners[0].post(`${paths[0]}/signoffs`, { as: 'learner' });
  for (const path of paths.slice(0, 2)) {
    await assessor.post(`${path}/corrections`, { type: 'override', fieldId: 'q1-max', points: 0, reason });
    expect((await assessor.get(path)).result).toMatchObject({ score: 9, passed: true });
  }
  const again = `/attempts/${(await learners[2].post(`${paths[2]}/retry`)).id}`;
  await learners[2].post(`${again}/start`);
  const { passMark, startedAt, deadline } = await learners[2].get(again);
  expect([passMark, Date.parse(deadline) - Date.parse(startedAt)]).toEqual([80, 15 * 60_000]);
  expect(await fitmark.submit(learners[2], again, 2)).toMatchObject({ score: 8, passed: true });
});

test('a closing time in the past names whom it ends, and ends them now', async () => {
  const { assessor, learners, issue } = await classOf(2);
  const { id, paths } = await issue('self-test-2', { closesAt: inMinutes(60) });
  const { startedAt } = await learners[0].get(paths[0]);
  const past = { closesAt: inMinutes(-720) };
  expect(
    (await assessor.post(`/assessments/${id}/sitting-previews`, past)).ended.map(({ started }) => started),
  ).toEqual([true, false]);
  expect((await assessor.get(paths[0])).status).toBe('open');
  await assessor.put(`/assessments/${id}/sitting`, past);
  const [ended, missed] = [await assessor.get(paths[0]), await assessor.get(paths[1])];
  expect([ended.status, missed.status, ended.submittedAt >= startedAt]).toEqual(['submitted', 'missed', true]);
});

test('a question is voided on whichever papers have it, and restored in one step', async () => {
  const { assessor, learners, issue } = await classOf(6);
  const { id, paths } = await issue('formative');
  for (const [index, path] of paths.entries()) await fitmark.submit(learners[index], path);
  const [asked] = (await assessor.get(`/assessments/${id}/questions`)).items.find(
    (kind) => kind.id === 'theory:all',
  ).questions;
  await assessor.post(`/assessments/${id}/regrade`, { voidQuestionIds: [asked.id], reason });
  for (const path of paths) {
    const { questions, result } = await assessor.get(path);
    const voided = questions.filter(({ fields }) => result.marks[fields[0].id].voided);
    expect(voided).toEqual(questions.filter(({ prompt }) => prompt === asked.text));
  }
  const { changes } = await assessor.post(`/assessments/${id}/regrade`, { restoreQuestionIds: [asked.id], reason });
  expect(changes.map(({ after }) => after.outOf)).toEqual(Array(asked.papers).fill(24));
});

test('a tolerance that lets a named mistake pass is warned of, on saving and on regrading', async () => {
  const { assessor, issue } = await classOf(1);
  const loose = { ...(await assessor.get('/templates/self-test-2')).definition, key: 'loose', tolerance: '0.01' };
  const { id } = await issue('self-test-2');
  for (const { warnings } of [
    await assessor.post('/templates', loose),
    await assessor.post(`/assessments/${id}/regrade?dryRun=true`, { tolerance: '0.01', reason }),
  ])
    expect(warnings).toEqual([expect.stringContaining('tolerance left out')]);
});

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
  expect(pdfText(await learner.get(`/users/${learner.id}/evidence.pdf`))).toContain(`typed in by ${trainer.name}`);
});

test('a renamed learner’s record shows the name that it was signed under, until they are de-identified', async () => {
  const { assessor, learner, check } = await competentLearner();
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
    new RegExp(`while logged in. Their password was reset on .* by ${trainer.name}, who also signed this paper`),
  );
});

test('staff are only learners for their own work', async () => {
  const { cohortId, assessor, learner } = await classOf(1);
  const both = await person(['assessor', 'learner'], cohortId);
  const own = { template: 'formative', cohortId, learnerIds: [both.id], waiver: { learnerIds: [both.id], reason } };
  expect((await both.post('/assessments', own)).attempts).toEqual([]);
  await both.get('/fits/iso?size=25&hole=H7');

  const wanted = { template: 'measuring', cohortId, seed: 'known', timeLimitMinutes: 10 };
  const { id, attempts } = await assessor.post('/assessments', wanted);
  const classmate = attempts.find(({ learnerId }) => learnerId === learner.id);
  for (const [method, path, body] of [
    ['PUT', `/assessments/${id}/sitting`, {}],
    ['POST', `/assessments/${id}/regrade`, { passMark: 1, reason }],
    ['POST', '/assessments', { ...wanted, learnerIds: [learner.id] }],
    ['GET', `/attempts/${classmate.id}/memo.pdf`],
    ['GET', '/fits/workshop?shaft=25&fit=push'],
    ['GET', '/shafts'],
  ])
    expect([path, (await both.send(method, path, body)).status]).toEqual([path, 403]);
});

test('a moderator’s disagreement sends the decision back, and the assessor cannot revoke it', async () => {
  const { cohortId, assessor, learner, path, check } = await competentLearner();
  const moderator = await person(['moderator'], cohortId);
  expect((await moderator.get('/queues/moderation')).items).toMatchObject([{ attemptId: idOf(path) }]);
  const { id: targetId } = await moderator.post(`${path}/moderation`, { verdict: 'disagreed', comment: reason });
  await expect(assessor.post(`${path}/revocations`, { targetId, reason })).rejects.toThrow('403');
  expect((await assessor.get('/queues/decisions')).items).toMatchObject([
    { attemptId: idOf(path), disputed: true },
  ]);
  expect(await anyone.get(check)).toMatchObject({ status: 'changed', finding: 'disputed', outcomes: [] });

  await assessor.post(`${path}/decision`, { outcome: 'competent', feedback: reason });
  expect((await moderator.get('/queues/moderation')).items).toHaveLength(1);
  expect((await anyone.get(check)).finding).toBe('disputed');
  expect((await anyone.get(await printRecord(assessor, learner))).outcomes).toMatchObject([
    { outcome: 'Competent' },
  ]);
});

test('a learner who moves stays in their sitting', async () => {
  const [{ assessor, learners, issue }, next] = [await classOf(2), await classOf(0)];
  const { id, path } = await issue('formative');
  await fitmark.submit(learners[0], path, 1);
  await admin.patch(`/users/${learners[0].id}`, { cohortId: next.cohortId });
  expect((await assessor.post(`/assessments/${id}/regrade`, { passMark: 80, reason })).changes).toHaveLength(1);
  expect(await assessor.post(`/assessments/${id}/release`)).toEqual({ released: 1 });
  expect(String(await assessor.get(`/assessments/${id}/results.csv`))).toContain(learners[0].username);
  expect((await next.assessor.get(`/assessments/${id}`)).attempts.items).toMatchObject([{ id: idOf(path) }]);
  await expect(next.assessor.post(`/assessments/${id}/regrade`, { passMark: 50, reason })).rejects.toThrow('403');
});

test('a paper that a learner starts alone is never held', async () => {
  const { assessor, learner } = await classOf(1);
  const sections = [{ kind: 'bush-bore', count: 1 }];
  await assessor.post('/templates', {
    key: 'held',
    title: 'Held',
    purpose: 'practice',
    feedback: 'on-release',
    sections,
  });
  const path = `/attempts/${(await learner.post('/attempts', { template: 'held' })).id}`;
  expect(await fitmark.submit(learner, path)).toMatchObject({ released: true, score: 2 });
});

test('a request with an Idempotency-Key, and a form, act once', async () => {
  const { cohortId, assessor, learner } = await classOf(1);
  const send = (template, key) =>
    assessor.send('POST', '/assessments', { template, cohortId }, { 'idempotency-key': key });
  const replies = await Promise.all([1, 2, 3].map(() => send('practice', 'first')));
  expect(new Set(replies.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
  expect((await send('measuring', 'first')).status).toBe(422);

  const post = (path, fields) =>
    fetch(fitmark.url + path, {
      method: 'POST',
      headers: { cookie: `fitmark_session=${assessor.token}`, referer: `${fitmark.url}/cohorts` },
      body: new URLSearchParams({ once: 'a token', ...fields }),
      redirect: 'manual',
    });
  const issued = await Promise.all(
    [1, 2].map(() => post(`/cohorts/${cohortId}/issue`, { do: 'issue', template: 'measuring', confirmed: 'yes' })),
  );
  expect(issued.map(({ status }) => status)).toEqual([303, 303]);
  expect((await assessor.get(`/cohorts/${cohortId}/assessments`)).items).toHaveLength(2);

  const reset = () =>
    post(`/people/${learner.id}`, { do: 'reset-password' }).then(
      async (page) => /<code>(.*?)</.exec(await page.text())[1],
    );
  const [first, second] = await Promise.all([reset(), reset()]);
  expect(second).toBe(first);
  expect((await sql`select reply from replies`).some(({ reply }) => reply.includes(first))).toBe(false);
});

test('a log-in that is under way during a reset does not survive it', async () => {
  const { trainer, learner } = await classOf(1);
  const logIns = Array.from({ length: 8 }, () =>
    anyone.send('POST', '/sessions', { username: learner.username, password: PASSWORD }),
  );
  await logIns[0];
  await trainer.post(`/users/${learner.id}/password-reset`);
  for (const { body } of await Promise.all(logIns))
    expect((await clientFor(fitmark.url, body.token).send('GET', '/me')).status).toBe(401);
});

test('a device that has logged in before is not locked out, and does not wait behind a flood', async () => {
  const { learner } = await classOf(1);
  const attempt = (details) =>
    anyone.send('POST', '/sessions', { username: learner.username, password: PASSWORD, ...details });
  const { deviceToken } = (await attempt()).body;
  for (let guess = 0; guess < 10; guess++) await attempt({ password: 'a wrong guess' });
  expect([(await attempt({ deviceToken })).status, (await attempt()).status]).toEqual([201, 429]);

  let answered = 0;
  const flood = Array.from({ length: 30 }, () =>
    anyone.send('POST', '/sessions', { username: 'admin', password: PASSWORD }).then(() => answered++),
  );
  await flood[0];
  await attempt({ deviceToken });
  expect(answered).toBeLessThan(20);
  await Promise.all(flood);
});

test('an export holds no token that opens a record', async () => {
  const { learner, check } = await competentLearner();
  expect(JSON.stringify(await admin.get(`/users/${learner.id}/export.json`))).not.toContain(idOf(check));
});

test('after all of that, every digest holds', async () => expect(await fitmark.faults()).toEqual([]));
