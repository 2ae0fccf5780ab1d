import { z } from 'zod';
import { mm, times } from '../../engine/length.ts';
import { HUNDREDTHS } from '../../engine/notation.ts';
import { defineKind } from '../kind.ts';
import { choiceField, lengthField } from '../shared/fields.ts';
import {
  CHARACTERISTICS,
  DATUMS,
  drawNaming,
  FRAME_TOLERANCES,
  namingField,
  SYMBOLS,
} from '../shared/geometric.ts';
import { someOf } from '../shared/parameters.ts';

const NO_DATUM = 'No datum';

export const geometricFrameKind = defineKind({
  id: 'geometric-frame',
  title: 'Read a tolerance frame',
  topic: 'geometric',
  parameters: z.strictObject({ symbols: someOf('Symbols', SYMBOLS) }),

  generate(draw, { symbols }) {
    const naming = drawNaming(draw, symbols, 'frame');
    const datum = CHARACTERISTICS[naming.symbol].group === 'position' ? draw.pick(DATUMS) : undefined;
    return { ...naming, datum, tolerance: draw.pick(FRAME_TOLERANCES) };
  },

  describe(given) {
    const { symbol, tolerance, datum } = given;
    const { name, controls } = CHARACTERISTICS[symbol];
    const datums = [...DATUMS.map((letter) => `Datum ${letter}`), NO_DATUM];
    return {
      given: {},
      prompt: 'Read this tolerance frame.',
      figure: { type: 'frame', symbol, tolerance, datum },
      fields: [
        namingField(given, 'What it controls'),
        lengthField('zone', 'Whole width of the zone', mm(tolerance), HUNDREDTHS, {
          'plus-minus-zone': times(mm(tolerance), 2),
        }),
        choiceField('datum', 'Checked against', datums, datum ? `Datum ${datum}` : NO_DATUM, {
          'form-and-position': datum ? NO_DATUM : datums,
        }),
      ],
      steps: [
        `The first box is the symbol. ${name} controls ${controls}.`,
        `The second box is the whole width of the zone: ${tolerance} mm.`,
        datum ? `The third box is the datum: ${datum}.` : 'There is no third box, so there is no datum.',
      ],
    };
  },
});
