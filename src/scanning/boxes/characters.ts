// Parts a line of handwriting into digits, signs and decimal marks, wherever its writer put them.

import { classify } from '../digits/classify.ts';
import { median } from '../median.ts';
import type { Rect } from '../raster.ts';
import { type Blot, bottomOf, joined, rightOf } from './blots.ts';
import type { InkPatch } from './ink.ts';

export interface Character {
  /** A digit, a sign, or "." for a point or a comma. */
  text: string;
  blot: Blot;
  confidence: number;
  /** For a digit: the chance of each of 0 to 9. */
  chances?: number[];
}

/** Where the digits stand. */
interface Line {
  top: number;
  height: number;
}

/** In points. */
const SHORTEST_DIGIT = 6.5;
const USUAL_HEIGHT = 16;
/** In pixels. Less ink than this is dust. */
const LEAST_POINT = 5;
const LEAST_DIGIT = 14;
const CONVINCING = 0.9;

const byLeft = (a: Blot, b: Blot): number => a.centre.x - b.centre.x;
const gapBetween = (a: Rect, b: Rect): number => Math.max(a.x - rightOf(b), b.x - rightOf(a));

function lineOf(blots: Blot[], frame: Rect): Line {
  const tallest = Math.max(...blots.map(({ bounds }) => bounds.height));
  const tall = blots
    .map(({ bounds }) => bounds)
    .filter(({ height }) => height >= Math.max(SHORTEST_DIGIT, 0.65 * tallest));
  if (tall.length === 0)
    return { top: frame.y + (frame.height - USUAL_HEIGHT) / 2, height: USUAL_HEIGHT };
  return { top: median(tall.map(({ y }) => y)), height: median(tall.map(({ height }) => height)) };
}

/** Strokes that stand over each other are one character, such as a 5 and its bar. */
function stacked(blots: Blot[]): Blot[] {
  const columns: Blot[] = [];
  for (const blot of blots.toSorted((a, b) => b.places.length - a.places.length)) {
    const isOver = ({ bounds }: Blot): boolean =>
      -gapBetween(bounds, blot.bounds) > 0.5 * Math.min(bounds.width, blot.bounds.width);
    const at = columns.findIndex(isOver);
    if (at < 0) columns.push(blot);
    else columns[at] = joined([columns[at] as Blot, blot]);
  }
  return columns.sort(byLeft);
}

function isDecimalMark({ bounds, centre }: Blot, { top, height }: Line): boolean {
  const isLow = bounds.y > top + 0.5 * height && centre.y > top + 0.72 * height;
  return isLow && bounds.width <= Math.max(4, Math.min(6.5, 1.2 * bounds.height));
}

/** A minus may slope. A plus lies along the two lines through its own centre. */
function signOf(
  patch: InkPatch,
  { bounds, centre, places }: Blot,
  next: Blot,
  line: Line,
): string | undefined {
  const depth = (centre.y - line.top) / line.height;
  if (bounds.width < 3.5 || depth < 0.12 || depth > 0.9) return undefined;
  if (bounds.height < 0.85 * bounds.width && bounds.height < 0.45 * line.height) return '-';
  const onCross = places
    .map((place) => patch.pointAt(place))
    .filter(({ x, y }) => Math.min(Math.abs(x - centre.x), Math.abs(y - centre.y)) < 1.5);
  const isPlus =
    onCross.length > 0.85 * places.length &&
    bounds.width > 0.6 * bounds.height &&
    bounds.height < 0.9 * line.height &&
    // Close to other ink, it may be the arm of a faint 4.
    gapBetween(bounds, next.bounds) > 1.5;
  return isPlus ? '+' : undefined;
}

function asDigit(patch: InkPatch, blot: Blot): Character {
  const chances = classify(patch.cutOut(blot));
  const confidence = Math.max(...chances);
  return { text: String(chances.indexOf(confidence)), blot, confidence, chances };
}

const confidenceIn = (characters: Character[]): number =>
  characters.reduce((all, { confidence }) => all * confidence, 1);

/** Digits that touch are cut where there is least ink, near to equal shares of their width. */
function cutInto(patch: InkPatch, { bounds, places }: Blot, count: number): Blot[] {
  const columnOf = (place: number): number => Math.floor(patch.pointAt(place).x - bounds.x);
  const ink = new Array<number>(Math.ceil(bounds.width) + 1).fill(0);
  for (const place of places) (ink[columnOf(place)] as number)++;
  const share = bounds.width / count;
  const cuts = Array.from({ length: count - 1 }, (_, index) => {
    const costs = ink.map((amount, column) => amount + 90 * (column / share - index - 1) ** 2);
    return costs.indexOf(Math.min(...costs));
  });
  const pieces = Array.from({ length: count }, (): number[] => []);
  for (const place of places)
    pieces[cuts.filter((cut) => cut <= columnOf(place)).length]?.push(place);
  return pieces.filter(({ length }) => length >= LEAST_DIGIT).map((piece) => patch.blotOf(piece));
}

function digitsIn(patch: InkPatch, blot: Blot, line: Line, cells: Rect[]): Character[] {
  const whole = asDigit(patch, blot);
  const { width } = blot.bounds;
  const widest = Math.max(1.3 * line.height, 1.25 * (cells[1]?.width ?? 0));
  const isNarrow = width < Math.max(1.15 * line.height, cells[1]?.width ?? 0);
  const isOne = width <= widest && (whole.confidence >= CONVINCING || isNarrow);
  if (isOne) return [whole];
  const likely = Math.max(2, Math.min(7, Math.round(width / (0.85 * line.height))));
  const ways = [likely, likely + 1].map((count) =>
    cutInto(patch, blot, count).map((piece) => asDigit(patch, piece)),
  );
  const best = ways.reduce((a, b) => (confidenceIn(b) > confidenceIn(a) ? b : a));
  if (width <= widest && confidenceIn(best) < CONVINCING) return [whole];
  // A cut is a guess, so it is never as sure as a digit that stands alone.
  return best.map((digit) => ({ ...digit, confidence: digit.confidence * 0.85 }));
}

/** A digit in two strokes, or one that a faint scan has broken. */
function withPiecesJoined(patch: InkPatch, columns: Blot[], line: Line, cells: Rect[]): Blot[] {
  const cellOf = ({ centre }: Blot): number =>
    cells.findIndex((cell) => centre.x >= cell.x && centre.x < rightOf(cell));
  const isShort = ({ bounds }: Blot): boolean => bounds.height < 0.6 * line.height;
  const whole: Blot[] = [];
  for (const column of columns) {
    const last = whole.at(-1);
    const both = last && joined([last, column]);
    const gap = last ? gapBetween(last.bounds, column.bounds) : 0;
    const sharesCell = last && cellOf(last) >= 0 && cellOf(last) === cellOf(column);
    const mayBeOne =
      both &&
      (sharesCell || gap < 2) &&
      both.bounds.width <= Math.max(sharesCell ? 19 : 0, 1.2 * line.height);
    const isOne =
      mayBeOne &&
      (isShort(last) ||
        isShort(column) ||
        (gap < 3 &&
          sharesCell &&
          asDigit(patch, both).confidence >
            confidenceIn([last, column].map((each) => asDigit(patch, each))) - 0.05));
    if (isOne) whole[whole.length - 1] = both;
    else whole.push(column);
  }
  return whole;
}

/** `cells` are the printed ones, if the line has any. */
export function charactersIn(
  patch: InkPatch,
  blots: Blot[],
  frame: Rect,
  cells: Rect[],
): Character[] {
  const all = blots.filter(({ places }) => places.length >= LEAST_POINT);
  if (all.length === 0) return [];
  const line = lineOf(stacked(all), frame);
  const isUnder = (mark: Blot): boolean =>
    all.some(
      (other) =>
        other !== mark &&
        !isDecimalMark(other, line) &&
        mark.centre.x > other.bounds.x &&
        mark.centre.x < rightOf(other.bounds) - 1 &&
        mark.bounds.y < bottomOf(other.bounds) + 3,
    );
  const marks = all.filter((blot) => isDecimalMark(blot, line) && !isUnder(blot));
  const [first, ...rest] = stacked(all.filter((blot) => !marks.includes(blot)));
  const sign = first && rest[0] && signOf(patch, first, rest[0], line);

  const columns = withPiecesJoined(patch, sign || !first ? rest : [first, ...rest], line, cells);

  const isDigit = ({ bounds, places }: Blot): boolean =>
    places.length >= LEAST_DIGIT && bounds.height >= Math.min(SHORTEST_DIGIT, 0.35 * line.height);
  return [
    ...(sign && first ? [{ text: sign, blot: first, confidence: 1 }] : []),
    ...marks.map((blot) => ({ text: '.', blot, confidence: 1 })),
    ...columns.filter(isDigit).flatMap((blot) => digitsIn(patch, blot, line, cells)),
  ].sort((a, b) => byLeft(a.blot, b.blot));
}
