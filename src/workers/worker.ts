// This folder is for running slow work in workers, which give way to the thread that answers
// requests.

import pLimit from 'p-limit';
import { MachineFault } from '../machine-fault.ts';
import { packagePath } from '../paths.ts';
import type { Reply, Tasks } from './messages.ts';
import { errorFrom } from './messages.ts';
import type { Started } from './starting.ts';
import { startProcess, startThread } from './starting.ts';

/** A task crashed its worker, or went past its memory or its processor time. */
export class WorkerEnded extends Error {}

interface Options {
  /** Names it to staff, such as "scan reader". */
  title: string;
  /** For native code, whose crash would end Fitmark, and for work that needs much memory. */
  ownProcess?: boolean;
  /**
   * For a library that cannot count its steps, in its own process. It is processor time, so a busy
   * machine changes nothing.
   */
  mostSecondsForATask?: number;
}

export type RunTask<Served extends Tasks> = <Name extends keyof Served & string>(
  name: Name,
  input: Parameters<Served[Name]>[0],
) => Promise<Awaited<ReturnType<Served[Name]>>>;

const CHECK_EVERY_MS = 1000;
/** A process that has had nothing to do for this long ends, and gives its memory back. */
const IDLE_MS = 120_000;

/** One life of a worker: from its start until it ends, for whatever reason. */
class RunningWorker {
  hasEnded = false;
  private isReady = false;
  private lastId = 0;
  private idle?: NodeJS.Timeout;
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private readonly started: Started;
  private readonly options: Options;

  constructor(path: string, options: Options) {
    this.options = options;
    const reportsTime = options.mostSecondsForATask !== undefined;
    this.started = options.ownProcess ? startProcess(path, { reportsTime }) : startThread(path);
    this.started.events
      .on('message', (reply: Reply) => this.receive(reply))
      .on('error', (error) => this.end(this.whyItEnded(error)))
      .on('exit', (code, signal) => this.end(this.whyItEnded(signal ?? code)));
  }

  run(name: string, input: unknown): Promise<unknown> {
    clearTimeout(this.idle);
    const id = ++this.lastId;
    const watch = this.watchProcessorTime();
    return new Promise((resolve, reject) => {
      this.started.send({ id, name, input });
      this.started.setBusy(true);
      this.waiting.set(id, { resolve, reject });
    }).finally(() => clearInterval(watch));
  }

  private watchProcessorTime(): NodeJS.Timeout | undefined {
    const { mostSecondsForATask, title } = this.options;
    if (!mostSecondsForATask) return undefined;
    const most = this.started.secondsWorked() + mostSecondsForATask;
    const check = (): void => {
      if (this.started.secondsWorked() > most)
        this.end(new WorkerEnded(`The ${title} did not finish.`));
    };
    return setInterval(check, CHECK_EVERY_MS).unref();
  }

  private receive(reply: Reply): void {
    if (reply === 'ready') {
      this.isReady = true;
      return;
    }
    const caller = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if (reply.failure) caller?.reject(errorFrom(reply.failure));
    else caller?.resolve(reply.result);

    if (this.waiting.size > 0) return;
    this.started.setBusy(false);
    if (this.options.ownProcess)
      this.idle = setTimeout(() => this.end(new WorkerEnded()), IDLE_MS).unref();
  }

  private whyItEnded(cause: unknown): Error {
    const { title } = this.options;
    if (!this.isReady)
      return new MachineFault(`Fitmark’s ${title} cannot start on this server.`, { cause });
    if (cause === 'SIGKILL')
      return new MachineFault(`The server stopped Fitmark’s ${title}. It may be short of memory.`);
    return new WorkerEnded(`The ${title} ended.`, { cause });
  }

  private end(reason: Error): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.started.end();
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }
}

/**
 * Gives a function that hands tasks to one worker, started when it is needed. `script` is a path
 * within dist/.
 */
export function backgroundWorker<Served extends Tasks>(
  script: string,
  options: Options,
): RunTask<Served> {
  let worker: RunningWorker | undefined;
  async function run(name: string, input: unknown): Promise<unknown> {
    if (!worker || worker.hasEnded)
      worker = new RunningWorker(packagePath('dist', script), options);
    return worker.run(name, input);
  }

  // A worker that ends takes all its tasks with it. Tried again one at a time, only the one to
  // blame fails.
  const alone = pLimit(1);
  const runOrRetry = (name: string, input: unknown): Promise<unknown> =>
    run(name, input).catch((error) => {
      if (error instanceof WorkerEnded && options.ownProcess) return alone(run, name, input);
      throw error;
    });
  return runOrRetry as RunTask<Served>;
}
