import { type Deviations, type Fit, fitOf, type Limits, limitsOf } from './fit.ts';
import {
  className,
  ISO_GRADES,
  ISO_LETTERS,
  readClass,
  type ToleranceClass,
} from './iso-designation.ts';
import { add, divide, type Length, microns, mm, negate, subtract, ZERO } from './length.ts';
import { MILLIMETRES } from './notation.ts';
import { Refusal } from './refusal.ts';
import { cell, type GridRow } from './tables/grid.ts';
import { DELTA_GRID, GRADE_GRID, HOLE_J_GRID, SHAFT_GRID } from './tables/iso286.ts';

/** Over `over`, up to and including `upTo`. */
export interface SizeRange {
  over: Length;
  upTo: Length;
}

const indexed = (grid: GridRow[]): (SizeRange & { cells: GridRow })[] =>
  grid.map((cells) => ({
    over: mm(cell(cells, 'over_mm')),
    upTo: mm(cell(cells, 'up_to_mm')),
    cells,
  }));

const GRADES = indexed(GRADE_GRID);
const SHAFTS = indexed(SHAFT_GRID);
const HOLE_J = indexed(HOLE_J_GRID);
const DELTAS = indexed(DELTA_GRID);
const ONE_MM = mm(1);
const THREE_MM = mm(3);
const LARGE = mm(500);

/** The finest division of sizes that any of the tables uses. */
export const ISO_RANGES: readonly SizeRange[] = SHAFTS.map(({ over, upTo }) => ({ over, upTo }));

export const GRADE_RANGES: readonly SizeRange[] = GRADES.map(({ over, upTo }) => ({ over, upTo }));

export const inRange = (size: Length, { over, upTo }: SizeRange): boolean =>
  size > over && size <= upTo;

function lookUp(table: typeof GRADES, size: Length, column: string): Length | undefined {
  const value = table.find((row) => inRange(size, row))?.cells[column];
  return value === undefined ? undefined : microns(value);
}

/** IT01 comes before IT0, so it counts as −1. */
const gradeNumber = (grade: string): number => ISO_GRADES.indexOf(grade) - 1;

/** Letters a to h fix the shaft's upper deviation, and the later ones its lower. */
const isClearanceLetter = (letter: string): boolean =>
  ISO_LETTERS.indexOf(letter) <= ISO_LETTERS.indexOf('h');

function refuse(size: Length, toleranceClass: ToleranceClass, reason: string): never {
  throw new Refusal(
    `${MILLIMETRES.plain(size)} ${className(toleranceClass)} has no limits: ${reason}.`,
  );
}

export function gradeWidth(size: Length, grade: string): Length {
  if (size <= 0 || size > mm(3150))
    throw new Refusal(
      `ISO 286 covers sizes over 0 up to 3150 mm, not ${MILLIMETRES.withUnit(size)}.`,
    );
  if (size <= ONE_MM && gradeNumber(grade) >= 14)
    throw new Refusal('IT14 to IT18 are not used for sizes up to 1 mm.');
  const width = lookUp(GRADES, size, `IT${grade}`);
  if (width === undefined)
    throw new Refusal(`ISO 286 does not define IT${grade} for ${MILLIMETRES.withUnit(size)}.`);
  return width;
}

function shaftColumn({ part, letter, grade }: ToleranceClass): string {
  const number = gradeNumber(grade);
  if (letter === 'j') return number === 5 || number === 6 ? 'j5_j6' : `j${grade}`;
  if (letter === 'k') return part === 'hole' || (number >= 4 && number <= 7) ? 'k4_k7' : 'k_other';
  return letter;
}

/** The value in the shaft table, which a hole mirrors. */
function shaftTableValue(size: Length, toleranceClass: ToleranceClass): Length {
  const { letter } = toleranceClass;
  if (size <= ONE_MM && (letter === 'a' || letter === 'b'))
    refuse(size, toleranceClass, 'a, b, A and B are not used up to 1 mm');
  const value = lookUp(SHAFTS, size, shaftColumn(toleranceClass));
  if (value !== undefined) return value;
  if (letter === 'j')
    refuse(
      size,
      toleranceClass,
      'j exists in grades 5 to 7 up to 500 mm, and in grade 8 up to 3 mm',
    );
  if (['cd', 'ef', 'fg'].includes(letter))
    refuse(size, toleranceClass, 'cd, ef and fg over 10 mm are not in these tables');
  return refuse(size, toleranceClass, 'ISO 286 does not define that letter at this size');
}

/** The Δ that raises a K to ZC hole in the finer grades, or zero where the rule does not apply. */
function deltaFor(size: Length, hole: ToleranceClass): Length {
  const coarsestGrade = ['k', 'm', 'n'].includes(hole.letter) ? 8 : 7;
  if (size <= THREE_MM || size > LARGE || gradeNumber(hole.grade) > coarsestGrade) return ZERO;
  return (
    lookUp(DELTAS, size, `IT${hole.grade}`) ?? refuse(size, hole, 'the tables give no Δ below IT3')
  );
}

function holeUpperDeviation(size: Length, hole: ToleranceClass): Length {
  const { letter, grade } = hole;
  const coarse = gradeNumber(grade) > 8;
  if (letter === 'j')
    return (
      lookUp(HOLE_J, size, `J${grade}`) ??
      refuse(size, hole, 'J exists in grades 6 to 8, up to 500 mm')
    );
  if (letter === 'k' && coarse && size > THREE_MM)
    refuse(size, hole, 'K above IT8 exists only up to 3 mm');
  if (letter === 'n' && coarse && size <= ONE_MM)
    refuse(size, hole, 'N above IT8 is not used up to 1 mm');
  if (letter === 'n' && coarse && size > THREE_MM && size <= LARGE) return ZERO;
  if (letter === 'm' && grade === '6' && inRange(size, { over: mm(250), upTo: mm(315) }))
    return microns(-9);
  return add(negate(shaftTableValue(size, hole)), deltaFor(size, hole));
}

/** Which deviation the letter fixes. js and JS fix neither: they lie evenly about the zero line. */
export function fundamentalSide({ part, letter }: ToleranceClass): keyof Deviations | undefined {
  if (letter === 'js') return undefined;
  return isClearanceLetter(letter) === (part === 'shaft') ? 'upper' : 'lower';
}

function fundamentalDeviation(size: Length, toleranceClass: ToleranceClass): Length {
  if (toleranceClass.part === 'shaft') return shaftTableValue(size, toleranceClass);
  return isClearanceLetter(toleranceClass.letter)
    ? negate(shaftTableValue(size, toleranceClass))
    : holeUpperDeviation(size, toleranceClass);
}

export function isoDeviations(size: Length, toleranceClass: ToleranceClass): Deviations {
  const width = gradeWidth(size, toleranceClass.grade);
  const side = fundamentalSide(toleranceClass);
  if (!side) return { upper: divide(width, 2), lower: divide(width, -2) };
  const fixed = fundamentalDeviation(size, toleranceClass);
  return side === 'upper'
    ? { upper: fixed, lower: subtract(fixed, width) }
    : { upper: add(fixed, width), lower: fixed };
}

/**
 * The 1988 edition let js and JS in grades 7 to 11 drop an odd micron: ±10 for 25 js7, not ±10.5.
 */
export function olderDeviations(
  size: Length,
  toleranceClass: ToleranceClass,
): Deviations | undefined {
  const number = gradeNumber(toleranceClass.grade);
  const width = gradeWidth(size, toleranceClass.grade);
  if (toleranceClass.letter !== 'js' || number < 7 || number > 11 || width % microns(2) === 0)
    return undefined;
  const half = divide(subtract(width, microns(1)), 2);
  return { upper: half, lower: negate(half) };
}

export function isoLimits(size: Length, named: ToleranceClass | string): Limits {
  const toleranceClass = typeof named === 'string' ? readClass(named) : named;
  const limits = limitsOf(size, isoDeviations(size, toleranceClass));
  return limits.min > 0
    ? limits
    : refuse(size, toleranceClass, 'its lower limit would be zero or less');
}

export function isoFit(size: Length, hole: string, shaft: string): Fit {
  return fitOf(
    isoLimits(size, readClass(hole, 'hole')),
    isoLimits(size, readClass(shaft, 'shaft')),
  );
}
