import { type Cell, type SheetFormat, writeSheet } from '../sheets/write-sheet.ts';
import type { Centre } from './centre.ts';

export interface Download {
  /** Without the ending. It may be anything that a user typed. */
  name: string;
  format: 'pdf' | 'json' | 'xml' | SheetFormat;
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
