// The shapes that several endpoints reply with. A field that has been released stays.
import { z } from 'zod';

export const text = z.string();
export const time = z.date();
export const count = z.int();
export const flag = z.boolean();
export const decimal = z
  .string()
  .meta({ description: 'A length as a decimal string.', example: '25.11' });

export const created = z.object({ id: text });
export const limits = z.object({ max: decimal, min: decimal });

export const pageOf = <Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; page: z.ZodInt; more: z.ZodBoolean }> =>
  z.object({ items: z.array(item), page: count, more: flag });

export const score = z.object({
  score: count.nullable(),
  outOf: count.nullable(),
  passed: flag.nullable(),
});
export const changes = z.object({
  changes: z.array(z.object({ attemptId: text, name: text, before: score, after: score })),
});

export const warnings = z
  .array(text)
  .meta({ description: 'It was accepted, but someone should look at these.' });

export const attemptSummary = score.extend({
  id: text,
  code: text,
  learnerId: text,
  name: text,
  username: text,
  templateKey: text,
  title: text,
  mode: text,
  stage: text,
  released: flag,
  signAgain: flag,
  answered: count,
  boxes: count,
  deadline: time.nullable(),
  startedAt: time.nullable(),
  savedAt: time.nullable(),
  submittedAt: time.nullable(),
});

const step = z.object({
  template: text,
  name: text,
  state: text,
  attemptId: text.optional(),
  creditId: text.optional(),
  dropped: flag.optional(),
  dueOn: text.optional(),
  overdue: flag.optional(),
  misses: count,
  since: time.optional(),
});
export const progress = z.object({
  selfTests: z.array(step),
  assessment: step,
  waitingFor: text.optional(),
  stuck: flag,
});

export const anyObject = z.record(text, z.unknown());

export const problem = z.object({
  type: text,
  title: text,
  status: count,
  detail: text,
  errors: z.array(z.object({ field: text, message: text })).optional(),
  conflicts: z.record(text, z.object({ text, version: count })).optional(),
  retryAfter: count.optional(),
  parameter: text.optional().meta({
    description: 'For a file that can be read in several ways: the parameter that chooses.',
  }),
  candidates: z.array(text).optional(),
  headings: z.array(text).optional(),
});
