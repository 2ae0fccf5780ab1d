import { join } from 'node:path';
import seedrandom from 'seedrandom';
import { afterEach, expect, test, vi } from 'vitest';
import { unlessMachineFault } from '../../src/machine-fault.ts';
import { requireRoom } from '../../src/operations/daily-backup.ts';
import { backgroundWorker } from '../../src/workers/worker.ts';
import { idOf, startFitmark } from '../support/fitmark.ts';
import { pileOf, printed, scanned, untilRead, writtenPages } from '../support/scanner.mjs';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { sql } = fitmark;
const NOT_A_FOLDER = join(process.cwd(), 'package.json');
afterEach(() => vi.unstubAllEnvs());

async function pileFor({ trainer, issue }) {
  const random = seedrandom('machine');
  const { pdf, layout } = await printed(
    trainer,
    sql,
    idOf((await issue('self-test-1', { mode: 'paper' })).path),
  );
  const pages = await writtenPages(pdf, layout, {}, random);
  return pileOf(await Promise.all(pages.map((page) => scanned(page, random))));
}

test('a temporary folder that cannot be used costs no page, and staff are told', async () => {
  const group = await fitmark.classOf(1);
  const { trainer } = group;
  const pile = await pileFor(group);
  await sql`alter table scans alter leased_until set default now() + interval '1 hour'`;
  const { id } = await trainer.post('/scans', pile);

  vi.stubEnv('TMPDIR', NOT_A_FOLDER);
  await expect(trainer.post('/scans', pile)).rejects.toThrow(/^503 .*temporary folder/);
  await sql`update scans set leased_until = now(), tries = 50`;
  await expect
    .poll(() => trainer.get(`/scans/${id}`))
    .toMatchObject({ pagesRead: 0, problem: expect.stringContaining('temporary folder') });
  expect((await siteFor(fitmark, trainer).get('/scans')).text).toContain('No page is lost');

  vi.unstubAllEnvs();
  await sql`update scans set leased_until = now()`;
  const { pages, problem } = await untilRead(trainer, id);
  expect(pages.map((page) => page.problem ?? page.page)).toEqual([1, 2]);
  expect(problem).toBeUndefined();
});

test('a worker that cannot start is the machine’s fault', async () => {
  const run = backgroundWorker('no-such-worker.js', { title: 'scan reader' });
  await expect(run('countPages', '').catch(unlessMachineFault('a bad page'))).rejects.toThrow(
    'scan reader cannot start',
  );
});

test('a daily back-up is not begun without room for it and for the database', async () => {
  await expect(requireRoom(fitmark.db(), { bavail: 150, bsize: 1e6 })).rejects.toThrow(
    '150 MB is free',
  );
  await expect(requireRoom(fitmark.db(), { bavail: 500, bsize: 1e6 })).resolves.toBeUndefined();
});
