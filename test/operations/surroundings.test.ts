// Other servers, other settings and other versions of Node around Fitmark.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import sharp from 'sharp';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { readBarcodes } from 'zxing-wasm/reader';
// It gives the code reader its own program, which it would otherwise fetch.
import '../../src/scanning/locate.ts';
import { logIn } from '../support/client.mjs';
import { emptyDatabase, idOf, startFitmark, today } from '../support/fitmark.ts';
import { embeddedPostgres, fitmarkCommand, spawnServer } from '../support/process.mjs';
import { siteFor } from '../support/site.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'fitmark-surroundings-'));
afterAll(() => rmSync(scratch, { recursive: true }));
const folder = (name) => ({ FITMARK_DATA_DIR: join(scratch, name) });

const DATABASE_URL = await emptyDatabase();
const owner = postgres(DATABASE_URL);
for (const setting of [
  `datestyle = 'SQL, DMY'`,
  `timezone = 'Asia/Kolkata'`,
  'synchronous_commit = off',
])
  await owner.unsafe(`alter database ${new URL(DATABASE_URL).pathname.slice(1)} set ${setting}`);
await owner.end();
const fitmark = await startFitmark({ DATABASE_URL });
const { trainer, learner, issue } = await fitmark.classOf(1);

async function serve(settings) {
  const server = await spawnServer(settings);
  onTestFinished(() => server.stop());
  return server;
}

test('signatures hold in a database with another date style and time zone', async () => {
  const { path } = await issue('self-test-2', { mode: 'paper' });
  await fitmark.submit(trainer, path);
  await trainer.post('/paper-signoffs', { attemptIds: [idOf(path)], signedOn: today() });
  expect(await fitmarkCommand(['verify'], { DATABASE_URL })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('2 signed records'),
  });
});

test('a change is flushed to disk, whatever the database’s default is', async () => {
  const setting = await fitmark.sql.begin(async (tx) => {
    await tx`insert into audit_events (action) values ('session.ended')`;
    return tx`show synchronous_commit`;
  });
  expect(setting[0]).toEqual({ synchronous_commit: 'on' });
});

test('an answer that holds a line separator comes back from a back-up', async () => {
  const { path } = await issue('self-test-2');
  const answers = { 'q1-max': '25,11\u2028', 'q1-min': '\u2029\u0085' };
  await learner.put(`${path}/answers`, { answers });
  const file = join(scratch, 'separators.gz');
  const copy = { DATABASE_URL: await emptyDatabase() };
  await fitmarkCommand(['backup', file], { DATABASE_URL });
  expect((await fitmarkCommand(['restore', file], copy)).code).toBe(0);
  expect((await (await logIn((await serve(copy)).url, 'admin')).get(path)).answers).toEqual(
    answers,
  );
});

test('verify fails after a restore that failed', async () => {
  const file = join(scratch, 'damaged.gz');
  writeFileSync(file, 'not a back-up');
  expect((await fitmarkCommand(['restore', file], folder('failed'))).code).toBe(1);
  expect(await fitmarkCommand(['verify'], folder('failed'))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no Fitmark data'),
  });
});

test('a stale pid file that names another Postgres does not lead to that one', async () => {
  await (await serve(folder('stale'))).stop();
  const other = await serve(folder('other'));
  copyFileSync(...['other', 'stale'].map((name) => join(scratch, name, 'postgres/postmaster.pid')));
  const { pid } = embeddedPostgres(join(scratch, 'other'));
  await (await serve(folder('stale'))).stop();
  expect(embeddedPostgres(join(scratch, 'other')).pid).toEqual(pid);
  expect((await fetch(`${other.url}/healthz`)).status).toBe(200);
});

test('a stale pid file that says "stopping" holds the start up only briefly', async () => {
  await (await serve(folder('stopping'))).stop();
  await serve(folder('alive'));
  const { pid } = embeddedPostgres(join(scratch, 'alive'));
  const gone = await serve({ DATABASE_URL });
  await gone.stop();
  const lines = [pid, '', '', new URL(gone.url).port, '', '', '', 'stopping'];
  writeFileSync(join(scratch, 'stopping/postgres/postmaster.pid'), lines.join('\n'));
  expect((await fetch(`${(await serve(folder('stopping'))).url}/healthz`)).status).toBe(200);
});

test('settings come from their file, and the start and Admin show phones the way', async () => {
  const url = 'http://192.0.2.10:3000';
  writeFileSync(join(scratch, 'fitmark-settings.txt'), `PORT=1\r\nFITMARK_PUBLIC_URL=${url}\r\n`);
  const server = await spawnServer({ DATABASE_URL }, { cwd: scratch, ready: /█.*\n/ });
  onTestFinished(() => server.stop());
  expect(server.output.stdout).toContain(`On a phone, open ${url}`);
  const { html } = await siteFor(server, fitmark.admin).get('/centre');
  const code = await sharp(Buffer.from(/class="qr-code".*?(<svg.*?<\/svg>)/s.exec(html)[1]))
    .resize(300)
    .png()
    .toBuffer();
  expect(await readBarcodes(code)).toMatchObject([{ text: url }]);
});

test('a command leaves running a server that it did not start', async () => {
  await (await serve(folder('orphan'))).stop('SIGKILL');
  const { pid } = embeddedPostgres(join(scratch, 'orphan'));
  expect((await fitmarkCommand(['verify'], folder('orphan'))).code).toBe(0);
  expect(embeddedPostgres(join(scratch, 'orphan')).pid).toBe(pid);
  await serve(folder('orphan'));
});

// .ci/run sets this to a Node of another major version.
test('another version of Node sees the same lock', async ({ skip }) => {
  skip(
    !process.env.FITMARK_OTHER_NODE,
    'FITMARK_OTHER_NODE does not name a second version of Node',
  );
  await serve(folder('shared'));
  const env = { ...process.env, ...folder('shared'), PORT: '0' };
  const run = (...args) =>
    execFileSync(process.env.FITMARK_OTHER_NODE, ['dist/cli.js', ...args], {
      env,
      stdio: 'pipe',
      timeout: 30_000,
    });
  expect(String(run('backup', join(scratch, 'beside.gz')))).toContain('Backed up');
  expect(() => run('serve')).toThrow('already running');
});
