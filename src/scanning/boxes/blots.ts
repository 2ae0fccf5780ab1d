// Ink as connected runs of pixels.

import { around, type Point, type Raster, type Rect } from '../raster.ts';

export interface Blot {
  /** In points on the page as it was printed. */
  bounds: Rect;
  centre: Point;
  /** Where its pixels are in its patch. */
  places: number[];
}

export const inkIn = (blots: Blot[]): number =>
  blots.reduce((sum, { places }) => sum + places.length, 0);
export const rightOf = ({ x, width }: Rect): number => x + width;
export const bottomOf = ({ y, height }: Rect): number => y + height;

export function joined(blots: Blot[]): Blot {
  const mean = (axis: 'x' | 'y'): number =>
    blots.reduce((sum, { centre, places }) => sum + centre[axis] * places.length, 0) / inkIn(blots);
  return {
    bounds: around(blots.map(({ bounds }) => bounds)),
    centre: { x: mean('x'), y: mean('y') },
    places: ([] as number[]).concat(...blots.map(({ places }) => places)),
  };
}

/** The places of each run of pixels that are darker than `faintest`. It wipes them as it goes. */
export function takeRuns({ width, pixels }: Raster, faintest: number): number[][] {
  const steps = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1];
  const lightest = Math.floor(faintest);
  const runs: number[][] = [];
  for (let first = 0; first < pixels.length; first++) {
    if ((pixels[first] as number) <= lightest) continue;
    const places = [first];
    pixels[first] = 0;
    for (const place of places) {
      for (const step of steps) {
        const next = place + step;
        if (next < 0 || next >= pixels.length || (pixels[next] as number) <= lightest) continue;
        pixels[next] = 0;
        places.push(next);
      }
    }
    runs.push(places);
  }
  return runs;
}
