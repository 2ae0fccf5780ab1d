// Slow work for the processor goes to a worker thread, which gives way to the thread that answers requests.
import { getPriority, setPriority } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import { packagePath } from './paths.ts';

type Reply<Result> = { id: number; result: Result; error?: Error };

const WORKER_NICENESS = 15;

/**
 * Gives a function that hands a task to one worker, started when first needed. `script` is a path within dist/.
 * A task that outlasts `patienceMs` ends the worker, and the next task starts another.
 */
export function backgroundWorker<Task, Result>(
  script: string,
  patienceMs?: number,
): (task: Task) => Promise<Result> {
  const waiting = new Map<number, { resolve(result: Result): void; reject(error: Error): void }>();
  let worker: Worker | undefined;
  let lastId = 0;

  function start(): Worker {
    const started = new Worker(packagePath('dist', script), {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 256 },
    });
    started.on('message', ({ id, result, error }: Reply<Result>) => {
      if (error) waiting.get(id)?.reject(error);
      else waiting.get(id)?.resolve(result);
      waiting.delete(id);
      if (waiting.size === 0) started.unref();
    });
    let failure = new Error('The background worker stopped.');
    started.on('error', (error) => {
      failure = error;
    });
    return started.on('exit', () => {
      for (const { reject } of waiting.values()) reject(failure);
      waiting.clear();
      worker = undefined;
    });
  }

  return (task) =>
    new Promise((resolve, reject) => {
      worker ??= start();
      worker.ref();
      waiting.set(++lastId, { resolve, reject });
      const [id, working] = [lastId, worker];
      if (patienceMs) setTimeout(() => waiting.has(id) && working.terminate(), patienceMs).unref();
      worker.postMessage({ id, task });
    });
}

/** The worker's side. */
export function serveTasks<Task, Result>(perform: (task: Task) => Result | Promise<Result>): void {
  // Only Linux sets the priority of one thread. Elsewhere this would slow the whole process.
  if (process.platform === 'linux' && getPriority() < WORKER_NICENESS) setPriority(WORKER_NICENESS);
  parentPort?.on('message', async ({ id, task }: { id: number; task: Task }) => {
    try {
      parentPort?.postMessage({ id, result: await perform(task) });
    } catch (error) {
      parentPort?.postMessage({ id, error });
    }
  });
}
