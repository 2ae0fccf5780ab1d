import { sql } from 'drizzle-orm';
import {
  date,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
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

/** A learner's time in a class. They may be in several at once, and may come back to one. */
export const enrolments = pgTable(
  'enrolments',
  {
    id: id(),
    learnerId: personId().notNull(),
    cohortId: classId().notNull(),
    startedAt: moment().notNull().default(sql`clock_timestamp()`),
    endedAt: moment(),
    /** The rows that one change started or ended share its id, so that it is undone as one. */
    startChangeId: uuid(),
    endChangeId: uuid(),
    /** The remark that says why it ended. */
    reasonId: uuid(),
    /** The double that it came from in a merge. */
    copiedFrom: uuid(),
  },
  (table) => [
    uniqueIndex('enrolments_current')
      .on(table.learnerId, table.cohortId)
      .where(sql`ended_at is null`),
    index('enrolments_learner').on(table.learnerId),
    index('enrolments_cohort').on(table.cohortId),
  ],
);

/** The day by which a class should have finished a step. */
export const dueDates = pgTable(
  'due_dates',
  {
    cohortId: classId().notNull(),
    course: text().notNull(),
    template: text().notNull(),
    dueOn: date().notNull(),
  },
  (table) => [primaryKey({ columns: [table.cohortId, table.course, table.template] })],
);
