// The functions that have no exact form. They are worked in decimal software, so every machine gets
// the same digits, and with digits to spare, so that sin 30° rounds to exactly a half.

import { Decimal } from 'decimal.js';
import { Refusal } from '../refusal.ts';
import { takeSteps } from './effort.ts';
import {
  absolute,
  compare,
  difference,
  type Fraction,
  floor,
  fraction,
  power,
  product,
  quotient,
} from './fraction.ts';

const PLACES = 20;
const MOST_WHOLE_DIGITS = 15;
const STEPS_FOR_A_SERIES = 3000;
const FULL_TURN = fraction(360n);
const Long = Decimal.clone({ precision: PLACES + MOST_WHOLE_DIGITS + 5 });
const DEGREE = Long.acos(-1).div(180);

const long = ({ top, bottom }: Fraction): Decimal => new Long(String(top)).div(String(bottom));

function roundedOff(value: Decimal): Fraction {
  takeSteps(STEPS_FOR_A_SERIES);
  if (!value.isFinite() || value.e >= MOST_WHOLE_DIGITS)
    throw new Refusal(`It makes a number of more than ${MOST_WHOLE_DIGITS} digits.`);
  return fraction(BigInt(value.toFixed(PLACES).replace('.', '')), 10n ** BigInt(PLACES));
}

function inRadians(degrees: Fraction): Decimal {
  const wholeTurns = product(floor(quotient(degrees, FULL_TURN)), FULL_TURN);
  return long(difference(degrees, wholeTurns)).times(DEGREE);
}

export const sine = (degrees: Fraction): Fraction => roundedOff(inRadians(degrees).sin());
export const cosine = (degrees: Fraction): Fraction => roundedOff(inRadians(degrees).cos());

export function tangent(degrees: Fraction): Fraction {
  if (cosine(degrees).top === 0n) throw new Refusal('A right angle has no tangent.');
  const radians = inRadians(degrees);
  return roundedOff(radians.sin().div(radians.cos()));
}

function ratioFor(name: string, ratio: Fraction): Decimal {
  if (compare(absolute(ratio), fraction(1n)) > 0)
    throw new Refusal(`${name} needs a number from −1 to 1.`);
  return long(ratio);
}

export const arcSine = (ratio: Fraction): Fraction =>
  roundedOff(ratioFor('asin', ratio).asin().div(DEGREE));
export const arcCosine = (ratio: Fraction): Fraction =>
  roundedOff(ratioFor('acos', ratio).acos().div(DEGREE));
export const arcTangent = (ratio: Fraction): Fraction => roundedOff(long(ratio).atan().div(DEGREE));

/** Far past the largest result that is allowed, and short of one that is slow to find. */
const LARGEST_EXPONENT = fraction(1000n);

function exponentOf(exponent: Fraction): Decimal {
  if (compare(absolute(exponent), LARGEST_EXPONENT) > 0)
    throw new Refusal('A power must be from −1000 to 1000.');
  return long(exponent);
}

export const exponential = (exponent: Fraction): Fraction => roundedOff(exponentOf(exponent).exp());

export function logarithm(value: Fraction, base?: 10): Fraction {
  if (value.top <= 0n) throw new Refusal('A logarithm needs a number above zero.');
  return roundedOff(base ? long(value).log(base) : long(value).ln());
}

/** Exact for a whole exponent. */
export function raised(base: Fraction, exponent: Fraction): Fraction {
  if (exponent.bottom === 1n) return power(base, exponent);
  if (base.top < 0n) throw new Refusal('It takes a root of a minus number.');
  return roundedOff(long(base).pow(exponentOf(exponent)));
}
