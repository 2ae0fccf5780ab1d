// The questions without numbers that an author writes: choice, matching, ordering and written.

import { z } from 'zod';
import { Refusal } from '../../../engine/refusal.ts';
import { type Draw, defineKind, type Kind } from '../../kind.ts';
import type { ItemForm } from '../theory/item.ts';
import { itemFields, PLACES, shuffleItem } from '../theory/item-fields.ts';
import { allDiffer, figureOf, lineList, pictureInput, prose, words } from './inputs.ts';

const asked = { prompt: prose('Question'), picture: pictureInput };
const why = prose('Why it is right', 1000, 'The learner reads this with the result.').optional();
const common = z.object({ ...asked, why });

function requireOne({ count }: Draw): void {
  if (count > 1) throw new Refusal('This is one question. To draw several, keep them in the bank.');
}

function itemKind<Shape extends z.ZodRawShape>(
  id: string,
  title: string,
  shape: Shape,
  itemOf: (parameters: z.output<z.ZodObject<Shape>>) => ItemForm,
): Kind {
  return defineKind({
    id,
    title,
    topic: 'own',
    parameters: z.strictObject({ ...asked, ...shape, why }),
    generate(draw, parameters) {
      requireOne(draw);
      return {
        ...common.parse(parameters),
        ...shuffleItem(draw, itemOf(parameters as z.output<z.ZodObject<Shape>>)),
      };
    },
    describe: (given) => ({
      given: { form: given.item.form },
      prompt: given.prompt,
      figure: figureOf(given.picture),
      fields: itemFields(given.item, given.options),
      steps: given.why ? [given.why] : [],
    }),
  });
}

function distinct(what: string, texts: string[]): void {
  if (!allDiffer(texts)) throw new Refusal(`Two ${what} are the same.`);
}

export const ownChoiceKind: Kind = itemKind(
  'own-choice',
  'Choice',
  { right: words(300).meta({ title: 'Right answer' }), wrong: lineList('Wrong answers', 1, 7) },
  ({ right, wrong }) => {
    distinct('answers', [right, ...wrong]);
    return { form: 'choice', right, wrong };
  },
);

const pair = z.strictObject({
  item: words(120).meta({ title: 'Item' }),
  match: words(300).meta({ title: 'Goes with' }),
});

export const ownMatchingKind: Kind = itemKind(
  'own-matching',
  'Matching',
  {
    pairs: z
      .array(pair, 'This is missing.')
      .min(2, 'Give at least 2.')
      .max(8)
      .meta({ title: 'Pair' }),
  },
  ({ pairs }) => {
    distinct(
      'items',
      pairs.map(({ item }) => item),
    );
    if (new Set(pairs.map(({ match }) => match)).size < 2)
      throw new Refusal('Give at least two different matches.');
    return { form: 'matching', pairs: pairs.map(({ item, match }) => [item, match]) };
  },
);

export const ownOrderingKind: Kind = itemKind(
  'own-ordering',
  'Ordering',
  { order: lineList('The items, in the right order', 3, PLACES.length) },
  ({ order }) => {
    distinct('items', order);
    return { form: 'ordering', order };
  },
);

export const ownWrittenKind: Kind = defineKind({
  id: 'own-written',
  title: 'Written answer',
  topic: 'own',
  parameters: z.strictObject({
    ...asked,
    rubric: lineList('Rubric: each point earns one mark', 1, 12),
  }),
  generate(draw, parameters) {
    requireOne(draw);
    return parameters;
  },
  describe: ({ prompt, picture, rubric }) => ({
    given: {},
    prompt,
    figure: figureOf(picture),
    fields: [{ type: 'written', name: 'text', label: 'Written answer', rubric }],
    steps: rubric,
  }),
});
