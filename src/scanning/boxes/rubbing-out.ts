// Takes from a patch of ink what no one wrote: printed lines, a feeder's streak, and speckles.

import { type Raster, type Rect, WHITE } from '../raster.ts';
import { takeRuns } from './blots.ts';

/** In pixels: how wide a printed line may come out. */
const LINE_REACH = 3;
const OFFSETS = Array.from({ length: 2 * LINE_REACH + 1 }, (_, at) => at - LINE_REACH);
const FAINTEST_STREAK = 20;
/** Pixels across for each pixel down. A page goes through a feeder a little askew. */
const MOST_SLANT = 0.06;
const ROWS_SAMPLED = 30;
const MOST_SPECKS = 40;

/** How many pixels of a line have each shade. */
const tally = new Uint16Array(WHITE + 1);

/** A line is dark all along. Handwriting crosses only part of it. */
function levelAlong({ pixels }: Raster, places: number[]): number {
  tally.fill(0);
  for (const place of places) (tally[pixels[place] ?? 0] as number)++;
  let level = 0;
  for (
    let lighter = tally[0] as number;
    lighter <= places.length * 0.3;
    lighter += tally[level] as number
  )
    level++;
  return level;
}

const runOf = (length: number, placeAt: (along: number) => number): number[] => {
  const places: number[] = [];
  for (let along = 0; along < length; along++) places.push(placeAt(along));
  return places;
};

/** The four sides of a frame, which is in pixels, each as a band of lines. */
export function sidesOf({ x, y, width, height }: Rect, { width: stride }: Raster): number[][] {
  return OFFSETS.flatMap((offset) => [
    ...[y, y + height].map((row) =>
      runOf(width + 4, (along) => (row + offset) * stride + x - 2 + along),
    ),
    ...[x, x + width].map((column) =>
      runOf(height + 4, (along) => (y - 2 + along) * stride + column + offset),
    ),
  ]);
}

/** Lines that run right through the patch, down it or across it. */
export function streaksIn(ink: Raster): number[][] {
  const { width, height, pixels } = ink;
  const ways = [
    { length: height, count: width, along: width, across: 1 },
    { length: width, count: height, along: 1, across: width },
  ];
  return ways.flatMap(({ length, count, along, across }) => {
    const streaks: { start: number; slant: number; level: number }[] = [];
    const placeAt = (start: number, slant: number, at: number): number =>
      at * along + Math.round(start + slant * at) * across;
    const lineAt = (start: number, slant: number): number[] =>
      runOf(length, (at) => placeAt(start, slant, at));
    for (let start = 0; start < count; start++) {
      if ((pixels[start * across] as number) <= FAINTEST_STREAK) continue;
      for (let slant = -MOST_SLANT; slant <= MOST_SLANT; slant += 1 / length) {
        let dark = 0;
        while (
          dark < 12 &&
          (pixels[placeAt(start, slant, Math.round(((dark + 1) * (length - 1)) / 12))] ?? 0) >
            FAINTEST_STREAK
        )
          dark++;
        if (dark === 12)
          streaks.push({ start, slant, level: levelAlong(ink, lineAt(start, slant)) });
      }
    }
    const strongest = streaks.filter(
      (streak) =>
        streak.level > FAINTEST_STREAK &&
        !streaks.some(
          (other) =>
            other.level > streak.level && Math.abs(other.start - streak.start) <= LINE_REACH,
        ),
    );
    return strongest
      .slice(0, 8)
      .flatMap(({ start, slant }) => OFFSETS.map((offset) => lineAt(start + offset, slant)));
  });
}

/** Takes off only each line's own shade, so a stroke that crosses it stays whole. Gives where the lines were. */
export function rubOut(ink: Raster, lines: number[][]): Uint8Array {
  const onLine = new Uint8Array(ink.pixels.length);
  const written = ink.pixels.slice();
  const levels = lines.map((places) => levelAlong(ink, places));
  for (const [index, places] of lines.entries()) {
    const level = levels[index] as number;
    for (const place of places) {
      const left = Math.max(0, (written[place] ?? 0) - 1.3 * level);
      ink.pixels[place] = Math.min(ink.pixels[place] ?? 0, left);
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
  const inkPast = (place: number, step: number): number => {
    for (let out = 1; out <= LINE_REACH + 1; out++) {
      const at = place + out * step;
      if ((onLine[at] ?? 0) <= faintest) return rubbed[at] ?? 0;
    }
    return 0;
  };
  const ways = [1, width, width - 1, width + 1];
  const lightest = Math.floor(faintest);
  for (let place = 0; place < pixels.length; place++) {
    if ((onLine[place] as number) <= lightest) continue;
    for (const step of ways)
      pixels[place] = Math.max(
        pixels[place] as number,
        Math.min(inkPast(place, step), inkPast(place, -step)),
      );
  }
}

/** A scan in black and white turns tinted paper into dots. Blurred, they become an even grey. */
export function smoothSpeckles(ink: Raster): void {
  const { width, pixels } = ink;
  const top = { ...ink, pixels: pixels.slice(0, ROWS_SAMPLED * width) };
  if (takeRuns(top, 40).filter(({ length }) => length <= 5).length < MOST_SPECKS) return;
  for (const step of [1, width, 1, width, 1, width]) {
    const before = pixels.slice();
    for (let at = step; at < pixels.length - step; at++)
      pixels[at] =
        ((before[at - step] as number) +
          2 * (before[at] as number) +
          (before[at + step] as number)) /
        4;
  }
  const paper = pixels.toSorted()[Math.floor(pixels.length * 0.87)] as number;
  for (let at = 0; at < pixels.length; at++)
    pixels[at] = Math.max(0, (pixels[at] as number) - paper);
}
