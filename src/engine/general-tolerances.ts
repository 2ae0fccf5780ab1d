import { type Angle, angle } from './angle.ts';
import { type Length, mm } from './length.ts';
import { MILLIMETRES } from './notation.ts';
import { Refusal } from './refusal.ts';
import { IS_2102_GRID, ISO_2768_GRID } from './tables/general.ts';
import { cell } from './tables/grid.ts';

export const GENERAL_CLASSES = { f: 'fine', m: 'medium', c: 'coarse', v: 'very coarse' } as const;
export type GeneralClass = keyof typeof GENERAL_CLASSES;

/** The two tables differ, so whatever uses one names it. */
export const GENERAL_TABLES = {
  'iso-2768': 'ISO 2768-1',
  'is-2102': 'IS 2102 (course table)',
} as const;
export type GeneralTable = keyof typeof GENERAL_TABLES;
export type Feature = 'linear' | 'radius_chamfer' | 'angular';

export interface GeneralRow {
  toleranceClass: GeneralClass;
  over: Length;
  /** Missing where the range has no upper end. */
  upTo?: Length;
  /** Millimetres, or minutes of arc for an angle. */
  plusMinus: string;
}

const SMALLEST = mm('0.5');

export function generalRows(table: GeneralTable, feature: Feature): GeneralRow[] {
  return (table === 'iso-2768' ? ISO_2768_GRID : IS_2102_GRID)
    .filter((row) => row.kind === feature)
    .map((row) => ({
      toleranceClass: cell(row, 'class') as GeneralClass,
      over: mm(cell(row, 'over_mm')),
      upTo: row.up_to_mm ? mm(row.up_to_mm) : undefined,
      plusMinus: cell(row, 'plus_minus'),
    }));
}

export function generalRow(
  table: GeneralTable,
  feature: Feature,
  toleranceClass: GeneralClass,
  size: Length,
): GeneralRow {
  const row = generalRows(table, feature).find(
    ({ over, upTo = size, ...candidate }) =>
      candidate.toleranceClass === toleranceClass &&
      size <= upTo &&
      (size > over || (size === over && over === SMALLEST)),
  );
  if (row) return row;
  throw new Refusal(
    `${GENERAL_TABLES[table]} gives no ${GENERAL_CLASSES[toleranceClass]} tolerance for ${MILLIMETRES.withUnit(size)}.`,
  );
}

/** The ± tolerance of a size that has none of its own on the drawing. */
export function generalTolerance(
  table: GeneralTable,
  feature: Exclude<Feature, 'angular'>,
  toleranceClass: GeneralClass,
  size: Length,
): Length {
  return mm(generalRow(table, feature, toleranceClass, size).plusMinus);
}

/** The ± tolerance of an angle under ISO 2768-1, which depends on the length of its shorter leg. */
export function generalAngleTolerance(toleranceClass: GeneralClass, shorterLeg: Length): Angle {
  return angle(0, Number(generalRow('iso-2768', 'angular', toleranceClass, shorterLeg).plusMinus));
}
