import { add, divide, type Length, nanometres, subtract, ZERO } from './length.ts';

export type Part = 'hole' | 'shaft';
export type Basis = Part;
export type FitType = 'clearance' | 'transition' | 'interference';

export interface Limits {
  max: Length;
  min: Length;
}

export interface Deviations {
  upper: Length;
  lower: Length;
}

export interface Fit {
  hole: Limits;
  shaft: Limits;
  /**
   * Hole minus shaft. A negative clearance is interference; the least clearance is the allowance.
   */
  clearance: Limits;
  type: FitType;
}

export const limitsOf = (size: Length, { upper, lower }: Deviations): Limits => ({
  max: add(size, upper),
  min: add(size, lower),
});
export const deviationsOf = (size: Length, { max, min }: Limits): Deviations => ({
  upper: subtract(max, size),
  lower: subtract(min, size),
});
export const toleranceOf = ({ max, min }: Limits): Length => subtract(max, min);
export const isBilateral = ({ upper, lower }: Deviations): boolean => upper > 0 && lower < 0;
export const isWithin = (size: Length, { max, min }: Limits): boolean => size >= min && size <= max;

/** A GO gauge is made to the maximum material limit, and a NO-GO gauge to the least. */
export function materialLimits(
  part: Part,
  { max, min }: Limits,
): { maximum: Length; least: Length } {
  return part === 'shaft' ? { maximum: max, least: min } : { maximum: min, least: max };
}

export function fitTypeOf(clearance: Limits): FitType {
  if (clearance.min >= 0) return 'clearance';
  return clearance.max <= 0 ? 'interference' : 'transition';
}

export function fitOf(hole: Limits, shaft: Limits): Fit {
  const clearance = { max: subtract(hole.max, shaft.min), min: subtract(hole.min, shaft.max) };
  return { hole, shaft, clearance, type: fitTypeOf(clearance) };
}

export interface Design {
  size: Length;
  basis: Basis;
  allowance: Length;
  holeTolerance: Length;
  shaftTolerance: Length;
}

export function designFit({ size, basis, allowance, holeTolerance, shaftTolerance }: Design): Fit {
  const holeMin = add(size, basis === 'hole' ? ZERO : allowance);
  const shaftMax = subtract(holeMin, allowance);
  return fitOf(
    { max: add(holeMin, holeTolerance), min: holeMin },
    { max: shaftMax, min: subtract(shaftMax, shaftTolerance) },
  );
}

/** Shares a clearance range between hole and shaft in a ratio of whole numbers, such as 3 to 2. */
export function shareTolerance(
  clearance: Limits,
  ratio: Record<Part, number>,
): Pick<Design, 'allowance' | 'holeTolerance' | 'shaftTolerance'> {
  const total = toleranceOf(clearance);
  const shaftTolerance = divide(nanometres(total * ratio.shaft), ratio.hole + ratio.shaft);
  return {
    allowance: clearance.min,
    holeTolerance: subtract(total, shaftTolerance),
    shaftTolerance,
  };
}

/** Selective assembly: the shaft size that gives each group of bores the same clearance. */
export const matchingShafts = (bores: readonly Length[], clearance: Length): Length[] =>
  bores.map((bore) => subtract(bore, clearance));
