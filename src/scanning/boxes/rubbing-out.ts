// Takes from a patch of ink what no one wrote: printed lines, and a feeder's streak.

import { type Raster, type Rect, WHITE } from '../raster.ts';

/** In pixels: how wide a printed line may come out. */
const LINE_REACH = 3;
const OFFSETS = Array.from({ length: 2 * LINE_REACH + 1 }, (_, at) => at - LINE_REACH);
/** In pixels: how far a frame's side runs past its corners. */
const OVERRUN = 2;
/** Handwriting may cover all of a line but this share. */
const LEAST_BARE = 0.3;
/** A line's shade varies, so a little more than its usual shade is taken off. */
const RUBBED_OFF = 1.3;

const FAINTEST_STREAK = 20;
/** Pixels across for each pixel down. A page goes through a feeder a little askew. */
const MOST_SLANT = 0.06;
const PLACES_TRIED = 12;
const MOST_STREAKS = 8;

/** One pixel wide. `step` leads along it and `sideStep` across it, as offsets among the pixels. */
export interface Line {
  first: number;
  length: number;
  step: number;
  sideStep: number;
  slant: number;
}

const placeOn = ({ first, step, sideStep, slant }: Line, along: number): number =>
  (first + along * step + (slant === 0 ? 0 : Math.round(slant * along) * sideStep)) | 0;

/** A line, with those beside it that its print may have spread to. */
const bandOf = (line: Line): Line[] =>
  OFFSETS.map((offset) => ({ ...line, first: line.first + offset * line.sideStep }));

/** How many pixels of a line have each shade. */
const tally = new Uint16Array(WHITE + 1);

/** A line is dark all along. Handwriting crosses only part of it. */
function levelAlong({ pixels }: Raster, line: Line): number {
  tally.fill(0);
  for (let along = 0; along < line.length; along++)
    (tally[pixels[placeOn(line, along)] ?? 0] as number)++;
  let level = 0;
  let lighter = tally[0] as number;
  while (lighter <= line.length * LEAST_BARE) lighter += tally[++level] as number;
  return level;
}

/** The four sides of a frame, which is in pixels. */
export function sidesOf({ x, y, width, height }: Rect, { width: stride }: Raster): Line[] {
  const level = [y, y + height].map((row) => ({
    first: row * stride + x - OVERRUN,
    length: width + 2 * OVERRUN,
    step: 1,
    sideStep: stride,
    slant: 0,
  }));
  const upright = [x, x + width].map((column) => ({
    first: (y - OVERRUN) * stride + column,
    length: height + 2 * OVERRUN,
    step: stride,
    sideStep: 1,
    slant: 0,
  }));
  return [...level, ...upright].flatMap(bandOf);
}

function isDarkAllAlong({ pixels }: Raster, line: Line): boolean {
  for (let tried = 1; tried <= PLACES_TRIED; tried++) {
    const along = Math.round((tried * (line.length - 1)) / PLACES_TRIED);
    if ((pixels[placeOn(line, along)] ?? 0) <= FAINTEST_STREAK) return false;
  }
  return true;
}

/** Streaks that run the same way as `edge`, and start at one of the `count` places beside it. */
function streaksBeside(ink: Raster, edge: Line, count: number): Line[] {
  const streaks: { line: Line; start: number; level: number }[] = [];
  for (let start = 0; start < count; start++) {
    const first = start * edge.sideStep;
    if ((ink.pixels[first] as number) <= FAINTEST_STREAK) continue;
    for (let slant = -MOST_SLANT; slant <= MOST_SLANT; slant += 1 / edge.length) {
      const line = { ...edge, first, slant };
      if (isDarkAllAlong(ink, line)) streaks.push({ line, start, level: levelAlong(ink, line) });
    }
  }
  const isStrongest = ({ start, level }: (typeof streaks)[number]): boolean =>
    !streaks.some((other) => other.level > level && Math.abs(other.start - start) <= LINE_REACH);
  return streaks
    .filter((streak) => streak.level > FAINTEST_STREAK && isStrongest(streak))
    .slice(0, MOST_STREAKS)
    .flatMap(({ line }) => bandOf(line));
}

/** Lines that run right through the patch, down it or across it. */
export function streaksIn(ink: Raster): Line[] {
  const { width, height } = ink;
  const left = { first: 0, length: height, step: width, sideStep: 1, slant: 0 };
  const top = { first: 0, length: width, step: 1, sideStep: width, slant: 0 };
  return [...streaksBeside(ink, left, width), ...streaksBeside(ink, top, height)];
}

/** Takes off only each line's own shade, so a stroke that crosses it stays whole. Gives where the lines were. */
export function rubOut(ink: Raster, lines: Line[]): Uint8Array {
  const { pixels } = ink;
  const onLine = new Uint8Array(pixels.length);
  const written = { ...ink, pixels: pixels.slice() };
  for (const line of lines) {
    const level = levelAlong(written, line);
    const rubbedOff = Math.ceil(RUBBED_OFF * level);
    for (let along = 0; along < line.length; along++) {
      const place = placeOn(line, along);
      const left = Math.max(0, (written.pixels[place] ?? 0) - rubbedOff);
      pixels[place] = Math.min(pixels[place] ?? 0, left);
      onLine[place] = Math.max(onLine[place] ?? 0, level, 1);
    }
  }
  return onLine;
}

/** A pen over a printed line is hardly darker than the line, so rubbing out cuts it. This joins it again. */
export function mendCrossings(
  { width, pixels }: Raster,
  onLine: Uint8Array,
  faintest: number,
): void {
  const rubbed = pixels.slice();
  const lightest = faintest | 0;
  const inkPast = (place: number, step: number): number => {
    for (let out = 1; out <= LINE_REACH + 1; out++) {
      const at = place + out * step;
      if ((onLine[at] ?? 0) <= lightest) return rubbed[at] ?? 0;
    }
    return 0;
  };
  const ways = Int32Array.of(1, width, width - 1, width + 1);
  for (let place = 0; place < pixels.length; place++) {
    if ((onLine[place] as number) <= lightest) continue;
    for (const step of ways) {
      const own = pixels[place] as number;
      const ahead = inkPast(place, step);
      if (ahead > own) pixels[place] = Math.max(own, Math.min(ahead, inkPast(place, -step)));
    }
  }
}
