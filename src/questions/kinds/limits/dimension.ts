// This folder is for the questions on limits arithmetic.
// One toleranced dimension, as the limits-arithmetic kinds set it.

import { z } from 'zod';
import { type Deviations, type Limits, limitsOf, type Part } from '../../../engine/fit.ts';
import {
  fromDecimal,
  inches,
  type Length,
  microns,
  mm,
  times,
  toDecimal,
} from '../../../engine/length.ts';
import type { Notation } from '../../../engine/notation.ts';
import type { DrawingUnit } from '../../../engine/typed-sizes.ts';
import {
  DRAWING_UNITS,
  notationFor,
  readDeviations,
  requirePositive,
} from '../../../engine/typed-sizes.ts';
import { deviationCallout, deviationText, limitSteps } from '../../drafting/fit-fields.ts';
import { preferredSizes, sizeParameters, someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import type { Draw } from '../../kind.ts';
import type { Draft } from '../../question.ts';

export const dimensionParameters = z.strictObject({
  parts: someOf('Parts', ['hole', 'shaft']),
  ...sizeParameters(10, 120, 1000),
  unit: z.enum(DRAWING_UNITS).optional().meta({ title: 'Unit, if it is not mm' }),
});

export interface Dimension {
  part: Part;
  size: number;
  /** Missing for millimetres. */
  unit?: DrawingUnit;
  deviations: Deviations;
}

/** Upper and lower deviation in µm, from two amounts: the usual ways that a tolerance lies. */
const LAYOUTS: ((a: number, b: number) => [number, number])[] = [
  (a) => [a, -a],
  (a, b) => [a, -(a + b)],
  (a) => [a, 0],
  (a) => [0, -a],
  (a, b) => [a + b, b],
  (a, b) => [-b, -(a + b)],
];

/** As many bilateral as unilateral, for a question that asks which. */
export const EVEN_LAYOUTS: typeof LAYOUTS = [...LAYOUTS, ...LAYOUTS.slice(0, 2)];

export function drawDimension(
  draw: Draw,
  parameters: z.output<typeof dimensionParameters>,
  layouts = LAYOUTS,
): Dimension {
  const [upper, lower] = draw.deal('layout', layouts)(
    draw.integer(2, 10) * 5,
    draw.integer(1, 6) * 5,
  );
  const part = draw.deal('part', parameters.parts);
  const size = draw.pick(preferredSizes(parameters));
  if (parameters.unit !== 'in')
    return { part, size, deviations: { upper: microns(upper), lower: microns(lower) } };

  // The nearest eighth, with two ten-thousandths for each five microns.
  const inInches = (count: number): Length => times(inches('0.0002'), count / 5);
  return {
    part,
    size: Math.max(1, Math.round(mm(size) / inches('0.125'))) / 8,
    unit: 'in',
    deviations: { upper: inInches(upper), lower: inInches(lower) },
  };
}

export const setDimension = {
  numbers: z.strictObject({
    part: z.enum(['shaft', 'hole']).default('shaft').meta({ title: 'Part' }),
    size: typedValue('Basic size', '50'),
    upper: typedValue('Upper deviation', '0.010'),
    lower: typedValue('Lower deviation', '-0.015'),
  }),
  given(
    { part, upper, lower, ...typed }: { part: Part; size: string; upper: string; lower: string },
    _: Draw,
    { unit = 'mm' }: { unit?: DrawingUnit },
  ): Dimension {
    const basic = requirePositive(typed.size, unit, 'The size');
    const deviations = readDeviations(basic, part, upper, lower, unit);
    return { part, size: Number(toDecimal(basic, unit)), unit, deviations };
  },
};

export interface DescribedDimension extends Required<Pick<Draft, 'given' | 'figure'>> {
  write: Notation;
  basic: Length;
  limits: Limits;
  opening: string;
  limitsStep: string;
}

export function describeDimension({
  part,
  size,
  unit = 'mm',
  deviations,
}: Dimension): DescribedDimension {
  const basic = fromDecimal(size, unit);
  const write = notationFor(unit, [basic, deviations.upper, deviations.lower]);
  return {
    write,
    basic,
    limits: limitsOf(basic, deviations),
    given: {
      part,
      size: String(size),
      upper: write.decimal(deviations.upper),
      lower: write.decimal(deviations.lower),
    },
    opening: `A ${part} is drawn as ${deviationText(String(size), deviations, write)} ${unit}.`,
    figure: { type: 'parts', [part]: deviationCallout(String(size), deviations, write) },
    limitsStep: limitSteps(part, basic, deviations, write),
  };
}
