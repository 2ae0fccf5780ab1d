// What is read from one box.

import type { Rect } from '../raster.ts';

/** Why a person must look at a reading on its own. A blank can be confirmed among others. */
export type Doubt =
  | 'blank'
  | 'unsure'
  | 'decimal-mark'
  | 'sign'
  | 'correction'
  | 'cancelled'
  | 'faint'
  | 'coloured'
  | 'ink-nearby'
  | 'not-found';

export interface ReadDigit {
  /** Its place in the reading's text. */
  at: number;
  area: Rect;
  isSure: boolean;
  /** Of each of 0 to 9. */
  chances: number[];
}

export interface Read {
  /** As it would be typed. */
  reading: string;
  doubt?: Doubt;
  digits?: ReadDigit[];
}

export interface BoxReading extends Read {
  fieldId: string;
  /** Where the box was found. */
  area: Rect;
}

/** In pixels. Less ink than this, away from a box, is dust. */
export const LEAST_STRAY = 26;
