import { fitTypeOf } from '../engine/fit.ts';
import { add, type Length, mm, nanometres, roundTo } from '../engine/length.ts';
import { nominalSize } from '../engine/workshop.ts';
import type { Carry, ChoiceField, LengthField, Mistakes } from './question.ts';

/** For each length field of a question, by name: its key as issued and as corrected, and the learner's own value. */
export type Working = ReadonlyMap<string, { issued: Length; key: Length; own?: Length }>;

/** The order of the options in every type-of-fit field. */
export const FIT_TYPES = ['clearance', 'transition', 'interference'] as const;

function errorIn(working: Working, names: string[]): number {
  return names.reduce((sum, name) => {
    const { key = 0, own = key } = working.get(name) ?? {};
    return sum + own - key;
  }, 0);
}

function fromBands(reading: Length | undefined, carry: Extract<Carry, { rule: 'bands' }>): Length | undefined {
  if (reading === undefined) return undefined;
  const nominal = nominalSize(reading);
  const band = carry.bands.find(({ from, to }) => nominal >= from && nominal <= to);
  return band && add(reading, band.offset);
}

/**
 * The right answers to a length field, given the learner's own working.
 * A sum can also be reached straight from the givens, so its true key stays right. A bore has only the reading to go on.
 */
export function rightLengths(
  field: LengthField,
  working: Working,
): { keys: [Length, ...Length[]]; followed?: Length } {
  const key = working.get(field.name)?.key ?? field.key;
  const { carry, alsoRight = [] } = field;
  if (carry?.rule === 'bands') {
    const reading = working.get(carry.reading);
    const trueKey = fromBands(reading?.key, carry) ?? key;
    const followed = fromBands(reading?.own, carry) ?? trueKey;
    return followed === trueKey ? { keys: [trueKey] } : { keys: [followed], followed };
  }
  const shift = carry
    ? Math.round((errorIn(working, carry.plus) - errorIn(working, carry.minus)) * (carry.factor ?? 1))
    : 0;
  if (shift === 0) return { keys: [key, ...alsoRight] };
  const followed = roundTo(nanometres(key + shift), field.resolution);
  return { keys: [key, ...alsoRight, followed], followed };
}

/**
 * The known mistakes, for a field that is marked against `expected`. They were worked from the issued key.
 * A bore's mistakes move with the reading, until it has another nominal size and so other rows.
 */
export function followedMistakes(field: LengthField, expected: Length, working: Working): Mistakes {
  if (expected === field.key) return field.mistakes;
  if (field.carry?.rule !== 'bands') return {};
  const { issued, own } = working.get(field.carry.reading) ?? {};
  if (issued === undefined || own === undefined || nominalSize(own) !== nominalSize(issued)) return {};
  const moved = Object.entries(field.mistakes).map(([id, ways]) => [
    id,
    ways.map((value) => (value === null ? null : value + expected - field.key)),
  ]);
  return { ...Object.fromEntries(moved), 'nominal-for-measured': [field.key - issued + mm(nominalSize(own))] };
}

/** The option that follows from the learner's own working. */
export function followedChoice({ carry }: ChoiceField, working: Working): number | undefined {
  if (!carry) return undefined;
  if (carry.rule === 'at-most') {
    const own = working.get(carry.field)?.own;
    return own === undefined ? undefined : Number(own > carry.limit);
  }
  const [min, max] = [working.get(carry.least)?.own, working.get(carry.greatest)?.own];
  return min === undefined || max === undefined || min > max
    ? undefined
    : FIT_TYPES.indexOf(fitTypeOf({ min, max }));
}
