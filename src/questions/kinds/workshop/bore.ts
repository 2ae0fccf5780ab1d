// This folder is for the questions on the five workshop fits.
// What every question that ends in the bore of a bush has in common.

import { z } from 'zod';
import type { Limits } from '../../../engine/fit.ts';
import {
  add,
  type Length,
  mm,
  negate,
  resolutionFor,
  subtract,
  ZERO,
} from '../../../engine/length.ts';
import { HUNDREDTHS, type Notation, notation } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { requirePositive } from '../../../engine/typed-sizes.ts';
import {
  type AllowanceRow,
  boreFrom,
  bushBore,
  findRow,
  rowsFor,
  WORKSHOP_FITS,
  WORKSHOP_TABLE,
  type WorkshopFit,
} from '../../../engine/workshop.ts';
import {
  capitalised,
  follows,
  lengthField,
  type MistakenAnswers,
  mapMistakes,
} from '../../drafting/fields.ts';
import { type Sizes, sizeParameters, someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import type { Draw } from '../../kind.ts';
import type { Carry, Draft, LengthField, Table } from '../../question.ts';

export const boreParameters = {
  fits: someOf('Fits', WORKSHOP_FITS),
  ...sizeParameters(4, 100, 1000),
  table: z
    .string()
    .max(60)
    .default('')
    .meta({ title: 'Own allowance table (blank for the standard one)' }),
};

export interface BoreGiven {
  measured: Length;
  fit: WorkshopFit;
  /** The centre's own table. Missing for the standard one. */
  table?: readonly AllowanceRow[];
  /** What the table is called, if it is not named after the fit. */
  tableName?: string;
}

export const setShaft = {
  numbers: z.strictObject({
    shaft: typedValue('Measured shaft (mm)', '25.03'),
    fit: z.enum(WORKSHOP_FITS).default('running').meta({ title: 'Fit' }),
  }),
  given: ({ shaft, fit }: { shaft: string; fit: WorkshopFit }): BoreGiven => ({
    measured: requirePositive(shaft, 'mm', 'The shaft'),
    fit,
  }),
};

export function drawFit(
  draw: Draw,
  parameters: { fits: WorkshopFit[]; table: string },
): Omit<BoreGiven, 'measured'> {
  const fit = draw.deal('fit', parameters.fits);
  if (parameters.table === '') return { fit };
  const table = draw.workshop.tables.get(parameters.table);
  if (!table) throw new Refusal(`There is no allowance table called “${parameters.table}”.`);
  return { fit, table };
}

/** A row from this question's own share of the table, cut to the size range. */
export function drawRow(
  draw: Draw,
  { fit, table = WORKSHOP_TABLE }: Omit<BoreGiven, 'measured'>,
  { minSize, maxSize }: Sizes,
): { row: AllowanceRow; from: number; to: number } {
  const rows = rowsFor(fit, table).filter(
    (row) => Math.max(row.from, minSize) <= Math.min(row.to, maxSize),
  );
  if (rows.length === 0)
    throw new Refusal(`The ${fit} fit table has no sizes from ${minSize} to ${maxSize} mm.`);
  const share = draw.deal('share', [...Array(draw.count).keys()]);
  const first = Math.floor((share * rows.length) / draw.count);
  const last = Math.floor(((share + 1) * rows.length) / draw.count);
  const row = draw.pick(draw.count > rows.length ? rows : rows.slice(first, last));
  return { row, from: Math.max(row.from, minSize), to: Math.min(row.to, maxSize) };
}

/** What an allowance table tells whoever reads it. */
export const BORE_TABLE_FACTS = ['allowance-sign', 'order-of-fits'];

export const shaftKey = (measured: Length): string => `shaft ${measured}`;

const rowName = ({ from, to }: AllowanceRow): string => `${from}–${to} mm`;

function toleranceText({ plus, minus }: AllowanceRow, write: Notation): string {
  return plus === minus ? `±${write.plain(plus)}` : `+${write.plain(plus)} −${write.plain(minus)}`;
}

function allowanceTable(name: string, rows: AllowanceRow[], write: Notation): Table {
  return {
    title: `${capitalised(name)} (mm)`,
    columns: ['Nominal size', 'Allowance', 'Tolerance'],
    rows: rows.map((row) => [
      `${row.from}–${row.to}`,
      row.allowance === 0 ? write.plain(ZERO) : write.signed(row.allowance),
      toleranceText(row, write),
    ]),
  };
}

function boreMistakes({
  measured,
  fit,
  table = WORKSHOP_TABLE,
}: BoreGiven): MistakenAnswers<Limits> {
  const { nominal, row, bore } = bushBore(measured, fit, table);
  const using = (other: AllowanceRow | undefined): Limits | undefined =>
    other && boreFrom(measured, other);
  const oneSide = add(row.plus, row.minus);
  return {
    'nominal-for-measured': boreFrom(mm(nominal), row),
    'neighbouring-row': [row.from - 1, row.to + 1].map((size) => using(findRow(table, fit, size))),
    'other-fit-table': WORKSHOP_FITS.map((other) => using(findRow(table, other, nominal))),
    'allowance-sign': using({ ...row, allowance: negate(row.allowance) }),
    'max-min-swapped': { max: bore.min, min: bore.max },
    'tolerance-left-out': using({ ...row, plus: ZERO, minus: ZERO }),
    'one-sided-both-ways':
      row.plus === 0 || row.minus === 0
        ? using({ ...row, plus: oneSide, minus: oneSide })
        : undefined,
  };
}

/**
 * The bore's fields, steps and table. With `reading`, the bore is marked from the learner's answer
 * to that field.
 */
export function describeBore(
  given: BoreGiven,
  reading?: string,
): Required<Pick<Draft, 'fields' | 'steps' | 'lookups' | 'tags' | 'practise'>> {
  const { measured, fit, table = WORKSHOP_TABLE, tableName = `${fit} fit` } = given;
  const { nominal, row, bore } = bushBore(measured, fit, table);
  const rows = rowsFor(fit, table);
  const inTable = rows.flatMap(({ allowance, plus, minus }) => [allowance, plus, minus]);
  const tableWrite = notation('mm', resolutionFor(inTable, HUNDREDTHS.resolution));
  const write = notation('mm', resolutionFor([measured], tableWrite.resolution));
  const mean = add(measured, row.allowance);
  const mistaken = boreMistakes(given);

  const field = (name: keyof Limits, label: string): LengthField => {
    const bands = rows.map((band) => ({
      from: band.from,
      to: band.to,
      offset: subtract(boreFrom(measured, band)[name], measured),
    }));
    const carry: Carry[] = [
      ...(reading ? [{ rule: 'bands' as const, reading, bands }] : []),
      ...(name === 'min' ? [follows(['max'])] : []),
    ];
    return lengthField(
      name,
      label,
      bore[name],
      write,
      mapMistakes(mistaken, (limits) => limits[name]),
      carry,
    );
  };
  return {
    fields: [field('max', 'Maximum bore'), field('min', 'Minimum bore')],
    steps: [
      `The nominal size is ${nominal} mm. Use the row ${rowName(row)} of the ${tableName} table.`,
      `The allowance is ${tableWrite.signed(row.allowance)} and the tolerance is ${toleranceText(row, tableWrite)}.`,
      `Measured size and allowance: ${write.sum(measured, row.allowance)} = ${write.withUnit(mean)}.`,
      `Maximum bore: ${write.plain(mean)} + ${write.plain(row.plus)} = ${write.withUnit(bore.max)}.`,
      `Minimum bore: ${write.plain(mean)} − ${write.plain(row.minus)} = ${write.withUnit(bore.min)}.`,
    ],
    lookups: [{ table: allowanceTable(tableName, rows, tableWrite), row: rows.indexOf(row) }],
    tags: { fit: capitalised(tableName), row: rowName(row) },
    practise: { fits: [fit], minSize: row.from, maxSize: row.to },
  };
}

export function describeGivenShaft(given: BoreGiven): Draft {
  const { measured, fit } = given;
  return {
    given: { shaft: HUNDREDTHS.decimal(measured), fit },
    prompt: `A shaft measures ${HUNDREDTHS.withUnit(measured)}. Work out the bore of a bush for a ${fit} fit.`,
    figure: { type: 'bush', shaft: `Ø${HUNDREDTHS.plain(measured)}`, bore: 'Ø ?' },
    ...describeBore(given),
  };
}
