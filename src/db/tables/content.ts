import { sql } from 'drizzle-orm';
import { index, integer, json, pgTable, primaryKey, text, timestamp } from 'drizzle-orm/pg-core';
import type { AllowanceRow } from '../../engine/workshop.ts';
import type { CourseDefinition } from '../../questions/course/definition.ts';
import type { EarlierSteps } from '../../questions/course/earlier-steps.ts';
import type { Template } from '../../questions/template.ts';
import { bytes, flag, id, length, now } from './columns.ts';
import { personId } from './people.ts';

export const templates = pgTable(
  'templates',
  {
    key: text().notNull(),
    version: integer().notNull(),
    definition: json().$type<Template>().notNull(),
    /** Null for a version that shipped with Fitmark. */
    authorId: personId(),
    createdAt: now(),
  },
  (table) => [primaryKey({ columns: [table.key, table.version] })],
);

export const courses = pgTable(
  'courses',
  {
    key: text().notNull(),
    version: integer().notNull(),
    definition: json().$type<CourseDefinition>().notNull(),
    earlier: json().$type<EarlierSteps>().notNull(),
    /** Null for a version that shipped with Fitmark. */
    authorId: personId(),
    createdAt: now(),
  },
  (table) => [primaryKey({ columns: [table.key, table.version] })],
);

/** The centre's own questions. A paper keeps its own copy of what it drew. */
export const bankQuestions = pgTable(
  'bank_questions',
  {
    id: id(),
    subject: text().notNull(),
    kind: text().notNull(),
    parameters: json().$type<Record<string, unknown>>().notNull(),
    active: flag(true),
    createdAt: timestamp({ withTimezone: true }).notNull().default(sql`clock_timestamp()`),
  },
  (table) => [index('bank_questions_subject').on(table.subject, table.createdAt)],
);

/**
 * Never changed or removed, because issued papers show them. An id starts with the digest of its
 * picture.
 */
export const pictures = pgTable('pictures', { id: text().primaryKey(), png: bytes().notNull() });

export const allowanceTables = pgTable('allowance_tables', {
  name: text().primaryKey(),
  rows: json().$type<AllowanceRow[]>().notNull(),
});

export const shafts = pgTable('shafts', {
  id: id(),
  number: text().notNull().unique(),
  diameter: length(),
  tolerance: length(),
  active: flag(true),
});
