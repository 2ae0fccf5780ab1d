// Loads the handwriting that trains and measures the digit model. docs/scanning.md says where it
// comes from.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';

const CELL = 64;
const ACROSS = 25;
/** Every fourth writer is never trained on. The benchmark uses only these. */
const isLeftOut = (index) => index % 4 === 1;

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
