// Which options a learner chose: by a tick or a cross, and failing that by a ring or by shading.

import { contains, grown, type Point, type Rect } from '../raster.ts';
import { type Blot, inkIn, joined } from './blots.ts';
import type { InkPatch } from './ink.ts';
import { LEAST_STRAY, type Read } from './reading.ts';

/** As shares of a tick box. */
const LEAST_TICK = 0.04;
const FILLED = 0.68;
/** In points of pen line. A large cross is shorter than this, and a tick with a scribble on it longer. */
const LONGEST_TICK = 37;
/** In points, from a tick box to the middle of its letter. */
const TO_THE_LETTER = 8;
const EIGHTHS_OF_A_RING = 6;

type State = 'empty' | 'ticked' | 'cancelled' | 'ringed';

export const letterOf = ({ x, y, height }: Rect): Point => ({
  x: x - TO_THE_LETTER,
  y: y + height / 2,
});

function isRinged(points: Point[], letter: Point): boolean {
  const eighths = points
    .map(({ x, y }) => ({ x: x - letter.x, y: y - letter.y }))
    .filter(({ x, y }) => Math.hypot(x, y) > 5 && Math.hypot(x, y) < 11.5)
    .map(({ x, y }) => Math.floor((Math.atan2(y, x) / Math.PI) * 4));
  return new Set(eighths).size >= EIGHTHS_OF_A_RING;
}

function stateOf(patch: InkPatch, blots: Blot[], tick: Rect): State {
  const points = blots.flatMap(({ places }) => places.map((place) => patch.pointAt(place)));
  if (isRinged(points, letterOf(tick))) return 'ringed';
  // Rubbing out a frame takes the edge of a filled box with it, so only the inside is measured.
  const inside = grown(tick, -2);
  const share =
    points.filter((point) => contains(inside, point)).length / (4 * inside.width * inside.height);
  if (share < LEAST_TICK) return 'empty';
  const own = blots.filter(({ centre }) => contains(grown(tick, 5, 3), centre));
  const isScribbled = own.length > 0 && patch.lengthOf(joined(own)) > LONGEST_TICK;
  return share >= FILLED || isScribbled ? 'cancelled' : 'ticked';
}

export function readTicks(
  patch: InkPatch,
  blots: Blot[],
  { ticks, several }: { ticks: Rect[]; several?: true },
): Read {
  const states = ticks.map((tick) => stateOf(patch, blots, tick));
  const lettersOf = (wanted: State): string =>
    states
      .map((state, index) => (state === wanted ? String.fromCharCode(65 + index) : ''))
      .join('');
  const ticked = lettersOf('ticked');
  const marked = states.filter((state) => state !== 'empty').length;
  const chosen = lettersOf('ringed') || ticked || lettersOf('cancelled');
  const reading = chosen.length === 1 || several ? chosen : '';
  if (marked > chosen.length || (marked > 1 && !several)) return { reading, doubt: 'correction' };
  if (chosen !== ticked)
    return { reading, doubt: states.includes('ringed') ? 'unsure' : 'cancelled' };

  const isOfATick = ({ centre }: Blot): boolean =>
    ticks.some((tick, at) => states[at] === 'ticked' && contains(grown(tick, 8), centre));
  const stray = blots.filter((blot) => blot.places.length > LEAST_STRAY / 2 && !isOfATick(blot));
  if (inkIn(stray) >= LEAST_STRAY) return { reading, doubt: 'ink-nearby' };
  return { reading, doubt: marked === 0 ? 'blank' : undefined };
}
