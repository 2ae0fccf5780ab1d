// This folder is for recognising one handwritten digit.

import { readFileSync } from 'node:fs';
import { packagePath } from '../../paths.ts';
import type { Raster } from '../raster.ts';
import { toInput } from './glyph.ts';
import { forward, type Layer, layersOf, SPOILT } from './network.ts';

let layers: Layer[] | undefined;

/** The chance of each digit. For a mark that looks spoilt, they are all low. */
export function classify(ink: Raster): number[] {
  layers ??= layersOf(
    new Float32Array(Uint8Array.from(readFileSync(packagePath('models', 'digits.bin'))).buffer),
  );
  return [...(forward(layers, toInput(ink)).at(-1)?.values ?? [])].slice(0, SPOILT);
}
