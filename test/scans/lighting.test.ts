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
