import { designFit } from '../../../engine/fit.ts';
import { add, negate, subtract, times } from '../../../engine/length.ts';
import { follows } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { BOTH_TOLERANCES, DESIGN_FACTS, designBrief } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import type { Carry } from '../../question.ts';
import {
  describeDesign,
  designOpening,
  designParameters,
  drawBrief,
  notationOf,
  setDesign,
} from './design.ts';

/**
 * The limits in the order in which they are worked out. Each follows from any that comes before it.
 */
const ORDER = {
  hole: ['holeMin', 'holeMax', 'shaftMin', 'shaftMax'],
  shaft: ['shaftMax', 'shaftMin', 'holeMax', 'holeMin'],
};

export const designFromLoosestKind = defineKind({
  id: 'design-from-loosest',
  title: 'Design from the greatest clearance or least interference',
  topic: 'design',
  parameters: designParameters.extend({
    types: someOf('Types of fit', ['clearance', 'interference']),
  }),

  generate(draw, parameters) {
    const brief = drawBrief(draw, parameters);
    const shaftSteps = draw.integer(4, 9);
    const holeSteps = shaftSteps + draw.integer(1, 6);
    const allowance =
      draw.deal('type', parameters.types) === 'clearance'
        ? draw.integer(3, 25)
        : -holeSteps - shaftSteps - draw.integer(1, 3);
    return {
      ...brief,
      allowance: times(brief.step, allowance),
      holeTolerance: times(brief.step, holeSteps),
      shaftTolerance: times(brief.step, shaftSteps),
    };
  },

  set: {
    numbers: designBrief
      .extend({ maxClearance: DESIGN_FACTS.maxClearance, ...BOTH_TOLERANCES })
      .strict(),
    given: setDesign,
  },

  describe(design) {
    const { sizeName, unit, basis, size, holeTolerance, shaftTolerance } = design;
    const write = notationOf(design);
    const { hole, shaft, clearance } = designFit(design);
    const loosest = clearance.max;
    const { fields, workedFigure } = describeDesign(design, write, false, {
      'greatest-for-least': designFit({ ...design, allowance: loosest }),
      'allowance-sign': designFit({
        ...design,
        allowance: subtract(negate(loosest), add(holeTolerance, shaftTolerance)),
      }),
    });
    const routesTo = (name: string): Carry[] =>
      ORDER[basis].slice(0, ORDER[basis].indexOf(name)).map((before) => follows([before]));
    const wanted =
      loosest < 0
        ? `least interference is ${write.withUnit(negate(loosest))}`
        : `greatest clearance is ${write.withUnit(loosest)}`;
    const loosestPair = 'The largest hole and the smallest shaft make the loosest fit.';
    return {
      given: {
        size: sizeName,
        unit,
        basis,
        greatest: write.decimal(loosest),
        holeTolerance: write.decimal(holeTolerance),
        shaftTolerance: write.decimal(shaftTolerance),
      },
      prompt: `${designOpening(design)} The ${wanted}. The hole tolerance is ${write.withUnit(holeTolerance)} and the shaft tolerance is ${write.withUnit(shaftTolerance)}.`,
      fields: fields.map((field) =>
        field.type === 'length' ? { ...field, carry: routesTo(field.name) } : field,
      ),
      steps:
        basis === 'hole'
          ? [
              `Hole basis: the smallest hole is ${write.withUnit(size)}. Largest hole: ${write.sum(size, holeTolerance)} = ${write.withUnit(hole.max)}.`,
              `${loosestPair} Smallest shaft: ${write.sum(hole.max, negate(loosest))} = ${write.withUnit(shaft.min)}.`,
              `Largest shaft: ${write.sum(shaft.min, shaftTolerance)} = ${write.withUnit(shaft.max)}.`,
            ]
          : [
              `Shaft basis: the largest shaft is ${write.withUnit(size)}. Smallest shaft: ${write.sum(size, negate(shaftTolerance))} = ${write.withUnit(shaft.min)}.`,
              `${loosestPair} Largest hole: ${write.sum(shaft.min, loosest)} = ${write.withUnit(hole.max)}.`,
              `Smallest hole: ${write.sum(hole.max, negate(holeTolerance))} = ${write.withUnit(hole.min)}.`,
            ],
      workedFigure,
      practise: { bases: [basis], units: [unit] },
    };
  },
});
