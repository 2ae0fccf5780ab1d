// A thread and a process, behind one face.

import { fork } from 'node:child_process';
import type { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { Request } from './messages.ts';
export interface Started {
  events: EventEmitter;
  send(request: Request): void;
  /** An idle worker must not keep Fitmark from ending. */
  setBusy(busy: boolean): void;
  /**
   * The processor time that it has had. Where the system does not say, the time since it started.
   */
  secondsWorked(): number;
  end(): void;
}

const YOUNG_HEAP_MB = 12;
const OLD_HEAP_MB = 256;
const TICKS_A_SECOND = 100;

const secondsSince = (moment: number): number => (performance.now() - moment) / 1000;

function processorSecondsOf(pid: number | undefined): number | undefined {
  try {
    const afterName = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1) ?? '';
    const [user, system] = afterName.split(' ').slice(11);
    return (Number(user) + Number(system)) / TICKS_A_SECOND;
  } catch {
    return undefined;
  }
}

export function startThread(path: string): Started {
  const startedAt = performance.now();
  const thread = new Worker(path, {
    execArgv: [],
    resourceLimits: {
      maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      maxOldGenerationSizeMb: OLD_HEAP_MB,
    },
  });
  return {
    events: thread,
    send: (request) => thread.postMessage(request),
    setBusy: (busy) => (busy ? thread.ref() : thread.unref()),
    secondsWorked: () => secondsSince(startedAt),
    end: () => thread.terminate(),
  };
}

export function startProcess(path: string): Started {
  const startedAt = performance.now();
  const child = fork(path, {
    execArgv: [`--max-semi-space-size=${YOUNG_HEAP_MB / 3}`, `--max-old-space-size=${OLD_HEAP_MB}`],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return {
    events: child,
    // A process that has gone reports that by its exit.
    send: (request) => child.send?.(request, () => {}),
    setBusy(busy) {
      for (const handle of [child, child.channel]) busy ? handle?.ref() : handle?.unref();
    },
    secondsWorked: () => processorSecondsOf(child.pid) ?? secondsSince(startedAt),
    end: () => child.kill('SIGKILL'),
  };
}
