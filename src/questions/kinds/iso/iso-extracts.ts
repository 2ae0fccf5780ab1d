import {
  className,
  ISO_GRADES,
  ISO_LETTERS,
  type ToleranceClass,
} from '../../../engine/iso-designation.ts';
import {
  fundamentalSide,
  GRADE_RANGES,
  gradeWidth,
  ISO_RANGES,
  inRange,
  isoDeviations,
  type SizeRange,
} from '../../../engine/iso286.ts';
import { type Length, mm } from '../../../engine/length.ts';
import { MICRONS, MILLIMETRES } from '../../../engine/notation.ts';
import { RANGE_NOTE, windowAround } from '../../drafting/extract.ts';
import { ifDefined } from '../../drafting/parameters.ts';
import type { Lookup, Table } from '../../question.ts';

/** What these tables tell whoever reads them. */
export const ISO_TABLE_FACTS = ['zero-deviation', 'letter-and-grade', 'capital-for-hole'];

const UNTABULATED_NOTE =
  'H has lower deviation 0, and h has upper deviation 0. JS and js are ±IT/2: half of the grade on each side.';

const RARE_LETTERS = ['cd', 'ef', 'fg', 'j', 'js'];

const rangeName = ({ over, upTo }: SizeRange): string =>
  `${MILLIMETRES.plain(over)}–${MILLIMETRES.plain(upTo)}`;
const saltOf = (size: Length): number => Math.round(size / mm(1));

function rowsAround(
  ranges: readonly SizeRange[],
  size: Length,
): { shown: SizeRange[]; row: number } {
  const coversSize = (range: SizeRange): boolean => inRange(size, range);
  const shown = windowAround(ranges, [ranges.findIndex(coversSize)], 4, saltOf(size));
  return { shown, row: shown.findIndex(coversSize) };
}

function gradeLookups(size: Length, classes: ToleranceClass[]): Lookup<Table>[] {
  const { shown, row } = rowsAround(GRADE_RANGES, size);
  const grades = windowAround(
    ISO_GRADES,
    classes.map(({ grade }) => ISO_GRADES.indexOf(grade)),
    4,
    saltOf(size) >> 1,
  );
  const table = {
    title: 'ISO 286 tolerance grades (µm)',
    columns: ['Size (mm)', ...grades.map((grade) => `IT${grade}`)],
    rows: shown.map((range) => [
      rangeName(range),
      ...grades.map(
        (grade) => ifDefined(() => MICRONS.plain(gradeWidth(range.upTo, grade))) ?? '–',
      ),
    ]),
    note: `${RANGE_NOTE} ${UNTABULATED_NOTE}`,
  };
  return classes.map(({ grade }) => ({ table, row, column: grades.indexOf(grade) + 1 }));
}

/** The class and those on each side of it. */
function classesAround(size: Length, wanted: ToleranceClass): ToleranceClass[] {
  const letters = ISO_LETTERS.filter(
    (letter) => letter === wanted.letter || !RARE_LETTERS.includes(letter),
  );
  return windowAround(letters, [letters.indexOf(wanted.letter)], 4, saltOf(size) >> 1).map(
    (letter) => ({
      ...wanted,
      letter,
    }),
  );
}

function deviationLookup(
  size: Length,
  wanted: ToleranceClass,
  classes: ToleranceClass[],
): Lookup<Table> {
  const { shown, row } = rowsAround(ISO_RANGES, size);
  const cell = (range: SizeRange, each: ToleranceClass): string =>
    ifDefined(() =>
      MICRONS.signed(isoDeviations(range.upTo, each)[fundamentalSide(each) ?? 'upper']),
    ) ?? '–';
  const table = {
    title: `ISO 286 fundamental deviations, ${wanted.part}s (µm)`,
    columns: [
      'Size (mm)',
      ...classes.map((each) => `${className(each)} ${fundamentalSide(each) ?? 'upper'}`),
    ],
    rows: shown.map((range) => [rangeName(range), ...classes.map((each) => cell(range, each))]),
    note: wanted.part === 'hole' ? 'Where Δ applies, it is already added.' : undefined,
  };
  return { table, row, column: classes.map(className).indexOf(className(wanted)) + 1 };
}

/** The grade table, and the deviation table for each class that needs one. */
export function isoLookups(size: Length, classes: ToleranceClass[]): Lookup<Table>[] {
  const tabulated = classes.filter(({ letter }) => letter !== 'h' && letter !== 'js');
  return [
    ...gradeLookups(size, classes),
    ...tabulated.map((each) => deviationLookup(size, each, classesAround(size, each))),
  ];
}

/** For a question that asks which class it is: tables that treat every option alike. */
export function lookupsAmong(
  size: Length,
  wanted: ToleranceClass,
  options: ToleranceClass[],
): Lookup<Table>[] {
  const inOrder = options.toSorted((a, b) =>
    className(a).localeCompare(className(b), 'en', { numeric: true }),
  );
  return [
    ...gradeLookups(size, [wanted, ...options]).slice(0, 1),
    deviationLookup(size, wanted, inOrder),
  ];
}
