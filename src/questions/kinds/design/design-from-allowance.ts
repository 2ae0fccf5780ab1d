import { times } from '../../../engine/length.ts';
import { BOTH_TOLERANCES, DESIGN_FACTS, designBrief } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import {
  describeDesign,
  designOpening,
  designParameters,
  drawBrief,
  notationOf,
  setDesign,
} from './design.ts';

/** As a share of the size. The heaviest standard shrink fits come to about this. */
const HEAVIEST_GRIP = 0.003;

export const designFromAllowanceKind = defineKind({
  id: 'design-from-allowance',
  title: 'Design from an allowance and tolerances',
  topic: 'design',
  parameters: designParameters,

  generate(draw, parameters) {
    const brief = drawBrief(draw, parameters);
    const shaftSteps = draw.integer(5, 15);
    const wanted = draw.integer(4, 30) * draw.deal('sign', [1, 1, 1, -1]);
    const tightest = Math.max(1, Math.floor((brief.size * HEAVIEST_GRIP) / brief.step));
    return {
      ...brief,
      allowance: times(brief.step, Math.max(wanted, -tightest)),
      holeTolerance: times(brief.step, shaftSteps + draw.integer(1, 8)),
      shaftTolerance: times(brief.step, shaftSteps),
    };
  },

  set: {
    numbers: designBrief
      .extend({ minClearance: DESIGN_FACTS.minClearance, ...BOTH_TOLERANCES })
      .strict(),
    given: setDesign,
  },

  describe(design) {
    const { sizeName, unit, basis, allowance, holeTolerance, shaftTolerance } = design;
    const write = notationOf(design);
    return {
      given: {
        size: sizeName,
        unit,
        basis,
        allowance: write.decimal(allowance),
        holeTolerance: write.decimal(holeTolerance),
        shaftTolerance: write.decimal(shaftTolerance),
      },
      prompt: `${designOpening(design)} The allowance is ${write.signed(allowance)} ${unit}. The hole tolerance is ${write.withUnit(holeTolerance)} and the shaft tolerance is ${write.withUnit(shaftTolerance)}.`,
      ...describeDesign(design, write, false),
      practise: { bases: [basis], units: [unit] },
    };
  },
});
