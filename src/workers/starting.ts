// A thread and a process, behind one face.

import { fork } from 'node:child_process';
import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { Worker } from 'node:worker_threads';
import type { Request } from './messages.ts';
import { TIME_PIPE } from './messages.ts';
export interface Started {
  events: EventEmitter;
  send(request: Request): void;
  /** An idle worker must not keep Fitmark from ending. */
  setBusy(busy: boolean): void;
  /** The processor time that it has had. It stays at 0 unless it is a process that reports it. */
  secondsWorked(): number;
  end(): void;
}

const YOUNG_HEAP_MB = 12;
const OLD_HEAP_MB = 256;

export function startThread(path: string): Started {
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
    secondsWorked: () => 0,
    end: () => thread.terminate(),
  };
}

export function startProcess(path: string, { reportsTime }: { reportsTime: boolean }): Started {
  const child = fork(path, reportsTime ? ['--report-time'] : [], {
    execArgv: [
      `--max-semi-space-size=${YOUNG_HEAP_MB / 3}`,
      `--max-old-space-size=${OLD_HEAP_MB}`,
      // Every core may have a worker of its own, so helper threads would only add work.
      '--single-threaded-gc',
    ],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc', 'pipe'],
  });
  let secondsWorked = 0;
  const reports = child.stdio?.[TIME_PIPE] as Socket | undefined;
  reports?.on('data', (lines) => {
    secondsWorked = Number(String(lines).trim().split('\n').at(-1));
  });
  // A process that has gone reports that by its exit.
  reports?.on('error', () => {}).unref();
  return {
    events: child,
    // A process that has gone reports that by its exit.
    send: (request) => child.send?.(request, () => {}),
    setBusy(busy) {
      for (const handle of [child, child.channel]) busy ? handle?.ref() : handle?.unref();
    },
    secondsWorked: () => secondsWorked,
    end: () => child.kill('SIGKILL'),
  };
}
