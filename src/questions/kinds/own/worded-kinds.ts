// The questions without numbers that an author writes: choice, matching, ordering and written.

import { z } from 'zod';
import { Refusal } from '../../../engine/refusal.ts';
import { isPresent } from '../../../present.ts';
import { unlessEmpty } from '../../drafting/parameters.ts';
import { type Draw, defineKind, type Kind } from '../../kind.ts';
import type { DraftField, Question } from '../../question.ts';
import type { ItemForm } from '../theory/item.ts';
import { itemFields, optionsOf, PLACES, shuffleItem } from '../theory/item-fields.ts';
import { allDiffer, figureOf, lineList, pictureInput, prose, words } from './inputs.ts';

const asked = { prompt: prose('Question'), picture: pictureInput };
const why = prose('Why it is right', 1000, 'The learner reads this with the result.').optional();
const common = z.object({ ...asked, why });

function requireOne({ count }: Draw): void {
  if (count > 1) throw new Refusal('This is one question. To draw several, keep them in the bank.');
}

const withoutSpaces = (text: string): string => text.replace(/\s/g, '');

function rightOptionsOf(item: ItemForm): string[] {
  return 'right' in item ? [item.right].flat() : optionsOf(item);
}

/** One wrong option may have been reworded along with the key. */
function rekeyItem({ fields }: Question, item: ItemForm): DraftField[] | undefined {
  const [first] = fields;
  const options = first && 'options' in first ? first.options : [];
  const unknown = optionsOf(item).filter((option) => !options.includes(option));
  const isKeyUnknown = rightOptionsOf(item).some((option) => unknown.includes(option));
  if (isKeyUnknown || unknown.length > 1) return undefined;

  const keyed = itemFields(item, options);
  const inPlace = fields.map(({ name, label }) => {
    const field = keyed.find((each) => each.label === label);
    return field && { ...field, name };
  });
  return keyed.length === fields.length && inPlace.every(isPresent) ? inPlace : undefined;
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
    check(parameters) {
      const options = optionsOf(itemOf(parameters as z.output<z.ZodObject<Shape>>));
      distinct('options', options.map(withoutSpaces));
      return [];
    },
    rekey(issued, parameters) {
      const fields = rekeyItem(issued, itemOf(parameters as z.output<z.ZodObject<Shape>>));
      return fields && { fields, steps: [common.parse(parameters).why].filter(isPresent) };
    },
  });
}

function distinct(what: string, texts: string[]): void {
  if (!allDiffer(texts)) throw new Refusal(`Two ${what} are the same.`);
}

const ABOUT_THE_OTHERS = /^(none|all|both|neither|any) of (the )?(above|these|them|others)\b/i;

/** True and false keep their order, and "none of the above" stays under the others. */
function lastOptions(options: string[], chosen?: string[]): string[] | undefined {
  distinct('answers', options);
  const stranger = chosen?.find((option) => !options.includes(option));
  if (stranger)
    throw new Refusal(`“${stranger}” is to stay last, but it is not one of the answers.`);
  if (chosen) return [...new Set(chosen)];
  const inOrder = options.toSorted((a, b) => a.localeCompare(b, 'en'));
  if (/^false\ntrue$/i.test(inOrder.join('\n'))) return inOrder.toReversed();
  return unlessEmpty(inOrder.filter((option) => ABOUT_THE_OTHERS.test(option)));
}

const wrongAnswers = lineList('Wrong answers', 1, 7);
const staysLast = lineList('Answers that stay last', 0, 8).optional().transform(unlessEmpty).meta({
  title: 'Answers that stay last',
  description: 'The others are shuffled. “None of the above” stays last by itself.',
  widget: 'lines',
});

export const ownChoiceKind: Kind = itemKind(
  'own-choice',
  'Choice',
  { right: words(300).meta({ title: 'Right answer' }), wrong: wrongAnswers, last: staysLast },
  ({ right, wrong, last }) => ({
    form: 'choice',
    right,
    wrong,
    last: lastOptions([right, ...wrong], last),
  }),
);

export const ownChoicesKind: Kind = itemKind(
  'own-choices',
  'Choice with several right answers',
  { right: lineList('Right answers', 1, 7), wrong: wrongAnswers, last: staysLast },
  ({ right, wrong, last }) => ({
    form: 'choices',
    right,
    wrong,
    last: lastOptions([...right, ...wrong], last),
  }),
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
    if (new Set(order).size < 2) throw new Refusal('Give at least two different items.');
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
