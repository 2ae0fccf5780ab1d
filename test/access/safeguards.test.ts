import { expect, test } from 'vitest';
import { clientFor, PASSWORD } from '../support/client.mjs';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { anyone, classOf, person, sql } = fitmark;
const reason = 'A sample reason';

test('staff are only learners for their own work', async () => {
  const { cohortId, assessor, learner } = await classOf(1);
  const both = await person(['assessor', 'learner'], cohortId);
  const own = {
    template: 'formative',
    cohortId,
    learnerIds: [both.id],
    waiver: { learnerIds: [both.id], reason },
  };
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
  ]) {
    expect(path).toEqual(path);
    expect((await both.send(method, path, body)).status).toBe(403);
  }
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
    [1, 2].map(() =>
      post(`/cohorts/${cohortId}/issue`, { do: 'issue', template: 'measuring', confirmed: 'yes' }),
    ),
  );
  expect(issued.map(({ status }) => status)).toEqual([303, 303]);
  expect((await assessor.get(`/cohorts/${cohortId}/assessments`)).items).toHaveLength(2);

  const reset = () =>
    post(`/people/${learner.id}`, { do: 'reset-password' }).then(
      async (page) => /<code>(.*?)</.exec(await page.text())[1],
    );
  const [first, second] = await Promise.all([reset(), reset()]);
  expect(second).toBe(first);
  expect((await sql`select reply from replies`).some(({ reply }) => reply.includes(first))).toBe(
    false,
  );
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
    anyone.send('POST', '/sessions', {
      username: learner.username,
      password: PASSWORD,
      ...details,
    });
  const { deviceToken } = (await attempt()).body;
  for (let guess = 0; guess < 10; guess++) await attempt({ password: 'a wrong guess' });
  expect((await attempt({ deviceToken })).status).toBe(201);
  expect((await attempt()).status).toBe(429);

  let answered = 0;
  const flood = Array.from({ length: 30 }, () =>
    anyone
      .send('POST', '/sessions', { username: 'admin', password: PASSWORD })
      .then(() => answered++),
  );
  await flood[0];
  await attempt({ deviceToken });
  expect(answered).toBeLessThan(20);
  await Promise.all(flood);
});

test('after all of that, every digest holds', async () =>
  expect(await fitmark.faults()).toEqual([]));
