import { isBilateral, materialLimits, toleranceOf } from '../../../engine/fit.ts';
import { magnitude } from '../../../engine/length.ts';
import { zonesOf } from '../../../figures/zones.ts';
import { choiceField, follows, lengthField } from '../../drafting/fields.ts';
import { limitFields, signMistake } from '../../drafting/fit-fields.ts';
import { defineKind } from '../../kind.ts';
import {
  describeDimension,
  dimensionParameters,
  drawDimension,
  EVEN_LAYOUTS,
  setDimension,
} from './dimension.ts';

const SIDES = ['Unilateral', 'Bilateral'];

export const dimensionLimitsKind = defineKind({
  id: 'dimension-limits',
  title: 'Limits, tolerance and material limits',
  topic: 'limits',
  parameters: dimensionParameters,

  generate: (draw, parameters) => drawDimension(draw, parameters, EVEN_LAYOUTS),
  set: setDimension,

  describe(dimension) {
    const { part, deviations } = dimension;
    const { basic, write, limits, given, opening, figure, limitsStep } =
      describeDimension(dimension);
    const { maximum, least } = materialLimits(part, limits);
    const max = `${part}Max`;
    const min = `${part}Min`;
    const [mostMetal, leastMetal] = part === 'shaft' ? [max, min] : [min, max];
    const tolerance = toleranceOf(limits);
    const bilateral = isBilateral(deviations);
    const oneDeviation = [deviations.upper, deviations.lower]
      .filter((each) => each !== 0)
      .map(magnitude);
    return {
      given,
      figure,
      prompt: `${opening} Work out its limits, its tolerance and its material limits.`,
      fields: [
        ...limitFields(part, limits, write, signMistake(basic, deviations)),
        lengthField(
          'tolerance',
          'Tolerance',
          tolerance,
          write,
          { 'half-tolerance': oneDeviation },
          follows([max], [min]),
        ),
        lengthField(
          'maximumMaterial',
          'Maximum material limit',
          maximum,
          write,
          { 'material-swapped': least },
          follows([mostMetal]),
        ),
        lengthField(
          'leastMaterial',
          'Least material limit',
          least,
          write,
          { 'material-swapped': maximum },
          follows([leastMetal]),
        ),
        choiceField('sides', 'The tolerance is', SIDES, bilateral ? 'Bilateral' : 'Unilateral', {
          'sides-confused': SIDES,
        }),
      ],
      steps: [
        limitsStep,
        `Tolerance: ${write.plain(limits.max)} − ${write.plain(limits.min)} = ${write.withUnit(tolerance)}.`,
        `A ${part} has the most metal when it is ${part === 'shaft' ? 'largest' : 'smallest'}: ${write.withUnit(maximum)}. It has the least at ${write.withUnit(least)}.`,
        bilateral
          ? 'The limits lie on both sides of the basic size: bilateral.'
          : 'The tolerance lies on one side of the basic size only: unilateral.',
      ],
      workedFigure: { type: 'zones', ...zonesOf(basic, { [part]: limits }, write) },
    };
  },
});
