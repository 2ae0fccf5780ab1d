import { angle, formatAngle } from '../../../engine/angle.ts';
import {
  type Feature,
  GENERAL_CLASSES,
  GENERAL_TABLES,
  type GeneralClass,
  type GeneralRow,
  type GeneralTable,
  generalRow,
  generalRows,
} from '../../../engine/general-tolerances.ts';
import type { Length } from '../../../engine/length.ts';
import { MILLIMETRES } from '../../../engine/notation.ts';
import { isPresent } from '../../../present.ts';
import { RANGE_NOTE } from '../../drafting/extract.ts';
import { capitalised } from '../../drafting/fields.ts';
import type { Lookup, Table } from '../../question.ts';

export const CLASSES = Object.keys(GENERAL_CLASSES) as GeneralClass[];

const HEADINGS: Record<Feature, [subject: string, firstColumn: string]> = {
  linear: ['lengths (± mm)', 'Size (mm)'],
  radius_chamfer: ['radii and chamfers (± mm)', 'Size (mm)'],
  angular: ['angles (±)', 'Shorter leg (mm)'],
};

const rangeName = ({ over, upTo }: GeneralRow): string =>
  upTo
    ? `${MILLIMETRES.plain(over)}–${MILLIMETRES.plain(upTo)}`
    : `over ${MILLIMETRES.plain(over)}`;

export interface GeneralLookup {
  lookup: Lookup<Table>;
  rowName: string;
  /** The ± values in the cells above and below, and in those on each side. */
  nearRows: string[];
  nearColumns: string[];
}

export function lookUpGeneral(
  source: GeneralTable,
  feature: Feature,
  toleranceClass: GeneralClass,
  size: Length,
): GeneralLookup {
  const all = generalRows(source, feature);
  const ranges = all.filter((each) => each.toleranceClass === 'm');
  const { over } = generalRow(source, feature, toleranceClass, size);
  const row = ranges.findIndex((range) => range.over === over);
  const column = CLASSES.indexOf(toleranceClass);
  const valueAt = (rowIndex: number, classIndex: number): string | undefined =>
    all.find(
      (each) => each.over === ranges[rowIndex]?.over && each.toleranceClass === CLASSES[classIndex],
    )?.plusMinus;
  const shown = (value: string | undefined): string =>
    value && feature === 'angular' ? formatAngle(angle(0, Number(value))) : (value ?? '–');
  const [subject, firstColumn] = HEADINGS[feature];
  const table = {
    title: `${GENERAL_TABLES[source]}: ${subject}`,
    columns: [firstColumn, ...CLASSES.map((name) => capitalised(GENERAL_CLASSES[name]))],
    rows: ranges.map((range, rowIndex) => [
      rangeName(range),
      ...CLASSES.map((_, classIndex) => shown(valueAt(rowIndex, classIndex))),
    ]),
    note: RANGE_NOTE,
  };
  return {
    lookup: { table, row, column: column + 1 },
    rowName: table.rows[row]?.[0] ?? '',
    nearRows: [-1, 1].map((step) => valueAt(row + step, column)).filter(isPresent),
    nearColumns: [-1, 1].map((step) => valueAt(row, column + step)).filter(isPresent),
  };
}
