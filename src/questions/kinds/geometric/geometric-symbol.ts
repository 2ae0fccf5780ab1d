import { z } from 'zod';
import { choiceField } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { defineKind } from '../../kind.ts';
import { CHARACTERISTICS, drawNaming, namingField, SYMBOLS } from './geometric.ts';

const GROUPS = { form: 'Form', position: 'Position', either: 'Either one' };
const WHY = {
  form: 'It never has a datum, so it is a tolerance of form.',
  position: 'It needs a datum, so it is a tolerance of position.',
  either: 'It may be drawn with a datum or without, so it can be either one.',
};

export const geometricSymbolKind = defineKind({
  id: 'geometric-symbol',
  title: 'Name a geometric symbol',
  topic: 'geometric',
  parameters: z.strictObject({ symbols: someOf('Symbols', SYMBOLS) }),
  drawOrder: () => 2,
  generate(draw, { symbols }) {
    // Most symbols need a datum. Those of form are drawn twice as often, so that no group is a safe
    // guess.
    const weighted = [
      ...symbols,
      ...symbols.filter((symbol) => CHARACTERISTICS[symbol].group === 'form'),
    ];
    return {
      ...drawNaming(draw, symbols, 'symbol', () => draw.pick(weighted)),
      byJob: draw.deal('asks', [false, true]),
    };
  },

  describe(given) {
    const { name, group, controls } = CHARACTERISTICS[given.symbol];
    const figure = { type: 'symbol', symbol: given.symbol } as const;
    const shared = {
      given: {},
      figure,
      steps: [`${name} controls ${controls}.`, WHY[group]],
      practise: { symbols: [given.symbol] },
    };
    // What a symbol controls tells whether it has a datum, so that is asked only with its name.
    if (given.byJob)
      return {
        ...shared,
        prompt: 'What does this symbol control?',
        fields: [namingField(given, 'It controls', 'controls')],
      };
    return {
      ...shared,
      prompt:
        'Name this symbol. Does it control the form of one feature, its position compared with a datum, or can it be either one?',

      fields: [
        namingField(given, 'Name'),
        choiceField('group', 'Tolerance of', Object.values(GROUPS), GROUPS[group], {
          'form-and-position': [GROUPS.form, GROUPS.position],
        }),
      ],
    };
  },
});
