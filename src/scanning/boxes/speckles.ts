// A scan in black and white turns tinted paper into dots. Blurred, they become an even grey.

import type { Raster } from '../raster.ts';
import { type Blot, takeRuns } from './blots.ts';

/** The top of a patch is mostly bare paper. */
const ROWS_SAMPLED = 30;
const FAINTEST_SPECK = 40;
/** In pixels. */
const LARGEST_SPECK = 5;
const MOST_SPECKS = 40;
const BLURS = 3;
/** So much of a blurred patch is taken for paper. With more, a thin stroke comes apart. */
const BARE_SHARE = 0.7;

/** In pixels. Dots that fall close together blur into a clump of up to this much ink. */
const LARGEST_CLUMP = 45;

export function isSpeckled(ink: Raster): boolean {
  const top = { ...ink, pixels: ink.pixels.slice(0, ROWS_SAMPLED * ink.width) };
  const specks = takeRuns(top, FAINTEST_SPECK).filter(({ length }) => length <= LARGEST_SPECK);
  return specks.length >= MOST_SPECKS;
}

function blur(pixels: Uint8Array, step: number): void {
  const before = pixels.slice();
  for (let at = step; at < pixels.length - step; at++) {
    const beside = (before[at - step] as number) + (before[at + step] as number);
    pixels[at] = (beside + 2 * (before[at] as number)) / 4;
  }
}

export function smoothSpeckles({ width, pixels }: Raster): void {
  for (let done = 0; done < BLURS; done++) {
    blur(pixels, 1);
    blur(pixels, width);
  }
  const paper = pixels.toSorted()[Math.floor(pixels.length * BARE_SHARE)] as number;
  for (let at = 0; at < pixels.length; at++)
    pixels[at] = Math.max(0, (pixels[at] as number) - paper);
}

export const withoutClumps = (blots: Blot[]): Blot[] =>
  blots.filter(({ places }) => places.length > LARGEST_CLUMP);
