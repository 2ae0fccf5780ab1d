// This folder is for getting from a scanned file to a reading of each box. It knows no key.
// This folder turns a scanned file into a reading of each box. It knows no key and no database.

import { backgroundWorker } from '../workers/worker.ts';
import type { ScanTasks } from './worker.ts';

export const inReader = backgroundWorker<ScanTasks>('scanning/worker.js', {
  title: 'scan reader',
  ownProcess: true,
  mostSecondsForATask: 60,
});
