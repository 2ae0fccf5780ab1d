// Each earlier release itself fills a data folder and backs it up. Both must open whole in this one.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { logIn } from '../test/support/client.mjs';
import { embeddedPostgres, fitmarkCommand, spawnServer } from '../test/support/process.mjs';
import { commandOf } from './releases.mjs';
import {
  lmsLink,
  movedLearner,
  printedAndScannedPapers,
  signedAndOpenPapers,
} from './upgrade-cases.mjs';

const CASES = {
  '1.0.0': [signedAndOpenPapers, movedLearner],
  '1.1.0': [signedAndOpenPapers, movedLearner, printedAndScannedPapers, lmsLink],
};

async function withServer(settings, work, options) {
  const server = await spawnServer(settings, options);
  const sql = postgres(embeddedPostgres(settings.FITMARK_DATA_DIR).url);
  try {
    await work({ url: server.url, admin: await logIn(server.url, 'admin'), sql });
  } finally {
    await sql.end();
    await server.stop();
  }
}

async function upgradeFrom(release, scratch, whenDone) {
  const [node, cli] = commandOf(release);
  const folder = { FITMARK_DATA_DIR: join(scratch, 'folder') };
  const restored = { FITMARK_DATA_DIR: join(scratch, 'restored') };
  const backup = join(scratch, 'backup.gz');
  const checks = [];
  async function fill(old) {
    for (const begin of CASES[release]) checks.push(await begin(old, whenDone));
    const env = { ...process.env, DATABASE_URL: '', ...folder };
    execFileSync(node, [cli, 'backup', backup], { env, stdio: 'pipe' });
  }
  await withServer(folder, fill, { command: [node, cli, 'serve'] });

  assert.equal((await fitmarkCommand(['restore', backup], restored)).code, 0);
  for (const settings of [folder, restored]) {
    await withServer(settings, async (now) => {
      for (const check of checks) await check(now);
    });
    assert.equal((await fitmarkCommand(['verify'], settings)).code, 0);
  }
  console.log(`A data folder and a back-up of release ${release} opened whole.`);
}

const { stdout } = spawnSync('git', ['rev-parse', '--is-shallow-repository'], { encoding: 'utf8' });
if (stdout?.trim() !== 'false') {
  console.log('With no history, no earlier release can be built. Only their back-ups are tried.');
  process.exit();
}

for (const release of Object.keys(CASES)) {
  const scratch = mkdtempSync(join(tmpdir(), 'fitmark-upgrade-'));
  const cleanUps = [() => rmSync(scratch, { recursive: true })];
  try {
    await upgradeFrom(release, scratch, (cleanUp) => cleanUps.push(cleanUp));
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}
