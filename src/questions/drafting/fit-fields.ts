// The fields and steps shared by every question on a hole, a shaft, and the fit between them.

import { type Deviations, type Fit, type Limits, limitsOf, type Part } from '../../engine/fit.ts';
import { type Length, magnitude, negate, subtract } from '../../engine/length.ts';
import type { Notation } from '../../engine/notation.ts';
import type { Callout } from '../../figures/parts.ts';
import { FIT_TYPES, fitSizes } from '../marking/fit-sizes.ts';
import type { ChoiceField, LengthField } from '../question.ts';
import {
  alsoFrom,
  capitalised,
  choiceField,
  follows,
  lengthField,
  type MistakenAnswers,
  mapMistakes,
} from './fields.ts';

/**
 * The fields `holeMax` and `holeMin`, or `shaftMax` and `shaftMin`. The lower may be worked from
 * the upper.
 */
export function limitFields(
  part: Part,
  limits: Limits,
  write: Notation,
  mistaken: MistakenAnswers<Limits> = {},
): [LengthField, LengthField] {
  const all = { ...mistaken, 'max-min-swapped': { max: limits.min, min: limits.max } };
  const field = (side: keyof Limits, word: string): LengthField =>
    lengthField(
      `${part}${capitalised(side)}`,
      `${capitalised(part)}, ${word} limit`,
      limits[side],
      write,
      mapMistakes(all, (wrong) => wrong[side]),
    );
  return [field('max', 'upper'), alsoFrom(field('min', 'lower'), follows([`${part}Max`]))];
}

export const signMistake = (
  size: Length,
  { upper, lower }: Deviations,
): MistakenAnswers<Limits> => ({
  'deviation-sign': limitsOf(size, { upper: negate(upper), lower: negate(lower) }),
});

export function limitSteps(
  part: Part,
  size: Length,
  deviations: Deviations,
  write: Notation,
): string {
  const { max, min } = limitsOf(size, deviations);
  return `${capitalised(part)}: ${write.sum(size, deviations.upper)} = ${write.withUnit(max)}, and ${write.sum(size, deviations.lower)} = ${write.withUnit(min)}.`;
}

/** The same words for every fit, so that they do not tell which type this one is. */
export const FIT_SIZES_HINT =
  'Give two amounts of clearance or interference, without a sign. Clearance fit: least and greatest clearance. Interference fit: least and greatest interference. Transition fit: greatest interference, then greatest clearance.';

const SIZE_LABELS = {
  least: 'Least clearance or interference (transition: greatest interference)',
  greatest: 'Greatest clearance or interference (transition: greatest clearance)',
};

/** The fields `least` and `greatest`, which follow from the learner's own limits. */
export function fitSizeFields(
  { hole, shaft, clearance, type }: Fit,
  write: Notation,
): LengthField[] {
  const sizes = fitSizes(clearance);
  const paired = [subtract(hole.max, shaft.max), subtract(hole.min, shaft.min)].map(magnitude);
  return (['least', 'greatest'] as const).map((size) => {
    const [key, ...others] = sizes[size];
    const alsoRight = others.filter((other) => other !== key);
    const mistaken = {
      'limits-paired-wrongly': size === 'least' ? paired : paired.toReversed(),
      'clearance-sign': type === 'clearance' ? negate(key) : undefined,
      'max-min-swapped': sizes[size === 'least' ? 'greatest' : 'least'][0],
    };
    const field = lengthField(size, SIZE_LABELS[size], key, write, mistaken, {
      rule: 'fit-size',
      size,
    });
    return alsoRight.length > 0 ? { ...field, alsoRight } : field;
  });
}

export function fitTypeField({ type }: Fit): ChoiceField {
  const types = FIT_TYPES.map(capitalised);
  const mistaken = type === 'transition' ? { 'one-limit-only': types } : {};
  return {
    ...choiceField('type', 'Type of fit', types, capitalised(type), mistaken),
    carry: { rule: 'type-from-limits' },
  };
}

const WHY_TYPE = {
  clearance: 'The shaft is never larger than the hole, so it is a clearance fit.',
  transition: 'There can be clearance or interference, so it is a transition fit.',
  interference: 'The shaft is never smaller than the hole, so it is an interference fit.',
};

export function clearanceSteps({ hole, shaft, clearance, type }: Fit, write: Notation): string[] {
  const gap = (name: string, bore: Length, pin: Length): string =>
    `${name}: ${write.plain(bore)} − ${write.plain(pin)} = ${write.withUnit(subtract(bore, pin))}.`;
  const tightest =
    clearance.min >= 0
      ? gap('Least clearance is smallest hole minus largest shaft', hole.min, shaft.max)
      : gap('Greatest interference is largest shaft minus smallest hole', shaft.max, hole.min);
  return type === 'interference'
    ? [
        WHY_TYPE[type],
        gap('Least interference is smallest shaft minus largest hole', shaft.min, hole.max),
        tightest,
      ]
    : [
        WHY_TYPE[type],
        tightest,
        gap('Greatest clearance is largest hole minus smallest shaft', hole.max, shaft.min),
      ];
}

export function deviationCallout(
  size: string,
  { upper, lower }: Deviations,
  write: Notation,
): Callout {
  return upper + lower === 0
    ? { size: `Ø${size} ±${write.plain(upper)}` }
    : // A bare 0 after the size would read as one more digit of it.
      {
        size: `Ø${size}`,
        upper: upper === 0 ? '+0' : write.signed(upper),
        lower: write.signed(lower),
      };
}

export const limitCallout = ({ max, min }: Limits, write: Notation): Callout => ({
  size: 'Ø',
  upper: write.plain(max),
  lower: write.plain(min),
});

/** 50 +0.010 / −0.015, for a sentence. */
export function deviationText(size: string, deviations: Deviations, write: Notation): string {
  const callout = deviationCallout(size, deviations, write);
  return callout.upper ? `${callout.size} ${callout.upper} / ${callout.lower}` : callout.size;
}

/** The fields `upper` and `lower`, from a dimension given as limits or by its class. */
export function deviationFields(
  size: Length,
  deviations: Deviations,
  write: Notation,
): [LengthField, LengthField] {
  const limits = limitsOf(size, deviations);
  const field = (side: keyof Deviations, limit: Length, other: Length): LengthField =>
    lengthField(side, `${capitalised(side)} deviation`, deviations[side], write, {
      'deviation-sign': negate(deviations[side]),
      'max-min-swapped': other,
      'limit-for-deviation': limit,
    });
  return [
    field('upper', limits.max, deviations.lower),
    alsoFrom(field('lower', limits.min, deviations.upper), follows(['upper'])),
  ];
}

export function deviationSteps(size: Length, deviations: Deviations, write: Notation): string[] {
  const { max, min } = limitsOf(size, deviations);
  return [
    `Upper deviation: ${write.plain(max)} − ${write.plain(size)} = ${write.signed(deviations.upper)} ${write.unit}.`,
    `Lower deviation: ${write.plain(min)} − ${write.plain(size)} = ${write.signed(deviations.lower)} ${write.unit}.`,
  ];
}
