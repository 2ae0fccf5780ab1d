// Writes answers on a printed page in a made-up hand, for the demo and the tests. The benchmark
// lends it real ones.

import {
  boundsOf,
  emptyRaster,
  grown,
  type Point,
  type Raster,
  type Rect,
  sample,
  stroke,
  WHITE,
} from './raster.ts';
import { type Box, cellGroups, type Layout, PAGE, signatureBlocksIn, signCell } from './sheet.ts';

/**
 * Each stroke is a run of points on a grid of 10 across and 10 down, with a digit for x and then
 * one for y.
 */
const STROKES: Record<string, string> = {
  0: '50 31 23 15 17 39 59 77 84 82 60 40',
  1: '60 55 49',
  2: '12 21 40 60 72 74 56 19 49 89',
  3: '11 40 60 72 63 44 65 76 78 59 39 18',
  4: '40 23 16 86|63 59',
  5: '80 30 24 54 75 77 68 49 18',
  6: '70 51 33 16 18 39 59 78 76 55 35 16',
  7: '10 80 64 39|25 85',
  8: '71 50 30 21 23 65 77 68 49 28 26 54 72 71',
  9: '71 50 30 12 24 44 63 71 75 68 49 29',
  '-': '15 85',
  '+': '15 85|53 57',
  '✓': '05 38 90',
  '~': '09 20 19 35 38 54 58 73 78 96',
};

export type Hand = (character: string) => Raster;

export function madeUpHand(random: () => number): Hand {
  return (character) => {
    const ink = emptyRaster(64, 64);
    const slant = (random() - 0.3) * 0.8;
    for (const points of (STROKES[character] ?? '').split('|')) {
      const line = points.split(' ').map((point): Point => {
        const x = Number(point[0]) + random() * 0.4;
        const y = Number(point[1]) + random() * 0.4;
        return { x: 14 + x * 3.6 + (5 - y) * slant, y: 7 + y * 5.2 };
      });
      stroke(ink, line, 1.7);
    }
    return ink;
  };
}

/** Writes one mark so that it about fills `place`, which is in points. */
export function writeIn(
  page: Raster,
  place: Rect,
  ink: Raster,
  random: () => number,
  darkness = 0.8,
): void {
  const bounds = boundsOf(ink);
  const pixelsPerPoint = page.height / PAGE.height;
  if (!bounds) return;
  const size =
    Math.min(
      (place.height * (0.58 + random() * 0.24)) / bounds.height,
      (place.width * 0.86) / bounds.width,
    ) * pixelsPerPoint;
  const middle = (start: number, length: number): number =>
    (start + length * (0.43 + random() * 0.14)) * pixelsPerPoint;
  const x = middle(place.x, place.width);
  const y = middle(place.y, place.height);
  const across = Math.ceil((bounds.width * size) / 2) + 1;
  const down = Math.ceil((bounds.height * size) / 2) + 1;
  for (let row = Math.round(y) - down; row <= y + down; row++) {
    for (let column = Math.round(x) - across; column <= x + across; column++) {
      const value = sample(
        ink,
        bounds.x + bounds.width / 2 + (column - x) / size,
        bounds.y + bounds.height / 2 + (row - y) / size,
        0,
      );
      const at = row * page.width + column;
      page.pixels[at] = (page.pixels[at] as number) * (1 - (darkness * value) / WHITE);
    }
  }
}

const scribblesIn = ({ x, y }: Point, count: number): [Rect, string][] =>
  Array.from({ length: count }, (_, at) => [{ x: x + at * 19, y, width: 22, height: 28 }, '~']);

/** Where each character of an answer goes. Whole digits are written up to the decimal mark. */
function placesFor(box: Box, answer: string): [Rect, string][] {
  if (box.type === 'written') return scribblesIn(box.area, 12);
  if (box.type === 'choice')
    return box.ticks.flatMap((tick, at) =>
      answer.includes(String.fromCharCode(65 + at)) ? [[grown(tick, 2), '✓']] : [],
    );
  const groups = answer.match(/\d+/g) ?? [];
  const sign = /^[-+]/.exec(answer)?.[0];
  return [
    ...(sign ? [[signCell(box), sign] as [Rect, string]] : []),
    ...cellGroups(box).flatMap((cells, index) => {
      const digits = [...(groups[index] ?? '')];
      const used = index === 1 && box.type === 'number' ? cells : cells.slice(-digits.length);
      return digits.map((digit, at): [Rect, string] => [used[at] as Rect, digit]);
    }),
  ];
}

/** Fills in and signs one page of a paper. `answers` are in their plain form, by field id. */
export function fillInPage(
  page: Raster,
  { layout, number }: { layout: Layout; number: number },
  answers: Record<string, string>,
  random: () => number,
  { hand = madeUpHand(random), darkness = 0.8, signers = ['learner', 'trainer'] } = {},
): void {
  const blocks = layout.signatures.page === number ? signatureBlocksIn(layout) : [];
  const signed = blocks.filter((_, index) => signers.includes(index === 0 ? 'learner' : 'trainer'));
  const marks = [
    ...layout.boxes.flatMap((box) =>
      box.page === number && answers[box.fieldId] ? placesFor(box, answers[box.fieldId] ?? '') : [],
    ),
    ...signed.flatMap(({ x, y }) => scribblesIn({ x: x + 70, y: y + 16 }, 4)),
  ];
  for (const [place, character] of marks) writeIn(page, place, hand(character), random, darkness);
}
