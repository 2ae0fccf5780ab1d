// This folder is for the theory questions, which `items` holds by subject.

import { z } from 'zod';
import { ideaNames, someOf } from '../../drafting/parameters.ts';
import { defineKind } from '../../kind.ts';
import { THEORY_BANK } from './bank.ts';
import { SUBJECTS } from './item.ts';
import { itemFields, shuffleItem } from './item-fields.ts';

export const theoryKind = defineKind({
  id: 'theory',
  title: 'Theory: choice, matching and ordering',
  topic: 'theory',
  parameters: z.strictObject({
    subjects: someOf('Subjects', SUBJECTS),
    forms: someOf('Types of question', ['choice', 'matching', 'ordering']),
    about: ideaNames('Only on these ideas'),
  }),

  drawOrder: ({ forms }) => (forms.includes('choice') ? 4 : 3),

  generate(draw, { subjects, forms, about }) {
    const pool = subjects.flatMap((subject) =>
      THEORY_BANK[subject]
        .filter(({ form }) => forms.includes(form))
        .filter(({ facts }) => !about || facts.every((fact) => about.includes(fact)))
        .map((item) => ({ item, subject })),
    );
    const { item, subject } = draw.fresh(
      () => draw.pick(pool),
      (picked) => picked.item.prompt,
      (picked) => picked.item.facts,
    );
    return { ...shuffleItem(draw, item), subject };
  },

  describe: ({ item, subject, options }) => ({
    given: { form: item.form },
    prompt: item.prompt,
    fields: itemFields(item, options),
    steps: [item.why],
    practise: { subjects: [subject] },
  }),
});
