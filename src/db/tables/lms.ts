import { sql } from 'drizzle-orm';
import {
  boolean,
  index,
  integer,
  json,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Score } from '../../lti/services.ts';
import type { ToolKey } from '../../lti/signing.ts';
import { sittingId } from './attempts.ts';
import { flag, id, leased, moment, now } from './columns.ts';
import { classId, personId } from './people.ts';

export const lmsPlatforms = pgTable(
  'lms_platforms',
  {
    id: id(),
    issuer: text().notNull(),
    clientId: text().notNull(),
    deploymentIds: text().array().notNull(),
    authUrl: text().notNull(),
    tokenUrl: text().notNull(),
    jwksUrl: text().notNull(),
    siteUrl: text(),
    tokenAudience: text(),
    active: flag(true),
    createdAt: now(),
  },
  (table) => [unique('lms_platforms_client').on(table.issuer, table.clientId)],
);

/** The newest signs. */
export const lmsKeys = pgTable('lms_keys', {
  id: id(),
  key: json().$type<ToolKey>().notNull(),
  at: now(),
});

/** A short-lived secret that carries one step of a launch or a registration to the next. */
export const lmsHandshakes = pgTable('lms_handshakes', {
  tokenHash: text().primaryKey(),
  content: json().notNull(),
  expiresAt: moment().notNull(),
});

/** Who an LMS's user is in Fitmark. */
export const lmsAccounts = pgTable(
  'lms_accounts',
  { issuer: text().notNull(), subject: text().notNull(), personId: personId().notNull() },
  (table) => [
    primaryKey({ columns: [table.issuer, table.subject] }),
    index('lms_accounts_person').on(table.personId),
  ],
);

export const lmsCourses = pgTable(
  'lms_courses',
  {
    id: id(),
    platformId: uuid()
      .notNull()
      .references(() => lmsPlatforms.id),
    deploymentId: text().notNull(),
    contextId: text().notNull(),
    title: text().notNull(),
    rosterUrl: text(),
    cohortId: classId().notNull(),
  },
  (table) => [
    unique('lms_courses_context').on(table.platformId, table.deploymentId, table.contextId),
    index('lms_courses_cohort').on(table.cohortId),
  ],
);

const lmsCourse = () =>
  uuid()
    .notNull()
    .references(() => lmsCourses.id);

export const lmsMembers = pgTable(
  'lms_members',
  { courseId: lmsCourse(), subject: text().notNull(), isLearner: boolean().notNull() },
  (table) => [
    primaryKey({ columns: [table.courseId, table.subject] }),
    index('lms_members_subject').on(table.subject),
  ],
);

/** An activity in an LMS course. It opens one of Fitmark's courses, or a sitting. */
export const lmsActivities = pgTable(
  'lms_activities',
  {
    id: id(),
    courseId: lmsCourse(),
    linkId: text().notNull(),
    title: text().notNull(),
    courseKey: text(),
    assessmentId: sittingId(),
    /** Its gradebook column. */
    lineItem: text(),
  },
  (table) => [unique('lms_activities_link').on(table.courseId, table.linkId)],
);

/**
 * A learner or an LMS course whose scores may have changed. Triggers add these, so no kind of
 * correction can forget to.
 */
export const lmsChanges = pgTable('lms_changes', { id: id(), about: uuid().notNull() });

/** What one cell of a gradebook should hold, and the job of getting it there. */
export const lmsScores = pgTable(
  'lms_scores',
  {
    id: id(),
    activityId: uuid()
      .notNull()
      .references(() => lmsActivities.id),
    subject: text().notNull(),
    /** Null takes the grade away. */
    score: jsonb().$type<Score>(),
    version: integer().notNull().default(1),
    sentVersion: integer().notNull().default(0),
    changedAt: now(),
    problem: text(),
    /** Staff have given up on it, as when its activity is deleted. */
    stopped: flag(),
    ...leased(),
  },
  (table) => [
    unique('lms_scores_cell').on(table.activityId, table.subject),
    index('lms_scores_waiting').on(table.leasedUntil).where(sql`sent_version < version`),
  ],
);
