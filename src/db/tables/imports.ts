import { json, pgTable, text } from 'drizzle-orm/pg-core';
import type { OneQuestion } from '../../questions/kind.ts';
import { id, moment, now } from './columns.ts';
import { personId } from './people.ts';

/** One question of a file. It has a `question` or a `reason`. */
export interface ImportEntry {
  where: string;
  prompt: string;
  why?: string;
  picture?: { id: string; description: string };
  question?: OneQuestion;
  reason?: string;
  /** It lacks only its key. Empty where the key is not one of some options. */
  options?: string[];
  /** Once it is in the bank. */
  addedAs?: string;
}

/** A file of questions, from its preview until it can no longer be undone. */
export const questionImports = pgTable('question_imports', {
  id: id(),
  byId: personId().notNull(),
  subject: text().notNull(),
  entries: json().$type<ImportEntry[]>().notNull(),
  createdAt: now(),
  /** Null for a preview, and again once it is undone. */
  addedAt: moment(),
});
