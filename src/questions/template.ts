import { z } from 'zod';
import type { Length } from '../engine/length.ts';
import { requireLength } from '../engine/read-length.ts';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import { capitalised } from './drafting/fields.ts';
import type { OneQuestion } from './kind.ts';
import { KINDS } from './registry.ts';
import { inAuthorsWords } from './schema-words.ts';

/**
 * A self-test is signed off by a trainer; an assessment is decided by an assessor; practice is
 * neither.
 */
const PURPOSES = ['self-test', 'practice', 'assessment'] as const;
export type Purpose = (typeof PURPOSES)[number];

export function readTolerance(typed: string): Length {
  const tolerance = requireLength(typed, 'mm', 'The tolerance');
  if (tolerance < 0) throw new Refusal('The tolerance cannot be negative.');
  return tolerance;
}

export const templateKey = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,59}$/, 'Use small letters, digits and hyphens, such as iso-fits-1.');

/** Checks a question's parameters against its kind, and fills in their defaults. */
export function checkedByKind<Asked extends OneQuestion>(
  asked: Asked,
  context: z.RefinementCtx,
): Asked {
  const parsed = KINDS.find(({ id }) => id === asked.kind)?.parameters.safeParse(asked.parameters, {
    error: inAuthorsWords,
  });
  if (parsed?.success) return { ...asked, parameters: parsed.data };
  if (!parsed)
    context.addIssue({
      code: 'custom',
      path: ['kind'],
      message: `There is no kind of question called “${asked.kind}”.`,
    });
  for (const { path, message } of parsed?.error.issues ?? [])
    context.addIssue({ code: 'custom', path: ['parameters', ...path], message });
  return z.NEVER;
}

export const oneQuestion = z.strictObject({
  kind: z.string().max(60),
  parameters: z.record(z.string(), z.unknown()).default({}),
});

const sectionSchema = oneQuestion
  .extend({ count: z.int().min(1).max(LIMITS.questionsPerPaper) })
  .transform(({ kind, count, parameters }, context) =>
    checkedByKind({ kind, count, parameters }, context),
  );

export const titleInput = z
  .string('Give it a title.')
  .trim()
  .min(1, 'Give it a title.')
  .max(120)
  .regex(/^\P{Cc}*$/u, 'Use one line of plain text.');

export const templateSchema = z.strictObject({
  format: z.literal(1).default(1),
  key: templateKey,
  title: titleInput,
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

/** A place as the editor names it, such as "Section 2 answer 1 formula". */
export function placeName(path: PropertyKey[]): string {
  const steps = path
    .filter((step) => step !== 'parameters')
    .map((step) => (step === 'prompt' ? 'question' : step))
    .map((step) => (typeof step === 'number' ? step + 1 : String(step).slice(0, 40)));
  const place = steps.join(' ').replace(/s (\d)/g, ' $1');
  const inWords = place.replace(
    /(?<=[a-z]{3})[A-Z](?=[a-z])/g,
    (letter) => ` ${letter.toLowerCase()}`,
  );
  return capitalised(inWords.replace(/^variables /, 'variable ').trim());
}

/** Refuses what an author wrote, and names each place. */
export function parseAuthored<Schema extends z.ZodType>(
  schema: Schema,
  data: unknown,
  whole: string,
): z.output<Schema> {
  const parsed = schema.safeParse(data, { error: inAuthorsWords });
  if (parsed.success) return parsed.data;

  throw new Refusal(
    parsed.error.issues
      .slice(0, 5)
      .map((issue) => `${placeName(issue.path) || whole}: ${issue.message}`)
      .join('\n'),
  );
}

/**
 * Checks a template's shape and fills in its defaults. `checkSatisfiable` checks that it gives
 * papers.
 */
export function parseTemplate(data: unknown): Template {
  const template = parseAuthored(templateSchema, data, 'Template');
  if (template.tolerance) readTolerance(template.tolerance);
  return template;
}

/** Some questions as a paper of their own: to preview, to check, or to show in a lesson. */
export const sampleTemplate = (questions: OneQuestion[]): Template =>
  parseTemplate({
    key: 'sample',
    title: 'Sample',
    purpose: 'practice',
    sections: questions.map(({ kind, parameters }) => ({ kind, parameters, count: 1 })),
  });

/** The subjects of the centre's bank that these sections draw from. */
export const bankSubjectsIn = (sections: OneQuestion[]): string[] => [
  ...new Set(
    sections
      .filter(({ kind }) => kind === 'bank')
      .map(({ parameters }) => String(parameters.subject)),
  ),
];

export const questionCountOf = ({ sections }: Pick<Template, 'sections'>): number =>
  sections.reduce((sum, { count }) => sum + count, 0);

export function releaseWarnings({ purpose, feedback }: Template): string[] {
  if (purpose === 'assessment' || feedback === 'immediate') return [];
  return [
    'A learner who starts this alone sees the result at once. Results wait for release only when staff issue it.',
  ];
}
