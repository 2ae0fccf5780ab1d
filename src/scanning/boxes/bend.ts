// How the paper is bent around one box, to a fraction of a pixel, so that its lines can be rubbed out.

import { leastSquares } from '../projection.ts';
import { around, type Point, type Raster, type Rect } from '../raster.ts';
import { PIXELS_PER_POINT } from '../straighten.ts';
import { type Fit, lineStrength } from './frames.ts';

/** From a place on the paper as it was printed to that place in the picture, both in points. */
export type Bend = (printed: Point) => Point;

type Axis = 'x' | 'y';

interface Measure {
  place: Point;
  shift: number;
}

/** In pixels. */
const REACH = 4;
/** So that a pen stroke cannot outweigh the line that it crosses. */
const STRONGEST_COUNTED = 70;
const FAINTEST_PEAK = 5;
/** In points. */
const LONGEST_PIECE = 20;
/** Places are counted in this many points, so that every term is about the same size. */
const SPAN = 100;
/** In points. A measure that is further than this from the rest is of handwriting. */
const WORST_ERROR = 0.7;
/** Holds a term at zero where the frames say nothing about it. */
const STIFFNESS = 0.03;

/** How far a piece of line lies from `middle`, across itself. */
function measure(page: Raster, middle: Point, length: number, axis: Axis, guess: Point): Measure[] {
  const [step, along] = axis === 'x' ? [1, page.width] : [page.width, 1];
  const pixelOf = (each: Axis): number =>
    Math.round((middle[each] + guess[each]) * PIXELS_PER_POINT);
  const centre = pixelOf('y') * page.width + pixelOf('x');
  const half = Math.floor(length) - 2;
  const strengths = Array.from({ length: 2 * REACH + 3 }, (_, index) => {
    let sum = 0;
    for (let offset = -half; offset < half; offset++) {
      const strength = lineStrength(
        page.pixels,
        centre + (index - REACH - 1) * step + offset * along,
        step,
      );
      sum += Math.max(0, Math.min(STRONGEST_COUNTED, strength));
    }
    return sum / (2 * half);
  });
  const nearPeak = (index: number): number[] => strengths.slice(index - 1, index + 2);
  const totals = strengths
    .slice(1, -1)
    .map((own, index) => own + nearPeak(index + 1).reduce((a, b) => a + b));
  const peak = totals.indexOf(Math.max(...totals)) + 1;
  const [before = 0, own = 0, after = 0] = nearPeak(peak);
  if (own < FAINTEST_PEAK) return [];
  const fraction = (after - before) / (before + own + after);
  const pixel = pixelOf(axis) + (peak - REACH - 1) + fraction;
  return [{ place: middle, shift: (pixel + 0.5) / PIXELS_PER_POINT - middle[axis] }];
}

function measuresOf(page: Raster, frame: Rect, axis: Axis, guess: Point): Measure[] {
  const [other, length, apart] =
    axis === 'x'
      ? (['y', frame.height, frame.width] as const)
      : (['x', frame.width, frame.height] as const);
  const pieces = Math.ceil(length / LONGEST_PIECE);
  return [0, apart].flatMap((offset) =>
    Array.from({ length: pieces }, (_, piece) => {
      const middle = {
        x: 0,
        y: 0,
        [axis]: frame[axis] + offset,
        [other]: frame[other] + ((piece + 0.5) * length) / pieces,
      };
      return measure(page, middle, length / pieces, axis, guess);
    }).flat(),
  );
}

export function bendOf(page: Raster, frames: Rect[], { shifts }: Fit): Bend {
  const whole = around(frames);

  function termsAt({ x, y }: Point): number[] {
    const across = (x - whole.x - whole.width / 2) / SPAN;
    const down = (y - whole.y - whole.height / 2) / SPAN;
    // Past the frames, the curve is not followed.
    const end = whole.width / 2 / SPAN;
    const inside = Math.max(-end, Math.min(end, across));
    return [1, across, down, inside ** 2, inside ** 3];
  }

  function curveFor(axis: Axis): (place: Point) => number {
    const all = frames.flatMap((frame, index) =>
      measuresOf(page, frame, axis, shifts[index] as Point),
    );
    const guess = shifts[0]?.[axis] ?? 0;
    const held = termsAt(whole).map((_, term, terms) => [
      ...terms.map((__, at) => (at === term ? STIFFNESS : 0)),
      0,
    ]);
    const through = (measures: Measure[]): ((place: Point) => number) => {
      const rows = measures.map(({ place, shift }) => [...termsAt(place), shift - guess]);
      const weights = leastSquares([...rows, ...held], held.length);
      return (place) =>
        termsAt(place).reduce((sum, term, at) => sum + term * (weights[at] as number), guess);
    };
    const rough = through(all);
    const agreeing = all.filter(({ place, shift }) => Math.abs(rough(place) - shift) < WORST_ERROR);
    return agreeing.length * 2 > all.length ? through(agreeing) : rough;
  }

  const shiftX = curveFor('x');
  const shiftY = curveFor('y');
  return (printed) => ({ x: printed.x + shiftX(printed), y: printed.y + shiftY(printed) });
}

/** Where a printed rectangle lies in the picture. */
export function bent(bend: Bend, { x, y, width, height }: Rect): Rect {
  const corners = [x, x + width].flatMap((across) =>
    [y, y + height].map((down) => bend({ x: across, y: down })),
  );
  const whole = around(corners.map((corner) => ({ ...corner, width: 0, height: 0 })));
  const tenths = (value: number): number => Math.round(value * 10) / 10;
  return {
    x: tenths(whole.x),
    y: tenths(whole.y),
    width: tenths(whole.width),
    height: tenths(whole.height),
  };
}
