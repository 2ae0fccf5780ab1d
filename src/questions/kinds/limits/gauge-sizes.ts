import { materialLimits } from '../../../engine/fit.ts';
import { follows, lengthField } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';
import {
  describeDimension,
  dimensionParameters,
  drawDimension,
  setDimension,
} from './dimension.ts';

export const gaugeSizesKind = defineKind({
  id: 'gauge-sizes',
  title: 'GO and NO-GO gauge sizes',
  topic: 'limits',
  parameters: dimensionParameters,
  generate: drawDimension,
  set: setDimension,

  describe(dimension) {
    const { basic, write, limits, given, opening, figure, limitsStep } =
      describeDimension(dimension);
    const { maximum, least } = materialLimits(dimension.part, limits);
    const isHole = dimension.part === 'hole';
    return {
      given,
      figure,
      prompt: `${opening} Give the sizes of the ${isHole ? 'plug' : 'gap'} gauge that checks it. Leave out gauge wear and the gauge’s own tolerance.`,
      fields: [
        lengthField('go', 'GO size', maximum, write, {
          'gauges-swapped': least,
          'basic-for-limit': basic,
        }),
        lengthField(
          'noGo',
          'NO-GO size',
          least,
          write,
          { 'gauges-swapped': maximum, 'basic-for-limit': basic },
          follows(['go']),
        ),
      ],
      steps: [
        limitsStep,
        `GO must ${isHole ? 'enter the smallest good hole' : 'pass over the largest good shaft'}: ${write.withUnit(maximum)}.`,
        `NO-GO is made to the other limit: ${write.withUnit(least)}.`,
      ],
    };
  },
});
