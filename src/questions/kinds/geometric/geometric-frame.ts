import { z } from 'zod';
import { mm, times } from '../../../engine/length.ts';
import { HUNDREDTHS } from '../../../engine/notation.ts';
import { choiceField, lengthField } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { defineKind } from '../../kind.ts';
import {
  CHARACTERISTICS,
  DATUMS,
  drawNaming,
  FIRST_SYMBOLS,
  FRAME_TOLERANCES,
  namingField,
  needsDatum,
  SYMBOLS,
} from './geometric.ts';

export const geometricFrameKind = defineKind({
  id: 'geometric-frame',
  title: 'Read a tolerance frame',
  topic: 'geometric',
  parameters: z.strictObject({ symbols: someOf('Symbols', SYMBOLS, FIRST_SYMBOLS) }),

  shows: ['frame-boxes'],
  drawOrder: () => 2,

  generate(draw, { symbols }) {
    const naming = drawNaming(draw, symbols, 'frame');
    const datum = needsDatum(naming.symbol) ? draw.pick(DATUMS) : undefined;
    return { ...naming, datum, tolerance: draw.pick(FRAME_TOLERANCES) };
  },

  describe(given) {
    const { symbol, tolerance, datum } = given;
    const { name, controls } = CHARACTERISTICS[symbol];
    const datums = DATUMS.map((letter) => `Datum ${letter}`);
    return {
      given: {},
      prompt: 'Read this tolerance frame.',
      figure: { type: 'frame', symbol, tolerance, datum },
      fields: [
        namingField(given, 'What it controls'),
        lengthField('zone', 'Whole width of the zone', mm(tolerance), HUNDREDTHS, {
          'plus-minus-zone': times(mm(tolerance), 2),
        }),
        ...(datum ? [choiceField('datum', 'Checked against', datums, `Datum ${datum}`)] : []),
      ],
      steps: [
        `The first box is the symbol. ${name} controls ${controls}.`,
        `The second box is the whole width of the zone: ${tolerance} mm.`,
        datum
          ? `The third box is the datum: ${datum}.`
          : 'There is no third box, so there is no datum.',
      ],
    };
  },
});
