// Makes the bare paper white all over, so that only ink is dark.

import { emptyRaster, grown, invert, type Raster, type Rect, rowOf, WHITE } from './raster.ts';

const BLOCK_BITS = 3;
const BLOCK = 1 << BLOCK_BITS;
/** In blocks. A filled tick box is narrower than twice this. */
const WIDEST_INK = 2;
const WIDEST_PRINT = 6;
/** Paper is never quite even. This much below its brightest still counts as white. */
const PAPER_SHARE = 0.93;

/** No paper is taken to be darker, or the noise in a black patch would be blown up. */
const DARKEST_PAPER = 30;

/** In pixels. */
const SAMPLE_EVERY = 3;
const TILE = 32;
const WIDEST_STROKE = 6;
const MARGIN = 2 * TILE;
/** Paper that is this much darker within one tile has a shadow's edge on it. */
const SHARP_FALL = 0.85;

/** With no branch, which the noise of paper would have the processor guess wrongly half the time. */
function lighter(a: number, b: number): number {
  const lead = (a - b) | 0;
  return (a - (lead & (lead >> 31))) | 0;
}

function lightenFrom(pixels: Uint8Array, gap: number): void {
  for (let at = gap; at < pixels.length; at++)
    pixels[at - gap] = lighter(pixels[at - gap] as number, pixels[at] as number);
  for (let at = pixels.length - 1; at >= gap; at--)
    pixels[at] = lighter(pixels[at] as number, pixels[at - gap] as number);
}

/** Gives each place the lightest shade within `reach` of it. */
function spreadLight({ width, pixels }: Raster, reach: number): void {
  for (const step of [1, width]) {
    // Each pass triples how far a shade has come.
    for (let done = 0; done < reach; ) {
      const stride = Math.min(2 * done + 1, reach - done);
      lightenFrom(pixels, (stride * step) | 0);
      done += stride;
    }
  }
}

function spreadDark(raster: Raster, reach: number): void {
  invert(raster);
  spreadLight(raster, reach);
  invert(raster);
}

/** Raises each block to the lightest of its samples along two rows. A sample is 2 × 2 pixels. */
function sampleRows(upper: Uint8Array, lower: Uint8Array, blocks: Uint8Array): void {
  for (let x = 0; x + 1 < upper.length; x += SAMPLE_EVERY) {
    const left = (upper[x] as number) + (lower[x] as number);
    const right = (upper[x + 1] as number) + (lower[x + 1] as number);
    const block = (x + (BLOCK >> 1)) >> BLOCK_BITS;
    blocks[block] = lighter(blocks[block] as number, (left + right) >> 2);
  }
}

/**
 * The shade of the bare paper in each block. Growing and then shrinking the light removes ink, but
 * keeps a shadow's edge. It shrinks one block more, so that the edge comes out too light, and never
 * as a stroke.
 */
function paperShades(page: Raster): Raster {
  const blocks = emptyRaster(Math.ceil(page.width / BLOCK) + 1, Math.ceil(page.height / BLOCK) + 1);
  for (let y = 0; y + 1 < page.height; y += SAMPLE_EVERY)
    sampleRows(rowOf(page, y), rowOf(page, y + 1), rowOf(blocks, Math.round(y / BLOCK)));
  for (let at = 0; at < blocks.pixels.length; at++)
    blocks.pixels[at] ||= blocks.pixels[at - blocks.width - 1] ?? WHITE;
  spreadLight(blocks, WIDEST_INK);
  spreadDark(blocks, WIDEST_INK + 1);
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

const gainFor = (paper: number): number => WHITE / PAPER_SHARE / Math.max(DARKEST_PAPER, paper);

/** Blocks are too coarse for a shadow's edge, and would wash out the ink beside it. */
function evenedFinely(page: Raster, tile: Rect, darkestPaper: number): Uint8ClampedArray {
  const border = 2 * WIDEST_STROKE;
  const paper = cutOut(page, grown(tile, border));
  spreadLight(paper, WIDEST_STROKE);
  spreadDark(paper, WIDEST_STROKE);
  const shades = cutOut(paper, { ...tile, x: border, y: border }).pixels;
  return new Uint8ClampedArray(cutOut(page, tile).pixels).map(
    (shade, at) => shade * gainFor(Math.max(darkestPaper, shades[at] as number)),
  );
}

function extremesIn({ width, pixels }: Raster, area: Rect): { darkest: number; lightest: number } {
  let darkest = WHITE;
  let lightest = 0;
  for (let y = area.y; y < area.y + area.height; y++) {
    for (let x = area.x; x < area.x + area.width; x++) {
      darkest = Math.min(darkest, pixels[y * width + x] as number);
      lightest = Math.max(lightest, pixels[y * width + x] as number);
    }
  }
  return { darkest, lightest };
}

function tilesOnShadowEdges(page: Raster, shades: Raster): [Rect, Uint8ClampedArray][] {
  const tiles: [Rect, Uint8ClampedArray][] = [];
  const side = TILE / BLOCK + 1;
  // A code or a disc is dark too, but a shadow is wider than either.
  const shadows = { ...shades, pixels: shades.pixels.slice() };
  spreadLight(shadows, WIDEST_PRINT);
  spreadDark(shadows, WIDEST_PRINT);
  for (let y = MARGIN; y + TILE + MARGIN <= page.height; y += TILE) {
    for (let x = MARGIN; x + TILE + MARGIN <= page.width; x += TILE) {
      const blocks = grown({ x: x / BLOCK, y: y / BLOCK, width: side, height: side }, 2);
      const { darkest, lightest } = extremesIn(shadows, blocks);
      if (darkest >= SHARP_FALL * lightest) continue;
      const tile = { x, y, width: TILE, height: TILE };
      // Where two shadows meet, the darkest paper is a narrow strip, which only `shades` still has.
      tiles.push([tile, evenedFinely(page, tile, extremesIn(shades, blocks).darkest)]);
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
  const gains = new Int32Array(shades.pixels.length);
  for (let at = 0; at < gains.length; at++)
    gains[at] = 0x10000 * gainFor(shades.pixels[at] as number);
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
