// Turns a scan or a photo into an upright, evenly lit page of one fixed size.

import type { Projection } from './projection.ts';
import { project } from './projection.ts';
import type { Canvas, Point } from './raster.ts';
import { emptyRaster, type Raster, WHITE } from './raster.ts';
import { PAGE } from './sheet.ts';

/** 144 to the inch. */
export const PIXELS_PER_POINT = 2;

const BLOCK = 16;
/** Paper is never quite even. This much below its brightest still counts as white. */
const PAPER_SHARE = 0.93;

function ofNeighbours(
  { width, height, pixels }: Raster,
  choose: (a: number, b: number) => number,
): Raster {
  const chosen = pixels.map((own, at) => {
    const x = at % width;
    const y = Math.floor(at / width);
    let value = own;
    for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++)
        value = choose(value, pixels[row * width + column] as number);
    }
    return value;
  });
  return { width, height, pixels: chosen };
}

/**
 * The shade of the bare paper in each block. Growing and then shrinking the light removes ink, but
 * keeps a shadow's edge.
 */
function paperShades({ width, height, pixels }: Raster): Raster {
  const blocks = emptyRaster(Math.ceil(width / BLOCK) + 1, Math.ceil(height / BLOCK) + 1);
  for (let y = 0; y < height - 1; y += 3) {
    const row = Math.round(y / BLOCK) * blocks.width;
    for (let x = 0; x < width - 1; x += 3) {
      const at = y * width + x;
      const shade =
        ((pixels[at] as number) +
          (pixels[at + 1] as number) +
          (pixels[at + width] as number) +
          (pixels[at + width + 1] as number)) >>
        2;
      const block = row + Math.round(x / BLOCK);
      if (shade > (blocks.pixels[block] as number)) blocks.pixels[block] = shade;
    }
  }
  return ofNeighbours(ofNeighbours(blocks, Math.max), Math.min);
}

/** Takes away shadows and the colour of the paper, in place. */
export function evenOut(page: Raster): Raster {
  const { width, height, pixels } = page;
  const clamped = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  const shades = paperShades(page);
  // In 65,536ths.
  const gains = Int32Array.from(
    shades.pixels,
    (shade) => (0x10000 * WHITE) / PAPER_SHARE / Math.max(30, shade),
  );
  for (let y = 0; y < height; y++) {
    const above = Math.floor(y / BLOCK) * shades.width;
    const down = y % BLOCK;
    const gainAt = (x: number): number =>
      ((gains[above + x / BLOCK] as number) * (BLOCK - down) +
        (gains[above + shades.width + x / BLOCK] as number) * down) /
      BLOCK;
    let gain = gainAt(0) | 0;
    for (let start = 0; start < width; start += BLOCK) {
      const slope = ((gainAt(start + BLOCK) - gain) / BLOCK) | 0;
      const end = y * width + Math.min(width, start + BLOCK);
      for (let at = y * width + start; at < end; at++) {
        clamped[at] = Math.imul(clamped[at] as number, gain) >> 16;
        gain += slope;
      }
    }
  }
  return page;
}

/**
 * Over so few pixels the projection is as good as straight, so a run needs only its two ends worked
 * out. It divides the page's width.
 */
const RUN = 34;

/** In 65,536ths of a pixel, which keeps the inner loop in whole numbers. */
function copyRun(
  { width, pixels }: Raster,
  from: Point,
  to: Point,
  onto: Uint8Array,
  start: number,
): void {
  let x = (from.x * 0x10000) | 0;
  let y = (from.y * 0x10000) | 0;
  const stepX = (((to.x - from.x) * 0x10000) / RUN) | 0;
  const stepY = (((to.y - from.y) * 0x10000) / RUN) | 0;
  for (let at = start; at < start + RUN; at++) {
    const source = (y >> 16) * width + (x >> 16);
    const across = (x >> 8) & 0xff;
    const upper =
      (pixels[source] as number) * (256 - across) + (pixels[source + 1] as number) * across;
    const lower =
      (pixels[source + width] as number) * (256 - across) +
      (pixels[source + width + 1] as number) * across;
    onto[at] = ((upper << 8) + (lower - upper) * ((y >> 8) & 0xff)) >> 16;
    x += stepX;
    y += stepY;
  }
}

export function straighten(
  image: Raster,
  projection: Projection,
  canvas: Canvas = emptyRaster,
): Raster {
  const page = canvas(PAGE.width * PIXELS_PER_POINT, PAGE.height * PIXELS_PER_POINT);
  // What lies outside the picture takes the shade of its nearest edge, so that it comes out as
  // paper.
  const sourceOf = (column: number, row: number): Point => {
    const { x, y } = project(projection, {
      x: (column + 0.5) / PIXELS_PER_POINT,
      y: (row + 0.5) / PIXELS_PER_POINT,
    });
    return {
      x: Math.max(0, Math.min(x, image.width - 1.01)),
      y: Math.max(0, Math.min(y, image.height - 1.01)),
    };
  };
  for (let row = 0; row < page.height; row++) {
    let from = sourceOf(0, row);
    for (let column = 0; column < page.width; column += RUN) {
      const to = sourceOf(column + RUN, row);
      copyRun(image, from, to, page.pixels, row * page.width + column);
      from = to;
    }
  }
  return evenOut(page);
}
