// Exact arithmetic for formulas. Every result is reduced and bounded, so no formula can run away.

import type { Angle } from '../angle.ts';
import { fromRatio, type Length, type Unit } from '../length.ts';
import { Refusal } from '../refusal.ts';
import { takeSteps } from './effort.ts';

export interface Fraction {
  top: bigint;
  /** Always above zero. */
  bottom: bigint;
}

const MOST_DIGITS = 150;
const TOO_LONG = 10n ** BigInt(MOST_DIGITS);
const LARGEST_POWER = 12n;
/** Roots and π have no exact form, so they are cut off here. */
const ROOT_PLACES = 20n;
const LARGEST_SIZE = 10_000_000n;

const magnitudeOf = (value: bigint): bigint => (value < 0n ? -value : value);

export function fraction(top: bigint, bottom = 1n): Fraction {
  if (bottom === 0n) throw new Refusal('It divides by zero.');
  let common = magnitudeOf(top);
  let rest = magnitudeOf(bottom);
  while (rest > 0n) {
    [common, rest] = [rest, common % rest];
    takeSteps(1);
  }
  const divisor = bottom < 0n ? -common : common;
  const reduced = { top: top / divisor, bottom: bottom / divisor };
  if (magnitudeOf(reduced.top) >= TOO_LONG || reduced.bottom >= TOO_LONG)
    throw new Refusal(`It makes a number of more than ${MOST_DIGITS} digits.`);
  return reduced;
}

/** A decimal with either mark, or a fraction such as 9/16. Undefined for any other text. */
export function readFraction(text: string): Fraction | undefined {
  const [, sign, whole, decimals = '', under = '1'] =
    /^([+-]?)(?=[.,]?\d)(\d*)(?:[.,](\d*))?(?:\/([1-9]\d*))?$/.exec(
      text.trim().replace('−', '-'),
    ) ?? [];
  if (whole === undefined) return undefined;
  return fraction(
    BigInt(`${sign === '-' ? '-' : ''}${whole}${decimals}`),
    10n ** BigInt(decimals.length) * BigInt(under),
  );
}

export const negative = ({ top, bottom }: Fraction): Fraction => ({ top: -top, bottom });
export const sum = (a: Fraction, b: Fraction): Fraction =>
  fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);
export const difference = (a: Fraction, b: Fraction): Fraction => sum(a, negative(b));
export const product = (a: Fraction, b: Fraction): Fraction =>
  fraction(a.top * b.top, a.bottom * b.bottom);
export const quotient = (a: Fraction, b: Fraction): Fraction =>
  fraction(a.top * b.bottom, a.bottom * b.top);
export const absolute = ({ top, bottom }: Fraction): Fraction => ({
  top: magnitudeOf(top),
  bottom,
});
/** Below zero, zero or above zero, as `a` is less than, equal to or more than `b`. */
export const compare = (a: Fraction, b: Fraction): number =>
  Math.sign(Number(a.top * b.bottom - b.top * a.bottom));
export const floor = ({ top, bottom }: Fraction): Fraction =>
  fraction((top < 0n ? top - bottom + 1n : top) / bottom);

/** To a multiple of `step`, half away from zero. */
export function rounded(value: Fraction, step: Fraction): Fraction {
  const whole = floor(sum(absolute(quotient(value, step)), fraction(1n, 2n)));
  return product(value.top < 0n ? negative(whole) : whole, absolute(step));
}

/** For a whole exponent. */
export function power({ top, bottom }: Fraction, exponent: Fraction): Fraction {
  const times = magnitudeOf(exponent.top);
  if (times > LARGEST_POWER)
    throw new Refusal(`A whole power must be from −${LARGEST_POWER} to ${LARGEST_POWER}.`);
  return exponent.top < 0n
    ? fraction(bottom ** times, top ** times)
    : fraction(top ** times, bottom ** times);
}

/** Exact where the root is a fraction. */
export function squareRoot({ top, bottom }: Fraction): Fraction {
  if (top < 0n) throw new Refusal('It takes the square root of a minus number.');
  const scale = 10n ** ROOT_PLACES;
  const square = top * bottom * scale * scale;
  let root = 1n << BigInt(Math.ceil(square.toString(2).length / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  return fraction(root, bottom * scale);
}

export const PI: Fraction = fraction(314159265358979323846n, 10n ** ROOT_PLACES);

export function toLength(value: Fraction, unit: Unit): Length {
  if (magnitudeOf(value.top) / value.bottom >= LARGEST_SIZE)
    throw new Refusal('It comes to ten million or more, which no box can take.');
  return fromRatio(value.top, value.bottom, unit);
}

export const fromLength = (length: Length, unit: Unit): Fraction =>
  fraction(BigInt(length), BigInt(fromRatio(1n, 1n, unit)));

const SECONDS_IN_A_DEGREE = fraction(3600n);

/** From degrees, to the nearest `step` seconds. */
export function toAngle(degrees: Fraction, step = 1): Angle {
  const seconds = rounded(product(degrees, SECONDS_IN_A_DEGREE), fraction(BigInt(step)));
  if (seconds.top < 0n || seconds.top > 360n * SECONDS_IN_A_DEGREE.top)
    throw new Refusal('An angle in degrees and minutes must be from 0° to 360°.');
  return Number(seconds.top);
}

export const fromAngle = (angle: Angle): Fraction =>
  quotient(fraction(BigInt(angle)), SECONDS_IN_A_DEGREE);

const MOST_PLACES_SHOWN = 8;

/** How many decimals show it exactly. Undefined for a value such as 1/3. */
export function placesNeeded({ bottom }: Fraction): number | undefined {
  return [...Array(MOST_PLACES_SHOWN + 1).keys()].find(
    (places) => 10n ** BigInt(places) % bottom === 0n,
  );
}

export function writeFraction(value: Fraction, leastPlaces = 0): string {
  const places = Math.max(leastPlaces, placesNeeded(value) ?? MOST_PLACES_SHOWN);
  const { top } = rounded(product(value, fraction(10n ** BigInt(places))), fraction(1n));
  const digits = String(magnitudeOf(top)).padStart(places + 1, '0');
  return `${top < 0n ? '-' : ''}${digits.slice(0, digits.length - places)}${places > 0 ? `.${digits.slice(-places)}` : ''}`;
}

export const writeRounded = (value: Fraction, places: number): string =>
  writeFraction(rounded(value, fraction(1n, 10n ** BigInt(places))));
