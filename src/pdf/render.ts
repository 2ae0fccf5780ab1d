import { backgroundWorker } from '../background.ts';
import type { Letterhead } from './booklet.ts';
import type { DocumentName, ItemOf, PdfTask } from './worker.ts';

const ask = backgroundWorker<PdfTask, Uint8Array>('pdf/worker.js');
let lastJob = 0;

/** Keeps at most one batch ahead of the reader, so memory does not grow with the size of the class. */
export async function* renderPdf<Name extends DocumentName>(
  name: Name,
  letterhead: Letterhead,
  batches: AsyncIterable<ItemOf<Name>[]> | Iterable<ItemOf<Name>[]>,
  picturesIn: (items: unknown) => Promise<Map<string, Uint8Array>>,
): AsyncGenerator<Uint8Array> {
  const job = ++lastJob;
  try {
    // The worker draws one batch while the next is fetched.
    let drawing: Promise<Uint8Array> | undefined;
    for await (const items of batches) {
      const [before, pictures] = [drawing, await picturesIn(items)];
      drawing = ask({ job, step: 'draw', name, letterhead, items, pictures });
      // If the reader leaves now, no one waits for this one.
      drawing.catch(() => {});
      if (before) yield await before;
    }
    if (drawing) yield await drawing;
    yield await ask({ job, step: 'end' });
  } finally {
    await ask({ job, step: 'drop' });
  }
}
