import { z } from 'zod';
import type { Length } from '../engine/length.ts';
import { requireLength } from '../engine/read-length.ts';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import { KINDS } from './registry.ts';

/** A self-test is signed off by a trainer; an assessment is decided by an assessor; practice is neither. */
export const PURPOSES = ['self-test', 'practice', 'assessment'] as const;
export type Purpose = (typeof PURPOSES)[number];

export function readTolerance(typed: string): Length {
  const tolerance = requireLength(typed, 'mm', 'The tolerance');
  if (tolerance < 0) throw new Refusal('The tolerance cannot be negative.');
  return tolerance;
}

export const templateKey = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,59}$/, 'Use small letters, digits and hyphens, such as iso-fits-1.');

const sectionSchema = z
  .strictObject({
    kind: z.string().max(60),
    count: z.int().min(1).max(LIMITS.questionsPerPaper),
    parameters: z.record(z.string(), z.unknown()).default({}),
  })
  .transform((section, context) => {
    const kind = KINDS.find(({ id }) => id === section.kind);
    const parsed = kind?.parameters.safeParse(section.parameters);
    if (parsed?.success) return { ...section, parameters: parsed.data };
    if (!parsed)
      context.addIssue({
        code: 'custom',
        path: ['kind'],
        message: `There is no kind of question called “${section.kind}”.`,
      });
    for (const { path, message } of parsed?.error.issues ?? [])
      context.addIssue({ code: 'custom', path: ['parameters', ...path], message });
    return z.NEVER;
  });

export const templateSchema = z.strictObject({
  format: z.literal(1).default(1),
  key: templateKey,
  title: z
    .string()
    .trim()
    .min(1, 'Give it a title.')
    .max(120)
    .regex(/^\P{Cc}*$/u, 'Use one line of plain text.'),
  purpose: z.enum(PURPOSES).default('assessment'),
  instructions: z.string().trim().max(1000).default(''),
  passMark: z.int().min(1).max(100).default(100),
  feedback: z.enum(['immediate', 'on-release']).default('immediate'),
  tolerance: z.string().max(30).optional(),
  sections: z
    .array(sectionSchema)
    .min(1, 'Add at least one section.')
    .max(LIMITS.questionsPerPaper)
    .refine(
      (sections) => sections.reduce((sum, { count }) => sum + count, 0) <= LIMITS.questionsPerPaper,
      `A paper holds at most ${LIMITS.questionsPerPaper} questions.`,
    ),
});

export type Template = z.output<typeof templateSchema>;
export type Section = Template['sections'][number];

/** Checks a template's shape and fills in its defaults. `checkSatisfiable` checks that it gives papers. */
export function parseTemplate(data: unknown): Template {
  const parsed = templateSchema.safeParse(data);
  if (!parsed.success) {
    const where = (path: PropertyKey[]): string =>
      path.join(' ').replace(/^sections (\d+)( parameters)?/, (_, index) => `Section ${Number(index) + 1}`) ||
      'Template';
    throw new Refusal(
      parsed.error.issues
        .slice(0, 5)
        .map(({ path, message }) => `${where(path)}: ${message}`)
        .join('\n'),
    );
  }
  if (parsed.data.tolerance) readTolerance(parsed.data.tolerance);
  return parsed.data;
}
