// This folder is for the questions on reading instruments.

import { z } from 'zod';
import { type Length, times } from '../../../engine/length.ts';
import { HUNDREDTHS } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import type { AllowanceRow } from '../../../engine/workshop.ts';
import { steps } from '../../../figures/shapes.ts';
import { lengthField, mapMistakes } from '../../drafting/fields.ts';
import { defineKind, type Kind } from '../../kind.ts';
import {
  BORE_TABLE_FACTS,
  boreParameters,
  describeBore,
  describeGivenShaft,
  drawFit,
  drawRow,
  setShaft,
  shaftKey,
} from '../workshop/bore.ts';
import type { Scale } from './scales.ts';
import { inMillimetres } from './scales.ts';

/** Every size here is in hundredths of a millimetre. */
interface Instrument extends Scale {
  id: string;
  title: string;
  /** How far a sound shaft may be from its nominal size. */
  nearNominal: number;
  /** For an instrument too coarse to finish a fit by: the table that it is used with instead. */
  roughTable?: readonly AllowanceRow[];
}

const toLength = (hundredths: number): Length => times(HUNDREDTHS.resolution, hundredths);

/**
 * A kind in which the learner reads a drawn instrument, then works out the bore from that reading.
 */
export function instrumentKind(instrument: Instrument): Kind {
  return defineKind({
    id: instrument.id,
    title: instrument.title,
    topic: 'measuring',
    shows: [...BORE_TABLE_FACTS, 'measuring-tool'],
    parameters: z.strictObject({
      ...boreParameters,
      anyReading: z
        .boolean()
        .default(false)
        .meta({ title: 'Any reading, not only sizes close to nominal' }),
    }),

    generate(draw, parameters) {
      const fit = drawFit(draw, parameters);
      const reach = parameters.anyReading ? 49 : instrument.nearNominal;
      const sizes = steps(1, reach).filter((offset) => offset % instrument.graduation === 0);
      const side = draw.deal('side', [1, -1]);
      const reading = draw.fresh(
        () => {
          const { from, to } = drawRow(draw, fit, parameters);
          return draw.integer(from, to) * 100 + side * draw.pick(sizes);
        },
        (hundredths) => shaftKey(toLength(hundredths)),
      );
      return { ...fit, measured: toLength(reading), reading, told: draw.workshop.givenDiameters };
    },

    set: {
      numbers: setShaft.numbers,
      given(numbers, draw) {
        const given = setShaft.given(numbers);
        if (given.measured % toLength(instrument.graduation) !== 0)
          throw new Refusal(
            `This ${instrument.name} reads to ${inMillimetres(instrument.graduation)} mm.`,
          );
        return {
          ...given,
          reading: given.measured / HUNDREDTHS.resolution,
          told: draw.workshop.givenDiameters,
        };
      },
    },

    describe(given) {
      if (given.told) return describeGivenShaft(given);
      const { reading, measured, fit } = given;
      const rough = instrument.roughTable && {
        table: instrument.roughTable,
        tableName: 'rough bore',
      };
      const bore = describeBore({ ...given, ...rough }, 'reading');
      const task = rough
        ? `A bush for it is first bored undersize, and finished to a ${fit} fit later. Work out the rough bore.`
        : `Then work out the bore of a bush for a ${fit} fit.`;
      return {
        ...bore,
        given: { fit },
        prompt: `Read the diameter of the shaft from the ${instrument.name}. ${task}`,
        figure: instrument.figure(reading),
        fields: [
          lengthField(
            'reading',
            'Shaft diameter',
            measured,
            HUNDREDTHS,
            mapMistakes(instrument.slips(reading), toLength),
          ),
          ...bore.fields,
        ],
        steps: [...instrument.steps(reading), ...bore.steps],
      };
    },
  });
}
