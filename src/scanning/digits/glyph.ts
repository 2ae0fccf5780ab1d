// Brings one written mark to the size, place and strength that the network knows. Training uses
// this too.

import { boundsOf, type Raster } from '../raster.ts';

export const SIDE = 28;
const LONGEST = 20;
const BOOST = 1.5;
const FAINTEST = 0.12;

export function toInput(ink: Raster): Float32Array {
  const input = new Float32Array(SIDE * SIDE);
  const bounds = boundsOf(ink);
  if (!bounds) return input;
  const scale = LONGEST / Math.max(bounds.width, bounds.height, LONGEST);
  const eachPixel = (visit: (x: number, y: number, value: number) => void): void => {
    for (let y = bounds.y; y < bounds.y + bounds.height; y++) {
      for (let x = bounds.x; x < bounds.x + bounds.width; x++) {
        const value = ink.pixels[y * ink.width + x];
        if (value) visit(x, y, value);
      }
    }
  };

  const add = (at: number, amount: number): void => {
    input[at] = (input[at] as number) + amount;
  };
  const middleX = bounds.x + (bounds.width - 1) / 2;
  const middleY = bounds.y + (bounds.height - 1) / 2;
  eachPixel((x, y, value) => {
    const toX = (x - middleX) * scale + (SIDE - 1) / 2;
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
