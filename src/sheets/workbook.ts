import { Refusal } from '../engine/refusal.ts';
import { unlessMachineFault } from '../machine-fault.ts';
import { backgroundWorker } from '../workers/worker.ts';
import type { Sheet, WorkbookTasks } from './workbook-worker.ts';

const inWorker = backgroundWorker<WorkbookTasks>('sheets/workbook-worker.js', {
  title: 'spreadsheet reader',
  ownProcess: true,
  mostSecondsForATask: 20,
});

/** A zip (xlsx, xlsb, ods), an old xls, or the XML or HTML that some systems save under that name. */
export function isWorkbook(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 20));
  return (
    /^(504b0304|d0cf11e0)/.test(start.toString('hex')) || /^\s*<(\?xml|html|!doctype|table)/i.test(start.toString())
  );
}

/** Each visible sheet's rows, as the text that Excel shows. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const sheets = await inWorker('open', bytes).catch(unlessMachineFault([]));
  if (typeof sheets === 'string') throw new Refusal(sheets);
  if (sheets.length === 0)
    throw new Refusal('This file cannot be opened as an Excel workbook. Save it again as .xlsx or CSV.');
  return sheets;
}
