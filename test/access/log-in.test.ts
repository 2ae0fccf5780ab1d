import { describe, expect, test } from 'vitest';
import { logIn, PASSWORD } from '../support/client.mjs';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const { url, admin, anyone, sql } = fitmark;
const { cohortId, trainer } = await fitmark.classOf(0);
const newLearner = () => fitmark.person(['learner'], cohortId);

test('passwords and tokens are stored only as hashes', async () => {
  const learner = await newLearner();
  await learner.put('/me/password', { current: PASSWORD, password: `${PASSWORD} too` });
  const stored = JSON.stringify([
    await sql`select * from users`,
    await sql`select * from sessions`,
    await sql`select * from audit_events`,
  ]);
  expect(stored).toContain('scrypt$32768$');
  for (const secret of [PASSWORD, admin.token]) expect(stored).not.toContain(secret);
});

test('guessing locks that account, even all at once, but not the class on the same address', async () => {
  const target = await newLearner();
  const classmate = await newLearner();
  const guesses = await Promise.all(
    Array.from({ length: 16 }, () =>
      anyone.send('POST', '/sessions', { username: target.username, password: 'wrong' }),
    ),
  );
  expect(guesses.filter(({ status }) => status === 401).length).toBe(10);
  const locked = await anyone.send('POST', '/sessions', {
    username: target.username,
    password: PASSWORD,
  });
  expect(locked.status).toBe(429);
  expect(Number(locked.headers.get('retry-after')) > 0).toBe(true);
  await logIn(url, classmate.username);
  await logIn(
    url,
    target.username,
    (await trainer.post(`/users/${target.id}/password-reset`)).oneTimePassword,
  );
});

test('a reset ends old log-ins, and its password must be replaced', async () => {
  const learner = await newLearner();
  const { oneTimePassword } = await trainer.post(`/users/${learner.id}/password-reset`);
  await expect(learner.get('/me')).rejects.toThrow('401');
  const again = await logIn(url, learner.username, oneTimePassword);
  await expect(again.post('/attempts', { template: 'practice' })).rejects.toThrow(
    '403 Replace your one-time password',
  );
  await again.put('/me/password', { password: 'my own choice' });
  await again.post('/attempts', { template: 'practice' });
  await expect(logIn(url, learner.username, oneTimePassword)).rejects.toThrow('401');
});

test('changing a password needs the old one, and ends the other log-ins', async () => {
  const learner = await newLearner();
  const other = await logIn(url, learner.username);
  await expect(
    learner.put('/me/password', { current: 'wrong', password: 'my own choice' }),
  ).rejects.toThrow('422');
  await learner.put('/me/password', { current: PASSWORD, password: 'my own choice' });
  await expect(other.get('/me')).rejects.toThrow('401');
  await learner.delete('/sessions/current');
  await expect(learner.get('/me')).rejects.toThrow('401');
});

describe('the site', () => {
  const logInForm = (headers, next = '/') =>
    fetch(`${url}/login`, {
      method: 'POST',
      headers,
      redirect: 'manual',
      body: new URLSearchParams({ do: 'log-in', username: 'admin', password: PASSWORD, next }),
    });

  test.each([
    {},
    { origin: 'https://elsewhere.example' },
    { origin: 'null' },
    { origin: url, 'sec-fetch-site': 'cross-site' },
  ])('refuses a form sent with %j', async (headers) => {
    expect((await logInForm(headers)).status).toBe(403);
  });

  test('sets a strict cookie and policy, and redirects only to itself', async () => {
    const { headers } = await logInForm({ origin: url }, '//elsewhere.example');
    expect(Object.fromEntries(headers)).toMatchObject({
      location: '/',
      'set-cookie': expect.stringMatching(/HttpOnly; SameSite=Lax/),
      'content-security-policy': expect.stringContaining("default-src 'none'; script-src 'self'"),
      'cache-control': 'no-store',
    });
  });

  test('the API does not take the cookie', async () => {
    expect(
      (await fetch(`${url}/api/v1/me`, { headers: { cookie: `fitmark_session=${admin.token}` } }))
        .status,
    ).toBe(401);
  });
});

describe('the request rate', async () => {
  const limited = await startFitmark({ FITMARK_REQUESTS_PER_MINUTE: '5' });

  test('is limited for each log-in', async () => {
    const replies = await Promise.all(
      Array.from({ length: 7 }, () => limited.admin.send('GET', '/me')),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 429, 429]);
    await (await logIn(limited.url, 'admin')).get('/me');
  });
});
