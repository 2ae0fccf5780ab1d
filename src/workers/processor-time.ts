// Runs in a thread of a worker's process, whose own thread may be held up inside a library.

import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

const REPORT_EVERY_MS = 1000;

setInterval(() => {
  const { user, system } = process.cpuUsage();
  writeSync(workerData.pipe, `${(user + system) / 1e6}\n`);
}, REPORT_EVERY_MS);
