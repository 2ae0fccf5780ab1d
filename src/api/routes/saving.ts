// What saving a template and saving a course share.

import { z } from 'zod';
import type { Call } from '../../http/call.ts';
import type { DefinitionSort } from '../../training/definitions/reading.ts';
import { saveDefinition } from '../../training/definitions/saving.ts';
import { dryRunQuery } from '../endpoint.ts';
import { count, text } from '../replies.ts';

export const savingQuery = dryRunQuery.extend({
  asNew: z
    .stringbool()
    .default(false)
    .meta({ description: 'Refuses to change a course or template that is already here.' }),
  replaceAttached: z.stringbool().default(false).meta({
    description:
      'The file’s bank questions and allowance tables take the place of those here that differ.',
  }),
});

export const savedReply = z.object({
  key: text,
  version: count,
  changes: z
    .array(z.object({ what: text, name: text, status: text, note: text.optional() }))
    .optional()
    .meta({ description: 'Only from a dry run.' }),
});

export async function saveSent(
  sort: DefinitionSort,
  {
    db,
    actor,
    bytes,
    query,
  }: Pick<Call, 'db' | 'actor'> & { bytes: Uint8Array; query: z.output<typeof savingQuery> },
): Promise<z.input<typeof savedReply> & { warnings: string[] }> {
  const { dryRun, asNew, replaceAttached } = query;
  const replacing = { definitions: !asNew, attachments: replaceAttached };
  const saved = await saveDefinition(db, actor, sort, { body: bytes }, { replacing, dryRun });
  return { ...saved, changes: dryRun ? saved.changes : undefined };
}
