// This folder is for getting from a scanned file to a reading of each box. It knows no key.

import { availableParallelism } from 'node:os';
import { sharedAmong } from '../workers/sharing.ts';
import { backgroundWorker, type RunTask } from '../workers/worker.ts';
import type { ScanTasks } from './worker.ts';

/** Past this, storing the pages is the slower part, and each reader only takes more memory. */
const MOST_READERS = 4;

export type Reader = RunTask<ScanTasks>;

/** One for each core. Each starts when it is first needed, and gives way to the server. */
export const SCAN_READERS: Reader[] = Array.from(
  { length: Math.min(MOST_READERS, availableParallelism()) },
  () =>
    backgroundWorker<ScanTasks>('scanning/worker.js', {
      title: 'scan reader',
      ownProcess: true,
      mostSecondsForATask: 60,
    }),
);

export const inReader = SCAN_READERS[0] as Reader;

/** Fronts have more boxes than backs, so taking plain turns would leave one reader idle. */
export const withFreestReader = sharedAmong(SCAN_READERS);
