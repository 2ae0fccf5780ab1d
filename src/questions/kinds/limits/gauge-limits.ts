import { materialLimits, toleranceOf } from '../../../engine/fit.ts';
import { add, divide, type Length, nanometres, negate, times } from '../../../engine/length.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { notationFor } from '../../../engine/typed-sizes.ts';
import { follows, lengthField, type MistakenAnswers, mapMistakes } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';
import type { Carry, LengthField } from '../../question.ts';
import {
  describeDimension,
  dimensionParameters,
  drawDimension,
  setDimension,
} from './dimension.ts';

export const gaugeLimitsKind = defineKind({
  id: 'gauge-limits',
  title: 'Gauge tolerance and wear allowance',
  topic: 'limits',
  parameters: dimensionParameters,
  shows: ['gauges'],

  generate(draw, parameters) {
    const { deviations, ...dimension } = drawDimension(draw, parameters);
    // Twice the usual deviations are whole hundredths, so the wear allowance is whole tenths of a
    // micron.
    return {
      ...dimension,
      deviations: { upper: times(deviations.upper, 2), lower: times(deviations.lower, 2) },
    };
  },
  set: setDimension,

  describe(dimension) {
    const { limits, given, opening, figure, limitsStep } = describeDimension(dimension);
    const whole = toleranceOf(limits);
    if (whole === 0 || whole % 1000 !== 0)
      throw new Refusal('The part needs a tolerance in whole microns.');
    const tolerance = divide(whole, 10);
    const wear = divide(whole, 100);
    const write = notationFor('mm', [wear, limits.min, nanometres(100)]);
    const { maximum, least } = materialLimits(dimension.part, limits);
    const isHole = dimension.part === 'hole';
    const inwards = (amount: Length): Length => (isHole ? amount : negate(amount));
    const goOuter = add(maximum, inwards(wear));
    const noGoInner = add(least, negate(inwards(tolerance)));
    const goInner = add(goOuter, inwards(tolerance));

    /**
     * The limit that is worked out first, and the one that lies a gauge tolerance further into the
     * part's zone.
     */
    const gauge = (
      name: string,
      label: string,
      outer: Length,
      upwards: boolean,
      from: Carry | undefined,
      slipped: MistakenAnswers<Length>,
    ): LengthField[] => {
      const step = upwards ? tolerance : negate(tolerance);
      const [first, second] = upwards ? ['Min', 'Max'] : ['Max', 'Min'];
      const word = (side?: string): string =>
        `${label}, ${side === 'Max' ? 'upper' : 'lower'} limit`;
      const onwards = upwards
        ? follows([name + first, 'gaugeTolerance'])
        : follows([name + first], ['gaugeTolerance']);
      return [
        lengthField(name + first, word(first), outer, write, slipped, from),
        lengthField(
          name + second,
          word(second),
          add(outer, step),
          write,
          mapMistakes(slipped, (value) => add(value, step)),
          onwards,
        ),
      ];
    };
    return {
      given,
      figure,
      prompt: `${opening} Design its ${isHole ? 'plug' : 'gap'} gauge. The gauge tolerance is 10% of the part’s tolerance. The wear allowance is 10% of the gauge tolerance, and is for GO only. Both gauges lie inside the part’s limits.`,
      fields: [
        lengthField('gaugeTolerance', 'Gauge tolerance', tolerance, write, {
          'half-tolerance': divide(tolerance, 2),
        }),
        lengthField(
          'wear',
          'Wear allowance',
          wear,
          write,
          {},
          { rule: 'sum', plus: ['gaugeTolerance'], minus: [], factor: 0.1 },
        ),
        ...gauge('go', 'GO', goOuter, isHole, isHole ? follows(['wear']) : follows([], ['wear']), {
          'wear-left-out': maximum,
        }),
        ...gauge('noGo', 'NO-GO', least, !isHole, undefined, {}),
      ],
      steps: [
        limitsStep,
        `The part’s tolerance is ${write.withUnit(whole)}. The gauge tolerance is ${write.withUnit(tolerance)}, and the wear allowance is ${write.withUnit(wear)}.`,
        `GO starts at the maximum material limit, moved in by the wear: ${write.sum(maximum, inwards(wear))} = ${write.withUnit(goOuter)}. It ends one gauge tolerance further in, at ${write.withUnit(goInner)}.`,
        `NO-GO starts at the least material limit, ${write.withUnit(least)}. It ends one gauge tolerance further in, at ${write.withUnit(noGoInner)}.`,
      ],
    };
  },
});
