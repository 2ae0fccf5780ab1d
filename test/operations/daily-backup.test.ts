import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { logIn } from '../support/client.mjs';
import { emptyDatabase } from '../support/fitmark.ts';
import { fitmarkCommand, spawnServer } from '../support/process.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'fitmark-daily-'));
afterAll(() => rmSync(scratch, { recursive: true }));
const FITMARK_DATA_DIR = join(scratch, 'data');

async function adminPages(settings) {
  const server = await spawnServer({ FITMARK_DATA_DIR, ...settings });
  onTestFinished(() => server.stop());
  const { token } = await logIn(server.url, 'admin');
  return async (path) =>
    (await fetch(server.url + path, { headers: { cookie: `fitmark_session=${token}` } })).text();
}

test('a back-up is taken when the last is a day old, the oldest goes, and the admin sees its age', async () => {
  const folder = join(FITMARK_DATA_DIR, 'backups');
  const [oldest, older, cutShort] = [
    '01T080000Z.backup.gz',
    '02T080000Z.backup.gz',
    '03T080000Z.backup.gz.partial',
  ].map((end) => `daily-2020-01-${end}`);
  mkdirSync(folder, { recursive: true });
  for (const name of [oldest, older, cutShort, 'mine.backup.gz'])
    writeFileSync(join(folder, name), '');

  const page = await adminPages({ FITMARK_BACKUPS_KEPT: '2' });
  await expect
    .poll(() => readdirSync(folder).sort())
    .toEqual([older, expect.stringMatching(/^daily-20(?!20).*\.gz$/), 'mine.backup.gz']);
  expect(await page('/centre')).toContain('The last back-up is less than an hour old');
  const copy = { DATABASE_URL: await emptyDatabase() };
  await fitmarkCommand(['restore', join(folder, readdirSync(folder).sort()[1])], copy);
  expect((await fitmarkCommand(['verify'], copy)).code).toBe(0);
});

test('a back-up that fails is on the admin’s home page, with its cause', async () => {
  writeFileSync(join(scratch, 'file'), '');
  const page = await adminPages({ FITMARK_BACKUP_DIR: join(scratch, 'file', 'backups') });
  await expect.poll(() => page('/')).toContain('The daily back-up failed: ENOTDIR');
});
