// Trains models/digits.bin: node scripts/train-digits.mjs <MNIST folder> <writers' folder>. Build
// first.
import { writeFileSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { toInput } from '../dist/scanning/digits/glyph.js';
import { forward, layersOf, PARAMETERS, SPOILT } from '../dist/scanning/digits/network.js';
import { boundsOf, emptyRaster, sample, stroke } from '../dist/scanning/raster.js';
import { loadMnist, loadWriters } from './handwriting.mjs';

const STEPS = 360_000;
const FIRST_RATE = 0.006;
const PATCH = 52;
const random = seedrandom('digits');
const between = (least, most) => least + random() * (most - least);
const pick = (items) => items[Math.floor(random() * items.length)];

/**
 * As a scanner might see it in a cell: any size, slant and weight, a little bent, and sometimes cut
 * by the frame.
 */
function distorted(ink, onto = emptyRaster(PATCH, PATCH)) {
  const { x, y, width, height } = boundsOf(ink, 60) ?? { x: 0, y: 0, width: 1, height: 1 };
  const scale = Math.max(width, height) / between(22, 42);
  const turn = between(-0.2, 0.2);
  const slant = between(-0.3, 0.3);
  const stretch = Math.exp(between(-0.25, 0.35));
  const bendX = between(-1.8, 1.8);
  const bendY = between(-1.8, 1.8);
  const phase = between(0, 6);
  const faintest = ink.width === 28 ? between(30, 200) : between(15, 90);
  const cut = random() < 0.1 ? Math.floor(between(12, 40)) : -9;
  for (let row = 0; row < PATCH; row++) {
    const sway = bendX * Math.sin(row / 7 + phase);
    for (let column = 0; column < PATCH; column++) {
      const across = column - PATCH / 2 + sway;
      const down = row - PATCH / 2 + bendY * (1 - ((column - PATCH / 2) / 14) ** 2);
      const value = sample(
        ink,
        x + width / 2 + (across * stretch + down * (slant - turn)) * scale,
        y + height / 2 + (down + across * turn) * scale,
        0,
      );
      if (value > faintest && column !== cut) onto.pixels[row * PATCH + column] = value;
    }
  }
  return onto;
}

/**
 * A 1 with a short hook, and sometimes a foot. Both sets of data have too few of these to tell them
 * from a narrow 7.
 */
function hookedOne() {
  const ink = emptyRaster(64, 64);
  const radius = between(1, 2.6);
  const top = { x: 32 + between(-2, 12), y: 6 };
  const foot = { x: 32, y: 56 };
  const length = between(8, 26);
  const fromUpright = between(0.45, 0.95);
  stroke(
    ink,
    [
      { x: top.x - length * Math.sin(fromUpright), y: top.y + length * Math.cos(fromUpright) },
      top,
      foot,
    ],
    radius,
  );
  if (random() < 0.3)
    stroke(
      ink,
      [-1, 1].map((side) => ({ x: foot.x + side * between(8, 14), y: foot.y + between(-1, 1) })),
      radius,
    );
  return { digit: 1, ink };
}

/**
 * Struck through, crossed, scribbled out, or written over. One stroke through a 1 or a 7 can make a
 * real digit.
 */
function spoilt({ digit, ink }, other) {
  const patch = distorted(ink);
  const way = random();
  const radius = between(0.6, 1.6);
  const slash = (side) =>
    [-1, 1].map((end) => ({ x: 26 + end * side * between(9, 19), y: 26 + end * between(13, 23) }));
  if (way < 0.15 && other.digit !== digit) return distorted(other.ink, patch);
  if (way < 0.35)
    stroke(
      patch,
      Array.from({ length: 7 }, (_, at) => ({
        x: 26 + (at % 2 ? 1 : -1) * between(6, 15),
        y: 10 + at * 5 + between(-4, 4),
      })),
      radius,
    );
  else if (way < 0.5 && digit !== 1 && digit !== 7)
    stroke(
      patch,
      [4, 48].map((x) => ({ x, y: between(22, 30) })),
      radius,
    );
  else
    for (const side of way < 0.7 ? [1, -1] : [digit === 1 ? 1 : pick([1, -1, -1])])
      stroke(patch, slash(side), radius);
  return patch;
}

/** One step down the gradient, through only the sums that won their pool. */
function learn(layers, input, label, rate) {
  const activations = forward(layers, input);
  let errors = activations.at(-1).values.map((chance, at) => chance - Number(at === label));
  for (let depth = layers.length - 1; depth >= 0; depth--) {
    const { side, inputs, kernel, outputs, weights, biases } = layers[depth];
    const { values, sources } = activations[depth];
    const below = activations[depth - 1]?.values ?? input;
    const passed = new Float32Array(below.length);
    const across = side - kernel + 1;
    for (let at = 0; at < errors.length; at++) {
      const error = errors[at];
      if (values[at] === 0 || Math.abs(error) < 1e-5) continue;
      const output = sources[at] % outputs;
      const place = (sources[at] / outputs) | 0;
      biases[output] -= rate * error;
      for (let row = 0; row < kernel; row++) {
        const start = ((((place / across) | 0) + row) * side + (place % across)) * inputs;
        for (let along = 0; along < kernel * inputs; along++) {
          const value = below[start + along];
          if (value === 0) continue;
          const weight = (row * kernel * inputs + along) * outputs + output;
          passed[start + along] += weights[weight] * error;
          weights[weight] -= rate * error * value;
        }
      }
    }
    errors = passed;
  }
}

function accuracy(layers, digits) {
  const right = digits.filter(({ digit, ink }) => {
    const chances = forward(layers, toInput(ink)).at(-1).values;
    return chances[digit] === Math.max(...chances.subarray(0, SPOILT));
  });
  return `${((100 * right.length) / digits.length).toFixed(1)}% of ${digits.length}`;
}

const [mnistFolder, writersFolder] = process.argv.slice(2);
if (!writersFolder) throw new Error('Give the MNIST folder and the writers’ folder.');
const mnist = loadMnist(mnistFolder);
const writers = (await loadWriters(writersFolder, { leftOut: false })).flat();
const unseen = (await loadWriters(writersFolder, { leftOut: true })).flat();

const parameters = new Float32Array(PARAMETERS);
const layers = layersOf(parameters);
for (const { weights, kernel, inputs } of layers)
  weights.set(weights.map(() => between(-1, 1) * Math.sqrt(4 / (kernel * kernel * inputs))));

for (let step = 1; step <= STEPS; step++) {
  const source = random() < 0.4 ? writers : mnist;
  const example = random() < 0.025 ? hookedOne() : pick(source);
  const rate = FIRST_RATE * (1 - step / STEPS);
  if (random() < 0.12) learn(layers, toInput(spoilt(example, pick(source))), SPOILT, rate);
  else learn(layers, toInput(distorted(example.ink)), example.digit, rate);
  if (step % (STEPS / 10) === 0)
    console.log(`${step} steps: ${accuracy(layers, unseen)} digits by writers left out`);
}
writeFileSync('models/digits.bin', parameters);
