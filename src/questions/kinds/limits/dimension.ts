// This folder is for the questions on limits arithmetic.
// One toleranced dimension, as the limits-arithmetic kinds set it.

import { z } from 'zod';
import { type Deviations, type Limits, limitsOf, type Part } from '../../../engine/fit.ts';
import { type Length, microns, mm } from '../../../engine/length.ts';
import type { Notation } from '../../../engine/notation.ts';
import { notationFor, readDeviations } from '../../../engine/typed-sizes.ts';
import { deviationCallout, deviationText, limitSteps } from '../../drafting/fit-fields.ts';
import { preferredSizes, setSize, sizeParameters, someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import type { Draw } from '../../kind.ts';
import type { Draft } from '../../question.ts';

export const dimensionParameters = z.strictObject({
  parts: someOf('Parts', ['hole', 'shaft']),
  ...sizeParameters(10, 120, 1000),
});

export interface Dimension {
  part: Part;
  size: number;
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
  return {
    part: draw.deal('part', parameters.parts),
    size: draw.pick(preferredSizes(parameters)),
    deviations: { upper: microns(upper), lower: microns(lower) },
  };
}

export const setDimension = {
  numbers: z.strictObject({
    part: z.enum(['shaft', 'hole']).default('shaft').meta({ title: 'Part' }),
    size: typedValue('Basic size (mm)', '50'),
    upper: typedValue('Upper deviation', '0.010'),
    lower: typedValue('Lower deviation', '-0.015'),
  }),
  given({
    part,
    upper,
    lower,
    ...typed
  }: {
    part: Part;
    size: string;
    upper: string;
    lower: string;
  }): Dimension {
    const size = setSize(typed.size);
    return { part, size, deviations: readDeviations(mm(size), part, upper, lower, 'mm') };
  },
};

export interface DescribedDimension extends Required<Pick<Draft, 'given' | 'figure'>> {
  write: Notation;
  basic: Length;
  limits: Limits;
  opening: string;
  limitsStep: string;
}

export function describeDimension({ part, size, deviations }: Dimension): DescribedDimension {
  const basic = mm(size);
  const write = notationFor('mm', [basic, deviations.upper, deviations.lower]);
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
    opening: `A ${part} is drawn as ${deviationText(String(size), deviations, write)} mm.`,
    figure: { type: 'parts', [part]: deviationCallout(String(size), deviations, write) },
    limitsStep: limitSteps(part, basic, deviations, write),
  };
}
