// The main job, against `npx fitmark serve` in the folder given.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { logIn, PASSWORD } from '../test/support/client.mjs';
import { spawnServer } from '../test/support/process.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';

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

// Its own process group, so that nothing is left behind if it does not stop.
const server = await spawnServer({}, { command: ['npx', '--no', 'fitmark', 'serve'], cwd, detached: true });
try {
  const admin = await logIn(server.url, 'admin');
  const { id: cohortId } = await admin.post('/cohorts', { name: 'Sample cohort' });
  await admin.post('/users', {
    username: 'S1',
    name: 'Sample Learner',
    password: PASSWORD,
    roles: ['learner'],
    cohortId,
  });
  const { id, attempts } = await admin.post('/assessments', { template: 'self-test-1', cohortId });
  const [learner, path] = [await logIn(server.url, 'S1'), `/attempts/${attempts[0].id}`];
  assert.equal(
    (await learner.post(`${path}/submission`, { answers: solve((await learner.get(path)).questions) })).score,
    12,
  );
  await learner.post(`${path}/signoffs`, { as: 'learner' });
  await admin.post(`${path}/signoffs`, { as: 'trainer' });
  assert.match((await admin.get(`/assessments/${id}/papers.pdf`)).toString('latin1'), /DejaVuSans/);
  for (const page of ['/login', '/assets/answer-form.js'])
    assert.equal((await fetch(server.url + page)).status, 200);

  await Promise.race([server.stop(), delay(60_000, undefined, { ref: false })]);
  assert.match(server.output.stderr, /"msg":"stopped"/, 'A signal to npx must stop Fitmark.');
  console.log('The installed copy did the main job.');
} catch (error) {
  process.kill(-server.pid, 'SIGTERM');
  throw error;
}
