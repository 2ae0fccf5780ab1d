// This folder reads the lists that people bring, and writes spreadsheets.

import { Refusal } from '../engine/refusal.ts';
import { backgroundWorker, WorkerEnded } from '../workers/worker.ts';
import { Unsure } from './upload.ts';
import type { ListTasks, Readers } from './worker.ts';

const inWorker = backgroundWorker<ListTasks>('sheets/worker.js', {
  title: 'list reader',
  ownProcess: true,
  mostSecondsForATask: 20,
});

export async function inListReader<Name extends keyof Readers>(
  reader: Name,
  ...inputs: Parameters<Readers[Name]>
): Promise<Awaited<ReturnType<Readers[Name]>>> {
  const read = await inWorker('read', { reader, inputs }).catch((error) => {
    if (!(error instanceof WorkerEnded)) throw error;
    throw new Refusal(
      'This file is too much to open. Copy the list into a new file, and save it as .xlsx or CSV.',
    );
  });
  if ('parameter' in read) throw new Unsure(read.message, read);
  return read.list as Awaited<ReturnType<Readers[Name]>>;
}
