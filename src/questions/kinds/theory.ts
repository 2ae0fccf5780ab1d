import { z } from 'zod';
import { defineKind } from '../kind.ts';
import type { ChoiceField } from '../question.ts';
import { choiceField } from '../shared/fields.ts';
import { someOf } from '../shared/parameters.ts';
import { THEORY_BANK } from '../theory/bank.ts';
import { SUBJECTS, type TheoryItem } from '../theory/item.ts';

const PLACES = ['First', 'Second', 'Third', 'Fourth', 'Fifth'];

function optionsOf(item: TheoryItem): string[] {
  if (item.form === 'choice') return [item.right, ...item.wrong];
  return item.form === 'matching' ? item.pairs.map(([, answer]) => answer) : item.order;
}

function fieldsOf(item: TheoryItem, options: string[]): ChoiceField[] {
  if (item.form === 'choice')
    return [
      choiceField('choice', 'Answer', options, item.right, item.mistake ? { [item.mistake]: item.wrong[0] } : {}),
    ];
  if (item.form === 'matching')
    return item.pairs.map(([label, answer], index) => choiceField(`match${index + 1}`, label, options, answer));
  return item.order.map((answer, index) =>
    choiceField(`place${index + 1}`, PLACES[index] ?? '', options, answer, {
      'order-reversed': item.order.at(-1 - index),
    }),
  );
}

export const theoryKind = defineKind({
  id: 'theory',
  title: 'Theory: choice, matching and ordering',
  topic: 'theory',
  parameters: z.strictObject({
    subjects: someOf('Subjects', SUBJECTS),
    forms: someOf('Types of question', ['choice', 'matching', 'ordering']),
  }),

  drawOrder: ({ forms }) => (forms.includes('choice') ? 4 : 3),

  generate(draw, { subjects, forms }) {
    const pool = subjects.flatMap((subject) =>
      THEORY_BANK[subject].filter(({ form }) => forms.includes(form)).map((item) => ({ item, subject })),
    );
    const { item, subject } = draw.fresh(
      () => draw.pick(pool),
      (picked) => picked.item.prompt,
      (picked) => picked.item.facts,
    );
    const shuffled: TheoryItem = item.form === 'matching' ? { ...item, pairs: draw.shuffle(item.pairs) } : item;
    return { item: shuffled, subject, options: draw.shuffle(optionsOf(item)) };
  },

  describe: ({ item, subject, options }) => ({
    given: { form: item.form },
    prompt: item.prompt,
    fields: fieldsOf(item, options),
    steps: [item.why],
    practise: { subjects: [subject] },
  }),
});
