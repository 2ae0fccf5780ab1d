// This folder is for the tables, by subject. docs/schema.sql shows what they add up to.

import { bigint, boolean, customType, integer, timestamp, uuid } from 'drizzle-orm/pg-core';
import type { Length } from '../../engine/length.ts';

export const bytes = customType<{ data: Buffer }>({ dataType: () => 'bytea' });
export const serial = () => bigint({ mode: 'number' }).primaryKey().generatedByDefaultAsIdentity();
export const id = () => uuid().primaryKey().defaultRandom();
export const moment = () => timestamp({ withTimezone: true, precision: 3 });
export const now = () => moment().notNull().defaultNow();
export const length = () => bigint({ mode: 'number' }).$type<Length>().notNull();
export const flag = (initial = false) => boolean().notNull().default(initial);

/** The columns of work that waits: see db/jobs.ts. */
export const leased = () => ({
  lease: uuid(),
  leasedUntil: now(),
  /** How often it has been taken since it last made progress. */
  tries: integer().notNull().default(0),
});
