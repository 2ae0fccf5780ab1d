import { type Length, magnitude, mm, toDecimal } from '../engine/length.ts';
import { requireLength } from '../engine/read-length.ts';
import { Refusal } from '../engine/refusal.ts';
import { type AllowanceRow, tableFaults, WORKSHOP_FITS } from '../engine/workshop.ts';
import { LIMITS } from '../limits.ts';
import type { Layout } from './layout.ts';
import { columnsBy } from './layout.ts';
import { readSheet } from './read-sheet.ts';
import type { SheetRow } from './rows.ts';
import { readEach } from './rows.ts';
import type { Upload } from './upload.ts';

const LAYOUT: Layout = {
  columnFor: columnsBy({
    fit: /^(fit|fittype|typeoffit|classoffit)$/,
    from: /^(nominal|size)?from(mm)?$/,
    to: /^(nominal|size)?(up)?to(mm)?$/,
    allowance: /^(average)?allowance(mm)?$/,
    plus: /^(tolerance)?plus(tolerance)?(mm)?$/,
    minus: /^(tolerance)?minus(tolerance)?(mm)?$/,
  }),
  hasLengths: true,
  isComplete: (columns) => columns.size === 6,
  needs: 'the columns “Fit”, “From”, “To”, “Allowance”, “Plus” and “Minus”',
};

function wholeSize(typed: string, name: string): number {
  const size = requireLength(typed, 'mm', name) / mm(1);
  if (!Number.isInteger(size) || size < 2 || size > 1000)
    throw new Refusal(
      `${name} must be a whole number of millimetres from 2 to 1000, not ${typed}.`,
    );
  return size;
}

function smallAmount(typed: string, name: string): Length {
  const amount = requireLength(typed, 'mm', name);
  if (magnitude(amount) >= mm(1))
    throw new Refusal(`${name} ${typed} is 1 mm or more. Give it in millimetres, such as 0.02.`);
  if (amount % mm('0.001') !== 0)
    throw new Refusal(`${name} ${typed} has more than three decimals.`);
  return amount;
}

function readRow({
  fit: name = '',
  from = '',
  to = '',
  allowance = '',
  plus = '',
  minus = '',
}: Record<string, string>): AllowanceRow {
  const fit = WORKSHOP_FITS.find(
    (candidate) => candidate === name.toLowerCase().replace(/ fits?$/, ''),
  );
  if (!fit)
    throw new Refusal(`“${name.slice(0, 40)}” is not a fit. Use ${WORKSHOP_FITS.join(', ')}.`);
  const row = {
    fit,
    from: wholeSize(from, 'From'),
    to: wholeSize(to, 'To'),
    allowance: smallAmount(allowance, 'The allowance'),
    plus: smallAmount(plus, 'Plus'),
    // People write this one with its sign and without.
    minus: magnitude(smallAmount(minus, 'Minus')),
  };
  if (row.from > row.to) throw new Refusal(`From (${from}) is larger than To (${to}).`);
  if (row.plus < 0) throw new Refusal('Plus cannot be negative.');
  return row;
}

export async function readAllowanceList(upload: Upload): Promise<AllowanceRow[]> {
  return allowanceTableFrom(await readSheet(upload, LAYOUT));
}

/** A row as its cells, in millimetres. */
export function allowanceCells({
  fit,
  from,
  to,
  allowance,
  plus,
  minus,
}: AllowanceRow): Record<string, string> {
  return {
    fit,
    from: String(from),
    to: String(to),
    allowance: toDecimal(allowance, 'mm'),
    plus: toDecimal(plus, 'mm'),
    minus: toDecimal(minus, 'mm'),
  };
}

export function allowanceTableFrom(sheet: SheetRow[]): AllowanceRow[] {
  const listed = readEach(sheet, ({ number, cells }) => ({
    number,
    row: readRow(cells),
  }));
  const rows = listed.map(({ row }) => row);
  const crowded = WORKSHOP_FITS.find(
    (fit) => rows.filter((row) => row.fit === fit).length > LIMITS.allowanceRowsPerFit,
  );
  if (crowded)
    throw new Refusal(`The ${crowded} fit has more than ${LIMITS.allowanceRowsPerFit} rows.`);
  const faults = tableFaults(rows);
  return readEach(listed, ({ row }) => {
    const found = faults.find((fault) => fault.row === row);
    if (found) throw new Refusal(found.fault);
    return row;
  });
}
