// This folder is for the questions that a centre writes for itself.

import { z } from 'zod';
import { Refusal } from '../../../engine/refusal.ts';
import { someOf } from '../../drafting/parameters.ts';
import { defineKind, type Kind, type OneQuestion } from '../../kind.ts';
import { subjectName } from './inputs.ts';

const BANK_FORMS = ['choice', 'matching', 'ordering', 'written', 'calculation'] as const;

const formOf = ({ kind }: OneQuestion): (typeof BANK_FORMS)[number] =>
  BANK_FORMS.find((form) => kind.startsWith(`own-${form}`)) ?? 'calculation';

/** The bank holds questions of other kinds, so it is handed the way to find them. */
export const bankKind = (kindNamed: (id: string) => Kind): Kind =>
  defineKind({
    id: 'bank',
    title: 'Drawn from our question bank',
    topic: 'own',
    parameters: z.strictObject({
      subject: subjectName.meta({ title: 'Subject', widget: 'subject' }),
      forms: someOf('Types of question', BANK_FORMS),
    }),

    generate(draw, { subject, forms }) {
      const pool = (draw.workshop.bank.get(subject) ?? []).filter((each) =>
        forms.includes(formOf(each)),
      );
      if (pool.length < draw.count)
        throw new Refusal(
          `This asks for ${draw.count} on “${subject}”, and the bank has ${pool.length} of these types.`,
        );
      const from = draw.fresh(() => draw.pick(pool), JSON.stringify);
      const alone = {
        ...draw,
        count: 1,
        deal: <Item>(_: string, items: readonly Item[]) => draw.pick(items),
      };
      return { subject, from, given: kindNamed(from.kind).generate(alone, from.parameters) };
    },

    describe({ subject, from, given }) {
      const draft = kindNamed(from.kind).describe(given);
      return { ...draft, from, tags: { ...draft.tags, subject } };
    },
  });
