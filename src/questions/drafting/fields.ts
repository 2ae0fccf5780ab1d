// This folder is for the parts that kinds of question are built from.

import type { Angle } from '../../engine/angle.ts';
import { angle, MINUTE } from '../../engine/angle.ts';
import {
  type Fraction,
  fraction,
  product,
  rounded,
  toAngle,
} from '../../engine/formula/fraction.ts';
import { type Length, roundTo } from '../../engine/length.ts';
import type { Notation } from '../../engine/notation.ts';
import type { MistakeId } from '../marking/mistakes.ts';
import type { AngleField, Carry, ChoiceField, LengthField, Mistakes } from '../question.ts';

/** The answers that each mistake leads to. Undefined where the mistake cannot happen. */
export type MistakenAnswers<Value> = Partial<
  Record<MistakeId, Value | undefined | (Value | undefined)[]>
>;

export function mistakesOf<Value extends number>(
  mistaken: MistakenAnswers<Value>,
  key: Value,
): Mistakes<Value> {
  const all = Object.entries(mistaken).map(([id, values]) => {
    const ways = [values].flat() as (Value | undefined)[];
    return [
      id,
      ways.map((value) => (value === undefined || value === key ? null : value)),
    ] as const;
  });
  return Object.fromEntries(all.filter(([, ways]) => ways.some((value) => value !== null)));
}

/** Picks one part out of each mistaken result, such as the maximum of each wrong pair of limits. */
export function mapMistakes<From, To>(
  mistaken: MistakenAnswers<From>,
  pick: (result: From) => To,
): MistakenAnswers<To> {
  return Object.fromEntries(
    Object.entries(mistaken).map(([id, results]) => [
      id,
      ([results].flat() as (From | undefined)[]).map((result) =>
        result === undefined ? undefined : pick(result),
      ),
    ]),
  );
}

export function lengthField(
  name: string,
  label: string,
  key: Length,
  { unit, resolution }: Notation,
  mistaken: MistakenAnswers<Length> = {},
  carry?: LengthField['carry'],
): LengthField {
  const mistakes = mistakesOf(
    mapMistakes(mistaken, (value) => roundTo(value, resolution)),
    key,
  );
  return { type: 'length', name, label, unit, resolution, key, mistakes, carry };
}

/** An angle to the nearest minute, from its exact value in degrees. */
export function minuteField(
  name: string,
  label: string,
  degrees: Fraction,
  mistaken: MistakenAnswers<Fraction>,
): AngleField {
  const toMinute = (value: Fraction): Angle => toAngle(value, MINUTE);
  const key = toMinute(degrees);
  const hundredths = Number(rounded(product(degrees, fraction(100n)), fraction(1n)).top);
  const wrong = {
    ...mapMistakes(mistaken, toMinute),
    'minutes-as-decimals': angle(Math.floor(hundredths / 100), hundredths % 100),
  };
  return { type: 'angle', name, label, key, resolution: MINUTE, mistakes: mistakesOf(wrong, key) };
}

export const follows = (plus: string[], minus: string[] = []): Carry => ({
  rule: 'sum',
  plus,
  minus,
});

/** Adds routes by which a field may follow from others. Routes must never form a loop. */
export const alsoFrom = (field: LengthField, ...routes: Carry[]): LengthField => ({
  ...field,
  carry: [field.carry ?? [], routes].flat(),
});

/** `key` and the mistakes are given as the options' own words. */
export function choiceField(
  name: string,
  label: string,
  options: readonly string[],
  key: string,
  mistaken: MistakenAnswers<string> = {},
): ChoiceField {
  const indexOf = (option: string): number | undefined =>
    options.includes(option) ? options.indexOf(option) : undefined;
  const index = indexOf(key);
  if (index === undefined) throw new Error(`The key “${key}” is not among the options.`);
  return {
    type: 'choice',
    name,
    label,
    options: [...options],
    key: index,
    mistakes: mistakesOf(mapMistakes(mistaken, indexOf) as MistakenAnswers<number>, index),
  };
}

export const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
