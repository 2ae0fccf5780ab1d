import { z } from 'zod';
import { add, divide, mm, times } from '../../../engine/length.ts';
import { MILLIMETRES, THOUSANDTHS as write } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { requirePositive } from '../../../engine/typed-sizes.ts';
import { lengthField } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';

/**
 * One division of the main scale in mm, and the number of parts into which the thimble or vernier
 * cuts it.
 */
const MAKES: Record<'micrometer' | 'vernier', [string, number][]> = {
  micrometer: [
    ['0.5', 50],
    ['1', 100],
    ['0.5', 100],
    ['1', 50],
    ['0.5', 25],
  ],
  vernier: [
    ['1', 10],
    ['1', 20],
    ['1', 50],
    ['0.5', 25],
    ['0.5', 10],
  ],
};

export const leastCountKind = defineKind({
  id: 'least-count',
  title: 'Least count of an instrument',
  topic: 'measuring',
  shows: ['least-count'],
  parameters: z.strictObject({ instruments: someOf('Instruments', ['micrometer', 'vernier']) }),

  generate(draw, { instruments }) {
    const instrument = draw.deal('instrument', instruments);
    const [division, parts] = draw.pick(MAKES[instrument]);
    return {
      instrument,
      division: mm(division),
      parts,
      main: times(mm(division), draw.integer(8, 24)),
      line: draw.integer(2, parts - 1),
    };
  },

  set: {
    numbers: z.strictObject({
      instrument: z
        .enum(['micrometer', 'vernier'])
        .default('micrometer')
        .meta({ title: 'Instrument' }),
      division: typedValue('Pitch, or one main division (mm)', '0.5'),
      parts: z.int().min(2).max(500).meta({ title: 'Divisions on the thimble or vernier' }),
      main: typedValue('The sleeve or main scale shows (mm)', '8.5'),
      line: z.int().min(0).max(499).meta({ title: 'The division that meets' }),
    }),
    given({ instrument, parts, line, ...typed }) {
      const division = requirePositive(typed.division, 'mm', 'The division');
      const main = requirePositive(typed.main, 'mm', 'The main reading');
      if (line >= parts) throw new Refusal(`The division that meets must be less than ${parts}.`);
      if (division % times(write.resolution, parts) !== 0 || main % division !== 0)
        throw new Refusal(
          'The least count must be whole microns, and the main reading whole divisions.',
        );
      return { instrument, division, parts, main, line };
    },
  },

  describe({ instrument, division, parts, main, line }) {
    const leastCount = divide(division, parts);
    const size = add(main, times(leastCount, line));
    const pitch = MILLIMETRES.withUnit(division);
    const onScale = MILLIMETRES.withUnit(main);
    const made =
      instrument === 'micrometer'
        ? `The screw of a micrometer has a pitch of ${pitch}. Its thimble has ${parts} divisions. On a part, the sleeve shows ${onScale} and the thimble shows ${line}.`
        : `The main scale of a caliper has divisions of ${pitch}. Its vernier has ${parts} divisions, as long as ${parts - 1} main ones. On a part, the main scale shows ${onScale}. The vernier line that meets a main line is ${line} divisions from the vernier’s zero.`;
    return {
      given: {
        instrument,
        division: write.decimal(division),
        parts: String(parts),
        main: write.decimal(main),
        line: String(line),
      },
      prompt: `${made} Work out the least count, and the size of the part.`,
      fields: [
        lengthField('leastCount', 'Least count', leastCount, write, {
          'division-size': divide(times(division, division === mm(1) ? 0.5 : 2), parts),
        }),
        lengthField(
          'size',
          'Size of the part',
          size,
          write,
          { 'vernier-left-out': instrument === 'vernier' ? main : undefined },
          { rule: 'sum', plus: ['leastCount'], minus: [], factor: line },
        ),
      ],
      steps: [
        `The least count is the smallest step that the instrument shows: ${pitch} ÷ ${parts} = ${write.withUnit(leastCount)}.`,
        `Size: ${write.plain(main)} + ${line} × ${write.plain(leastCount)} = ${write.withUnit(size)}.`,
      ],
      practise: { instruments: [instrument] },
    };
  },
});
