import { z } from 'zod';
import { formatAngle } from '../../../engine/angle.ts';
import {
  type Fraction,
  fraction,
  fromLength,
  product,
  quotient,
  toLength,
  writeFraction,
  writeRounded,
} from '../../../engine/formula/fraction.ts';
import { arcTangent } from '../../../engine/formula/inexact.ts';
import { add, divide, type Length, mm, roundTo, subtract, times } from '../../../engine/length.ts';
import { HUNDREDTHS, MILLIMETRES } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { requirePositive } from '../../../engine/typed-sizes.ts';
import { lengthField, minuteField } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import type { AngleField, Draft } from '../../question.ts';

/** The diameter changes by 1 in this much length. */
const RATIOS = [4, 5, 8, 10, 20, 25];
const TWO = fraction(2n);

interface Given {
  large: Length;
  length: Length;
  /** One of these two is given. */
  small?: Length;
  ratio?: Length;
}

const { plain } = MILLIMETRES;
const over = (top: Length, bottom: Length): Fraction =>
  quotient(fromLength(top, 'mm'), fromLength(bottom, 'mm'));

function describeAngles(large: Length, small: Length, length: Length): Draft {
  const change = subtract(large, small);
  const slope = quotient(over(change, length), TWO);
  const half = arcTangent(slope);
  const unhalved = arcTangent(over(change, length));
  const halfField = minuteField('half', 'Half angle', half, { 'diameter-for-radius': unhalved });
  const wholeField: AngleField = {
    ...minuteField('included', 'Included angle', product(half, TWO), { 'half-for-included': half }),
    alsoRight: [2 * halfField.key],
    carry: {
      rule: 'formula',
      formula: '2 * half',
      scope: { half: writeFraction(half) },
      uses: { half: 'angle' },
    },
  };
  return {
    given: { large: plain(large), small: plain(small), length: plain(length) },
    prompt: `A taper goes from Ø${plain(large)} to Ø${plain(small)} mm in a length of ${plain(length)} mm. Work out its half angle and its included angle, to the nearest minute.`,
    figure: {
      type: 'taper',
      large: `Ø${plain(large)}`,
      small: `Ø${plain(small)}`,
      length: plain(length),
    },
    fields: [halfField, wholeField],
    steps: [
      `Each side drops by half of the change in diameter: (${plain(large)} − ${plain(small)}) ÷ 2 = ${MILLIMETRES.withUnit(divide(change, 2))}.`,
      `The tangent of the half angle is that drop divided by the length: ${writeRounded(slope, 6)}.`,
      `With the calculator set to degrees, tan⁻¹ of that is ${writeRounded(half, 4)}°. Multiply the decimals by 60 to get the minutes: ${formatAngle(halfField.key)}.`,
      `The included angle is twice as large: ${writeRounded(product(half, TWO), 4)}°, or ${formatAngle(wholeField.key)}.`,
    ],
    practise: { asks: ['angles'] },
  };
}

function describeDiameter(large: Length, ratio: Length, length: Length): Draft {
  const change = toLength(over(length, ratio), 'mm');
  const exact = subtract(large, change);
  if (exact <= 0) throw new Refusal('This taper comes to a point before its end.');
  const key = roundTo(exact, HUNDREDTHS.resolution);
  const field = lengthField('small', 'Small diameter', key, HUNDREDTHS, {
    'taper-on-one-side': [
      subtract(large, times(change, 2)),
      subtract(large, toLength(over(length, times(ratio, 2)), 'mm')),
    ],
    'taper-wrong-way': add(large, change),
  });
  return {
    given: { large: plain(large), ratio: plain(ratio), length: plain(length) },
    prompt: `A taper of 1 in ${plain(ratio)} on the diameter is ${plain(length)} mm long. Its large end is Ø${plain(large)} mm. Work out the diameter of its small end.`,
    figure: { type: 'taper', large: `Ø${plain(large)}`, small: 'Ø ?', length: plain(length) },
    fields: [{ ...field, exact }],
    steps: [
      `The diameter changes by 1 mm in each ${plain(ratio)} mm. Divide the length by ${plain(ratio)}: it changes by ${MILLIMETRES.withUnit(change)}.`,
      `Take that off the large end. The small end is ${HUNDREDTHS.withUnit(key)}.`,
    ],
    practise: { asks: ['diameter'] },
  };
}

export const taperKind = defineKind({
  id: 'taper',
  title: 'Taper',
  topic: 'measuring',
  parameters: z.strictObject({ asks: someOf('Asks for', ['angles', 'diameter']) }),

  generate(draw, { asks }): Given {
    const large = mm(draw.integer(36, 80));
    const length = mm(draw.integer(8, 24) * 5);
    return draw.deal('asks', asks) === 'angles'
      ? { large, length, small: subtract(large, mm(draw.integer(6, 24))) }
      : { large, length, ratio: mm(draw.pick(RATIOS)) };
  },

  set: {
    numbers: z.strictObject({
      large: typedValue('Large diameter (mm)', '50'),
      length: typedValue('Length (mm)', '80'),
      small: typedValue('Small diameter (mm)', '40').optional(),
      ratio: typedValue('Or the taper, as 1 in', '10').optional(),
    }),
    given(typed): Given {
      const large = requirePositive(typed.large, 'mm', 'The large diameter');
      const length = requirePositive(typed.length, 'mm', 'The length');
      if (!typed.small === !typed.ratio) throw new Refusal('Give the small diameter or the taper.');
      if (typed.ratio)
        return { large, length, ratio: requirePositive(typed.ratio, 'mm', 'The taper') };
      const small = requirePositive(typed.small ?? '', 'mm', 'The small diameter');
      if (small >= large) throw new Refusal('The small diameter must be less than the large one.');
      return { large, length, small };
    },
  },

  describe: ({ large, length, small, ratio }) =>
    small ? describeAngles(large, small, length) : describeDiameter(large, ratio as Length, length),
});
