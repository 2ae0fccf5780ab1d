// Tells a believable mistake, which later answers may build on, from nonsense, which earns nothing.

import { mm } from '../../engine/length.ts';
import { type Field, knownMistakes, type LengthField, type Mistake } from '../question.ts';
import { bandsOf } from './carry.ts';
import type { MistakeId } from './mistakes.ts';

/** These land far from the key, so they say nothing about the scale of a question. */
const FAR_OFF: MistakeId[] = [
  'decimal-place',
  'limit-for-deviation',
  'frame-left-out',
  'main-scale-at-match',
  'max-min-swapped',
];
/** Copying a size from the question has a name, but it is no working. */
const NO_WORKING: MistakeId[] = ['basic-for-limit'];

const ONE_MM = mm(1);
const LEAST_REACH_IN_STEPS = 5;

/**
 * How far from its key a value is still near: twice as far as the question's own mistakes lead, up
 * to a millimetre.
 */
export function reachOf(field: LengthField, fields: readonly Field[]): number {
  if (field.reach !== undefined) return field.reach;
  const lengths = fields.filter((each) => each.type === 'length');
  if (lengths.some((each) => bandsOf(each)?.reading === field.name)) return ONE_MM;
  const furthest = Math.max(
    ...lengths.flatMap((each) =>
      knownMistakes(each).map(({ id, value }) =>
        FAR_OFF.includes(id) ? 0 : Math.abs(value - each.key),
      ),
    ),
  );
  return Math.max(
    furthest,
    Math.min(2 * furthest, ONE_MM),
    LEAST_REACH_IN_STEPS * field.resolution,
  );
}

export interface WrongValue {
  value: number;
  /** The named mistakes that give it. */
  suspects: Mistake[];
  /**
   * How many different things the question asks for, and how many of them were given this one
   * value.
   */
  asked: number;
  copies: number;
}

/**
 * The named mistakes that count as real working. A row of zeros is none, whatever it happens to
 * match.
 */
export const namedMistakes = ({ value, suspects, copies }: WrongValue): Mistake[] =>
  value === 0 && copies > 1 ? [] : suspects.filter(({ id }) => !NO_WORKING.includes(id));

/**
 * Two equal answers can come from working, such as a tolerance shared evenly. One number everywhere
 * cannot.
 */
const isFiller = ({ value, asked, copies }: WrongValue): boolean =>
  value === 0 || copies > 2 || (copies === 2 && asked === 2);

export const isBelievable = (wrong: WrongValue, isNear: boolean): boolean =>
  namedMistakes(wrong).length > 0 || (isNear && !isFiller(wrong));
