// This folder is for everything that Fitmark prints.

import { backgroundWorker } from '../workers/worker.ts';
import type { Letterhead } from './booklet.ts';
import type { Printing } from './scan-marks.ts';
import type { DocumentName, Drawn, ItemOf, PdfTasks } from './worker.ts';

const ask = backgroundWorker<PdfTasks>('pdf/worker.js', { title: 'PDF maker' });
let lastJob = 0;

/** What printing needs from the database. */
export interface PrintRoom {
  picturesIn(items: unknown): Promise<Map<string, Uint8Array>>;
  /** Called before the pages go out, so that no paper is ever printed that cannot be read back. */
  keep(printings: Printing[]): Promise<void>;
}

/**
 * Keeps at most one batch ahead of the reader, so memory does not grow with the size of the class.
 */
export async function* renderPdf<Name extends DocumentName>(
  name: Name,
  letterhead: Letterhead,
  batches: AsyncIterable<ItemOf<Name>[]> | Iterable<ItemOf<Name>[]>,
  { picturesIn, keep }: PrintRoom,
): AsyncGenerator<Uint8Array> {
  const job = ++lastJob;
  const bytesOf = async (step: Promise<Drawn>): Promise<Uint8Array> => {
    const { bytes, printings = [] } = await step;
    if (printings.length > 0) await keep(printings);
    return bytes;
  };
  function started(step: Promise<Drawn>): Promise<Uint8Array> {
    const bytes = bytesOf(step);
    // If the reader leaves now, no one waits for this one.
    bytes.catch(() => {});
    return bytes;
  }
  try {
    // The worker draws one batch while the next is fetched.
    let drawing: Promise<Uint8Array> | undefined;
    for await (const items of batches) {
      const before = drawing;
      const pictures = await picturesIn(items);
      drawing = started(ask('draw', { job, name, letterhead, items, pictures }));
      if (before) yield await before;
    }
    const ending = started(ask('end', job));
    if (drawing) yield await drawing;
    yield await ending;
  } finally {
    await ask('drop', job);
  }
}
