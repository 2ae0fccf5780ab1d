// A fit problem as it is typed: into the calculator, or into a question's set numbers.

import { z } from 'zod';
import { DRAWING_UNITS } from '../../engine/typed-sizes.ts';

export const typedValue = (title: string, example: string): z.ZodString =>
  z.string('This is missing.').max(100).meta({ title, example });

const sizeAndUnit = {
  size: typedValue('Basic size', '25'),
  unit: z.enum(DRAWING_UNITS).default('mm').meta({ title: 'Unit' }),
};

export const deviationProblem = z.object({
  ...sizeAndUnit,
  holeUpper: typedValue('Hole, upper deviation', '0.05'),
  holeLower: typedValue('Hole, lower deviation', '0'),
  shaftUpper: typedValue('Shaft, upper deviation', '-0.02'),
  shaftLower: typedValue('Shaft, lower deviation', '-0.05'),
});

export const designBrief = z.object({
  ...sizeAndUnit,
  basis: z.enum(['hole', 'shaft']).default('hole').meta({ title: 'Basis' }),
});

export const BOTH_TOLERANCES = {
  holeTolerance: typedValue('Hole tolerance', '0.06'),
  shaftTolerance: typedValue('Shaft tolerance', '0.04'),
};

export const DESIGN_FACTS = {
  minClearance: typedValue('Least clearance (minus for interference)', '0.05'),
  maxClearance: typedValue('Greatest clearance (minus for interference)', '0.15'),
  ...BOTH_TOLERANCES,
  ratio: typedValue('Hole tolerance ÷ shaft tolerance', '1.5'),
};

export const designProblem = designBrief.extend(z.object(DESIGN_FACTS).partial().shape);
