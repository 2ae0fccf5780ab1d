import { isWithin, type Limits } from '../../../engine/fit.ts';
import { add, type Length, subtract, times } from '../../../engine/length.ts';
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
    const { limits, write } = describeDimension(dimension);
    const { max, min } = limits;
    const steps = (count: number): Length => times(write.resolution, count);
    const inside = (count: number): Length[] => [
      subtract(max, steps(count)),
      add(min, steps(count)),
    ];
    // Each verdict is as likely as the next, and half of the good parts are right on a limit.
    const sizesFor = [
      () => draw.pick([[max, min], inside(draw.integer(1, 4))]),
      () => [1, 2, 3, 4].map((count) => add(max, steps(count))),
      () => [1, 2, 3, 4].map((count) => subtract(min, steps(count))),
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
    const { basic, write, limits, given, opening, figure, limitsStep } =
      describeDimension(dimension);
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
