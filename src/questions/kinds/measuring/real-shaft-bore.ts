import { z } from 'zod';
import { add, mm, subtract } from '../../../engine/length.ts';
import { HUNDREDTHS, notation } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { findRow, nominalSize, WORKSHOP_TABLE } from '../../../engine/workshop.ts';
import { lengthField } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';
import type { LengthField } from '../../question.ts';
import { BORE_TABLE_FACTS, boreParameters, describeBore, drawFit } from '../workshop/bore.ts';

const HALF = mm('0.5');

export const realShaftBoreKind = defineKind({
  id: 'real-shaft-bore',
  title: 'Measure a real shaft, then the bore',
  topic: 'measuring',
  shows: [...BORE_TABLE_FACTS, 'nominal-size'],
  parameters: z.strictObject(boreParameters),

  generate(draw, parameters) {
    const fit = drawFit(draw, parameters);
    const usable = draw.workshop.shafts.filter(({ diameter }) => {
      const nominal = nominalSize(diameter);
      return (
        nominal >= parameters.minSize &&
        nominal <= parameters.maxSize &&
        findRow(fit.table ?? WORKSHOP_TABLE, fit.fit, nominal)
      );
    });
    if (usable.length < draw.count) {
      throw new Refusal(
        `The shaft register has ${usable.length} shafts in this size range, and the section needs ${draw.count}.`,
      );
    }
    const shaft = draw.fresh(
      () => draw.pick(usable),
      ({ number }) => `registered ${number}`,
    );
    return { ...fit, measured: shaft.diameter, shaft };
  },

  describe(given) {
    const { shaft, measured, fit } = given;
    const bore = describeBore(given, 'reading');
    const write = notation('mm', (bore.fields[0] as LengthField).resolution);
    const reading = lengthField('reading', 'Shaft diameter', measured, write, {
      'half-millimetre': [subtract(measured, HALF), add(measured, HALF)],
      'nominal-for-reading': mm(nominalSize(measured)),
    });
    return {
      ...bore,
      given: { shaftNumber: shaft.number, fit },
      prompt: `Measure shaft ${shaft.number}. Then work out the bore of a bush for a ${fit} fit. The nominal size is the nearest whole millimetre, and exactly half a millimetre goes up.`,
      figure: { type: 'bush', shaft: 'Ø ?', bore: 'Ø ?' },
      fields: [{ ...reading, tolerance: shaft.tolerance, shaftId: shaft.id }, ...bore.fields],
      steps: [
        `At issue, the register gave shaft ${shaft.number} as ${HUNDREDTHS.withUnit(measured)}.`,
        ...bore.steps,
      ],
    };
  },
});
