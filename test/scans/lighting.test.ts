import { expect, test } from 'vitest';
import { evenOut } from '../../src/scanning/lighting.ts';
import { emptyRaster } from '../../src/scanning/raster.ts';

test('a pencil line beside the edge of a hard shadow is kept, and the shadow is not', () => {
  const page = emptyRaster(320, 320);
  const isLine = (x) => x === 168 || x === 169;
  page.pixels.forEach((_, at) => {
    const x = at % 320;
    page.pixels[at] = (x < 161 ? 125 : 240) * (isLine(x) ? 0.6 : 1);
  });
  const row = Array.from(evenOut(page).pixels.subarray(160 * 320, 161 * 320));
  expect(row.flatMap((shade, x) => (shade < 200 ? [x] : []))).toEqual([168, 169]);
});

test('the dark strip where two shadows meet comes out as paper', () => {
  const page = emptyRaster(480, 320);
  page.pixels.forEach((_, at) => {
    const x = at % 480;
    const hard = x < 200 ? 1 : 0.55;
    const soft = Math.min(1, Math.max(0.55, 0.55 + (x - 200) / 500));
    page.pixels[at] = 240 * hard * soft;
  });
  const row = evenOut(page).pixels.subarray(160 * 480, 161 * 480);
  expect(Math.min(...row)).toBeGreaterThan(230);
});
