// Pieces of the schemas that validate input. Pages and the API share them, and OpenAPI is made from
// them.

import { z } from 'zod';
import { LIMITS } from '../../limits.ts';
import { capitalised } from '../../questions/drafting/fields.ts';
import { Problem } from './problem.ts';

export const id = z.guid('This is not an id.').toLowerCase();
export const fieldId = z.string().max(LIMITS.fieldIdCharacters);

export const line = (most: number): z.ZodString =>
  z
    .string()
    .trim()
    .min(1, 'Fill this in.')
    .max(most, `Use at most ${most} characters.`)
    .regex(/^\P{Cc}*$/u, 'Use one line of plain text.');
export const remark = z
  .string()
  .trim()
  .min(1, 'Fill this in.')
  .max(LIMITS.remarkCharacters, `Use at most ${LIMITS.remarkCharacters} characters.`);
export const reasonInput = z.object({ reason: remark });
export type Reason = z.output<typeof reasonInput>;

export const moment = z.iso.datetime({ offset: true }).regex(/^2\d{3}-/, 'Use a year from 2000.');
export const day = z.iso
  .date('Give a date, such as 2027-03-01.')
  .regex(/^2\d{3}-/, 'Use a year from 2000.');

export const pageQuery = z.object({ page: z.coerce.number().int().min(1).max(100_000).default(1) });

export const inWords = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  data: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(data, {
    error: (issue) => (issue.input === undefined ? 'Fill this in.' : undefined),
  });
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.slice(0, 10);
  const errors = issues.map(({ path, message }) => ({
    field: path.join('.').slice(0, 100),
    message,
  }));
  throw new Problem(
    422,
    issues
      .map(({ path, message }) =>
        [capitalised(inWords(path.join(' '))).slice(0, 100), message].filter(Boolean).join(': '),
      )
      .join('\n'),
    { errors },
  );
}
