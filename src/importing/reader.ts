import { Refusal } from '../engine/refusal.ts';
import { backgroundWorker, WorkerEnded } from '../workers/worker.ts';
import type { Found } from './found.ts';
import type { ImportTasks } from './worker.ts';

const inWorker = backgroundWorker<ImportTasks>('importing/worker.js', {
  title: 'question reader',
  ownProcess: true,
  mostSecondsForATask: 60,
});

export function questionsInFile(bytes: Uint8Array): Promise<Found[]> {
  return inWorker('readQuestions', bytes).catch((error) => {
    if (!(error instanceof WorkerEnded)) throw error;
    throw new Refusal('This file is too much to open. Split it, or paste its text.');
  });
}
