import { index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';

import { bytes, moment, now } from './columns.ts';
import { lmsPlatforms } from './lms.ts';
import { personId } from './people.ts';

export const sessions = pgTable(
  'sessions',
  {
    tokenHash: text().primaryKey(),
    userId: personId().notNull(),
    expiresAt: moment().notNull(),
    /** The LMS that logged them in. Null for a password. */
    platformId: uuid().references(() => lmsPlatforms.id),
    /** To the nearest minute, and kept only for an LMS's log-in. */
    usedAt: now(),
  },
  (table) => [index('sessions_user').on(table.userId)],
);

export const throttles = pgTable('throttles', {
  key: text().primaryKey(),
  failures: integer().notNull(),
  resetsAt: moment().notNull(),
});

/** The reply to a request that must act only once. It is encrypted with that request's own key. */
export const replies = pgTable('replies', {
  keyHash: text().primaryKey(),
  requestHash: text().notNull(),
  reply: bytes().notNull(),
  at: now(),
});
