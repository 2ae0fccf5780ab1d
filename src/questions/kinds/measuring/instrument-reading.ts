import { z } from 'zod';
import { add, type Length, magnitude, negate, subtract, times } from '../../../engine/length.ts';
import { requireLength } from '../../../engine/read-length.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { follows, lengthField, mapMistakes } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import { SCALES } from './scales.ts';

const INSTRUMENTS = Object.keys(SCALES) as (keyof typeof SCALES)[];

const LARGEST_SET_READING = 30_000;

export const instrumentReadingKind = defineKind({
  id: 'instrument-reading',
  title: 'Read an instrument, with its zero error',
  topic: 'measuring',
  shows: ['measuring-tool'],
  parameters: z.strictObject({
    instruments: someOf('Instruments', INSTRUMENTS),
    zeroError: z.boolean().default(true).meta({ title: 'With a zero error to correct' }),
  }),

  generate(draw, { instruments, zeroError }) {
    const instrument = draw.deal('instrument', instruments);
    const { graduation, write } = SCALES[instrument];
    const [least, most] = write.unit === 'in' ? [150, 2950] : [500, 7400];
    return {
      instrument,
      reading: draw.integer(least / graduation, most / graduation) * graduation,
      error: zeroError ? draw.integer(1, 4) * graduation * draw.deal('side', [1, -1]) : 0,
      told: draw.workshop.givenDiameters,
    };
  },

  set: {
    numbers: z.strictObject({
      instrument: z.enum(INSTRUMENTS).default('micrometer').meta({ title: 'Instrument' }),
      reading: typedValue('Reading', '12.46'),
      zeroError: typedValue('Zero error (minus if it reads too low)', '0.02').optional(),
    }),
    given({ instrument, reading, zeroError = '0' }, draw) {
      const { graduation, write, name } = SCALES[instrument];
      const countOf = (typed: string, what: string): number => {
        const count = requireLength(typed, write.unit, what) / write.resolution;
        if (count % graduation === 0) return count;
        throw new Refusal(
          `This ${name} reads to ${write.withUnit(times(write.resolution, graduation))}.`,
        );
      };
      const shown = countOf(reading, 'The reading');
      if (shown <= 0 || shown > LARGEST_SET_READING)
        throw new Refusal(
          `The reading must be above 0, and at most ${write.withUnit(times(write.resolution, LARGEST_SET_READING))}.`,
        );
      const error = countOf(zeroError, 'The zero error');
      return { instrument, reading: shown, error, told: draw.workshop.givenDiameters };
    },
  },

  describe({ instrument, reading, told, ...given }) {
    const scale = SCALES[instrument];
    const { write, name } = scale;
    const toLength = (count: number): Length => times(write.resolution, count);
    const shown = toLength(reading);
    const error = toLength(given.error);
    const size = subtract(shown, error);
    const hasError = error !== 0;
    const correction = ` On its zero check it read ${write.withUnit(magnitude(error))} too ${error > 0 ? 'high' : 'low'}. Give the true size too.`;
    return {
      given: { instrument, zeroError: write.decimal(error) },
      prompt: `Read the ${name}.${told ? ` ${scale.inWords(reading)}` : ''}${hasError ? correction : ''}`,
      figure: told ? undefined : scale.figure(reading),
      fields: [
        lengthField('shown', 'Reading', shown, write, mapMistakes(scale.slips(reading), toLength)),
        ...(hasError
          ? [
              lengthField(
                'size',
                'True size',
                size,
                write,
                { 'zero-error-sign': add(shown, error), 'zero-error-left-out': shown },
                follows(['shown']),
              ),
            ]
          : []),
      ],
      steps: [
        ...scale.steps(reading),
        ...(hasError
          ? [
              `It reads too ${error > 0 ? 'high, so take the error off' : 'low, so add the error'}: ${write.sum(shown, negate(error))} = ${write.withUnit(size)}.`,
            ]
          : []),
      ],
      practise: { instruments: [instrument] },
    };
  },
});
