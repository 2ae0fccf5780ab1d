// Release 1.0.0 itself fills a data folder and backs it up. Both must then open whole in this one.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logIn, PASSWORD } from '../test/support/client.mjs';
import { fitmarkCommand, spawnServer } from '../test/support/process.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { firstRelease } from './first-release.mjs';

if (
  spawnSync('git', ['rev-parse', '--is-shallow-repository'], {
    encoding: 'utf8',
  }).stdout?.trim() !== 'false'
) {
  console.log(
    'This copy has no history, so release 1.0.0 cannot be built. Only its stored back-ups are tried.',
  );
  process.exit();
}

const old = firstRelease();
const scratch = mkdtempSync(join(tmpdir(), 'fitmark-upgrade-'));
const [folder, restored] = ['folder', 'restored'].map((name) => ({
  FITMARK_DATA_DIR: join(scratch, name),
}));
const backup = join(scratch, 'backup.gz');
const reason = 'A sample reason';

/** What must read the same before and after. */
async function recordOf(admin, path) {
  const { answers, result, signoffs, questions, passMark } = await admin.get(path);
  const signed = signoffs.map(({ id, digest, state }) => ({ id, digest, state }));
  return {
    answers,
    passMark,
    signed,
    prompts: questions.map(({ prompt }) => prompt),
    marks: result?.marks,
    digest: result?.digest,
  };
}

async function withServer(settings, work, options) {
  const server = await spawnServer(settings, options);
  try {
    return await work(server.url, await logIn(server.url, 'admin'));
  } finally {
    await server.stop();
  }
}

async function fill(url, admin) {
  const { id: cohortId } = await admin.post('/cohorts', { name: 'Sample class' });
  for (const username of ['S1', 'S2'])
    await admin.post('/users', {
      username,
      name: `Sample ${username}`,
      password: PASSWORD,
      roles: ['learner'],
      cohortId,
    });
  const { id, attempts } = await admin.post('/assessments', { template: 'self-test-2', cohortId });
  const [signed, open] = attempts.map((attempt) => `/attempts/${attempt.id}`);
  const first = await logIn(url, 'S1');
  const second = await logIn(url, 'S2');
  await first.post(`${signed}/submission`, {
    answers: { ...solve((await first.get(signed)).questions), 'q1-max': '1' },
  });
  await second.put(`${open}/answers`, { answers: solve((await second.get(open)).questions) });
  await admin.post(`/assessments/${id}/regrade`, { voidQuestion: 1, reason });
  await first.post(`${signed}/signoffs`, { as: 'learner' });
  await admin.post(`${signed}/signoffs`, { as: 'trainer' });
  const printed = execFileSync('pdftotext', ['-', '-'], {
    input: await first.get(`/users/${attempts[0].learnerId}/evidence.pdf`),
  });
  execFileSync(old[0], [old[1], 'backup', backup], {
    env: { ...process.env, DATABASE_URL: '', ...folder },
    stdio: 'pipe',
  });
  return {
    signed,
    open,
    code: (await admin.get(open)).code,
    token: /verify\/([\w-]+)/.exec(printed)[1],
    records: [await recordOf(admin, signed), await recordOf(admin, open)],
  };
}

try {
  const { signed, open, code, token, records } = await withServer(folder, fill, {
    command: [...old, 'serve'],
  });
  assert.equal((await fitmarkCommand(['restore', backup], restored)).code, 0);
  for (const settings of [folder, restored]) {
    await withServer(settings, async (url, admin) => {
      assert.deepEqual([await recordOf(admin, signed), await recordOf(admin, open)], records);
      assert.equal((await admin.get(signed)).stage, 'signed-off');
      assert.equal((await admin.get(`/evidence/${token}`)).status, 'valid');
      const scanned = await fetch(`${url}/p/${code}`, {
        headers: { cookie: `fitmark_session=${admin.token}` },
        redirect: 'manual',
      });
      assert.ok(scanned.headers.get('location').startsWith(open));
      const { score, outOf } = await (await logIn(url, 'S2')).post(`${open}/submission`, {});
      assert.deepEqual([score, outOf], [8, 8]);
    });
    assert.equal((await fitmarkCommand(['verify'], settings)).code, 0);
  }
  console.log('A data folder and a back-up of release 1.0.0 opened whole.');
} finally {
  rmSync(scratch, { recursive: true });
}
