import { sql } from 'drizzle-orm';
import { index, integer, pgTable, primaryKey, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import type { DecimalMark } from '../../engine/notation.ts';

import { bytes, flag, id, moment, now } from './columns.ts';

export const ROLES = ['admin', 'assessor', 'trainer', 'learner', 'moderator', 'lecturer'] as const;

export type Role = (typeof ROLES)[number];

/** The course that a class follows until it is given others. */
export const WORKSHOP_COURSE = 'workshop-fits';

/** One row. */
export const centre = pgTable('centre', {
  id: integer().primaryKey().default(1),
  name: text().notNull(),
  decimalMark: text().$type<DecimalMark>().notNull(),
  timeZone: text().notNull(),
  setupToken: text(),
  /** A PNG or JPEG. */
  logo: bytes(),
});

export const classes = pgTable('cohorts', {
  id: id(),
  name: text().notNull(),
  createdAt: now(),
  archivedAt: moment(),
  /** The keys of the courses that it follows, in order. */
  courses: text().array().notNull().default([WORKSHOP_COURSE]),
});

export const classId = () => uuid().references(() => classes.id);

export const users = pgTable(
  'users',
  {
    id: id(),
    username: text().notNull(),
    name: text().notNull(),
    roles: text().array().$type<Role[]>().notNull(),
    cohortId: classId(),
    passwordHash: text(),
    mustChangePassword: flag(),
    registration: text().notNull().default(''),
    givenDiameters: flag(),
    active: flag(true),
    /** For a lecturer whom only an LMS has vouched for. */
    keysWithheld: flag(),
    /** Encrypts the answers that wait on a device, which may be shared. */
    draftKey: text()
      .notNull()
      .default(sql`replace(gen_random_uuid()::text || gen_random_uuid()::text, '-', '')`),
    deidentifiedAt: moment(),
    /** Set on a learner who was entered twice. Their papers have moved to this person. */
    mergedInto: uuid(),
    createdAt: now(),
  },
  (table) => [
    uniqueIndex('users_username').on(sql`lower(${table.username})`),
    index('users_cohort').on(table.cohortId, table.name),
    index('users_merged').on(table.mergedInto).where(sql`merged_into is not null`),
  ],
);

export const personId = () => uuid().references(() => users.id);

/**
 * Every name that a person has had, so that the record shows the one that they signed under.
 * De-identifying deletes them.
 */
export const names = pgTable(
  'names',
  {
    id: id(),
    personId: personId().notNull(),
    name: text().notNull(),
    username: text().notNull(),
    since: now(),
    /** Keeps a deleted name from being guessed from its seal. */
    salt: uuid().notNull().defaultRandom(),
  },
  (table) => [index('names_person').on(table.personId, table.since)],
);

export const classStaff = pgTable(
  'cohort_staff',
  {
    userId: personId().notNull(),
    cohortId: classId().notNull(),
  },
  (table) => [primaryKey({ columns: [table.userId, table.cohortId] })],
);
