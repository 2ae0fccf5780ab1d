import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test, vi } from 'vitest';
import { backgroundWorker } from '../../src/workers/worker.ts';

const folder = mkdtempSync(join(tmpdir(), 'fitmark-worker-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(folder, 'worker.mjs');
writeFileSync(
  script,
  `import { serveTasks } from '${pathToFileURL('dist/workers/serve.js')}';
  let litter;
  serveTasks({
    litter() { litter = new WeakRef(new Array(1e6).fill(0)); },
    hasLitter: () => litter.deref() !== undefined,
    spin() { for (;;); },
    wait: (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms),
  });`,
);
const options = { title: 'sample worker', ownProcess: true, mostSecondsForATask: 1 };
const start = () => backgroundWorker(relative('dist', script), options);

test.concurrent('a task that works past its processor time is ended', async () => {
  await expect(start()('spin', null)).rejects.toThrow('The sample worker did not finish.');
});

test.concurrent('a task that is only kept waiting is not', async () => {
  expect(await start()('wait', 3500)).toBe('timed-out');
});

test.concurrent('a worker that has gone quiet collects its garbage', async () => {
  const run = backgroundWorker(relative('dist', script), { title: 'sample worker' });
  await run('litter', null);
  // Each question starts the quiet time again, so they are far apart.
  const patience = { interval: 3500, timeout: 30_000 };
  await vi.waitFor(async () => expect(await run('hasLitter', null)).toBe(false), patience);
});
