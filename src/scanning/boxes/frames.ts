// Finds each box by its own printed frames. Paper curls and folds, so the discs give only a guess.

import { distance } from '../projection.ts';
import { around, grown, type Point, type Raster, type Rect, WHITE } from '../raster.ts';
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
/** In points. Fits that are closer than this are the same one. */
const SAME_FIT = 12;
/** A frame may lie one point further off than the last for each so many points between them. */
const POINTS_FOR_A_STEP = 14;
/** Between two boxes, the shift may change by this share of their distance. */
const MOST_BEND = 0.3;
const SCORE_OF_MISSING = LEAST_SEEN - 0.1;
/** Against the share seen, for each point of shift, and of change in shift from the box before. */
const COST_OF_SHIFT = 0.002;
const COST_OF_CHANGE = 0.008;

export function lineStrength(pixels: Uint8Array, at: number, step: number): number {
  const paper = Math.min(pixels[at - BESIDE * step] ?? 0, pixels[at + BESIDE * step] ?? 0);
  return paper - (pixels[at] ?? paper);
}

/** Whether a line lies across `step` within a point of this pixel. */
function isOnLine(pixels: Uint8Array, at: number, step: number): boolean {
  const onePoint = PIXELS_PER_POINT * step;
  for (let place = at - onePoint; place < at + onePoint; place += step) {
    // Most of a page is bare paper, which is ruled out without a look at its neighbours.
    if ((pixels[place] ?? WHITE) >= WHITE - FAINTEST_LINE) continue;
    if (lineStrength(pixels, place, step) > FAINTEST_LINE) return true;
  }
  return false;
}

/** Running counts of where there is a line, one for each point, so that any side is summed at once. */
interface Lines {
  across: Uint16Array;
  down: Uint16Array;
  width: number;
}

function linesIn(page: Raster, area: Rect): Lines {
  const { pixels } = page;
  // Rectangles hold fractions elsewhere, and sums with those are several times slower.
  const stride = page.width | 0;
  const width = area.width | 0;
  const across = new Uint16Array(width * area.height);
  const down = new Uint16Array(across.length);
  for (let y = 1; y < area.height; y++) {
    const start = (PIXELS_PER_POINT * ((area.y + y) * stride + area.x)) | 0;
    for (let x = 1; x < width; x++) {
      const at = start + PIXELS_PER_POINT * x;
      const place = y * width + x;
      across[place] = (across[place - 1] as number) + Number(isOnLine(pixels, at, stride));
      down[place] = (down[place - width] as number) + Number(isOnLine(pixels, at, 1));
    }
  }
  return { across, down, width };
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

/** The share of a frame's outline that is on lines, with its top left corner at `corner`. */
function shareSeen({ across, down, width: stride }: Lines, frame: Rect, corner: number): number {
  const below = frame.height * stride;
  const counted = (counts: Uint16Array, start: number, along: number): number =>
    (counts[start + along] as number) - (counts[start] as number);
  const level = counted(across, corner, frame.width) + counted(across, corner + below, frame.width);
  const upright = counted(down, corner, below) + counted(down, corner + frame.width, below);
  return (level / frame.width + upright / frame.height) / 4;
}

const middleOf = ({ x, y, width }: Rect): Point => ({ x: x + width / 2, y });

/** Each frame may lie a little differently from the one before it, so a bent comb is still found. */
function fitsOf(page: Raster, printed: Rect[], reach: number): Fit[] {
  const frames = printed.map(wholePoints);
  const window = grown(around(frames), reach + 2);
  const lines = linesIn(page, window);
  const side = 2 * reach + 1;
  const shiftAt = (at: number): Point => ({
    x: (at % side) - reach,
    y: Math.floor(at / side) - reach,
  });

  const scores = new Float32Array(side * side);
  const trails = frames.map((frame, index) => {
    const sources = new Int32Array(scores.length).map((_, at) => at);
    const apart = distance(middleOf(frame), middleOf(frames[index - 1] ?? frame));
    for (let spent = 0; spent < apart; spent += POINTS_FOR_A_STEP) spread(scores, sources, side);
    for (let at = 0; at < scores.length; at++) {
      const { x, y } = shiftAt(at);
      const corner = (frame.y + y - window.y) * window.width + (frame.x + x - window.x);
      (scores[at] as number) += shareSeen(lines, frame, corner) / frames.length;
    }
    return sources;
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

    const taken = shiftAt(best);
    for (let at = 0; at < scores.length; at++) {
      const { x, y } = shiftAt(at);
      if (Math.max(Math.abs(x - taken.x), Math.abs(y - taken.y)) < SAME_FIT) scores[at] = 0;
    }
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
      const missing = { fits: [...fits, undefined], score: score + SCORE_OF_MISSING, last };
      const found = (candidates[index] ?? []).flatMap((fit) => {
        const shift = fit.shifts[0] as Point;
        const change = last ? distance(shift, last.shift) : 0;
        if (last && change > NEAR + MOST_BEND * distance(place as Rect, last.place)) return [];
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
