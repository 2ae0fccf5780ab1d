import { z } from 'zod';
import {
  add,
  type Length,
  magnitude,
  mm,
  negate,
  subtract,
  times,
} from '../../../engine/length.ts';
import { HUNDREDTHS as write } from '../../../engine/notation.ts';
import { follows, lengthField } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { defineKind } from '../../kind.ts';
import { optionLetter } from '../../question.ts';

interface Link {
  size: Length;
  plusMinus: Length;
}

const hundredths = (count: number): Length => times(write.resolution, count);
const linkText = ({ size, plusMinus }: Link): string =>
  `${write.plain(size)} ±${write.withUnit(plusMinus)}`;

export const stackUpKind = defineKind({
  id: 'stack-up',
  title: 'Tolerance stack-up',
  topic: 'limits',
  parameters: z.strictObject({ asks: someOf('Asks for', ['length', 'gap']) }),

  generate(draw, { asks }): { parts: Link[]; housing?: Link } {
    const parts = [0, 1, 2].map(() => ({
      size: mm(draw.integer(10, 40)),
      plusMinus: hundredths(draw.pick([2, 3, 4, 5, 8, 10])),
    }));
    if (draw.deal('asks', asks) === 'length') return { parts };
    const size = add(...parts.map((part) => part.size), hundredths(draw.integer(6, 12) * 10));
    return { parts, housing: { size, plusMinus: hundredths(draw.pick([10, 15, 20])) } };
  },

  describe({ parts, housing }) {
    const links = housing ? [housing, ...parts] : parts;
    const row = add(...parts.map(({ size }) => size));
    const ofParts = add(...parts.map(({ plusMinus }) => plusMinus));
    const nominal = housing ? subtract(housing.size, row) : row;
    const total = add(...links.map(({ plusMinus }) => plusMinus));
    const max = add(nominal, total);
    const min = subtract(nominal, total);
    const noun = housing ? 'gap' : 'length';
    return {
      given: {
        parts: parts.map(linkText).join('; '),
        ...(housing && { housing: linkText(housing) }),
      },
      prompt: `Three parts lie end to end: ${parts.map((part, index) => `${optionLetter(index)} is ${linkText(part)}`).join('; ')}. ${housing ? `Their housing is ${linkText(housing)} inside. Work out the gap` : 'Work out their whole length'} in the worst cases.`,
      figure: {
        type: 'stack',
        lengths: parts.map(({ size }) => size),
        housed: housing !== undefined,
      },
      fields: [
        lengthField('nominal', `Nominal ${noun}`, nominal, write),
        lengthField('total', 'Its ± amount', total, write, {
          'whole-for-plus-minus': times(total, 2),
          'tolerances-cancelled':
            housing && housing.plusMinus !== ofParts
              ? magnitude(subtract(housing.plusMinus, ofParts))
              : undefined,
        }),
        lengthField(
          'longest',
          `Greatest ${noun}`,
          max,
          write,
          { 'max-min-swapped': min },
          follows(['nominal', 'total']),
        ),
        lengthField(
          'shortest',
          `Least ${noun}`,
          min,
          write,
          { 'max-min-swapped': max },
          follows(['nominal'], ['total']),
        ),
      ],
      steps: [
        `The parts add up to ${write.withUnit(row)}.${housing ? ` Gap: ${write.sum(housing.size, negate(row))} = ${write.withUnit(nominal)}.` : ''}`,
        `The ± amounts always add: ${links.map(({ plusMinus }) => write.plain(plusMinus)).join(' + ')} = ±${write.withUnit(total)}.`,
        `Greatest: ${write.sum(nominal, total)} = ${write.withUnit(max)}. Least: ${write.sum(nominal, negate(total))} = ${write.withUnit(min)}.`,
      ],
      practise: { asks: [noun] },
    };
  },
});
