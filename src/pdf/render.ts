import { backgroundWorker } from '../background.ts';
import type { Letterhead } from './booklet.ts';
import type { DocumentName, ItemOf, PdfTask } from './worker.ts';

const ask = backgroundWorker<PdfTask, Uint8Array>('pdf/worker.js');
let lastJob = 0;

/** Draws a batch only when the reader has taken the one before, so memory does not grow with the size of the class. */
export async function* renderPdf<Name extends DocumentName>(
  name: Name,
  letterhead: Letterhead,
  batches: AsyncIterable<ItemOf<Name>[]> | Iterable<ItemOf<Name>[]>,
): AsyncGenerator<Uint8Array> {
  const job = ++lastJob;
  try {
    for await (const items of batches) yield await ask({ job, step: 'draw', name, letterhead, items });
    yield await ask({ job, step: 'end' });
  } finally {
    await ask({ job, step: 'drop' });
  }
}
