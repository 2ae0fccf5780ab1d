import { z } from 'zod';
import { SIGNING_METHODS } from '../../training/records/history.ts';
import { count, flag, text, time } from '../replies.ts';

const byField = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> =>
  z.record(text, value);
const svg = text.optional().meta({ description: 'SVG markup.' });

const mark = z.object({
  correct: flag,
  points: count,
  outOf: count,
  read: text.optional().meta({ description: 'How the answer was read.' }),
  expected: text.optional(),
  mistake: text.optional().meta({ description: 'The one known mistake that gives this answer.' }),
  possibleMistakes: z
    .array(text)
    .optional()
    .meta({ description: 'In place of `mistake`, when several do.' }),
  carried: flag.optional(),
  unreadable: text.optional(),
  pending: flag.optional(),
  met: z.array(flag).optional(),
  overridden: flag.optional(),
  voided: flag.optional(),
});

const marked = z.object({
  score: count,
  outOf: count,
  passed: flag.nullable(),
  marks: byField(mark),
});
export const checked = z.object({ marks: byField(mark.omit({ expected: true })) });

export const submission = marked.extend({ score: count.nullable(), released: flag });

export const paper = z.object({
  instructions: text,
  passMark: count,
  tables: z.array(
    z.object({
      title: text,
      columns: z.array(text),
      rows: z.array(z.array(text)),
      note: text.optional(),
    }),
  ),
  questions: z.array(
    z.object({
      number: count,
      kind: text,
      given: z.record(text, text),
      prompt: text,
      rule: text,
      figure: svg,
      tables: z.array(count),
      fields: z.array(
        z.object({
          id: text,
          name: text,
          label: text,
          type: text,
          points: count,
          unit: text.optional(),
          options: z
            .array(text)
            .optional()
            .meta({ description: 'Answer with a letter: A for the first.' }),
        }),
      ),
      solution: z
        .object({
          keys: byField(text),
          steps: z.array(text),
          figure: svg,
          lookups: z.array(z.object({ table: count, row: count, column: count.optional() })),
        })
        .optional(),
    }),
  ),
});

export const recorded = z.object({ id: text, at: time, digest: text });
const signed = recorded.extend({
  byId: text,
  name: text,
  registration: text,
  resultDigest: text,
  state: z.enum(['valid', 'revoked', 'outdated']),
});

const typists = z
  .array(z.object({ id: text, name: text }))
  .meta({ description: 'Staff who typed answers into it.' });

export const attempt = paper.extend({
  id: text,
  code: text,
  title: text,
  purpose: text,
  mode: text,
  templateKey: text,
  templateVersion: count,
  assessmentId: text.nullable(),
  cohortId: text.nullable(),
  learnerId: text,
  status: z.enum(['open', 'missed', 'submitted', 'withdrawn']),
  stage: text,
  released: flag,
  signAgain: flag,
  answers: byField(text),
  versions: byField(count),
  capturedBy: z.object({ id: text, name: text }).nullable(),
  opensAt: time.nullable(),
  timeLimitMinutes: count.nullable(),
  extraMinutes: count,
  deadline: time.nullable(),
  startedAt: time.nullable(),
  submittedAt: time.nullable(),
  result: marked.extend({ version: count, digest: text, typists }).optional(),
  history: z.array(
    marked.extend({
      version: count,
      cause: text,
      answers: byField(text),
      digest: text,
      byId: text.nullable(),
      typists,
      remark: text.nullable(),
      at: time,
    }),
  ),
  signoffs: z.array(
    signed.extend({
      as: text,
      method: z.enum(SIGNING_METHODS),
      signedOn: text.nullable().meta({ description: 'The date beside a signature in ink.' }),
      recordedBy: text.nullable(),
      recorderName: text.nullable(),
      logInGiven: z
        .object({ byId: text.nullable(), name: text.nullable(), at: time, reset: flag })
        .nullable()
        .meta({
          description:
            'Who last reset the signer’s password before this, or else made their account.',
        }),
    }),
  ),
  reviews: z.array(
    signed.extend({ verdict: text, targetId: text.nullable(), remark: text.nullable() }),
  ),
  queries: z.array(
    z.object({
      id: text,
      question: count,
      text,
      at: time,
      answer: text.nullable(),
      answeredAt: time.nullable(),
    }),
  ),
});
