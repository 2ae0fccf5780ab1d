import { z } from 'zod';
import { materialLimits, toleranceOf } from '../../../engine/fit.ts';
import {
  add,
  divide,
  inches,
  type Length,
  mm,
  nanometres,
  negate,
  times,
  ZERO,
} from '../../../engine/length.ts';
import { Refusal } from '../../../engine/refusal.ts';
import type { DrawingUnit } from '../../../engine/typed-sizes.ts';
import { notationFor } from '../../../engine/typed-sizes.ts';
import type { MistakenAnswers } from '../../drafting/fields.ts';
import { follows, lengthField, mapMistakes } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';
import type { Carry, LengthField } from '../../question.ts';
import {
  describeDimension,
  dimensionParameters,
  drawDimension,
  setDimension,
} from './dimension.ts';

const USUAL_PERCENT = 10;

const gaugeParameters = dimensionParameters.extend({
  gaugePercent: z.int().min(1).max(30).optional().meta({
    title: 'Gauge tolerance, in % of the part’s',
    description: 'Blank for 10.',
  }),
  wearPercent: z.int().min(0).max(50).optional().meta({
    title: 'Wear allowance, in % of the gauge tolerance',
    description: 'Blank for 10, or 0 for none.',
  }),
});

const percentsIn = ({
  gaugePercent = USUAL_PERCENT,
  wearPercent = USUAL_PERCENT,
}: z.output<typeof gaugeParameters>) => ({ gaugePercent, wearPercent });

const FINEST_STEPS = { mm: mm('0.00001'), in: inches('0.00001') };

function percentOf(whole: Length, percent: number, unit: DrawingUnit): Length {
  const step = FINEST_STEPS[unit];
  return times(step, Math.round((whole * percent) / 100 / step));
}

export const gaugeLimitsKind = defineKind({
  id: 'gauge-limits',
  title: 'Gauge tolerance and wear allowance',
  topic: 'limits',
  parameters: gaugeParameters,
  shows: ['gauges'],

  generate(draw, parameters) {
    const { deviations, ...dimension } = drawDimension(draw, parameters);
    // This makes whole hundredths of a millimetre or thousandths of an inch, which divide by 100.
    const wider = dimension.unit === 'in' ? 5 : 2;
    return {
      ...dimension,
      ...percentsIn(parameters),
      deviations: { upper: times(deviations.upper, wider), lower: times(deviations.lower, wider) },
    };
  },
  set: {
    numbers: setDimension.numbers,
    given: (numbers, draw, parameters) => ({
      ...setDimension.given(numbers, draw, parameters),
      ...percentsIn(parameters),
    }),
  },

  describe(dimension) {
    const { limits, given, opening, figure, limitsStep } = describeDimension(dimension);
    const whole = toleranceOf(limits);
    const { gaugePercent, wearPercent, unit = 'mm' } = dimension;
    const tolerance = percentOf(whole, gaugePercent, unit);
    if (tolerance === 0) throw new Refusal('The part’s tolerance is too fine for a gauge.');
    const wear = percentOf(tolerance, wearPercent, unit);
    const finest = unit === 'mm' ? nanometres(100) : ZERO;
    const write = notationFor(unit, [wear, tolerance, limits.min, limits.max, finest]);
    const wearRule =
      wear > 0
        ? `The wear allowance is ${wearPercent}% of the gauge tolerance, and is for GO only.`
        : 'There is no wear allowance.';
    const { maximum, least } = materialLimits(dimension.part, limits);
    const isHole = dimension.part === 'hole';
    const inwards = (amount: Length): Length => (isHole ? amount : negate(amount));
    const goOuter = add(maximum, inwards(wear));
    const noGoInner = add(least, negate(inwards(tolerance)));
    const goInner = add(goOuter, inwards(tolerance));
    const fromWear = isHole ? follows(['wear']) : follows([], ['wear']);
    const fromTolerance = { ...follows(['gaugeTolerance']), factor: wearPercent / 100 };
    const wearField = lengthField('wear', 'Wear allowance', wear, write, {}, fromTolerance);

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
      prompt: `${opening} Design its ${isHole ? 'plug' : 'gap'} gauge. The gauge tolerance is ${gaugePercent}% of the part’s tolerance. ${wearRule} Both gauges lie inside the part’s limits.`,
      fields: [
        lengthField('gaugeTolerance', 'Gauge tolerance', tolerance, write, {
          'half-tolerance': divide(tolerance, 2),
        }),
        ...(wear > 0 ? [wearField] : []),
        ...gauge('go', 'GO', goOuter, isHole, wear > 0 ? fromWear : undefined, {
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
