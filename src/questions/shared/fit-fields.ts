// The fields and steps shared by every question on a hole, a shaft, and the fit between them.
import { type Deviations, type Fit, type Limits, limitsOf, type Part } from '../../engine/fit.ts';
import { type Length, magnitude, negate, subtract } from '../../engine/length.ts';
import type { Notation } from '../../engine/notation.ts';
import type { Callout } from '../../figures/parts.ts';
import { FIT_TYPES } from '../carry.ts';
import type { DraftField, LengthField } from '../question.ts';
import { capitalised, choiceField, follows, lengthField, mapSlips, type Slips } from './fields.ts';

/** The fields `holeMax` and `holeMin`, or `shaftMax` and `shaftMin`. */
export function limitFields(
  part: Part,
  limits: Limits,
  write: Notation,
  slips: Slips<Limits> = {},
): [LengthField, LengthField] {
  const all = { ...slips, 'max-min-swapped': { max: limits.min, min: limits.max } };
  const field = (side: keyof Limits, word: string): LengthField =>
    lengthField(
      `${part}${capitalised(side)}`,
      `${capitalised(part)}, ${word} limit`,
      limits[side],
      write,
      mapSlips(all, (wrong) => wrong[side]),
    );
  return [field('max', 'upper'), field('min', 'lower')];
}

export const signSlip = (size: Length, { upper, lower }: Deviations): Slips<Limits> => ({
  'deviation-sign': limitsOf(size, { upper: negate(upper), lower: negate(lower) }),
});

export function limitSteps(part: Part, size: Length, deviations: Deviations, write: Notation): string {
  const { max, min } = limitsOf(size, deviations);
  return `${capitalised(part)}: ${write.sum(size, deviations.upper)} = ${write.withUnit(max)}, and ${write.sum(size, deviations.lower)} = ${write.withUnit(min)}.`;
}

export const CLEARANCE_HINT = 'Give interference as a minus clearance.';

/** Least and greatest clearance and the type of fit, each following from the learner's own limits. */
export function clearanceFields({ hole, shaft, clearance, type }: Fit, write: Notation): DraftField[] {
  const paired = [subtract(hole.max, shaft.max), subtract(hole.min, shaft.min)];
  const slips = (key: Length, other: Length): Slips<Length> => ({
    'limits-paired-wrongly': paired,
    'clearance-sign': negate(key),
    'max-min-swapped': other,
  });
  const types = FIT_TYPES.map(capitalised);
  const oneLimit = type === 'transition' ? { 'one-limit-only': types } : {};
  return [
    lengthField(
      'least',
      'Least clearance (allowance)',
      clearance.min,
      write,
      slips(clearance.min, clearance.max),
      follows(['holeMin'], ['shaftMax']),
    ),
    lengthField(
      'greatest',
      'Greatest clearance',
      clearance.max,
      write,
      slips(clearance.max, clearance.min),
      follows(['holeMax'], ['shaftMin']),
    ),
    {
      ...choiceField('type', 'Type of fit', types, capitalised(type), oneLimit),
      carry: { rule: 'fit-type', least: 'least', greatest: 'greatest' },
    },
  ];
}

const WHY_TYPE = {
  clearance: 'The shaft is never larger than the hole, so it is a clearance fit.',
  transition: 'There can be clearance or interference, so it is a transition fit.',
  interference: 'The shaft is never smaller than the hole, so it is an interference fit.',
};

export function clearanceSteps({ hole, shaft, clearance, type }: Fit, write: Notation): string[] {
  const result = (value: Length): string =>
    `${write.withUnit(value)}${value < 0 ? `, an interference of ${write.withUnit(magnitude(value))}` : ''}`;
  return [
    `Least clearance is smallest hole minus largest shaft: ${write.plain(hole.min)} − ${write.plain(shaft.max)} = ${result(clearance.min)}.`,
    `Greatest clearance is largest hole minus smallest shaft: ${write.plain(hole.max)} − ${write.plain(shaft.min)} = ${result(clearance.max)}.`,
    WHY_TYPE[type],
  ];
}

export function deviationCallout(size: string, { upper, lower }: Deviations, write: Notation): Callout {
  return upper + lower === 0
    ? { size: `Ø${size} ±${write.plain(upper)}` }
    : { size: `Ø${size}`, upper: write.signed(upper), lower: write.signed(lower) };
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
export function deviationFields(size: Length, deviations: Deviations, write: Notation): [LengthField, LengthField] {
  const limits = limitsOf(size, deviations);
  const field = (side: keyof Deviations, limit: Length, other: Length): LengthField =>
    lengthField(side, `${capitalised(side)} deviation`, deviations[side], write, {
      'deviation-sign': negate(deviations[side]),
      'max-min-swapped': other,
      'limit-for-deviation': limit,
    });
  return [field('upper', limits.max, deviations.lower), field('lower', limits.min, deviations.upper)];
}

export function deviationSteps(size: Length, deviations: Deviations, write: Notation): string[] {
  const { max, min } = limitsOf(size, deviations);
  return [
    `Upper deviation: ${write.plain(max)} − ${write.plain(size)} = ${write.signed(deviations.upper)} ${write.unit}.`,
    `Lower deviation: ${write.plain(min)} − ${write.plain(size)} = ${write.signed(deviations.lower)} ${write.unit}.`,
  ];
}
