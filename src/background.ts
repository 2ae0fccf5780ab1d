// Slow work for the processor goes to a worker, which gives way to the thread that answers requests.
import { fork } from 'node:child_process';
import type { EventEmitter } from 'node:events';
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import { packagePath } from './paths.ts';

type Request<Task> = { id: number; task: Task };
type Reply<Result> = { id: number; result?: Result; error?: unknown };

interface Running {
  events: EventEmitter;
  send(request: Request<unknown>): void;
  /** An idle worker must not keep Fitmark from ending. */
  setBusy(busy: boolean): void;
  end(): void;
}

const WORKER_NICENESS = 15;
const ITSELF = 0;
const [YOUNG_MB, OLD_MB] = [12, 256];

function startThread(path: string): Running {
  const thread = new Worker(path, {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MB, maxOldGenerationSizeMb: OLD_MB },
  });
  return {
    events: thread,
    send: (request) => thread.postMessage(request),
    setBusy: (busy) => (busy ? thread.ref() : thread.unref()),
    end: () => thread.terminate(),
  };
}

function startProcess(path: string): Running {
  const child = fork(path, {
    execArgv: [`--max-semi-space-size=${YOUNG_MB / 3}`, `--max-old-space-size=${OLD_MB}`],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return {
    events: child,
    send: (request) => child.send(request),
    setBusy(busy) {
      for (const handle of [child, child.channel]) busy ? handle?.ref() : handle?.unref();
    },
    end: () => child.kill('SIGKILL'),
  };
}

/** The worker ended before it answered, perhaps over another task. */
export class WorkerEnded extends Error {}

interface Options {
  /** A task that outlasts this ends the worker, and the next task starts another. */
  patienceMs?: number;
  /** For native code, whose crash would end Fitmark, and whose own threads would not give way. */
  ownProcess?: boolean;
}

/** Gives a function that hands a task to one worker, started when first needed. `script` is a path within dist/. */
export function backgroundWorker<Task, Result>(
  script: string,
  { patienceMs, ownProcess }: Options = {},
): (task: Task) => Promise<Result> {
  const waiting = new Map<number, { resolve(result: Result): void; reject(error: unknown): void }>();
  let worker: Running | undefined;
  let lastId = 0;

  function start(): Running {
    const started = (ownProcess ? startProcess : startThread)(packagePath('dist', script));
    function ended(cause: unknown): void {
      if (worker !== started) return;
      worker = undefined;
      started.end();
      for (const { reject } of waiting.values()) reject(new WorkerEnded(`The worker ${script} ended.`, { cause }));
      waiting.clear();
    }
    started.events.on('message', ({ id, result, error }: Reply<Result>) => {
      if (error) waiting.get(id)?.reject(error);
      else waiting.get(id)?.resolve(result as Result);
      waiting.delete(id);
      started.setBusy(waiting.size > 0);
    });
    started.events.on('error', ended).on('exit', ended);
    return started;
  }

  return (task) =>
    new Promise((resolve, reject) => {
      worker ??= start();
      worker.setBusy(true);
      waiting.set(++lastId, { resolve, reject });
      const [id, working] = [lastId, worker];
      if (patienceMs) setTimeout(() => waiting.has(id) && working.end(), patienceMs).unref();
      worker.send({ id, task });
    });
}

/** Linux has a priority for each thread. Elsewhere there is one for the process, which a thread must leave alone. */
function giveWay(): void {
  if (getPriority() >= WORKER_NICENESS) return;
  if (process.platform === 'linux')
    for (const thread of parentPort ? [ITSELF] : readdirSync('/proc/self/task'))
      setPriority(Number(thread), WORKER_NICENESS);
  else if (!parentPort) setPriority(WORKER_NICENESS);
}

/** A signal to the whole group is for Fitmark, which finishes its page first. The process ends when Fitmark has. */
function endWithParent(): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  process.on('disconnect', () => process.exit());
}

/** The worker's side. */
export function serveTasks<Task, Result>(perform: (task: Task) => Result | Promise<Result>): void {
  giveWay();
  if (!parentPort) endWithParent();
  const send = (reply: Reply<Result>): unknown =>
    parentPort ? parentPort.postMessage(reply) : process.send?.(reply, () => {});
  (parentPort ?? process).on('message', async ({ id, task }: Request<Task>) => {
    try {
      send({ id, result: await perform(task) });
    } catch (error) {
      send({ id, error });
    }
  });
}
