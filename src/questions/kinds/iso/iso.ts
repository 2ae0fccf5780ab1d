// This folder is for the questions on ISO 286.
// Choosing and explaining an ISO 286 class, for the kinds that use one.

import { z } from 'zod';
import { type Deviations, type Limits, limitsOf, type Part } from '../../../engine/fit.ts';
import {
  className,
  ISO_GRADES,
  readDesignation,
  type ToleranceClass,
} from '../../../engine/iso-designation.ts';
import {
  fundamentalSide,
  gradeWidth,
  ISO_RANGES,
  inRange,
  isoDeviations,
  isoLimits,
  olderDeviations,
} from '../../../engine/iso286.ts';
import { add, type Length, mm, resolutionFor, subtract, times } from '../../../engine/length.ts';
import { MICRONS, type Notation, notation, THOUSANDTHS } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import type { MistakenAnswers } from '../../drafting/fields.ts';
import { alsoFrom, follows } from '../../drafting/fields.ts';
import { limitFields, signMistake } from '../../drafting/fit-fields.ts';
import {
  ifDefined,
  preferredSizes,
  type Sizes,
  setSize,
  sizeParameters,
} from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import type { Draw } from '../../kind.ts';
import type { LengthField } from '../../question.ts';

export const HOLE_BASIS_FITS =
  'H11/c11 H9/d9 H8/e8 H8/f7 H7/g6 H7/h6 H7/js6 H7/k6 H7/m6 H7/n6 H7/p6 H7/r6 H7/s6 H7/u6'.split(
    ' ',
  );
const SHAFT_BASIS_FITS = 'C11/h11 D9/h9 F8/h7 G7/h6 JS7/h6 K7/h6 M7/h6 N7/h6 P7/h6 S7/h6'.split(
  ' ',
);

export type IsoPair = Record<Part, ToleranceClass>;

export function readPair(fit: string): IsoPair {
  const { hole, shaft } = readDesignation(fit);
  if (!hole || !shaft) throw new Refusal(`“${fit}” needs a hole and a shaft, such as H7/g6.`);
  return { hole, shaft };
}

export const pairName = ({ hole, shaft }: IsoPair): string =>
  `${className(hole)}/${className(shaft)}`;

export const fitsParameter = (fits: string[]): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  z
    .array(z.string().max(20))
    .min(1, 'Give at least one fit.')
    .max(60)
    .default(fits)
    .meta({ title: 'Fits, such as H7/g6' });

export const isoParameters = z.strictObject({
  fits: fitsParameter([...HOLE_BASIS_FITS, ...SHAFT_BASIS_FITS]),
  ...sizeParameters(6, 250, 3150),
});

function sizesFor(classes: ToleranceClass[], sizes: Sizes): number[] {
  const defined = preferredSizes(sizes).filter((size) =>
    classes.every((each) => ifDefined(() => isoLimits(mm(size), each))),
  );
  if (defined.length > 0) return defined;
  throw new Refusal(
    `${classes.map(className).join('/')} has no limits at any size from ${sizes.minSize} to ${sizes.maxSize} mm.`,
  );
}

export function drawIsoFit(
  draw: Draw,
  parameters: z.output<typeof isoParameters>,
): IsoPair & { size: number } {
  const pair = readPair(draw.deal('fit', parameters.fits));
  return { ...pair, size: draw.pick(sizesFor([pair.hole, pair.shaft], parameters)) };
}

export const setIsoFit = {
  numbers: z.strictObject({
    size: typedValue('Basic size (mm)', '34'),
    fit: typedValue('Fit', 'H7/g6'),
  }),
  given: ({ size, fit }: { size: string; fit: string }): IsoPair & { size: number } => ({
    ...readPair(fit),
    size: setSize(size),
  }),
};

/** The class that gives a fit its character: the one that is not H or h. */
export function drawIsoClass(
  draw: Draw,
  parameters: z.output<typeof isoParameters>,
): { size: number; toleranceClass: ToleranceClass } {
  const classes = Object.values(readDesignation(draw.deal('fit', parameters.fits)));
  const toleranceClass = classes.find(({ letter }) => letter !== 'h') ?? draw.pick(classes);
  return { toleranceClass, size: draw.pick(sizesFor([toleranceClass], parameters)) };
}

/** Thousandths of a millimetre, or finer where a class has half microns. */
export function isoNotation(size: Length, classes: ToleranceClass[]): Notation {
  return notation(
    'mm',
    resolutionFor(
      [size, ...classes.flatMap((each) => Object.values(isoDeviations(size, each)))],
      THOUSANDTHS.resolution,
    ),
  );
}

function isoMistakes(size: Length, toleranceClass: ToleranceClass): MistakenAnswers<Limits> {
  const deviations = isoDeviations(size, toleranceClass);
  const { upper, lower } = deviations;
  const width = subtract(upper, lower);
  const withDeviationsOf = (
    otherSize: Length | undefined,
    grade: string | undefined,
  ): Limits | undefined =>
    otherSize && grade
      ? ifDefined(() => limitsOf(size, isoDeviations(otherSize, { ...toleranceClass, grade })))
      : undefined;
  const row = ISO_RANGES.findIndex((range) => inRange(size, range));
  const column = ISO_GRADES.indexOf(toleranceClass.grade);
  const side = fundamentalSide(toleranceClass);
  const flipped: Deviations =
    side === 'upper'
      ? { upper: add(upper, width), lower: upper }
      : { upper: lower, lower: subtract(lower, width) };
  return {
    ...signMistake(size, deviations),
    'neighbouring-row': [row - 1, row + 1].map((index) =>
      withDeviationsOf(ISO_RANGES[index]?.upTo, toleranceClass.grade),
    ),
    'neighbouring-column': [column - 1, column + 1].map((index) =>
      withDeviationsOf(size, ISO_GRADES[index]),
    ),
    'zone-wrong-side': side && limitsOf(size, flipped),
    'decimal-place': limitsOf(size, { upper: times(upper, 10), lower: times(lower, 10) }),
  };
}

/**
 * Adds the older edition's js values to an upper and a lower field. `from` is what the deviations
 * are added to.
 */
export function acceptingOlder(
  fields: [LengthField, LengthField],
  size: Length,
  toleranceClass: ToleranceClass,
  from: Length,
): LengthField[] {
  const older = olderDeviations(size, toleranceClass);
  if (!older) return fields;
  return fields.map((field, index) => ({
    ...field,
    alsoRight: [add(from, index === 0 ? older.upper : older.lower)],
  }));
}

export function isoLimitFields(
  size: Length,
  toleranceClass: ToleranceClass,
  write: Notation,
): LengthField[] {
  const fields = limitFields(
    toleranceClass.part,
    isoLimits(size, toleranceClass),
    write,
    isoMistakes(size, toleranceClass),
  );
  // js and JS lie evenly about the basic size, so a wrong grade moves their limits apart.
  const [max, min] = fields;
  const mirrored = fundamentalSide(toleranceClass) ? min : alsoFrom(min, follows([], [max.name]));
  return acceptingOlder([max, mirrored], size, toleranceClass, size);
}

export function isoLookupStep(size: Length, toleranceClass: ToleranceClass): string {
  const deviations = isoDeviations(size, toleranceClass);
  const opening = `${className(toleranceClass)}: IT${toleranceClass.grade} is ${MICRONS.withUnit(gradeWidth(size, toleranceClass.grade))}.`;
  const side = fundamentalSide(toleranceClass);
  if (!side) return `${opening} Half lies on each side: ±${MICRONS.withUnit(deviations.upper)}.`;
  const other = side === 'upper' ? 'lower' : 'upper';
  return `${opening} The ${side} deviation is ${MICRONS.signed(deviations[side])} µm, so the ${other} is ${MICRONS.signed(deviations[other])} µm.`;
}
