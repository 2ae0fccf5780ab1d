import { z } from 'zod';
import {
  type Angle,
  angle,
  angleParts,
  DEGREE,
  formatAngle,
  MINUTE,
  requireAngle,
} from '../../../engine/angle.ts';
import {
  type Fraction,
  fraction,
  fromAngle,
  fromLength,
  product,
  quotient,
  sum,
  toLength,
  writeRounded,
} from '../../../engine/formula/fraction.ts';
import {
  arcCosine,
  arcSine,
  arcTangent,
  cosine,
  sine,
  tangent,
} from '../../../engine/formula/inexact.ts';
import { type Length, microns, mm, roundTo } from '../../../engine/length.ts';
import { MILLIMETRES, THOUSANDTHS } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { requirePositive } from '../../../engine/typed-sizes.ts';
import { lengthField, minuteField } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import type { Draft } from '../../question.ts';

const BARS = [100, 200, 250, 300];
/** Enough that the printed sum gives the printed height. */
const RATIO_PLACES = 7;
/** What a table of sines with five decimals can be out by, on the longest bar. */
const HEIGHT_TOLERANCE = microns(2);

type Given = { bar: Length; angle: Angle } | { bar: Length; height: Length };

const heightAt = (bar: Length, ratio: Fraction): Length =>
  toLength(product(fromLength(bar, 'mm'), ratio), 'mm');

function describeHeight(bar: Length, tilt: Angle): Draft {
  const { degrees, minutes } = angleParts(tilt);
  const exactAngle = fromAngle(tilt);
  const misread = sum(fraction(BigInt(degrees)), fraction(BigInt(minutes), 100n));
  const key = roundTo(heightAt(bar, sine(exactAngle)), THOUSANDTHS.resolution);
  const field = lengthField('height', 'Height of the slips', key, THOUSANDTHS, {
    'wrong-ratio': [heightAt(bar, tangent(exactAngle)), heightAt(bar, cosine(exactAngle))],
    'minutes-as-decimals': heightAt(bar, sine(misread)),
  });
  const length = MILLIMETRES.plain(bar);
  const ratio = writeRounded(sine(exactAngle), RATIO_PLACES);
  return {
    given: { bar: MILLIMETRES.decimal(bar), angle: formatAngle(tilt) },
    prompt: `A ${length} mm sine bar must be set to ${formatAngle(tilt)}. How high is the stack of slip gauges?`,
    figure: { type: 'sine-bar', degrees, bar: length, angle: formatAngle(tilt), height: '?' },
    fields: [{ ...field, tolerance: HEIGHT_TOLERANCE, ownTolerance: {} }],
    steps: [
      `A minute is 1/60 of a degree, so the angle is ${writeRounded(exactAngle, 5)}°.`,
      `With the calculator set to degrees, its sine is ${ratio}.`,
      `The height is the length of the bar times the sine: ${length} × ${ratio} ≈ ${THOUSANDTHS.withUnit(key)}.`,
    ],
    practise: { asks: ['height'] },
  };
}

function describeAngle(bar: Length, height: Length): Draft {
  const ratio = quotient(fromLength(height, 'mm'), fromLength(bar, 'mm'));
  const exactAngle = arcSine(ratio);
  const field = minuteField('angle', 'Angle', exactAngle, {
    'wrong-ratio': [arcTangent(ratio), arcCosine(ratio)],
  });
  const length = MILLIMETRES.plain(bar);
  const slips = THOUSANDTHS.plain(height);
  const { degrees } = angleParts(field.key);
  return {
    given: { bar: MILLIMETRES.decimal(bar), height: THOUSANDTHS.decimal(height) },
    prompt: `One roller of a ${length} mm sine bar stands on ${slips} mm of slip gauges. What is the angle of the bar, to the nearest minute?`,
    figure: { type: 'sine-bar', degrees, bar: length, angle: '?', height: slips },
    fields: [field],
    steps: [
      `The sine is the height divided by the length of the bar: ${slips} ÷ ${length} ≈ ${writeRounded(ratio, RATIO_PLACES)}.`,
      `With the calculator set to degrees, sin⁻¹ of that is ${writeRounded(exactAngle, 4)}°.`,
      `Multiply the decimals by 60 to get the minutes: ${formatAngle(field.key)}.`,
    ],
    practise: { asks: ['angle'] },
  };
}

export const sineBarKind = defineKind({
  id: 'sine-bar',
  title: 'Sine bar',
  topic: 'measuring',
  parameters: z.strictObject({ asks: someOf('Asks for', ['height', 'angle']) }),

  generate(draw, { asks }): Given {
    const bar = mm(draw.pick(BARS));
    const tilt = angle(draw.integer(8, 40), draw.integer(2, 11) * 5);
    if (draw.deal('asks', asks) === 'height') return { bar, angle: tilt };
    const height = heightAt(bar, sine(fromAngle(tilt + draw.integer(-2, 2) * MINUTE)));
    return { bar, height: roundTo(height, THOUSANDTHS.resolution) };
  },

  set: {
    numbers: z.strictObject({
      bar: typedValue('Length between the rollers (mm)', '200'),
      angle: typedValue('Angle', '23 30').optional(),
      height: typedValue('Or height of the slips (mm)', '79.750').optional(),
    }),
    given(typed): Given {
      const bar = requirePositive(typed.bar, 'mm', 'The length');
      if (!typed.angle === !typed.height) throw new Refusal('Give the angle or the height.');
      if (typed.height) {
        const height = requirePositive(typed.height, 'mm', 'The height');
        if (height >= bar) throw new Refusal('The height must be less than the length of the bar.');
        return { bar, height };
      }
      const tilt = requireAngle(typed.angle ?? '');
      if (tilt === 0 || tilt >= 90 * DEGREE)
        throw new Refusal('The angle must be between 0° and 90°.');
      return { bar, angle: tilt };
    },
  },

  describe: (given) =>
    'angle' in given
      ? describeHeight(given.bar, given.angle)
      : describeAngle(given.bar, given.height),
});
