import { stringify } from 'csv-stringify/sync';
import writeWorkbook from 'write-excel-file/node';
import type { DecimalMark } from '../engine/notation.ts';

export type Cell = string | number | null;
export type SheetFormat = 'csv' | 'xlsx';

/**
 * The mark at the start makes Excel read UTF-8, and where the decimal mark is a comma Excel expects
 * semicolons.
 * Text that starts like a formula gets an apostrophe.
 */
function toCsv(rows: Cell[][], decimalMark: DecimalMark): Uint8Array {
  return Buffer.from(
    stringify(rows, {
      bom: true,
      delimiter: decimalMark === ',' ? ';' : ',',
      record_delimiter: 'windows',
      escape_formulas: true,
    }),
  );
}

/**
 * Text cells have the Text format, so that Excel keeps 007, and what is later typed into them, as
 * it is.
 */
function toXlsx(rows: Cell[][]): Promise<Uint8Array> {
  const cells = rows.map((row, index) =>
    row.map((value) =>
      typeof value === 'string'
        ? { value, type: String, format: '@', ...(index === 0 && { fontWeight: 'bold' as const }) }
        : value,
    ),
  );
  const columns = (rows[0] ?? []).map((_, at) => ({
    width: Math.min(50, Math.max(10, ...rows.map((row) => String(row[at] ?? '').length + 2))),
  }));
  return writeWorkbook(cells, { columns, stickyRowsCount: 1 }).toBuffer();
}

export async function writeSheet(
  rows: Cell[][],
  format: SheetFormat,
  decimalMark: DecimalMark,
): Promise<Uint8Array> {
  return format === 'csv' ? toCsv(rows, decimalMark) : toXlsx(rows);
}
