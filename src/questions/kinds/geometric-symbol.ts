import { z } from 'zod';
import { defineKind } from '../kind.ts';
import { capitalised, choiceField } from '../shared/fields.ts';
import { CHARACTERISTICS, drawNaming, namingField, SYMBOLS } from '../shared/geometric.ts';
import { someOf } from '../shared/parameters.ts';

const GROUPS = ['Form', 'Position'];

export const geometricSymbolKind = defineKind({
  id: 'geometric-symbol',
  title: 'Name a geometric symbol',
  topic: 'geometric',
  parameters: z.strictObject({ symbols: someOf('Symbols', SYMBOLS) }),
  generate: (draw, { symbols }) => drawNaming(draw, symbols, 'symbol'),

  describe(given) {
    const { name, group, controls } = CHARACTERISTICS[given.symbol];
    return {
      given: {},
      prompt: `Name this symbol.${group ? ' Does it control the form of one feature, or its position compared with a datum?' : ''}`,
      figure: { type: 'symbol', symbol: given.symbol },
      fields: [
        namingField(given, 'Name'),
        ...(group
          ? [choiceField('group', 'Tolerance of', GROUPS, capitalised(group), { 'form-and-position': GROUPS })]
          : []),
      ],
      steps: [
        `${name} controls ${controls}.`,
        ...(group ? [`It needs ${group === 'form' ? 'no' : 'a'} datum, so it is a tolerance of ${group}.`] : []),
      ],
      practise: { symbols: [given.symbol] },
    };
  },
});
