import type { Limits } from './fit.ts';
import { add, type Length, mm, roundTo, subtract } from './length.ts';
import { Refusal } from './refusal.ts';
import { cell } from './tables/grid.ts';
import { WORKSHOP_GRID } from './tables/workshop.ts';

export const WORKSHOP_FITS = ['running', 'push', 'drive', 'force', 'shrink'] as const;
export type WorkshopFit = (typeof WORKSHOP_FITS)[number];

export interface AllowanceRow {
  fit: WorkshopFit;
  /** Nominal sizes in whole millimetres, both ends included. */
  from: number;
  to: number;
  allowance: Length;
  plus: Length;
  minus: Length;
}

export const WORKSHOP_TABLE: readonly AllowanceRow[] = WORKSHOP_GRID.map((row) => ({
  fit: cell(row, 'fit') as WorkshopFit,
  from: Number(row.nominal_from_mm),
  to: Number(row.nominal_to_mm),
  allowance: mm(cell(row, 'allowance_mm')),
  plus: mm(cell(row, 'plus_mm')),
  minus: mm(cell(row, 'minus_mm')),
}));

const MILLIMETRE = mm(1);

/** The measured size to the nearest whole millimetre. A half goes up. */
export const nominalSize = (measured: Length): number => roundTo(measured, MILLIMETRE) / MILLIMETRE;

export function rowsFor(fit: WorkshopFit, table: readonly AllowanceRow[]): AllowanceRow[] {
  return table.filter((row) => row.fit === fit).sort((a, b) => a.from - b.from);
}

export function findRow(
  table: readonly AllowanceRow[],
  fit: WorkshopFit,
  nominal: number,
): AllowanceRow | undefined {
  return table.find((row) => row.fit === fit && nominal >= row.from && nominal <= row.to);
}

export function boreFrom(
  measured: Length,
  row: Pick<AllowanceRow, 'allowance' | 'plus' | 'minus'>,
): Limits {
  const mean = add(measured, row.allowance);
  return { max: add(mean, row.plus), min: subtract(mean, row.minus) };
}

export interface BushBore {
  nominal: number;
  row: AllowanceRow;
  bore: Limits;
}

/** The nominal size picks the row; the allowance is added to the measured size. */
export function bushBore(
  measured: Length,
  fit: WorkshopFit,
  table: readonly AllowanceRow[] = WORKSHOP_TABLE,
): BushBore {
  const nominal = nominalSize(measured);
  const row = findRow(table, fit, nominal);
  if (row) return { nominal, row, bore: boreFrom(measured, row) };

  const rows = rowsFor(fit, table);
  throw new Refusal(
    rows.length === 0
      ? `This table has no ${fit} fit.`
      : `The ${fit} fit table covers nominal sizes from ${rows[0]?.from} to ${rows.at(-1)?.to} mm, not ${nominal} mm.`,
  );
}

/** Each row that leaves a gap after, or overlaps, the row before it. */
export function tableFaults(
  table: readonly AllowanceRow[],
): { row: AllowanceRow; fault: string }[] {
  return WORKSHOP_FITS.flatMap((fit) =>
    rowsFor(fit, table).flatMap((row, index, rows) => {
      const before = rows[index - 1];
      if (!before || row.from === before.to + 1) return [];
      const fault =
        row.from > before.to
          ? `There is a gap in the ${fit} fit table between ${before.to} mm and ${row.from} mm.`
          : `The ${fit} fit rows ${before.from}–${before.to} and ${row.from}–${row.to} overlap.`;
      return [{ row, fault }];
    }),
  );
}
