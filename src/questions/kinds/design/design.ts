// This folder is for the questions on designing a fit.

import { z } from 'zod';
import { type Design, designFit, type Fit } from '../../../engine/fit.ts';
import { inches, type Length, microns, mm, negate, toDecimal } from '../../../engine/length.ts';
import { inchFraction, type Notation } from '../../../engine/notation.ts';
import type { DesignProblem, DrawingUnit } from '../../../engine/typed-sizes.ts';
import { notationFor, solveDesign } from '../../../engine/typed-sizes.ts';
import { zonesOf } from '../../../figures/zones.ts';
import { follows, type MistakenAnswers, mapMistakes } from '../../drafting/fields.ts';
import { limitFields } from '../../drafting/fit-fields.ts';
import { preferredSizes, sizeParameters, someOf } from '../../drafting/parameters.ts';
import type { Draw } from '../../kind.ts';
import type { Carry, Draft, LengthField } from '../../question.ts';
import { fromSixteenths } from '../ansi/ansi.ts';

export const designParameters = z.strictObject({
  bases: someOf('Basis', ['hole', 'shaft']),
  units: someOf('Units', ['mm', 'in']),
  ...sizeParameters(10, 100, 500),
});

export interface Brief extends Pick<Design, 'size' | 'basis'> {
  unit: 'mm' | 'in';
  sizeName: string;
  /** A workable small amount in this unit. Allowances and tolerances are multiples of it. */
  step: Length;
}

export function drawBrief(draw: Draw, parameters: z.output<typeof designParameters>): Brief {
  const basis = draw.deal('basis', parameters.bases);
  const unit = draw.deal('unit', parameters.units);
  const size = draw.pick(preferredSizes(parameters));
  if (unit === 'mm')
    return { basis, unit, size: mm(size), sizeName: String(size), step: microns(2) };
  const sixteenths = Math.round(mm(size) / fromSixteenths(1));
  return {
    basis,
    unit,
    size: fromSixteenths(sixteenths),
    sizeName: inchFraction(sixteenths),
    step: inches('0.0001'),
  };
}

export const designOpening = ({ sizeName, unit, basis }: Brief): string =>
  `Design a fit of basic size ${sizeName} ${unit === 'in' ? 'inch' : unit} on the ${basis} basis.`;

export const notationOf = ({
  unit,
  size,
  allowance,
  holeTolerance,
  shaftTolerance,
}: Brief & Design): Notation => notationFor(unit, [size, allowance, holeTolerance, shaftTolerance]);

export function setDesign(problem: DesignProblem & { unit: DrawingUnit }): Brief & Design {
  const design = solveDesign(problem);
  const { unit } = problem;
  const sizeName =
    unit === 'mm' ? toDecimal(design.size, unit) : inchFraction(design.size / fromSixteenths(1));
  return { ...design, unit, sizeName, step: notationFor(unit, []).resolution };
}

/**
 * The four limits. With `workedTolerances`, they follow the learner's fields `holeTolerance` and
 * `shaftTolerance` too.
 */
export function describeDesign(
  design: Design,
  write: Notation,
  workedTolerances: boolean,
  moreMistakes: MistakenAnswers<Fit> = {},
): Required<Pick<Draft, 'fields' | 'steps' | 'workedFigure'>> {
  const { size, basis, allowance, holeTolerance, shaftTolerance } = design;
  const fit = designFit(design);
  const mistaken: MistakenAnswers<Fit> = {
    'other-basis': designFit({ ...design, basis: basis === 'hole' ? 'shaft' : 'hole' }),
    'allowance-sign': designFit({ ...design, allowance: negate(allowance) }),
    'tolerances-swapped': designFit({
      ...design,
      holeTolerance: shaftTolerance,
      shaftTolerance: holeTolerance,
    }),
    'zone-wrong-side': designFit({
      ...design,
      holeTolerance: negate(holeTolerance),
      shaftTolerance: negate(shaftTolerance),
    }),
    ...moreMistakes,
  };
  const [holeMax, holeMin] = limitFields(
    'hole',
    fit.hole,
    write,
    mapMistakes(mistaken, (wrong) => wrong.hole),
  );
  const [shaftMax, shaftMin] = limitFields(
    'shaft',
    fit.shaft,
    write,
    mapMistakes(mistaken, (wrong) => wrong.shaft),
  );
  const worked = (name: string): string[] => (workedTolerances ? [name] : []);
  const by = (field: LengthField, ...carry: Carry[]): LengthField => ({ ...field, carry });
  const fromTolerance = {
    holeMax: follows(['holeMin', ...worked('holeTolerance')]),
    shaftMin: follows(['shaftMax'], worked('shaftTolerance')),
  };
  // The last limit can also be reached across the greatest clearance, where that is given.
  const across = (name: string): Carry[] => (workedTolerances ? [follows([name])] : []);

  return {
    fields:
      basis === 'hole'
        ? [
            by(holeMax, fromTolerance.holeMax),
            by(holeMin),
            by(shaftMax, follows(['holeMin'])),
            by(shaftMin, fromTolerance.shaftMin, ...across('holeMax')),
          ]
        : [
            by(holeMax, fromTolerance.holeMax, ...across('shaftMin')),
            by(holeMin, follows(['shaftMax'])),
            by(shaftMax),
            by(shaftMin, fromTolerance.shaftMin),
          ],
    steps: [
      ...(basis === 'hole'
        ? [
            `Hole basis: the smallest hole is the basic size, ${write.withUnit(size)}.`,
            `Largest shaft is smallest hole minus allowance: ${write.sum(size, negate(allowance))} = ${write.withUnit(fit.shaft.max)}.`,
          ]
        : [
            `Shaft basis: the largest shaft is the basic size, ${write.withUnit(size)}.`,
            `Smallest hole is largest shaft plus allowance: ${write.sum(size, allowance)} = ${write.withUnit(fit.hole.min)}.`,
          ]),
      `Largest hole: ${write.sum(fit.hole.min, holeTolerance)} = ${write.withUnit(fit.hole.max)}.`,
      `Smallest shaft: ${write.sum(fit.shaft.max, negate(shaftTolerance))} = ${write.withUnit(fit.shaft.min)}.`,
    ],
    workedFigure: { type: 'zones', ...zonesOf(size, fit, write) },
  };
}
