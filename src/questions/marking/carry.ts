// What follows from a learner's own earlier answers.

import type { Angle } from '../../engine/angle.ts';
import { fitOf, fitTypeOf, type Limits } from '../../engine/fit.ts';
import { evaluateNumber, restoreScope } from '../../engine/formula/evaluate.ts';
import type { Fraction } from '../../engine/formula/fraction.ts';
import { fromAngle, fromLength, toAngle, toLength } from '../../engine/formula/fraction.ts';
import { add, type Length, mm, nanometres, roundTo } from '../../engine/length.ts';
import { nominalSize } from '../../engine/workshop.ts';
import { isPresent } from '../../present.ts';
import { ifDefined } from '../drafting/parameters.ts';
import type {
  AngleField,
  Carry,
  ChoiceField,
  FormulaCarry,
  LengthField,
  Mistakes,
} from '../question.ts';
import { FIT_TYPES, fitSizes } from './fit-sizes.ts';

export interface Step {
  issued: Length;
  /** Differs from `issued` once a shaft's reference size has been corrected. */
  key: Length;
  /** The learner's value, if it is right or a believable mistake. */
  own?: Length;
}

/** Finds a length or an angle of the same question by its name. */
export type Working = (name: string) => Step;

type Bands = Extract<Carry, { rule: 'bands' }>;

const routesOf = ({ carry = [] }: LengthField): Carry[] => [carry].flat();
export const bandsOf = (field: LengthField): Bands | undefined =>
  routesOf(field).find((route) => route.rule === 'bands');

const valueIn = ({ own, key }: Step): Length => own ?? key;
const errorIn = (working: Working, names: string[]): number =>
  names.map(working).reduce((sum, step) => sum + valueIn(step) - step.key, 0);

export function fromBands(reading: Length, { bands }: Bands): Length | undefined {
  const nominal = nominalSize(reading);
  const band = bands.find(({ from, to }) => nominal >= from && nominal <= to);
  return band && add(reading, band.offset);
}

function ownClearance(working: Working): Limits {
  const limits = (part: string): Limits => ({
    max: valueIn(working(`${part}Max`)),
    min: valueIn(working(`${part}Min`)),
  });
  return fitOf(limits('hole'), limits('shaft')).clearance;
}

/**
 * Where an earlier answer is right, the learner may have gone on from it as written, or from its
 * exact value.
 */
function fromFormula<Result>(
  { formula, scope, uses }: FormulaCarry,
  working: Working,
  inBox: (value: Fraction) => Result,
): Result[] {
  const results = [true, false].map((keepExact) => {
    const values = restoreScope(scope);
    for (const [name, unit] of Object.entries(uses)) {
      const step = working(name);
      const own = valueIn(step);
      if (!keepExact || own !== step.key)
        values.set(name, unit === 'angle' ? fromAngle(own) : fromLength(own, unit));
    }
    return ifDefined(() => inBox(evaluateNumber(formula, values)));
  });
  return results.filter(isPresent);
}

export const followedAngles = ({ carry, resolution }: AngleField, working: Working): Angle[] =>
  carry ? fromFormula(carry, working, (degrees) => toAngle(degrees, resolution)) : [];

function follow(
  route: Carry,
  key: Length,
  { unit, resolution }: LengthField,
  working: Working,
): Length[] {
  if (route.rule === 'formula')
    return fromFormula(route, working, (value) => toLength(value, unit));
  if (route.rule === 'fit-size') return fitSizes(ownClearance(working))[route.size];
  if (route.rule === 'bands') {
    // A reading of 12.495 lies in one row as written, and in the next once it is rounded.
    const reading = valueIn(working(route.reading));
    return [reading, roundTo(reading, resolution)]
      .map((each) => fromBands(each, route))
      .filter(isPresent);
  }
  const exact =
    key + (errorIn(working, route.plus) - errorIn(working, route.minus)) * (route.factor ?? 1);
  // A ratio can land between two steps, and the learner may have rounded first or last.
  return [Math.floor, Math.ceil].map((round) => nanometres(round(exact / resolution) * resolution));
}

/** Every value that some route gives from the learner's own working, unrounded. */
export const followedLengths = (field: LengthField, key: Length, working: Working): Length[] =>
  routesOf(field).flatMap((route) => follow(route, key, field, working));

/**
 * A bore's mistakes move with the learner's reading, until that has another nominal size and so
 * other rows.
 */
export function followedMistakes(field: LengthField, working: Working): Mistakes {
  const bands = bandsOf(field);
  if (!bands) return field.mistakes;
  const step = working(bands.reading);
  const reading = roundTo(valueIn(step), field.resolution);
  const { issued } = step;
  if (reading === issued) return field.mistakes;
  if (nominalSize(reading) !== nominalSize(issued)) return {};
  const moved = Object.entries(field.mistakes).map(([id, ways = []]) => [
    id,
    ways.map((value) => (value === null ? null : value + reading - issued)),
  ]);
  return {
    ...Object.fromEntries(moved),
    'nominal-for-measured': [field.key - issued + mm(nominalSize(reading))],
  };
}

/** The option that follows from the learner's own working. */
export function followedChoice({ carry }: ChoiceField, working: Working): number | undefined {
  if (!carry) return undefined;
  if (carry.rule === 'type-from-limits') return FIT_TYPES.indexOf(fitTypeOf(ownClearance(working)));
  if (carry.rule === 'at-most') return Number(valueIn(working(carry.field)) > carry.limit);
  const min = working(carry.least).own;
  const max = working(carry.greatest).own;
  return min === undefined || max === undefined || min >= max
    ? undefined
    : FIT_TYPES.indexOf(fitTypeOf({ min, max }));
}
