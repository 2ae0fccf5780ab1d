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
import type { Adjustments, Mark } from '../../questions/marking/marking.ts';
import type { Exceptions, SittingRules } from '../../questions/marking/sitting-rules.ts';
import type { Answers, Paper } from '../../questions/question.ts';
import type { Purpose } from '../../questions/template.ts';

import { flag, id, moment, now } from './columns.ts';
import { classId, personId } from './people.ts';

export const MODES = ['online', 'paper'] as const;

export type Stage =
  | 'open'
  | 'missed'
  | 'absent'
  | 'withdrawn'
  | 'to-mark'
  | 'done'
  | 'not-passed'
  | 'learner-to-sign'
  | 'trainer-to-sign'
  | 'signed-off'
  | 'sent-back'
  | 'to-decide'
  | 'competent'
  | 'not-yet-competent';

/** The pages that a paper's answers were read from, and who checked the readings against them. */
export interface Scanned {
  pages: { id: string; page: number; digest: string }[];
  checkedBy: string[];
}

const typists = () => uuid().array().notNull().default(sql`'{}'`);

/** A sitting. It is the one home of its times and of the rules that its papers are marked by. */
export const sittings = pgTable(
  'assessments',
  {
    id: id(),
    cohortId: classId().notNull(),
    templateKey: text().notNull(),
    templateVersion: integer().notNull(),
    title: text().notNull(),
    mode: text({ enum: MODES }).notNull(),
    seed: text().notNull(),
    opensAt: moment(),
    closesAt: moment(),
    timeLimitMinutes: integer(),
    attemptLimit: integer().notNull(),
    rules: jsonb().$type<SittingRules>().notNull().default({}),
    withdrawnAt: moment(),
    /** Each learner gets their paper on opening its activity in an LMS. */
    issuesOnArrival: flag(),
    issuedBy: personId().notNull(),
    createdAt: now(),
  },
  (table) => [index('assessments_cohort').on(table.cohortId, table.createdAt)],
);

export const sittingId = () => uuid().references(() => sittings.id);

/** A learner's extra time, for every try that they have in the sitting. */
export const extraTime = pgTable(
  'extra_time',
  {
    assessmentId: sittingId().notNull(),
    learnerId: personId().notNull(),
    minutes: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.assessmentId, table.learnerId] })],
);

export const attempts = pgTable(
  'attempts',
  {
    id: id(),
    code: text().notNull().unique(),
    learnerId: personId().notNull(),
    /**
     * The learner's id when it was issued, if they have since been merged into another. Digests
     * cover this one.
     */
    issuedTo: uuid(),
    /** The class that it belongs to for good. Null if its learner was in none. */
    cohortId: classId(),
    /** Null when the learner started it from the course. */
    assessmentId: sittingId(),
    templateKey: text().notNull(),
    templateVersion: integer().notNull(),
    title: text().notNull(),
    purpose: text().$type<Purpose>().notNull(),
    mode: text({ enum: MODES }).notNull(),
    fingerprint: text().notNull(),
    stage: text().$type<Stage>().notNull().default('open'),
    released: boolean().notNull(),
    signAgain: flag(),
    /** Of the decision that stands. */
    decidedBy: uuid(),
    /** Of the latest decision, which a disagreement sets aside. */
    moderation: text(),

    answers: jsonb().$type<Answers>().notNull().default({}),
    /** For each field, the revision that last wrote it. */
    versions: jsonb().$type<Record<string, number>>().notNull(),
    revision: integer().notNull().default(0),
    /** Where this paper differs from its sitting's rules. */
    adjustments: jsonb().$type<Exceptions>().notNull().default({}),
    /** Staff who have typed answers into it, the latest last. */
    typistIds: typists(),
    scanned: json().$type<Scanned>(),
    reopenedAt: moment(),
    reopenedUntil: moment(),
    keysSeenAt: moment(),

    /** Worked out from the sitting's times, and stored so that it can be indexed. */
    deadline: moment(),
    startedAt: moment(),
    savedAt: moment(),
    submittedAt: moment(),

    // A copy of the newest result, so that lists need no join.
    resultVersion: integer().notNull().default(0),
    score: integer(),
    outOf: integer(),
    passed: boolean(),
    createdAt: now(),
  },
  (table) => [
    index('attempts_learner').on(table.learnerId, table.createdAt),
    index('attempts_assessment').on(table.assessmentId).where(sql`assessment_id is not null`),
    index('attempts_cohort').on(table.cohortId),
    index('attempts_submitted').on(table.submittedAt).where(sql`submitted_at is not null`),
    index('attempts_due').on(table.deadline).where(sql`stage = 'open' and deadline is not null`),
    index('attempts_waiting')
      .on(table.stage, table.submittedAt, table.id)
      .where(sql`stage in ('to-mark', 'trainer-to-sign', 'to-decide')`),
    index('attempts_unfinished')
      .on(table.assessmentId)
      .where(sql`(mode = 'paper' and stage in ('open', 'learner-to-sign')) or not released`),
  ],
);

export const attemptId = () =>
  uuid()
    .notNull()
    .references(() => attempts.id);

/** Append-only. */
export const papers = pgTable(
  'papers',
  {
    attemptId: attemptId().primaryKey(),
    content: json().$type<Paper>().notNull(),
    digest: text().notNull(),
    seed: text().notNull(),
    shaftIds: uuid().array(),
  },
  (table) => [
    index('papers_shafts').using('gin', table.shaftIds).where(sql`shaft_ids is not null`),
  ],
);

/** Append-only. A correction adds the next version. */
export const results = pgTable(
  'results',
  {
    id: id(),
    attemptId: attemptId(),
    version: integer().notNull(),
    cause: text()
      .$type<'submitted' | 'captured' | 'deadline' | 'marked' | 'corrected' | 'retyped'>()
      .notNull(),
    typistIds: typists(),
    scanned: json().$type<Scanned>(),
    answers: json().$type<Answers>().notNull(),
    /** The rules and exceptions that it was marked under. Nothing is ever marked from this copy. */
    adjustments: json().$type<Adjustments>().notNull(),
    marks: json().$type<Record<string, Mark>>().notNull(),
    score: integer().notNull(),
    outOf: integer().notNull(),
    passed: boolean(),
    digest: text().notNull(),
    /**
     * Null for the deadline. No foreign key: checking it would lock a user's row on every
     * submission.
     */
    byId: uuid(),
    at: now(),
  },
  (table) => [unique('results_version').on(table.attemptId, table.version)],
);
