// A problem's sizes as a person types them, each checked and named in its refusal.

import type { Basis, Design, Deviations, Part } from './fit.ts';
import { designFit } from './fit.ts';
import { add, type Length, nanometres, resolutionFor, roundTo, subtract } from './length.ts';
import { INCHES, type Notation, notation, THOUSANDTHS } from './notation.ts';
import { requireLength } from './read-length.ts';
import { Refusal } from './refusal.ts';

export const DRAWING_UNITS = ['mm', 'in'] as const;
export type DrawingUnit = (typeof DRAWING_UNITS)[number];

/** Thousandths of a millimetre or ten-thousandths of an inch, or finer where a length needs it. */
export const notationFor = (unit: DrawingUnit, lengths: readonly Length[]): Notation =>
  notation(unit, resolutionFor(lengths, (unit === 'mm' ? THOUSANDTHS : INCHES).resolution));

export function requirePositive(typed: string, unit: DrawingUnit, name: string): Length {
  const length = requireLength(typed, unit, name);
  if (length <= 0) throw new Refusal(`${name} must be more than zero.`);
  return length;
}

export function readDeviations(
  size: Length,
  part: Part,
  upper: string,
  lower: string,
  unit: DrawingUnit,
): Deviations {
  const deviations = {
    upper: requireLength(upper, unit, `The ${part}’s upper deviation`),
    lower: requireLength(lower, unit, `The ${part}’s lower deviation`),
  };
  if (deviations.upper < deviations.lower)
    throw new Refusal(
      `The ${part}’s upper deviation is below its lower deviation. Check their signs.`,
    );
  if (add(size, deviations.lower) <= 0)
    throw new Refusal(`The lower limit of the ${part} would be zero or less.`);
  return deviations;
}

export interface DeviationProblem {
  size: string;
  unit?: DrawingUnit;
  holeUpper: string;
  holeLower: string;
  shaftUpper: string;
  shaftLower: string;
}

export function readDeviationProblem({
  unit = 'mm',
  ...typed
}: DeviationProblem): { size: Length } & Record<Part, Deviations> {
  const size = requirePositive(typed.size, unit, 'The size');
  return {
    size,
    hole: readDeviations(size, 'hole', typed.holeUpper, typed.holeLower, unit),
    shaft: readDeviations(size, 'shaft', typed.shaftUpper, typed.shaftLower, unit),
  };
}

/** The hole's tolerance to the shaft's, typed as 1.5 or as 3:2. */
export function readRatio(typed: string): Record<Part, number> {
  const [hole = 0, shaft = 1, extra] = typed
    .split(/[:/]/)
    .map((part) =>
      /^\d{1,3}([.,]\d{1,4})?$/.test(part.trim()) ? Number(part.replace(',', '.')) : 0,
    );
  if (hole <= 0 || shaft <= 0 || extra !== undefined)
    throw new Refusal('The ratio must be a number above zero, such as 1.5 or 3:2.');
  return { hole: Math.round(hole * 10_000), shaft: Math.round(shaft * 10_000) };
}

/** Any three facts that fix the fit. Interference is a minus clearance. */
export interface DesignProblem {
  size: string;
  unit?: DrawingUnit;
  basis?: Basis;
  minClearance?: string;
  maxClearance?: string;
  holeTolerance?: string;
  shaftTolerance?: string;
  ratio?: string;
}

export function solveDesign({ unit = 'mm', basis = 'hole', ...typed }: DesignProblem): Design {
  const size = requirePositive(typed.size, unit, 'The size');
  const known = (
    text: string | undefined,
    name: string,
    read = requirePositive,
  ): Length | undefined => (text?.trim() ? read(text, unit, name) : undefined);
  const least = known(typed.minClearance, 'The least clearance', requireLength);
  const greatest = known(typed.maxClearance, 'The greatest clearance', requireLength);
  const ratio = typed.ratio?.trim() ? readRatio(typed.ratio) : undefined;
  const total =
    least === undefined || greatest === undefined ? undefined : subtract(greatest, least);
  if (total !== undefined && total <= 0)
    throw new Refusal(
      'The greatest clearance must be more than the least. Interference is a minus clearance.',
    );

  // A share that does not come out exactly is rounded to what a drawing would show.
  const { resolution } = notationFor(unit, []);
  const share = (whole: Length, top: number, bottom: number): Length => {
    const exact = nanometres(Math.round((whole * top) / bottom));
    return exact % (resolution / 10) === 0 ? exact : roundTo(exact, resolution);
  };
  const rest = (other?: Length): Length | undefined => total && other && subtract(total, other);
  const givenHole = known(typed.holeTolerance, 'The hole tolerance');
  const shaftTolerance =
    known(typed.shaftTolerance, 'The shaft tolerance') ??
    rest(givenHole) ??
    (ratio &&
      ((givenHole && share(givenHole, ratio.shaft, ratio.hole)) ??
        (total && share(total, ratio.shaft, ratio.hole + ratio.shaft))));
  const holeTolerance =
    givenHole ??
    rest(shaftTolerance) ??
    (ratio && shaftTolerance && share(shaftTolerance, ratio.hole, ratio.shaft));
  if (
    holeTolerance === undefined ||
    shaftTolerance === undefined ||
    (least ?? greatest) === undefined
  )
    throw new Refusal(
      'That is not enough. Give three of these, with at least one clearance: least clearance, greatest clearance, hole tolerance, shaft tolerance, ratio.',
    );
  if (holeTolerance <= 0 || shaftTolerance <= 0)
    throw new Refusal('The clearances leave no tolerance for one of the parts.');
  if (total !== undefined && total !== add(holeTolerance, shaftTolerance))
    throw new Refusal(
      'These do not agree. The two tolerances must add up to the greatest clearance minus the least.',
    );
  if (
    ratio &&
    Math.abs(holeTolerance * ratio.shaft - shaftTolerance * ratio.hole) >
      resolution * (ratio.hole + ratio.shaft)
  )
    throw new Refusal('These do not agree. The two tolerances are not in that ratio.');

  const allowance = least ?? subtract(greatest as Length, add(holeTolerance, shaftTolerance));
  const design = { size, basis, allowance, holeTolerance, shaftTolerance };
  const { hole, shaft } = designFit(design);
  if (Math.min(hole.min, shaft.min) <= 0) throw new Refusal('A lower limit would be zero or less.');
  return design;
}
