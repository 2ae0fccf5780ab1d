// A number or an angle, from its comb or from the correction box beside it.

import { around, contains, grown, type Rect } from '../raster.ts';
import { allCells, CELL, type Comb, cellGroups } from '../sheet.ts';
import { type Blot, inkIn, rightOf } from './blots.ts';
import { type Character, charactersIn } from './characters.ts';
import type { InkPatch } from './ink.ts';
import { type Doubt, LEAST_STRAY, type Read } from './reading.ts';

const SURE = 0.7;
/** In points: room for a minus before the comb, and for a digit that leaves it. */
const BEFORE = 10;
const AFTER = 6;
const TALLEST_DIGIT = 1.3 * CELL.height;

type Piece = Character | string;

const isDigit = ({ chances }: Character): boolean => chances !== undefined;
const middleOf = ({ blot: { bounds } }: Character): number => bounds.x + bounds.width / 2;

function spelt(pieces: Piece[], doubt?: Doubt): Read {
  const texts = pieces.map((piece) => (typeof piece === 'string' ? piece : piece.text));
  const digits = pieces.flatMap((piece, at) => {
    if (typeof piece === 'string' || !piece.chances) return [];
    const { chances, confidence, blot } = piece;
    return {
      at,
      chances,
      area: blot.bounds,
      isSure: confidence >= SURE && blot.bounds.height <= TALLEST_DIGIT,
    };
  });
  const isSure = digits.every((digit) => digit.isSure);
  return { reading: texts.join(''), digits, doubt: doubt ?? (isSure ? undefined : 'unsure') };
}

/** Each digit goes to the group of cells that it is nearest to. */
function byGroup(digits: Character[], comb: Comb): Character[][] {
  const groups = cellGroups(comb).map(around);
  const walls = groups
    .slice(1)
    .map((group, index) => (group.x + rightOf(groups[index] as Rect)) / 2);
  return groups.map((_, index) =>
    digits.filter((digit) => walls.filter((wall) => wall < middleOf(digit)).length === index),
  );
}

const hasGap = (digits: Character[]): boolean =>
  digits
    .slice(1)
    .some(
      (digit, index) => middleOf(digit) - middleOf(digits[index] as Character) > 1.7 * CELL.width,
    );

function numberFrom(
  sign: Character[],
  whole: Character[],
  decimals: Character[],
  doubt?: Doubt,
): Read {
  return spelt(
    [
      ...sign,
      ...(whole.length > 0 ? whole : ['0']),
      ...(decimals.length > 0 ? ['.', ...decimals] : []),
    ],
    doubt,
  );
}

/** The learner's own point or comma, where they wrote one between two digits, or before them all. */
function atOwnMark(characters: Character[]): [whole: Character[], decimals: Character[]][] {
  return characters
    .map((character, at) => (character.text === '.' ? at : -1))
    .filter((at) => at >= 0)
    .map((at): [Character[], Character[]] => [
      characters.slice(0, at).filter(isDigit),
      characters.slice(at).filter(isDigit),
    ])
    .filter(([, decimals]) => decimals.length > 0);
}

const signIn = (characters: Character[]): Character[] =>
  characters.filter(({ text }) => text === '-' || text === '+');

function readNumber(characters: Character[], comb: Comb): Read {
  const sign = signIn(characters);
  const [whole = [], decimals = []] = byGroup(characters.filter(isDigit), comb);
  const own = atOwnMark(characters);
  const [ownWhole, ownDecimals] = own.find(([before]) => before.length > 0) ?? [];
  const agrees =
    own.some(([before]) => before.length === whole.length) || !ownWhole || !ownDecimals;
  const [wholeCells = [], decimalCells = []] = cellGroups(comb);
  if (!agrees) {
    // With digits on both sides of the printed mark, one of two marks is wrong.
    const takesACell = hasGap([ownWhole.at(-1), ownDecimals[0]] as Character[]);
    const isClear = own.length === 1 && (takesACell || decimals.length === 0);
    const fillsThePrintedCells = !takesACell && !isClear && decimals.length === decimalCells.length;
    if (fillsThePrintedCells) return numberFrom(sign, whole, decimals, 'decimal-mark');
    return numberFrom(sign, ownWhole, ownDecimals, isClear ? undefined : 'decimal-mark');
  }

  const [firstDecimal] = decimals;
  const startsLate = firstDecimal && middleOf(firstDecimal) > rightOf(decimalCells[0] as Rect) + 3;
  const runsThrough =
    own.length === 0 && whole.length >= wholeCells.length && decimals.length < decimalCells.length;
  const stopsShort =
    decimalCells.length > 0 &&
    decimals.length === 0 &&
    middleOf(whole.at(-1) as Character) < (wholeCells.at(-1) as Rect).x;
  if (startsLate || runsThrough || stopsShort)
    return numberFrom(sign, whole, decimals, 'decimal-mark');
  const isOdd =
    hasGap(whole) ||
    hasGap(decimals) ||
    whole.length > wholeCells.length ||
    decimals.length > decimalCells.length;
  return numberFrom(sign, whole, decimals, isOdd ? 'unsure' : undefined);
}

function readAngle(characters: Character[], comb: Comb): Read {
  const groups = byGroup(characters.filter(isDigit), comb);
  const pieces = groups.flatMap((group, index): Piece[] => [
    ...(index > 0 ? [' '] : []),
    ...(group.length > 0 ? group : ['0']),
  ]);
  const isOdd = groups.some((group, index) => group.length > (comb.groups[index] ?? 0));
  return spelt(pieces, isOdd ? 'unsure' : undefined);
}

/** It has no cells and no printed mark. An angle's parts cannot be told apart there. */
function readCorrection(
  patch: InkPatch,
  blots: Blot[],
  { type, correction }: Comb & { correction: Rect },
): Read {
  const characters = charactersIn(patch, blots, correction, []);
  const digits = characters.filter(isDigit);
  if (type === 'angle' || digits.length === 0) return { reading: '', doubt: 'correction' };
  const [whole = digits, decimals = []] = atOwnMark(characters)[0] ?? [];
  return numberFrom(signIn(characters), whole, decimals, 'correction');
}

export function readComb(patch: InkPatch, blots: Blot[], comb: Comb & { correction: Rect }): Read {
  const cells = allCells(comb);
  const whole = around(cells);
  const band = grown({ ...whole, x: whole.x - BEFORE, width: whole.width + BEFORE + AFTER }, 0, 4);
  const inside = blots.filter(({ centre }) => contains(band, centre));
  const outside = blots.filter((blot) => !inside.includes(blot));
  const corrected = outside.filter(({ centre }) => contains(grown(comb.correction, 8, 4), centre));
  if (
    inkIn(corrected.filter(({ centre }) => contains(grown(comb.correction, 2), centre))) >=
    LEAST_STRAY
  )
    return readCorrection(patch, corrected, comb);

  const isStruck = inside.some(({ bounds }) => bounds.width > 2.6 * CELL.width);
  if (isStruck) return { reading: '', doubt: 'cancelled' };
  const characters = charactersIn(patch, inside, whole, cells);
  const stray =
    inkIn(outside.filter(({ places }) => places.length > LEAST_STRAY / 2)) >= LEAST_STRAY;
  if (!characters.some(isDigit))
    return {
      reading: '',
      doubt: stray ? 'ink-nearby' : inkIn(inside) >= LEAST_STRAY ? 'unsure' : 'blank',
    };

  const read = comb.type === 'angle' ? readAngle(characters, comb) : readNumber(characters, comb);
  const unread = inkIn(inside) - inkIn(characters.map(({ blot }) => blot));
  return {
    ...read,
    doubt: stray ? 'ink-nearby' : (read.doubt ?? (unread >= LEAST_STRAY ? 'unsure' : undefined)),
  };
}
