import { isWithin, type Limits, limitsOf } from '../../../engine/fit.ts';
import { add, type Length, microns, mm, subtract } from '../../../engine/length.ts';
import { THOUSANDTHS as write } from '../../../engine/notation.ts';
import { choiceField } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';
import { describeDimension, dimensionParameters, drawDimension } from './dimension.ts';

const VERDICTS = ['Good', 'Too large', 'Too small'];

const PARTS = 3;

const verdictOn = (size: Length, limits: Limits): string =>
  isWithin(size, limits) ? 'Good' : size > limits.max ? 'Too large' : 'Too small';

export const inToleranceKind = defineKind({
  id: 'in-tolerance',
  title: 'Is the part in tolerance?',
  topic: 'limits',
  parameters: dimensionParameters,

  generate(draw, parameters) {
    const dimension = drawDimension(draw, parameters);
    const { max, min } = limitsOf(mm(dimension.size), dimension.deviations);
    const inside = (count: number): Length[] => [
      subtract(max, microns(count)),
      add(min, microns(count)),
    ];
    // Each verdict is as likely as the next, and half of the good parts are right on a limit.
    const sizesFor = [
      () => draw.pick([[max, min], inside(draw.integer(1, 4))]),
      () => [1, 2, 3, 4].map((count) => add(max, microns(count))),
      () => [1, 2, 3, 4].map((count) => subtract(min, microns(count))),
    ];
    const parts: Length[] = [];
    while (parts.length < PARTS) {
      const unused = draw
        .pick(sizesFor)()
        .filter((size) => !parts.includes(size));
      if (unused.length > 0) parts.push(draw.pick(unused));
    }
    return { ...dimension, parts };
  },

  describe(dimension) {
    const { basic, limits, given, opening, figure, limitsStep } = describeDimension(dimension);
    return {
      given: { ...given, measured: dimension.parts.map(write.decimal).join(' ') },
      figure,
      prompt: `${opening} Three parts are measured. Judge each one.`,
      fields: dimension.parts.map((size, index) =>
        choiceField(`part${index + 1}`, write.withUnit(size), VERDICTS, verdictOn(size, limits), {
          'limit-not-counted': [
            size === limits.max ? 'Too large' : undefined,
            size === limits.min ? 'Too small' : undefined,
          ],
          'basic-for-limit': verdictOn(size, { max: basic, min: basic }),
        }),
      ),
      steps: [
        limitsStep,
        'A part is good from the lower limit to the upper limit. A part on a limit is good.',
        ...dimension.parts.map(
          (size) => `${write.withUnit(size)} is ${verdictOn(size, limits).toLowerCase()}.`,
        ),
      ],
    };
  },
});
