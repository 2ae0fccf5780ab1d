// Makes the bare paper white all over, so that only ink is dark.

import { emptyRaster, grown, type Raster, type Rect, WHITE } from './raster.ts';

const BLOCK_BITS = 3;
const BLOCK = 1 << BLOCK_BITS;
/** In blocks. A filled tick box is narrower than twice this. */
const WIDEST_INK = 2;
const WIDEST_PRINT = 6;
/** Paper is never quite even. This much below its brightest still counts as white. */
const PAPER_SHARE = 0.93;

/** In pixels. */
const TILE = 32;
const WIDEST_STROKE = 6;
const MARGIN = 2 * TILE;
/** Paper that is this much darker within one tile has a shadow's edge on it. */
const SHARP_FALL = 0.85;

/** Gives each place the lightest or the darkest shade within `reach` of it. */
function spread({ width, pixels }: Raster, reach: number, lightest: boolean): void {
  const further = (a: number, b: number): number => (a > b === lightest ? a : b);
  for (const step of [1, width]) {
    // Each pass triples how far a shade has come.
    for (let done = 0; done < reach; ) {
      const stride = Math.min(2 * done + 1, reach - done);
      const gap = stride * step;
      for (let at = 0; at + gap < pixels.length; at++)
        pixels[at] = further(pixels[at] as number, pixels[at + gap] as number);
      for (let at = pixels.length - 1; at >= gap; at--)
        pixels[at] = further(pixels[at] as number, pixels[at - gap] as number);
      done += stride;
    }
  }
}

/**
 * The shade of the bare paper in each block. Growing and then shrinking the light removes ink, but
 * keeps a shadow's edge. It shrinks one block more, so that the edge comes out too light, and never
 * as a stroke.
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
  for (let at = 0; at < blocks.pixels.length; at++)
    blocks.pixels[at] ||= blocks.pixels[at - blocks.width - 1] ?? WHITE;
  spread(blocks, WIDEST_INK, true);
  spread(blocks, WIDEST_INK + 1, false);
  return blocks;
}

function cutOut(from: Raster, { x, y, width, height }: Rect): Raster {
  const part = emptyRaster(width, height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * from.width + x;
    part.pixels.set(from.pixels.subarray(start, start + width), row * width);
  }
  return part;
}

/** Blocks are too coarse for a shadow's edge, and would wash out the ink beside it. */
function evenedFinely(page: Raster, tile: Rect, darkestPaper: number): Uint8ClampedArray {
  const border = 2 * WIDEST_STROKE;
  const paper = cutOut(page, grown(tile, border));
  spread(paper, WIDEST_STROKE, true);
  spread(paper, WIDEST_STROKE, false);
  const shades = cutOut(paper, { ...tile, x: border, y: border }).pixels;
  return Uint8ClampedArray.from(
    cutOut(page, tile).pixels,
    (shade, at) => (shade * WHITE) / PAPER_SHARE / Math.max(30, darkestPaper, shades[at] as number),
  );
}

function tilesOnShadowEdges(page: Raster, shades: Raster): [Rect, Uint8ClampedArray][] {
  const tiles: [Rect, Uint8ClampedArray][] = [];
  const side = TILE / BLOCK + 1;
  // A code or a disc is dark too, but a shadow is wider than either.
  const shadows = { ...shades, pixels: shades.pixels.slice() };
  spread(shadows, WIDEST_PRINT, true);
  spread(shadows, WIDEST_PRINT, false);
  for (let y = MARGIN; y + TILE + MARGIN <= page.height; y += TILE) {
    for (let x = MARGIN; x + TILE + MARGIN <= page.width; x += TILE) {
      const blocks = grown({ x: x / BLOCK, y: y / BLOCK, width: side, height: side }, 2);
      const { pixels } = cutOut(shadows, blocks);
      const darkest = pixels.reduce((a, b) => Math.min(a, b));
      if (!pixels.some((shade) => darkest < SHARP_FALL * shade)) continue;
      const tile = { x, y, width: TILE, height: TILE };
      tiles.push([tile, evenedFinely(page, tile, darkest)]);
    }
  }
  return tiles;
}

/** `gains` are those of the row of blocks above it, and then of the row below. */
function brightenRow(row: Uint8ClampedArray, gains: Int32Array, down: number): void {
  const blocks = gains.length >> 1;
  let gain = 0;
  for (let block = 0; block < blocks; block++) {
    const above = gains[block] as number;
    const next = above + (Math.imul((gains[blocks + block] as number) - above, down) >> BLOCK_BITS);
    const slope = (next - gain) >> BLOCK_BITS;
    const end = Math.min(row.length, block << BLOCK_BITS);
    for (let at = Math.max(0, (block - 1) << BLOCK_BITS); at < end; at++) {
      row[at] = Math.imul(row[at] as number, gain) >> 16;
      gain = (gain + slope) | 0;
    }
    gain = next;
  }
}

/** Takes away shadows and the colour of the paper, in place. */
export function evenOut(page: Raster): Raster {
  const { width, height, pixels } = page;
  const clamped = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  const shades = paperShades(page);
  const edges = tilesOnShadowEdges(page, shades);
  // In 65,536ths.
  const gains = Int32Array.from(
    shades.pixels,
    (shade) => (0x10000 * WHITE) / PAPER_SHARE / Math.max(30, shade),
  );
  for (let y = 0; y < height; y++) {
    const above = Math.floor(y / BLOCK) * shades.width;
    brightenRow(
      clamped.subarray(y * width, (y + 1) * width),
      gains.subarray(above, above + 2 * shades.width),
      y % BLOCK,
    );
  }
  for (const [{ x, y }, tile] of edges)
    for (let row = 0; row < TILE; row++)
      pixels.set(tile.subarray(row * TILE, (row + 1) * TILE), (y + row) * width + x);
  return page;
}
