// This folder is for getting from a scanned file to a reading of each box. It knows no key.

import { availableParallelism } from 'node:os';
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

const pagesInHand = new Map(SCAN_READERS.map((reader) => [reader, 0]));

/** Fronts have more boxes than backs, so taking plain turns would leave one reader idle. */
export async function withFreestReader<Result>(
  work: (reader: Reader) => Promise<Result>,
): Promise<Result> {
  const loadOf = (reader: Reader): number => pagesInHand.get(reader) ?? 0;
  const freest = SCAN_READERS.reduce((a, b) => (loadOf(b) < loadOf(a) ? b : a));
  pagesInHand.set(freest, loadOf(freest) + 1);
  try {
    return await work(freest);
  } finally {
    pagesInHand.set(freest, loadOf(freest) - 1);
  }
}
