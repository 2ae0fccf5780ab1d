// Turns a scan or a photo into an upright, evenly lit page of one fixed size.

import type { Picture } from './colour.ts';
import { evenOut } from './lighting.ts';
import type { Projection } from './projection.ts';
import { project } from './projection.ts';
import type { Canvas, Point } from './raster.ts';
import { emptyRaster, type Raster, rowOf } from './raster.ts';
import { PAGE } from './sheet.ts';

/** 144 to the inch. */
export const PIXELS_PER_POINT = 2;

/**
 * Over so few pixels the projection is as good as straight, so a run needs only its two ends worked
 * out. It divides the page's width.
 */
export const RUN = 17;

/** Places in the picture are in 65,536ths of a pixel, to keep to whole numbers. */
const ONE_PIXEL = 0x10000;

/** 256 times the shade that is `share` 256ths of the way from one to the other. */
const between = (from: number, to: number, share: number): number =>
  ((from << 8) + Math.imul(to - from, share)) | 0;

/** `ends` holds x and y for each end of each run. Each `| 0` keeps a sum in an integer register. */
function copyRow(pixels: Uint8Array, width: number, ends: Int32Array, row: Uint8Array): void {
  for (let end = 0, at = 0; end + 2 < ends.length; end += 2) {
    let x = ends[end] as number;
    let y = ends[end + 1] as number;
    const stepX = (((ends[end + 2] as number) - x) / RUN) | 0;
    const stepY = (((ends[end + 3] as number) - y) / RUN) | 0;
    for (const last = at + RUN; at < last; at++) {
      const above = (Math.imul(y >> 16, width) + (x >> 16)) | 0;
      const below = (above + (width | 0)) | 0;
      const across = (x >> 8) & 0xff;
      const upper = between(pixels[above] as number, pixels[above + 1] as number, across);
      const lower = between(pixels[below] as number, pixels[below + 1] as number, across);
      row[at] = between(upper, lower, (y >> 8) & 0xff) >> 16;
      x = (x + stepX) | 0;
      y = (y + stepY) | 0;
    }
  }
}

/** Fills `ends` for the row that is `down` rows below `above`. */
function blendEnds(above: Int32Array, below: Int32Array, down: number, ends: Int32Array): void {
  const share = down / RUN;
  for (let at = 0; at < ends.length; at++) {
    const from = above[at] as number;
    ends[at] = from + ((below[at] as number) - from) * share;
  }
}

/** Fills `onto`, whose width is whole runs. What lies outside the picture takes the shade of its nearest edge. */
export function warp(
  image: Raster,
  onto: Raster,
  sourceOf: (column: number, row: number) => Point,
): Raster {
  const ends = new Int32Array(2 * (onto.width / RUN + 1));
  function endsOf(row: number): Int32Array {
    const own = new Int32Array(ends.length);
    for (let run = 0; 2 * run < own.length; run++) {
      const { x, y } = sourceOf(run * RUN, row);
      own[2 * run] = ONE_PIXEL * Math.max(0, Math.min(x, image.width - 1.01));
      own[2 * run + 1] = ONE_PIXEL * Math.max(0, Math.min(y, image.height - 1.01));
    }
    return own;
  }

  let above = endsOf(0);
  for (let top = 0; top < onto.height; top += RUN) {
    const below = endsOf(top + RUN);
    for (let row = top; row < Math.min(onto.height, top + RUN); row++) {
      blendEnds(above, below, row - top, ends);
      copyRow(image.pixels, image.width, ends, rowOf(onto, row));
    }
    above = below;
  }
  return onto;
}

/** Its tint has one pixel for each point. */
export function straighten(
  image: Picture,
  projection: Projection,
  canvas: Canvas = emptyRaster,
): Picture {
  const inPoints = (pixel: number): number => (pixel + 0.5) / PIXELS_PER_POINT;
  const page = canvas(PAGE.width * PIXELS_PER_POINT, PAGE.height * PIXELS_PER_POINT);
  warp(image, page, (column, row) =>
    project(projection, { x: inPoints(column), y: inPoints(row) }),
  );
  const layer = (coarse: Raster): Raster =>
    warp(coarse, emptyRaster(PAGE.width, PAGE.height), (column, row) => {
      const { x, y } = project(projection, { x: column + 0.5, y: row + 0.5 });
      return { x: (x - 0.5) / 2, y: (y - 0.5) / 2 };
    });
  const { tint } = image;
  return { ...evenOut(page), tint: tint && { red: layer(tint.red), blue: layer(tint.blue) } };
}
