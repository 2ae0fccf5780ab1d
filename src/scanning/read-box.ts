// What a learner wrote in one box. The key plays no part in it.

import { isPresent } from '../present.ts';
import { classify } from './digits/classify.ts';
import { type Blot, InkPatch } from './ink.ts';
import { grown, type Point, type Raster, type Rect } from './raster.ts';
import {
  allCells,
  areaOf,
  type Box,
  CELL,
  type Comb,
  cellGroups,
  type Layout,
  NEAR,
} from './sheet.ts';

/** Why a person must look at a reading on its own. */
export type Doubt = 'blank' | 'unsure' | 'correction' | 'ink-nearby' | 'not-found';

export interface BoxReading {
  fieldId: string;
  /** As it would be typed. */
  reading: string;
  doubt?: Doubt;
}

type Read = Omit<BoxReading, 'fieldId'>;

const SURE = 0.9;
/** In pixels. Less ink than this is dust or a full stop. */
const LEAST_MARK = 14;
const LEAST_STRAY = 26;
/** In points. */
const SHORTEST_DIGIT = 7;
const WIDEST_DIGIT = 1.45 * CELL.width;
const TALLEST_DIGIT = 1.3 * CELL.height;

const contains = ({ x, y, width, height }: Rect, point: Point): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
const inkIn = (blots: Blot[]): number => blots.reduce((sum, { places }) => sum + places.length, 0);

interface Character {
  text: string;
  sure: boolean;
}

function readDigit(patch: InkPatch, mark: Blot): Character {
  const { digit, confidence } = classify(patch.cutOut(mark));
  const { width, height } = mark.bounds;
  return {
    text: height < SHORTEST_DIGIT ? '' : String(digit),
    sure:
      confidence >= SURE &&
      height >= SHORTEST_DIGIT &&
      width <= WIDEST_DIGIT &&
      height <= TALLEST_DIGIT,
  };
}

/** A minus is flat. A plus lies along the two lines through its own centre. */
function readSign(patch: InkPatch, mark: Blot): Character {
  const { bounds, centre, places } = mark;
  if (bounds.height < 0.5 * bounds.width) return { text: '-', sure: bounds.width >= 4 };
  const onCross = places
    .map(patch.pointAt)
    .filter(({ x, y }) => Math.min(Math.abs(x - centre.x), Math.abs(y - centre.y)) < 1.5);
  const isPlus =
    onCross.length > 0.85 * places.length &&
    bounds.width > 0.6 * bounds.height &&
    bounds.width >= 4;
  return isPlus ? { text: '+', sure: true } : { ...readDigit(patch, mark), sure: false };
}

function readComb(patch: InkPatch, comb: Comb & { correction: Rect }): Read {
  const cells = allCells(comb);
  const blots = patch.blots();
  // Ink that runs through several cells is shared out among them.
  const isLong = ({ bounds }: Blot): boolean => bounds.width > WIDEST_DIGIT;
  const placesIn = (cell: Rect): number[] =>
    blots.flatMap((blot) => {
      if (isLong(blot)) return blot.places.filter((place) => contains(cell, patch.pointAt(place)));
      return contains(grown(cell, 0, 3), blot.centre) ? blot.places : [];
    });
  const characters = cells.map((cell, index): Character => {
    const places = placesIn(cell);
    if (places.length < LEAST_MARK) return { text: '', sure: true };
    return (comb.type === 'number' && index === 0 ? readSign : readDigit)(
      patch,
      patch.blotOf(places),
    );
  });

  const sign = comb.type === 'number' ? characters[0]?.text : '';
  const digits = characters.slice(comb.type === 'number' ? 1 : 0);
  const groups = cellGroups(comb).map(({ length }) =>
    digits
      .splice(0, length)
      .map(({ text }) => text || ' ')
      .join(''),
  );
  const [whole = '', decimals = ''] = groups;
  const hasGap =
    groups.some((group) => /\d +\d/.test(group)) ||
    (comb.type === 'number' && /^ +\d/.test(decimals));
  const bare = (group: string): string => group.replaceAll(' ', '');
  const reading =
    comb.type === 'angle'
      ? groups.map((group) => bare(group) || '0').join(' ')
      : `${sign}${bare(whole) || '0'}${bare(decimals) && `.${bare(decimals)}`}`;

  const outside = blots.filter(
    (blot) => !cells.some((cell) => contains(grown(cell, 3), blot.centre)),
  );
  // What stands in the comb is then the old answer, and suggesting it would mislead.
  if (
    inkIn(outside.filter(({ centre }) => contains(grown(comb.correction, 3), centre))) >=
    LEAST_STRAY
  )
    return { reading: '', doubt: 'correction' };
  const isEmpty = bare(groups.join('')) === '';
  if (inkIn(outside.filter(({ places }) => places.length >= LEAST_MARK)) >= LEAST_STRAY)
    return { reading: isEmpty ? '' : reading, doubt: 'ink-nearby' };
  if (isEmpty) return { reading: '', doubt: 'blank' };
  return {
    reading,
    doubt:
      hasGap || blots.some(isLong) || characters.some(({ sure }) => !sure) ? 'unsure' : undefined,
  };
}

/** As shares of a tick box. One that is filled in has been cancelled. */
const LEAST_TICK = 0.04;
const FILLED = 0.78;

function readTicks(patch: InkPatch, { ticks, several }: { ticks: Rect[]; several?: true }): Read {
  const blots = patch.blots();
  const points = blots.flatMap(({ places }) => places.map(patch.pointAt));
  // Rubbing out a frame takes the edge of a filled box with it, so only the inside is measured.
  const shares = ticks
    .map((frame) => grown(frame, -2))
    .map(
      (tick) =>
        points.filter((point) => contains(tick, point)).length / (4 * tick.width * tick.height),
    );
  const ticked = shares
    .map((share, index) =>
      share >= LEAST_TICK && share < FILLED ? String.fromCharCode(65 + index) : null,
    )
    .filter(isPresent);
  const reading = ticked.length === 1 || several ? ticked.join('') : '';
  const marked = shares.filter((share) => share >= LEAST_TICK).length;
  if (marked > ticked.length || (marked > 1 && !several)) return { reading, doubt: 'correction' };
  const stray = blots.filter(
    ({ centre, places }) =>
      places.length >= LEAST_MARK &&
      !ticks.some(
        (tick, at) => (shares[at] ?? 0) >= LEAST_TICK && contains(grown(tick, 8), centre),
      ),
  );
  if (inkIn(stray) >= LEAST_STRAY) return { reading, doubt: 'ink-nearby' };
  return { reading, doubt: marked === 0 ? 'blank' : undefined };
}

function framesOf(box: Box): Rect[] {
  if (box.type === 'written') return [];
  return box.type === 'choice' ? box.ticks : [...allCells(box), box.correction];
}

/** Every box of one page. A written answer is not read: it goes to the marker as a picture. */
export function readBoxes(page: Raster, { boxes, printed }: Layout, number: number): BoxReading[] {
  const onPage = boxes.filter((box) => box.page === number);
  return onPage.map((box) => {
    const { fieldId } = box;
    if (box.type === 'written') return { fieldId, reading: '' };
    const frames = framesOf(box);
    const patch = new InkPatch(page, grown(areaOf(box), NEAR), frames);
    if (!patch.framesFound) return { fieldId, reading: '', doubt: 'not-found' };
    const others = onPage.flatMap((other) =>
      other === box ? [] : framesOf(other).map((frame) => grown(frame, 2.5)),
    );
    patch.ignore([...(printed[number - 1] ?? []), ...others], frames);
    return {
      fieldId,
      ...(box.type === 'choice' ? readTicks(patch, box) : readComb(patch, box)),
    };
  });
}
