import { z } from 'zod';
import { choiceField } from '../../drafting/fields.ts';
import { someOf } from '../../drafting/parameters.ts';
import { defineKind } from '../../kind.ts';
import { CHARACTERISTICS, drawNaming, namingField, SYMBOLS } from './geometric.ts';

const GROUPS = {
  form: 'Form',
  orientation: 'Orientation',
  location: 'Location',
  'run-out': 'Run-out',
  several: 'More than one group',
};

const WHY = {
  form: 'It never has a datum, so it is a tolerance of form.',
  orientation: 'It controls an angle to a datum, so it is a tolerance of orientation.',
  location: 'It controls where a feature lies, so it is a tolerance of location.',
  'run-out': 'It is checked as the part turns about its datum. Run-out is a group of its own.',
  several: 'With no datum it controls form. With a datum it controls orientation or location.',
};

export const geometricSymbolKind = defineKind({
  id: 'geometric-symbol',
  title: 'Name a geometric symbol',
  topic: 'geometric',
  parameters: z.strictObject({ symbols: someOf('Symbols', SYMBOLS) }),
  drawOrder: () => 2,
  generate(draw, { symbols }) {
    return {
      ...drawNaming(draw, symbols, 'symbol'),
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
      prompt: 'Name this symbol. In which group of ISO 1101 is it?',

      fields: [
        namingField(given, 'Name'),
        choiceField('group', 'Group', Object.values(GROUPS), GROUPS[group], {
          'form-and-position':
            group === 'form' ? [GROUPS.orientation, GROUPS.location] : GROUPS.form,
        }),
      ],
    };
  },
});
