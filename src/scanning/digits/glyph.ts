// Brings one written mark upright, to the size, place and strength that the network knows. Training uses
// this too.

import { boundsOf, type Raster } from '../raster.ts';

export const SIDE = 28;
const LONGEST = 20;
const MOST_SLANT = 0.7;
const BOOST = 1.5;
const FAINTEST = 0.12;

type Visit = (x: number, y: number, value: number) => void;

function eachPixel({ width, pixels }: Raster, visit: Visit): void {
  for (let at = 0; at < pixels.length; at++) {
    const value = pixels[at];
    if (value) visit(at % width, Math.floor(at / width), value);
  }
}

/** How far the writing leans, across for each pixel down. */
function slantOf(ink: Raster): number {
  const sums = { ink: 0, x: 0, y: 0, xy: 0, yy: 0 };
  eachPixel(ink, (x, y, value) => {
    sums.ink += value;
    sums.x += value * x;
    sums.y += value * y;
    sums.xy += value * x * y;
    sums.yy += value * y * y;
  });
  const slant = (sums.xy - (sums.x * sums.y) / sums.ink) / (sums.yy - sums.y ** 2 / sums.ink);
  return Math.max(-MOST_SLANT, Math.min(MOST_SLANT, slant || 0));
}

export function toInput(ink: Raster): Float32Array {
  const input = new Float32Array(SIDE * SIDE);
  const bounds = boundsOf(ink);
  if (!bounds) return input;
  const slant = slantOf(ink);
  let left = Number.POSITIVE_INFINITY;
  let right = Number.NEGATIVE_INFINITY;
  eachPixel(ink, (x, y) => {
    left = Math.min(left, x - slant * y);
    right = Math.max(right, x - slant * y);
  });

  const scale = LONGEST / Math.max(right - left + 1, bounds.height, LONGEST);
  const middleY = bounds.y + (bounds.height - 1) / 2;
  const add = (at: number, amount: number): void => {
    input[at] = (input[at] as number) + amount;
  };
  eachPixel(ink, (x, y, value) => {
    const toX = (x - slant * y - (left + right) / 2) * scale + (SIDE - 1) / 2;
    const toY = (y - middleY) * scale + (SIDE - 1) / 2;
    const across = toX % 1;
    const down = toY % 1;
    const at = Math.floor(toY) * SIDE + Math.floor(toX);
    add(at, value * (1 - across) * (1 - down));
    add(at + 1, value * across * (1 - down));
    add(at + SIDE, value * (1 - across) * down);
    add(at + SIDE + 1, value * across * down);
  });

  // Pencil and pen come out alike.
  const darkest = input.reduce((most, value) => Math.max(most, value));
  return input.map((value) =>
    value < darkest * FAINTEST ? 0 : Math.min(1, (value / darkest) * BOOST),
  );
}
