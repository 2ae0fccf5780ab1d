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

/** The places of the run that holds `first`. It wipes them as it goes. */
function takeRun(pixels: Uint8Array, width: number, first: number, lightest: number): number[] {
  const places = [first];
  pixels[first] = 0;
  for (let taken = 0; taken < places.length; taken++) {
    const place = places[taken] as number;
    for (let middle = place - width; middle <= place + width; middle += width) {
      const last = Math.min(middle + 1, pixels.length - 1);
      for (let next = Math.max(0, middle - 1); next <= last; next++) {
        if ((pixels[next] as number) <= lightest) continue;
        pixels[next] = 0;
        places.push(next);
      }
    }
  }
  return places;
}

/** The places of each run of pixels that are darker than `faintest`. It wipes them as it goes. */
export function takeRuns({ width, pixels }: Raster, faintest: number): number[][] {
  const lightest = faintest | 0;
  const runs: number[][] = [];
  for (let first = 0; first < pixels.length; first++)
    if ((pixels[first] as number) > lightest)
      runs.push(takeRun(pixels, width | 0, first, lightest));
  return runs;
}
