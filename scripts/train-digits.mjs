// Trains models/digits.bin further: node scripts/train-digits.mjs <MNIST folder> <writers' folder>.
// With no such file, it starts from nothing. Build first.
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isMainThread, threadId, Worker, workerData } from 'node:worker_threads';
import seedrandom from 'seedrandom';
import { toInput } from '../dist/scanning/digits/glyph.js';
import { forward, layersOf, PARAMETERS, SPOILT } from '../dist/scanning/digits/network.js';
import { boundsOf, emptyRaster, sample, stroke } from '../dist/scanning/raster.js';
import { drawnDigit } from './drawn-digits.mjs';
import { loadMnist, loadWriters } from './handwriting.mjs';

/** For each thread. They all change the one set of weights, so two runs differ a little. */
const STEPS = 220_000;
const THREADS = 2;
const MODEL = 'models/digits.bin';
const FIRST_RATE = 0.004;
const PATCH = 52;
const random = seedrandom(`digits ${threadId}`);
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
  // A scan in black and white breaks a pencil line up.
  const lost = random() < 0.08 ? between(0.1, 0.4) : 0;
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
      if (value > faintest && column !== cut && !(lost && random() < lost))
        onto.pixels[row * PATCH + column] = value;
    }
  }
  return onto;
}

/**
 * Struck through, crossed, scribbled out, or written over. One stroke through a 1 or a 7 can make a
 * real digit, and one way through a 0 is a slashed zero.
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
    for (const side of way < 0.7 ? [1, -1] : [digit <= 1 ? 1 : pick([1, -1, -1])])
      stroke(patch, slash(side), radius);
  return patch;
}

function asWritten({ digit, ink }) {
  const patch = distorted(ink);
  const slash = [-1, 1].map((end) => ({
    x: 26 - end * between(6, 17),
    y: 26 + end * between(14, 24),
  }));
  if (digit === 0 && random() < 0.12) stroke(patch, slash, between(0.7, 1.4));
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

async function train({ parameters, mnistFolder, writersFolder }) {
  const layers = layersOf(parameters);
  const mnist = loadMnist(mnistFolder);
  const writers = (await loadWriters(writersFolder, { leftOut: false })).flat();
  const sources = [() => pick(mnist), () => pick(writers), () => drawnDigit(random)];
  for (let step = 1; step <= STEPS; step++) {
    const next = pick(sources);
    const example = next();
    const rate = FIRST_RATE * (1 - step / STEPS);
    if (random() < 0.08) learn(layers, toInput(spoilt(example, next())), SPOILT, rate);
    else learn(layers, toInput(asWritten(example)), example.digit, rate);
  }
}

async function main([mnistFolder, writersFolder]) {
  if (!writersFolder) throw new Error('Give the MNIST folder and the writers’ folder.');
  const parameters = new Float32Array(new SharedArrayBuffer(4 * PARAMETERS));
  const layers = layersOf(parameters);
  for (const { weights, kernel, inputs } of layers)
    weights.set(weights.map(() => between(-1, 1) * Math.sqrt(4 / (kernel * kernel * inputs))));
  if (existsSync(MODEL))
    parameters.set(new Float32Array(Uint8Array.from(readFileSync(MODEL)).buffer));

  const job = { workerData: { parameters, mnistFolder, writersFolder } };
  const run = () => once(new Worker(new URL(import.meta.url), job), 'exit');
  await Promise.all(Array.from({ length: THREADS }, run));
  writeFileSync(MODEL, Float32Array.from(parameters));
  const unseen = (await loadWriters(writersFolder, { leftOut: true })).flat();
  console.log(`${accuracy(layers, unseen)} digits by writers left out`);
}

await (isMainThread ? main(process.argv.slice(2)) : train(workerData));
