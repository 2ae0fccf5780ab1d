// This folder is for recognising one handwritten digit.

import { readFileSync } from 'node:fs';
import { packagePath } from '../../paths.ts';
import type { Raster } from '../raster.ts';
import { toInput } from './glyph.ts';
import { forward, type Layer, layersOf, SPOILT } from './network.ts';

let layers: Layer[] | undefined;

/** The likeliest digit. A mark that looks spoilt gets a low confidence. */
export function classify(ink: Raster): { digit: number; confidence: number } {
  layers ??= layersOf(
    new Float32Array(Uint8Array.from(readFileSync(packagePath('models', 'digits.bin'))).buffer),
  );
  const chances = [...(forward(layers, toInput(ink)).at(-1)?.values ?? [])].slice(0, SPOILT);
  const confidence = Math.max(...chances);
  return { digit: chances.indexOf(confidence), confidence };
}
