import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import postgres from 'postgres';
import seedrandom from 'seedrandom';
import { afterAll, expect, test } from 'vitest';
import { clientFor, logIn, PASSWORD } from '../support/client.mjs';
import { emptyDatabase } from '../support/fitmark.ts';
import { scanReadersOf, spawnServer } from '../support/process.mjs';
import { pileOf, printed, scanned, untilRead, writtenPages } from '../support/scanner.mjs';

const databaseUrl = await emptyDatabase();

// The second process reaches Postgres through a relay that the test can cut.
const links = new Set();
let cut = false;
const relay = createServer((near) => {
  if (cut) return near.destroy();
  const far = connect(new URL(databaseUrl).port, new URL(databaseUrl).hostname);
  for (const socket of [near, far]) links.add(socket.on('error', () => {}));
  near.pipe(far).pipe(near);
}).listen(0, '127.0.0.1');
await once(relay, 'listening');
const relayedUrl = Object.assign(new URL(databaseUrl), {
  host: `127.0.0.1:${relay.address().port}`,
}).href;

const servers = await Promise.all(
  [databaseUrl, relayedUrl].map((DATABASE_URL) => spawnServer({ DATABASE_URL })),
);
const sql = postgres(databaseUrl);
afterAll(() => Promise.all([...servers.map((server) => server.stop()), sql.end(), relay.close()]));

const { token } = await logIn(servers[0].url, 'admin');
const [one, other] = servers.map(({ url }) => clientFor(url, token));
const { id: cohortId } = await one.post('/cohorts', { name: 'Sample class' });
await other.post('/users', {
  username: 'S1',
  name: 'Sample Learner',
  password: PASSWORD,
  roles: ['learner'],
  cohortId,
});
const issue = async (more) =>
  (await one.post('/assessments', { template: 'self-test-1', cohortId, ...more })).attempts[0].id;

test('started together, they migrate once and make one admin', async () => {
  expect(await sql`select 1 from users where username = 'admin'`).toHaveLength(1);
  expect(await sql`select 1 from templates where version > 1`).toHaveLength(0);
});

test('a log-out on one ends the session on the other', async () => {
  const learner = await logIn(servers[0].url, 'S1');
  await clientFor(servers[1].url, learner.token).delete('/sessions/current');
  await expect(learner.get('/me')).rejects.toThrow('401');
});

test('wrong passwords add up across both', async () => {
  const statuses = [];
  for (let guess = 0; guess < 12; guess++)
    statuses.push(
      (
        await [one, other][guess % 2].send('POST', '/sessions', {
          username: 'nobody',
          password: 'x',
        })
      ).status,
    );
  expect(statuses).toEqual([...Array(10).fill(401), 429, 429]);
});

test('a submission sent to both, and a deadline seen by both, each make one result', async () => {
  const sent = await issue();
  const timed = await issue({ closesAt: '2999-01-01T00:00:00Z' });
  await Promise.all(
    Array.from({ length: 20 }, (_, index) =>
      [one, other][index % 2].post(`/attempts/${sent}/submission`, { answers: { 'q1-max': '1' } }),
    ),
  );
  await one.put(`/attempts/${timed}/answers`, { answers: { 'q1-max': '1' } });
  await sql`update attempts set deadline = now() where id = ${timed}`;
  for (const { status } of await Promise.all(
    [one, other].map((each) => each.get(`/attempts/${timed}`)),
  ))
    expect(status).toBe('submitted');
  expect(await sql`select cause from results order by cause`).toEqual([
    { cause: 'captured' },
    { cause: 'deadline' },
  ]);
});

test('a locked paper does not hold up another’s save, and its own save waits', async () => {
  const locked = await issue();
  const free = await issue();
  const save = (id) => one.put(`/attempts/${id}/answers`, { answers: { 'q1-max': '1' } });
  const { waiting } = await sql.begin(async (tx) => {
    await tx`select 1 from attempts where id = ${locked} for update`;
    const first = save(locked);
    expect(await save(free)).toEqual({ version: 1 });
    return { waiting: first };
  });
  expect(await waiting).toEqual({ version: 1 });
});

test('a flood of saves to one paper, through both, takes turns: none is refused or doubled', async () => {
  const id = await issue();
  const versions = [];
  await Promise.all(
    Array.from({ length: 32 }, async (_, sender) => {
      for (let save = 0; save < 15; save++)
        versions.push(
          (
            await [one, other][sender % 2].put(`/attempts/${id}/answers`, {
              answers: { 'q1-max': '1' },
            })
          ).version,
        );
    }),
  );
  expect(versions.sort((a, b) => a - b)).toEqual(
    Array.from({ length: 480 }, (_, index) => index + 1),
  );
});

test('a table that grows suddenly is analysed without waiting for autovacuum', async () => {
  await sql`alter table cohorts set (autovacuum_enabled = off)`;
  await sql`insert into cohorts (name) select 'Sample cohort ' || n from generate_series(2, 5000) n`;
  await expect
    .poll(() => sql`select reltuples > 0 as known from pg_class where relname = 'cohorts'`)
    .toEqual([{ known: true }]);
});

test('with the database away the reply is 503, a form keeps what was typed, and the service recovers by itself', async () => {
  const { url } = servers[1];
  cut = true;
  for (const socket of links) socket.destroy();
  expect((await fetch(`${url}/healthz`)).status).toBe(503);
  expect((await other.send('GET', '/me')).status).toBe(503);
  const page = await fetch(`${url}/attempts/${cohortId}`, {
    method: 'POST',
    headers: { origin: url },
    body: new URLSearchParams({ do: 'save', 'answer.q1-max': '25,11' }),
  });
  expect(page.status).toBe(503);
  expect(await page.text()).toEqual(expect.stringContaining('value="25,11"'));
  cut = false;
  await expect.poll(async () => (await other.send('GET', '/me')).status).toBe(200);
});

/** Uploads one paper's two sides, eight times over, and waits until reading has begun. */
async function startPile(client) {
  const random = seedrandom('killed');
  const { pdf, layout } = await printed(client, sql, await issue({ mode: 'paper' }));
  const sides = await Promise.all(
    (await writtenPages(pdf, layout, {}, random)).map((side) => scanned(side, random)),
  );
  const { id } = await client.post('/scans', await pileOf(Array(8).fill(sides).flat()));
  await expect.poll(async () => (await client.get(`/scans/${id}`)).pagesRead).toBeGreaterThan(1);
  return id;
}

async function expectWholePile(client, id) {
  const { pages } = await untilRead(client, id);
  expect(pages.map(({ position, page }) => [position, page])).toEqual(
    Array.from({ length: 16 }, (_, at) => [at + 1, (at % 2) + 1]),
  );
  expect(await sql`select from scan_chunks`).toHaveLength(0);
}

test('a crash of the picture libraries costs no page, and Fitmark goes on', async ({ skip }) => {
  skip(
    process.platform !== 'linux',
    'only on Linux can the test find the process that reads scans',
  );
  await servers[1].stop();
  const id = await startPile(one);
  process.kill(scanReadersOf(servers[0])[0].pid, 'SIGKILL');
  expect(await sql`select from scans where pages_read < page_count`).toHaveLength(1);
  await expectWholePile(one, id);
});

test('a pile is read whole, and each page once, when the server that reads it is killed', async () => {
  await servers[1].stop();
  const id = await startPile(one);
  await servers[0].stop('SIGKILL');
  expect(await sql`select from scans where pages_read < page_count`).toHaveLength(1);

  servers.push(await spawnServer({ DATABASE_URL: databaseUrl }));
  await expectWholePile(clientFor(servers[2].url, token), id);
});
