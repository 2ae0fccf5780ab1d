import type { Db } from '../../db/connection.ts';
import { renderPdf } from '../../pdf/render.ts';
import type { DocumentName, ItemOf } from '../../pdf/worker.ts';
import { type Cell, type SheetFormat, writeSheet } from '../../sheets/write-sheet.ts';
import { picturesIn } from '../bank/pictures.ts';
import type { Centre } from '../centre/centre.ts';
import { letterhead } from '../centre/centre.ts';
import { keepLayouts } from '../scans/layouts.ts';

export interface Download {
  /** Without the ending. It may be anything that a user typed. */
  name: string;
  format: 'pdf' | 'png' | 'jpg' | 'json' | 'xml' | SheetFormat;
  content: string | Uint8Array | AsyncGenerator<Uint8Array>;
}

export async function sheetDownload(
  name: string,
  rows: Cell[][],
  format: SheetFormat,
  { decimalMark }: Centre,
): Promise<Download> {
  return { name, format, content: await writeSheet(rows, format, decimalMark) };
}

export async function pdfDownload<Name extends DocumentName>(
  db: Db,
  document: Name,
  title: string,
  batches: AsyncIterable<ItemOf<Name>[]> | Iterable<ItemOf<Name>[]>,
): Promise<Download> {
  const content = renderPdf(document, await letterhead(db, title), batches, {
    picturesIn: (items) => picturesIn(db, items),
    keep: (printings) => keepLayouts(db, printings),
  });
  return { name: title, format: 'pdf', content };
}
