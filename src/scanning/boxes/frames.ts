// Finds each box by its own printed frames. Paper curls and folds, so the discs give only a guess.

import { distance } from '../projection.ts';
import { around, grown, type Point, type Raster, type Rect } from '../raster.ts';
import { PIXELS_PER_POINT } from '../straighten.ts';

/** Where a box's frames were found: how far each lies from its printed place, in points. */
export interface Fit {
  shifts: Point[];
  /** The share of its lines that were seen. */
  seen: number;
}

/** In points. */
const NEAR = 5;
const FAR = 34;
/** In pixels: a line is darker than the paper this far away on both sides. */
const BESIDE = 3;
const FAINTEST_LINE = 11;
const PLAINLY_SEEN = 0.85;
const LEAST_SEEN = 0.55;
const FITS_KEPT = 6;
/** Against the share seen, for each point of shift, and of change in shift from the box before. */
const COST_OF_SHIFT = 0.002;
const COST_OF_CHANGE = 0.008;

export function lineStrength({ pixels }: Raster, at: number, step: number): number {
  const paper = Math.min(pixels[at - BESIDE * step] ?? 0, pixels[at + BESIDE * step] ?? 0);
  return paper - (pixels[at] ?? paper);
}

/** Running counts of where there is a line, one for each point, so that any side is summed at once. */
function linesIn(
  page: Raster,
  { x: left, y: top, width, height }: Rect,
): { across: Uint16Array; down: Uint16Array } {
  const across = new Uint16Array(width * height);
  const down = new Uint16Array(width * height);
  const isLine = (at: number, step: number): number => {
    for (let offset = -2; offset < 2; offset++)
      if (lineStrength(page, at + offset * step, step) > FAINTEST_LINE) return 1;
    return 0;
  };
  for (let y = 1; y < height; y++) {
    for (let x = 1; x < width; x++) {
      const at = PIXELS_PER_POINT * ((top + y) * page.width + left + x);
      const place = y * width + x;
      across[place] = (across[place - 1] as number) + isLine(at, page.width);
      down[place] = (down[place - width] as number) + isLine(at, 1);
    }
  }
  return { across, down };
}

const wholePoints = ({ x, y, width, height }: Rect): Rect => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.round(width),
  height: Math.round(height),
});

/** For each shift, the best score within one point of it, and where that is. */
function spread(scores: Float32Array, sources: Int32Array, side: number): void {
  for (const step of [1, side]) {
    const before = scores.slice();
    const origins = sources.slice();
    for (let at = step; at < scores.length - step; at++) {
      const from =
        (before[at - step] as number) > (before[at + step] as number) ? at - step : at + step;
      if ((before[from] as number) <= (before[at] as number)) continue;
      scores[at] = before[from] as number;
      sources[at] = origins[from] as number;
    }
  }
}

/** Each frame may lie a little differently from the one before it, so a bent comb is still found. */
function fitsOf(page: Raster, printed: Rect[], reach: number): Fit[] {
  const frames = printed.map(wholePoints);
  const window = grown(around(frames), reach + 2);
  const { across, down } = linesIn(page, window);
  const side = 2 * reach + 1;
  const scores = new Float32Array(side * side);
  const trails = frames.map((frame, index) => {
    const sources = Int32Array.from(scores.keys());
    const last = frames[index - 1] ?? frame;
    const apart = Math.hypot(frame.x + frame.width / 2 - last.x - last.width / 2, frame.y - last.y);
    for (let spent = 0; spent < apart; spent += 14) spread(scores, sources, side);

    const { width } = frame;
    const below = frame.height * window.width;
    const lengths = (counts: Uint16Array, start: number, along: number): number =>
      (counts[start + along] as number) - (counts[start] as number);
    for (let at = 0; at < scores.length; at++) {
      const corner =
        (frame.y - window.y - reach + Math.floor(at / side)) * window.width +
        frame.x -
        window.x -
        reach +
        (at % side);
      const level =
        (lengths(across, corner, width) + lengths(across, corner + below, width)) / width;
      const upright =
        (lengths(down, corner, below) + lengths(down, corner + width, below)) / frame.height;
      (scores[at] as number) += (level + upright) / (4 * frames.length);
    }
    return sources;
  });

  const shiftAt = (at: number): Point => ({
    x: (at % side) - reach,
    y: Math.floor(at / side) - reach,
  });
  const fits: Fit[] = [];
  while (fits.length < FITS_KEPT) {
    const seen = scores.reduce((most, score) => Math.max(most, score));
    if (seen < LEAST_SEEN) break;
    const best = scores.indexOf(seen);
    const places = [best];
    for (const sources of trails.slice(1).reverse())
      places.unshift(sources[places[0] as number] as number);
    fits.push({ seen, shifts: places.map(shiftAt) });
    const { x, y } = shiftAt(best);
    for (let at = 0; at < scores.length; at++)
      if (
        Math.abs((at % side) - reach - x) < 12 &&
        Math.abs(Math.floor(at / side) - reach - y) < 12
      )
        scores[at] = 0;
  }
  return fits;
}

interface Choice {
  fits: (Fit | undefined)[];
  score: number;
  last?: { place: Point; shift: Point };
}

/** Boxes look alike, so one could be taken for its neighbour. Paper bends smoothly, which tells them apart. */
function smoothestOf(boxes: Rect[][], candidates: Fit[][]): (Fit | undefined)[] {
  let choices: Choice[] = [{ fits: [], score: 0 }];
  for (const [index, [place]] of boxes.entries()) {
    const extended = choices.flatMap(({ fits, score, last }) => {
      const missing = { fits: [...fits, undefined], score: score + LEAST_SEEN - 0.1, last };
      const found = (candidates[index] ?? []).flatMap((fit) => {
        const shift = fit.shifts[0] as Point;
        const change = last ? distance(shift, last.shift) : 0;
        if (last && change > NEAR + 0.3 * distance(place as Rect, last.place)) return [];
        const cost =
          COST_OF_SHIFT * Math.hypot(shift.x, shift.y) + COST_OF_CHANGE * Math.min(change, FAR / 2);
        return {
          fits: [...fits, fit],
          score: score + fit.seen - cost,
          last: { place: place as Rect, shift },
        };
      });
      return [missing, ...found];
    });
    choices = extended.sort((a, b) => b.score - a.score).slice(0, 4 * FITS_KEPT);
  }
  return choices[0]?.fits ?? [];
}

/** For the frames of each box of a page, from top to bottom. Undefined where they cannot be found. */
export function findFrames(page: Raster, boxes: Rect[][]): (Fit | undefined)[] {
  const near = boxes.map((frames) => fitsOf(page, frames, NEAR)[0]);
  if (near.every((fit) => fit && fit.seen >= PLAINLY_SEEN)) return near;
  return smoothestOf(
    boxes,
    boxes.map((frames) => fitsOf(page, frames, FAR)),
  );
}
