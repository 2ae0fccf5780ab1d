// A workbook as rows of text.

import { type CellObject, read, utils, type WorkSheet } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import { unzipped } from './zip.ts';

export interface Sheet {
  name: string;
  rows: string[][];
  /** Why it cannot be read, which matters only if it is the sheet that is wanted. */
  tooLarge?: string;
}

const MOST_ROWS = LIMITS.sheetRows + 50;

/** Pictures stay behind. */
function repacked(bytes: Uint8Array): Uint8Array {
  const parts = unzipped(bytes, /(\.xml|\.rels|\.bin|^mimetype)$/, LIMITS.unpackedBytes);
  return zipSync(parts, { level: 0 });
}

function cellText({ t: type, v: value, w: shown, z: format = '', f: formula }: CellObject): string {
  // An error, or a formula that was never worked out, must not pass for an empty cell.
  if (type === 'e') return shown ?? '#VALUE!';
  if (type === 'z' || value === undefined) return formula ? '#NO VALUE!' : '';
  // A date is most often a range such as 4-6 that Excel changed, and it must not pass for a number.
  if (value instanceof Date) return `date ${value.toJSON()?.slice(0, 10)}`;
  if (typeof value !== 'number') return String(value);
  // A format such as "A"0000 makes a code of a number. One that rounds or groups digits only hides
  // what is there.
  const isCode =
    Number.isInteger(value) &&
    /^[^.,%E]*0[^.,%E]*$/.test(String(format).replace(/"[^"]*"|\\./g, ''));
  // Excel shows 15 digits, and stores 25.11 as 25.109999999999999.
  return isCode && shown ? shown : String(Number(value.toPrecision(15)));
}

function rowsOf(sheet: WorkSheet): Omit<Sheet, 'name'> {
  const rows: string[][] = [];
  let tooLarge: string | undefined;
  for (const [address, cell] of Object.entries(sheet)) {
    const text = address.startsWith('!') ? '' : cellText(cell);
    if (text === '') continue;
    const { r: row, c: column } = utils.decode_cell(address);
    if (row >= MOST_ROWS) tooLarge = `The file has more than ${LIMITS.sheetRows} rows.`;
    else if (column >= LIMITS.sheetColumns)
      tooLarge = `The file has more than ${LIMITS.sheetColumns} columns.`;
    else rows[row] = Object.assign(rows[row] ?? [], { [column]: text });
  }
  return { rows: Array.from(rows, (row = []) => Array.from(row, (text = '') => text)), tooLarge };
}

const CANNOT_OPEN =
  'This file cannot be opened as an Excel workbook. Save it again as .xlsx or CSV.';

function visibleSheets(bytes: Uint8Array): Sheet[] {
  const options = {
    cellNF: true,
    cellDates: true,
    cellHTML: false,
    sheetStubs: true,
    raw: true,
    UTC: true,
  };
  const { SheetNames, Sheets, Workbook } = read(
    Buffer.from(bytes[0] === 0x50 ? repacked(bytes) : bytes),
    options,
  );
  const visible = SheetNames.filter(
    (name, index) => Sheets[name] && !Workbook?.Sheets?.[index]?.Hidden,
  );
  return visible
    .slice(0, LIMITS.sheetsPerWorkbook)
    .map((name) => ({ name, ...rowsOf(Sheets[name] as WorkSheet) }));
}

/** Each visible sheet's rows, as the text that Excel shows. */
export function readWorkbook(bytes: Uint8Array): Sheet[] {
  try {
    const sheets = visibleSheets(bytes);
    if (sheets.length > 0) return sheets;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (/password|encrypt/i.test(String(error)))
      throw new Refusal('This workbook has a password. Save a copy without one.');
  }
  throw new Refusal(CANNOT_OPEN);
}
