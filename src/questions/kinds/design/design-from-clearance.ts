import { z } from 'zod';
import type { Design, Limits, Part } from '../../../engine/fit.ts';
import { designFit, shareTolerance, toleranceOf } from '../../../engine/fit.ts';
import { add, nanometres, negate, times } from '../../../engine/length.ts';
import type { Notation } from '../../../engine/notation.ts';
import { readRatio } from '../../../engine/typed-sizes.ts';
import { alsoFrom, follows, lengthField } from '../../drafting/fields.ts';
import { DESIGN_FACTS, designBrief } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import type { Brief } from './design.ts';
import {
  describeDesign,
  designOpening,
  designParameters,
  drawBrief,
  notationOf,
  setDesign,
} from './design.ts';

const RATIOS = [
  { hole: 3, shaft: 2 },
  { hole: 2, shaft: 1 },
  { hole: 5, shaft: 4 },
];

type Given = Brief & Design & { ratio: Record<Part, number> };

function rangeText({ min, max }: Limits, write: Notation): string {
  if (min >= 0) return `The clearance must be from ${write.plain(min)} to ${write.withUnit(max)}.`;
  return max <= 0
    ? `The interference must be from ${write.plain(negate(max))} to ${write.withUnit(negate(min))}.`
    : `It may have up to ${write.withUnit(negate(min))} of interference, and up to ${write.withUnit(max)} of clearance.`;
}

export const designFromClearanceKind = defineKind({
  id: 'design-from-clearance',
  title: 'Design from a clearance range',
  topic: 'design',
  parameters: designParameters.extend({
    interference: z.boolean().default(false).meta({ title: 'A range of interference instead' }),
  }),

  generate(draw, parameters): Given {
    const brief = drawBrief(draw, parameters);
    const ratio = draw.deal('ratio', RATIOS);
    const nearest = draw.integer(1, 6) * (parameters.interference ? 1 : 5);
    const range = (ratio.hole + ratio.shaft) * draw.integer(3, parameters.interference ? 5 : 10);
    const min = times(brief.step, parameters.interference ? -nearest - range : nearest);
    return {
      ...brief,
      ratio,
      ...shareTolerance({ min, max: add(min, times(brief.step, range)) }, ratio),
    };
  },

  set: {
    numbers: designBrief
      .extend({
        minClearance: DESIGN_FACTS.minClearance,
        maxClearance: DESIGN_FACTS.maxClearance,
        ratio: DESIGN_FACTS.ratio,
      })
      .strict(),
    given: (problem): Given => ({ ...setDesign(problem), ratio: readRatio(problem.ratio) }),
  },

  describe(given) {
    const { sizeName, unit, basis, ratio, holeTolerance, shaftTolerance } = given;
    const write = notationOf(given);
    const { clearance } = designFit(given);
    const { fields, steps, workedFigure } = describeDesign(given, write, true);
    const multiple = Number((ratio.hole / ratio.shaft).toFixed(4));
    const total = toleranceOf(clearance);
    const isExact = shaftTolerance * ratio.hole === holeTolerance * ratio.shaft;
    const toleranceField = (
      part: 'hole' | 'shaft',
      label: string,
    ): ReturnType<typeof lengthField> =>
      lengthField(`${part}Tolerance`, label, given[`${part}Tolerance`], write, {
        'tolerances-swapped': part === 'hole' ? shaftTolerance : holeTolerance,
        'allowance-not-removed': nanometres(
          Math.round((clearance.max * ratio[part]) / (ratio.hole + ratio.shaft)),
        ),
      });
    return {
      given: {
        size: sizeName,
        unit,
        basis,
        least: write.decimal(clearance.min),
        greatest: write.decimal(clearance.max),
        ratio: String(multiple),
      },
      prompt: `${designOpening(given)} ${rangeText(clearance, write)} The hole tolerance is ${multiple} times the shaft tolerance.`,
      fields: [
        toleranceField('shaft', 'Shaft tolerance'),
        alsoFrom(
          toleranceField('hole', 'Hole tolerance'),
          { rule: 'sum', plus: ['shaftTolerance'], minus: [], factor: multiple },
          follows([], ['shaftTolerance']),
        ),
        ...fields,
      ],
      steps: [
        ...(clearance.min < 0 ? ['Interference is a minus clearance.'] : []),
        `The two tolerances together: ${write.sum(clearance.max, negate(clearance.min))} = ${write.withUnit(total)}.`,
        `Shaft tolerance: ${write.plain(total)} ÷ ${Number((multiple + 1).toFixed(4))} ${isExact ? '=' : 'is about'} ${write.withUnit(shaftTolerance)}. The hole gets the rest: ${write.sum(total, negate(shaftTolerance))} = ${write.withUnit(holeTolerance)}.`,
        `The allowance is the least clearance, ${write.withUnit(clearance.min)}.`,
        ...steps,
      ],
      workedFigure,
      practise: { bases: [basis], units: [unit] },
    };
  },
});
