// The main job, against `npx fitmark serve` in the folder given.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import postgres from 'postgres';
import { logIn, PASSWORD } from '../test/support/client.mjs';
import { embeddedPostgres, spawnServer } from '../test/support/process.mjs';
import { scanJourney } from '../test/support/scan-journey.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { findChromium } from './find-tools.mjs';

const cwd = process.argv[2];
const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8' });

assert.match(run('npx', '--no', 'fitmark', 'fit', '40', 'H8/f8'), /39\.975 \/ 39\.936/);
assert.equal(
  run(
    'node',
    '--input-type=module',
    '-e',
    "import { isoLimits, mm } from 'fitmark'; console.log(isoLimits(mm(40), 'H8').max)",
  ).trim(),
  '40039000',
);

async function scanAPile(admin) {
  const { id: cohortId } = await admin.post('/cohorts', { name: 'Sample class on paper' });
  await admin.post(
    `/cohorts/${cohortId}/roster`,
    'Number,Name\nP1,Sample Writer A\nP2,Sample Writer B',
  );
  const browser = await chromium.launch({ executablePath: findChromium() });
  const sql = postgres(embeddedPostgres(dataDir).url);
  try {
    const context = await browser.newContext({ baseURL: server.url });
    await context.addCookies([{ name: 'fitmark_session', value: admin.token, url: server.url }]);
    await scanJourney({ page: await context.newPage(), trainer: admin, cohortId, sql });
  } finally {
    await Promise.all([browser.close(), sql.end()]);
  }
}

// Its own process group, so that nothing is left behind if it does not stop.
const dataDir = join(cwd, 'data');
const server = await spawnServer(
  { FITMARK_DATA_DIR: dataDir },
  { command: ['npx', '--no', 'fitmark', 'serve'], cwd, detached: true },
);
try {
  const admin = await logIn(server.url, 'admin');
  const { id: cohortId } = await admin.post('/cohorts', { name: 'Sample class' });
  await admin.post('/users', {
    username: 'S1',
    name: 'Sample Learner',
    password: PASSWORD,
    roles: ['learner'],
    cohortId,
  });
  const { id, attempts } = await admin.post('/assessments', { template: 'self-test-1', cohortId });
  const learner = await logIn(server.url, 'S1');
  const path = `/attempts/${attempts[0].id}`;
  assert.equal(
    (
      await learner.post(`${path}/submission`, {
        answers: solve((await learner.get(path)).questions),
      })
    ).score,
    12,
  );
  await learner.post(`${path}/signoffs`, { as: 'learner' });
  await admin.post(`${path}/signoffs`, { as: 'trainer' });
  assert.match((await admin.get(`/assessments/${id}/papers.pdf`)).toString('latin1'), /DejaVuSans/);
  for (const page of ['/login', '/assets/answer-form.js'])
    assert.equal((await fetch(server.url + page)).status, 200);

  await scanAPile(admin);

  await Promise.race([server.stop(), delay(60_000, undefined, { ref: false })]);
  assert.match(server.output.stderr, /"msg":"stopped"/, 'A signal to npx must stop Fitmark.');
  console.log('The installed copy did the main job.');
} catch (error) {
  process.kill(-server.pid, 'SIGTERM');
  throw error;
}
