// A small convolutional network. Most of a glyph is blank paper, so each layer works only from what
// is not zero.

import { SIDE } from './glyph.ts';

/** The class after the ten digits: a mark that is crossed out, written over, or no digit. */
export const SPOILT = 10;

export interface Layer {
  /**
   * The input is `side` × `side` × `inputs`, with the channel last. A kernel as wide as the input
   * connects everything.
   */
  side: number;
  inputs: number;
  kernel: number;
  outputs: number;
  /** By kernel row, kernel column, input and output. */
  weights: Float32Array;
  biases: Float32Array;
}

const SHAPES = [
  { side: SIDE, inputs: 1, kernel: 5, outputs: 16 },
  { side: 12, inputs: 16, kernel: 5, outputs: 40 },
  { side: 4, inputs: 40, kernel: 4, outputs: 112 },
  { side: 1, inputs: 112, kernel: 1, outputs: SPOILT + 1 },
];

const weightsIn = ({ inputs, kernel, outputs }: (typeof SHAPES)[number]): number =>
  kernel * kernel * inputs * outputs;
export const PARAMETERS: number = SHAPES.reduce(
  (sum, shape) => sum + weightsIn(shape) + shape.outputs,
  0,
);

/** The layers, as views of the one array that the model's file holds. */
export function layersOf(parameters: Float32Array): Layer[] {
  let used = 0;
  const take = (count: number): Float32Array => {
    used += count;
    return parameters.subarray(used - count, used);
  };
  return SHAPES.map((shape) => ({
    ...shape,
    weights: take(weightsIn(shape)),
    biases: take(shape.outputs),
  }));
}

/** The inputs under the kernel that are not zero, and where each one's weights start. */
const MOST_INPUTS = Math.max(...SHAPES.map(({ kernel, inputs }) => kernel * kernel * inputs));
const liveValues = new Float64Array(MOST_INPUTS);
const liveWeights = new Int32Array(MOST_INPUTS);

function gather(
  { side, inputs, kernel, outputs }: Layer,
  input: Float32Array,
  x: number,
  y: number,
): number {
  let count = 0;
  for (let row = 0; row < kernel; row++) {
    const start = ((y + row) * side + x) * inputs;
    for (let along = 0; along < kernel * inputs; along++) {
      const value = input[start + along] as number;
      liveValues[count] = value;
      liveWeights[count] = (row * kernel * inputs + along) * outputs;
      // A zero is written over by the next value, which is quicker than a branch.
      count += +(value !== 0);
    }
  }
  return count;
}

/** So many outputs are summed at a time, in registers. */
const BLOCK = 8;
/** A mask that changes no index, but spares the compiler a check on each sum with it. */
const NEVER_OVERFLOWS = 0xffffff;
const blockSums = new Float64Array(BLOCK);

function sumBlock(weights: Float32Array, count: number, first: number): void {
  const values = liveValues;
  const starts = liveWeights;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let e = 0;
  let f = 0;
  let g = 0;
  let h = 0;
  for (let live = 0; live < count; live++) {
    const value = values[live] as number;
    const at = ((starts[live] as number) + first) & NEVER_OVERFLOWS;
    a += value * (weights[at] as number);
    b += value * (weights[at + 1] as number);
    c += value * (weights[at + 2] as number);
    d += value * (weights[at + 3] as number);
    e += value * (weights[at + 4] as number);
    f += value * (weights[at + 5] as number);
    g += value * (weights[at + 6] as number);
    h += value * (weights[at + 7] as number);
  }
  blockSums[0] = a;
  blockSums[1] = b;
  blockSums[2] = c;
  blockSums[3] = d;
  blockSums[4] = e;
  blockSums[5] = f;
  blockSums[6] = g;
  blockSums[7] = h;
}

function convolve(layer: Layer, input: Float32Array): Float32Array {
  const { side, kernel, outputs, weights, biases } = layer;
  const across = side - kernel + 1;
  const sums = new Float32Array(across * across * outputs);
  for (let place = 0; place < across * across; place++) {
    const count = gather(layer, input, place % across, (place / across) | 0);
    for (let block = 0; block < outputs; block += BLOCK) {
      // The last block may overlap the one before it.
      const first = Math.min(block, outputs - BLOCK);
      sumBlock(weights, count, first);
      for (let output = first; output < first + BLOCK; output++)
        sums[place * outputs + output] =
          (biases[output] as number) + (blockSums[output - first] as number);
    }
  }
  return sums;
}

export interface Activation {
  values: Float32Array;
  /** For each value, which of the layer's sums it is. Training follows these back. */
  sources: Int32Array;
}

/** The largest of each 2 × 2, and never below zero. */
function pool(sums: Float32Array, { side, kernel, outputs }: Layer): Activation {
  const across = side - kernel + 1;
  const pooled = Math.ceil(across / 2);
  const values = new Float32Array(pooled * pooled * outputs);
  const sources = new Int32Array(values.length);
  for (let place = 0; place < across * across; place++) {
    const to = ((((place / across) | 0) >> 1) * pooled + ((place % across) >> 1)) * outputs;
    for (let output = 0; output < outputs; output++) {
      const sum = sums[place * outputs + output] as number;
      if (sum <= (values[to + output] as number)) continue;
      values[to + output] = sum;
      sources[to + output] = place * outputs + output;
    }
  }
  return { values, sources };
}

function chances(scores: Float32Array): Activation {
  const highest = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - highest));
  const total = odds.reduce((sum, each) => sum + each);
  return { values: odds.map((each) => each / total), sources: Int32Array.from(scores.keys()) };
}

/** What each layer gives. The last holds the chance of each class. */
export function forward(layers: Layer[], input: Float32Array): Activation[] {
  const activations: Activation[] = [];
  for (const layer of layers) {
    const sums = convolve(layer, activations.at(-1)?.values ?? input);
    activations.push(layer === layers.at(-1) ? chances(sums) : pool(sums, layer));
  }
  return activations;
}
