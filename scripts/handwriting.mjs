// Loads the handwriting that trains and measures the digit model. docs/scanning.md says where it
// comes from.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { emptyRaster, stroke } from '../dist/scanning/raster.js';

const CELL = 64;
const ACROSS = 25;
/** Every fourth writer is never trained on. The benchmark uses only these. */
const isLeftOut = (index) => index % 4 === 2;

function inkOf(sheet, width, cell) {
  const left = (cell % ACROSS) * CELL;
  const top = Math.floor(cell / ACROSS) * CELL;
  const grey = Uint8Array.from(
    { length: CELL * CELL },
    (_, at) => sheet[(top + Math.floor(at / CELL)) * width + left + (at % CELL)],
  );
  const sorted = grey.toSorted();
  const darkest = sorted[20];
  const paper = sorted[sorted.length / 2];
  const strength = (value) => (paper - value) / Math.max(1, paper - darkest);
  return {
    width: CELL,
    height: CELL,
    pixels: grey.map((value) => (strength(value) < 0.22 ? 0 : Math.min(1, strength(value)) * 255)),
  };
}

/** For each writer, their digits as `{ digit, ink }`. */
export async function loadWriters(folder, { leftOut }) {
  const sheets = readdirSync(folder)
    .filter((name) => name.endsWith('.png'))
    .sort();
  return Promise.all(
    sheets
      .filter((_, index) => isLeftOut(index) === leftOut)
      .map(async (name) => {
        const { data, info } = await sharp(join(folder, name))
          .greyscale()
          .raw()
          .toBuffer({ resolveWithObject: true });
        const labels = readFileSync(join(folder, name.replace('.png', '.txt')), 'utf8').match(
          /\d/g,
        );
        return labels.map((digit, cell) => ({
          digit: Number(digit),
          ink: inkOf(data, info.width, cell),
        }));
      }),
  );
}

export function loadMnist(folder) {
  const [images, labels] = ['images-idx3', 'labels-idx1'].map((name) =>
    readFileSync(join(folder, `train-${name}-ubyte`)),
  );
  return [...labels.subarray(8)].map((digit, index) => ({
    digit,
    ink: {
      width: 28,
      height: 28,
      pixels: images.subarray(16 + index * 784, 16 + (index + 1) * 784),
    },
  }));
}

/** A pen of 1.1 points, for a digit that is 15 points tall. */
const PEN_RADIUS = (0.55 / 15) * 54;

function inkOfStrokes(strokes) {
  const points = strokes.flat();
  const span = (axis) =>
    [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis])));
  const [left, right] = span(0);
  const [top, bottom] = span(1);
  const scale = 54 / Math.max(right - left, bottom - top, 1);
  const ink = emptyRaster(CELL, CELL);
  for (const line of strokes)
    stroke(
      ink,
      line.map(([x, y]) => ({ x: 5 + (x - left) * scale, y: 5 + (y - top) * scale })),
      PEN_RADIUS,
    );
  return ink;
}

/** For each sheet, its digits as `{ digit, ink }`. These only measure, and never train. */
export function loadPenStrokes(folder) {
  const sheets = JSON.parse(readFileSync(join(folder, 'pen-strokes.json'), 'utf8'));
  return sheets.map((sheet) =>
    Object.entries(sheet).flatMap(([digit, samples]) =>
      samples.map((strokes) => ({ digit: Number(digit), ink: inkOfStrokes(strokes) })),
    ),
  );
}
