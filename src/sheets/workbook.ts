import { backgroundWorker } from '../background.ts';
import { Refusal } from '../engine/refusal.ts';
import type { Sheet } from './workbook-worker.ts';

const open = backgroundWorker<Uint8Array, Sheet[] | string>('sheets/workbook-worker.js', { patienceMs: 20_000 });

/** A zip (xlsx, xlsb, ods), an old xls, or the XML or HTML that some systems save under that name. */
export function isWorkbook(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 20));
  return (
    /^(504b0304|d0cf11e0)/.test(start.toString('hex')) || /^\s*<(\?xml|html|!doctype|table)/i.test(start.toString())
  );
}

/** Each visible sheet's rows, as the text that Excel shows. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const sheets = await open(bytes).catch(() => []);
  if (typeof sheets === 'string') throw new Refusal(sheets);
  if (sheets.length === 0)
    throw new Refusal('This file cannot be opened as an Excel workbook. Save it again as .xlsx or CSV.');
  return sheets;
}
