// The worker's side.

import { readdirSync } from 'node:fs';
import { Session } from 'node:inspector';
import { getPriority, setPriority } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import type { Reply, Request, Tasks } from './messages.ts';
import { failureFrom, TIME_PIPE } from './messages.ts';

const WORKER_NICENESS = 15;
const ITSELF = 0;
const QUIET_MS = 3000;

/**
 * Linux has a priority for each thread. Elsewhere there is one for the process, which a thread must
 * leave alone.
 */
function lowerPriority(): void {
  if (getPriority() >= WORKER_NICENESS) return;
  if (process.platform === 'linux') {
    const threads = parentPort ? [ITSELF] : readdirSync('/proc/self/task');
    for (const thread of threads) setPriority(Number(thread), WORKER_NICENESS);
  } else if (!parentPort) {
    setPriority(WORKER_NICENESS);
  }
}

/**
 * A signal to the whole group is for Fitmark, which finishes its page first. The process ends when
 * Fitmark has.
 */
function endWithParent(): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
}

function reportProcessorTime(): void {
  const reporter = new Worker(new URL('./processor-time.js', import.meta.url), {
    workerData: { pipe: TIME_PIPE },
    execArgv: [],
  });
  // The pipe breaks only when Fitmark has gone.
  reporter.on('error', () => process.exit()).unref();
}

/** V8 collects only when more memory is asked for, so an idle worker would keep its garbage. */
function giveMemoryBack(): void {
  const session = new Session();
  session.connect();
  session.post('HeapProfiler.collectGarbage', () => setImmediate(() => session.disconnect()));
}

function send(reply: Reply): void {
  if (parentPort) parentPort.postMessage(reply);
  else process.send?.(reply, () => {});
}

export function serveTasks(tasks: Tasks): void {
  lowerPriority();
  if (!parentPort) endWithParent();
  if (process.argv.includes('--report-time')) reportProcessorTime();
  const quiet = setTimeout(giveMemoryBack, QUIET_MS).unref();
  (parentPort ?? process).on('message', async ({ id, name, input }: Request) => {
    try {
      send({ id, result: await tasks[name]?.(input as never) });
    } catch (error) {
      send({ id, failure: failureFrom(error) });
    }
    quiet.refresh();
  });
  send('ready');
}
