// The built command, as real processes on the embedded database.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import postgres from 'postgres';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { findChromium, findHeadlessShell } from '../../scripts/find-tools.mjs';
import { BACKED_UP_TABLES } from '../../src/db/backup.ts';
import { press, shows } from '../support/browser.ts';
import { logIn, PASSWORD } from '../support/client.mjs';
import { emptyDatabase } from '../support/fitmark.ts';
import { embeddedPostgres, fitmarkCommand, spawnServer } from '../support/process.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'fitmark-commands-'));
afterAll(() => rmSync(scratch, { recursive: true }));
const folder = (name) => ({ FITMARK_DATA_DIR: join(scratch, name) });

async function serve(settings, options) {
  const server = await spawnServer(settings, options);
  onTestFinished(() => server.stop());
  return server;
}

async function query(url, statement) {
  const sql = postgres(url);
  return sql.unsafe(statement).finally(() => sql.end());
}

test('--help names every command and setting', async () => {
  const { stdout } = await fitmarkCommand(['--help']);
  for (const word of [
    'serve',
    'demo',
    'fit',
    'backup',
    'restore',
    'verify',
    'reset-admin',
    'PORT',
    'HOST',
    'DATABASE_URL',
    'FITMARK_DATA_DIR',
    'FITMARK_ADMIN_PASSWORD',
  ]) {
    expect(stdout).toMatch(new RegExp(`^  ${word} `, 'm'));
  }
});

test.each([
  [['fit', '40', 'H8/f8'], {}, 0, /39.975 \/ 39.936 mm[\s\S]*clearance/],
  [['fit', '9/16', 'RC', '4'], {}, 0, /0.5619 \/ 0.5612 in/],
  [['fit', '25', 'K9'], {}, 1, /^fitmark: .*K above IT8/],
  [['serve'], { PORT: 'many' }, 1, /^fitmark: PORT/],
  [['verify'], folder('nowhere'), 1, /^fitmark: There is no data folder/],
])('fitmark %j', async (args, settings, code, output) => {
  const result = await fitmarkCommand(args, settings);
  expect(result.code).toEqual(code);
  expect(result.stdout + result.stderr).toEqual(expect.stringMatching(output));
});

test('the demo prints a log-in for each role, and its best parts are one click away', async () => {
  const demo = await serve(
    {},
    { command: [process.execPath, 'dist/cli.js', 'demo'], ready: /learner .*\n/ },
  );
  const logins = [...demo.output.stdout.matchAll(/(\w+) +username: (\S+) +password: (\S+)/g)];
  expect(logins).toHaveLength(4);
  for (const [, role, username, password] of logins)
    expect((await (await logIn(demo.url, username, password)).get('/me')).roles).toContain(role);

  const browser = await chromium.launch({ executablePath: findHeadlessShell() ?? findChromium() });
  onTestFinished(() => browser.close());
  for (const [button, shown] of [
    ['Try a practice question', /Give me a hint/],
    ['Check a scanned pile', /Does the ink say this|Fitmark reads the pages/],
    ['See the classes', /term 2/],
  ]) {
    const page = await browser.newPage();
    await page.goto(demo.url);
    await press(page, new RegExp(button));
    await shows(page, shown);
  }
});

test('with no admin password, the first start prints a set-up link; a second start is refused', async () => {
  const server = await serve(
    { ...folder('fresh'), FITMARK_ADMIN_PASSWORD: '' },
    { ready: /link: \S+\n/ },
  );
  expect((await fetch(/link: (\S+)/.exec(server.output.stdout)[1])).status).toBe(200);
  expect(await (await fetch(`${server.url}/login`)).text()).not.toContain('sample centre');
  await expect(logIn(server.url, 'admin', 'admin')).rejects.toThrow('401');
  expect(await fitmarkCommand(['serve'], folder('fresh'))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already running on the data folder'),
  });
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
});

test('SIGTERM finishes the request under way, and the log holds no secret or answer', async () => {
  const server = await serve({ ...folder('drain'), FITMARK_LOG_LEVEL: 'debug' });
  const admin = await logIn(server.url, 'admin');
  await admin.send('PUT', `/attempts/${crypto.randomUUID()}/answers`, {
    answers: { 'q1-max': '31.4159' },
  });

  const slow = request(`${server.url}/api/v1/cohorts`, {
    method: 'POST',
    headers: { authorization: `Bearer ${admin.token}`, expect: '100-continue' },
  });
  await once(slow, 'continue');
  const exit = server.stop();
  await expect
    .poll(() =>
      fetch(`${server.url}/healthz`).then(
        () => 'open',
        () => 'refusing',
      ),
    )
    .toBe('refusing');
  const [response] = await once(slow.end('{"name":"Sample class"}'), 'response');
  response.resume();
  expect(response.statusCode).toBe(201);
  expect(await exit).toBe(0);
  expect(() => embeddedPostgres(folder('drain').FITMARK_DATA_DIR), 'Postgres has stopped').toThrow(
    'ENOENT',
  );

  const lines = server.output.stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({ route: '/api/v1/attempts/:id/answers', status: 404 }),
  );
  for (const secret of [PASSWORD, admin.token, '31.4159'])
    expect(server.output.stderr).not.toContain(secret);
});

describe('back-up and restore', () => {
  const file = join(scratch, 'copy.gz');
  /** Less the chain, which goes on growing. `verify` checks the copy's. */
  const everythingIn = (url) =>
    Promise.all(
      BACKED_UP_TABLES.filter((table) => table !== 'chain').map((table) =>
        query(url, `select row_to_json(t)::text as row from ${table} t order by 1`),
      ),
    );

  test('a copy taken while serving comes back whole, in an outside database and an embedded one', async () => {
    const server = await serve(folder('live'));
    const admin = await logIn(server.url, 'admin');
    const { id: cohortId } = await admin.post('/cohorts', { name: 'Sample “class” \\ \u2028 😀' });
    await admin.post(
      `/cohorts/${cohortId}/roster`,
      Array.from({ length: 250 }, (_, index) => `S${index}\tSample Ṱhanyani`).join('\n'),
    );
    const { attempts } = await admin.post('/assessments', { template: 'theory', cohortId });
    await admin.post(`/attempts/${attempts[0].id}/submission`, {
      answers: { 'q16-text': 'Two\nlines\u2028and "quotes"' },
    });

    expect(await fitmarkCommand(['backup', file], folder('live'))).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('attempts: '),
    });
    const { url } = embeddedPostgres(folder('live').FITMARK_DATA_DIR);
    const tables = (
      await query(url, "select tablename from pg_tables where schemaname = 'public'")
    ).map(({ tablename }) => tablename);
    expect(new Set(tables)).toEqual(
      new Set([
        ...BACKED_UP_TABLES,
        'sessions',
        'throttles',
        'replies',
        'lms_handshakes',
        'schema_migrations',
      ]),
    );

    const outside = await emptyDatabase();
    expect(await fitmarkCommand(['restore', file], { DATABASE_URL: outside })).toMatchObject({
      code: 0,
    });
    expect(await everythingIn(outside)).toEqual(await everythingIn(url));

    expect((await fitmarkCommand(['restore', file], folder('restored'))).code).toBe(0);
    const { stdout } = await fitmarkCommand(['reset-admin'], folder('restored'));
    const restored = await logIn(
      (await serve(folder('restored'))).url,
      'admin',
      stdout.trim().split(' ').at(-1),
    );
    expect((await restored.get('/me')).username).toBe('admin');
    expect(await fitmarkCommand(['verify'], folder('restored'))).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('250 attempts'),
    });
  });

  test('nothing is overwritten, and a damaged file restores nothing', async () => {
    expect((await fitmarkCommand(['restore', file], folder('live'))).stderr).toContain(
      'never overwrites',
    );
    expect((await fitmarkCommand(['backup', file], folder('live'))).stderr).toContain(
      'already exists',
    );
    const damaged = join(scratch, 'damaged.gz');
    const DATABASE_URL = await emptyDatabase();
    for (const bytes of [readFileSync(file).subarray(0, -2000), 'not a back-up', '']) {
      writeFileSync(damaged, bytes);
      expect(await fitmarkCommand(['restore', damaged], { DATABASE_URL })).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('Nothing was restored'),
      });
    }
    expect(
      await query(DATABASE_URL, "select 1 from pg_tables where schemaname = 'public'"),
    ).toHaveLength(0);
  });
});

test('a database that is newer than the code is refused', async () => {
  const DATABASE_URL = await emptyDatabase();
  await (await serve({ DATABASE_URL })).stop();
  await query(DATABASE_URL, "insert into schema_migrations (version, hash) values (999, '')");
  for (const command of ['serve', 'verify'])
    expect(await fitmarkCommand([command], { DATABASE_URL })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('newer Fitmark'),
    });
});
