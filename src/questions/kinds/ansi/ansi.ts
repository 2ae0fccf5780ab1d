// This folder is for the questions on ANSI B4.1.

import { z } from 'zod';
import {
  ANSI_CLASSES,
  ANSI_FAMILIES,
  type AnsiRow,
  ansiRow,
  ansiRows,
  isDisputed,
} from '../../../engine/ansi.ts';
import type { Deviations } from '../../../engine/fit.ts';
import {
  inches,
  type Length,
  nanometres,
  resolutionFor,
  toDecimal,
} from '../../../engine/length.ts';
import { INCHES, inchFraction, type Notation, notation } from '../../../engine/notation.ts';
import { requirePositive } from '../../../engine/typed-sizes.ts';
import { steps } from '../../../figures/shapes.ts';
import { RANGE_NOTE, windowAround } from '../../drafting/extract.ts';
import { ifDefined, sizeParameters, someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import type { Draw } from '../../kind.ts';
import type { Lookup, Table } from '../../question.ts';

export const ansiParameters = z.strictObject({
  families: someOf('Kinds of fit', ANSI_FAMILIES),
  ...sizeParameters(0, 4, 19, 'in'),
});

export interface AnsiGiven {
  sixteenths: number;
  fitClass: string;
}

export const fromSixteenths = (sixteenths: number): Length =>
  nanometres(Math.round(inches('0.0625') * sixteenths));

export const setAnsiFit = {
  numbers: z.strictObject({
    size: typedValue('Basic size (in)', '9/16'),
    class: typedValue('Class', 'RC4'),
  }),
  given(numbers: { size: string; class: string }): AnsiGiven {
    const size = requirePositive(numbers.size, 'in', 'The size');
    return {
      sixteenths: size / fromSixteenths(1),
      fitClass: ansiRow(size, numbers.class).fitClass,
    };
  },
};

const familyOf = (fitClass: string): string[] =>
  ANSI_CLASSES.filter((other) => other.startsWith(fitClass.slice(0, 2)));

export function drawAnsiFit(
  draw: Draw,
  { families, minSize, maxSize }: z.output<typeof ansiParameters>,
): AnsiGiven {
  const fitClass = draw.pick(familyOf(draw.deal('family', families)));
  const sizes = steps(Math.max(1, minSize * 16), maxSize * 16).filter((sixteenths) => {
    const row = ifDefined(() => ansiRow(fromSixteenths(sixteenths), fitClass));
    return row && !isDisputed(row) && (sixteenths < 32 || sixteenths % 2 === 0);
  });
  return { fitClass, sixteenths: draw.pick(sizes) };
}

const THOU = notation('thou', inches('0.0001'));
const stacked = ({ upper, lower }: Deviations): string =>
  `${THOU.signed(upper)}\n${THOU.signed(lower)}`;

export interface AnsiLookup {
  size: Length;
  row: AnsiRow;
  write: Notation;
  /** The rows above and below, and the same row of the classes on each side. */
  nearRows: (AnsiRow | undefined)[];
  nearClasses: (AnsiRow | undefined)[];
  lookups: Lookup<Table>[];
  steps: string[];
}

export function lookUpAnsi({ sixteenths, fitClass }: AnsiGiven): AnsiLookup {
  const size = fromSixteenths(sixteenths);
  const row = ansiRow(size, fitClass);
  const rows = ansiRows(fitClass);
  const family = familyOf(fitClass);
  const rowIndex = rows.indexOf(row);
  const classIndex = family.indexOf(fitClass);
  const shownRows = windowAround(rows, [rowIndex], 4, sixteenths);
  const first = Math.max(
    0,
    Math.min(classIndex - (sixteenths % 3 === 0 ? 1 : 0), family.length - 2),
  );
  const shownClasses = family.slice(first, first + 2);
  const rangeName = ({ over, upTo }: AnsiRow): string =>
    `${toDecimal(over, 'in', over ? 2 : 0)}–${toDecimal(upTo, 'in', 2)}`;
  const rowAt = (at: Length, name = ''): AnsiRow | undefined => ifDefined(() => ansiRow(at, name));

  const table = {
    title: 'ANSI B4.1 (thousandths of an inch)',
    columns: ['Size (in)', ...shownClasses.flatMap((name) => [`${name} hole`, `${name} shaft`])],
    rows: shownRows.map((range) => [
      rangeName(range),
      ...shownClasses
        .map((name) => rowAt(range.upTo, name))
        .flatMap((found) => (found ? [stacked(found.hole), stacked(found.shaft)] : ['–', '–'])),
    ]),
    note: RANGE_NOTE,
  };
  const { hole, shaft } = row;
  return {
    size,
    row,
    write: notation(
      'in',
      resolutionFor([size, hole.upper, hole.lower, shaft.upper, shaft.lower], INCHES.resolution),
    ),
    nearRows: [rows[rowIndex - 1], rows[rowIndex + 1]],
    nearClasses: [family[classIndex - 1], family[classIndex + 1]].map((name) => rowAt(size, name)),
    lookups: [1, 2].map((offset) => ({
      table,
      row: shownRows.indexOf(row),
      column: shownClasses.indexOf(fitClass) * 2 + offset,
    })),
    steps: [
      `The basic size is ${inchFraction(sixteenths)} in = ${INCHES.withUnit(size)}. Use the row ${rangeName(row)}.`,
      `${fitClass} in thousandths: hole ${stacked(hole).replace('\n', ' and ')}; shaft ${stacked(shaft).replace('\n', ' and ')}.`,
    ],
  };
}
