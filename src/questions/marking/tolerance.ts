// How near a number must be. The paper's statement, the marking and a regrade all ask here.

import type { Angle } from '../../engine/angle.ts';
import { roundAngle } from '../../engine/angle.ts';
import { type Length, NANOMETRES, nanometres, roundTo, type Unit } from '../../engine/length.ts';
import type { AngleField, LengthField } from '../question.ts';

const MILLION = 1_000_000;

/**
 * A paper prints six decimals at most, so 0.002 mm in an inch box is the 0.000079 in that it shows.
 */
function asPrinted(tolerance: Length, unit: Unit): Length {
  const millionths = Math.round((tolerance * MILLION) / NANOMETRES[unit]);
  return nanometres(Math.ceil((millionths * NANOMETRES[unit]) / MILLION));
}

/**
 * A real shaft's tolerance is the register's, a box may have one of its own, and a tolerance in
 * millimetres means nothing in rpm.
 */
export function takesPaperTolerance({ shaftId, ownTolerance, otherUnit }: LengthField): boolean {
  return shaftId === undefined && ownTolerance === undefined && otherUnit === undefined;
}

/**
 * `paperTolerance` is a template's or a regrade's. Undefined means that the box is marked by
 * rounding.
 */
export function boxTolerance(field: LengthField, paperTolerance?: Length): Length | undefined {
  const tolerance = takesPaperTolerance(field)
    ? (paperTolerance ?? field.tolerance)
    : field.tolerance;
  return tolerance === undefined ? undefined : asPrinted(tolerance, field.unit);
}

/**
 * A tolerance is measured from the exact value, includes both ends, and never makes the rounded
 * value wrong.
 */
export function isNearEnough(
  field: LengthField,
  value: Length,
  exact: Length,
  paperTolerance?: Length,
): boolean {
  const tolerance = boxTolerance(field, paperTolerance);
  const rounded = roundTo(exact, field.resolution);
  if (tolerance === undefined) return roundTo(value, field.resolution) === rounded;
  return value === rounded || Math.abs(value - exact) <= tolerance;
}

export const isAngleNearEnough = (
  { resolution = 1, tolerance = 0 }: AngleField,
  value: Angle,
  key: Angle,
): boolean => roundAngle(value, resolution) === key || Math.abs(value - key) <= tolerance;

export const exactKeyOf = ({ key, exact = key }: LengthField): Length => exact;
