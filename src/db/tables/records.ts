import { sql } from 'drizzle-orm';
import {
  bigint,
  date,
  index,
  integer,
  json,
  jsonb,
  pgTable,
  text,
  unique,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { attemptId, sittingId } from './attempts.ts';
import { bytes, id, moment, now, serial } from './columns.ts';
import { personId, WORKSHOP_COURSE } from './people.ts';

/** The columns of anything that a person signs. */
const signed = () => ({
  id: id(),
  attemptId: attemptId(),
  byId: personId().notNull(),
  /** The signer's registration number as it stood. */
  registration: text().notNull(),
  /** The issuer of the LMS that had logged the signer in. */
  lms: text(),
  resultVersion: integer().notNull(),
  resultDigest: text().notNull(),
  at: moment().notNull(),
  digest: text().notNull(),
});

/** Append-only. */
export const signoffs = pgTable(
  'signoffs',
  {
    ...signed(),
    role: text().$type<'learner' | 'trainer'>().notNull(),
    /**
     * For a signature in ink: the date beside it, and who recorded it. Without these it was made
     * while logged in.
     */
    signedOn: date(),
    recordedBy: personId(),
  },
  (table) => [index('signoffs_attempt').on(table.attemptId)],
);

export type Verdict =
  | 'sent-back'
  | 'competent'
  | 'not-yet-competent'
  | 'agreed'
  | 'disagreed'
  | 'revoked'
  | 'withdrawn'
  | 'absent'
  | 'reopened'
  | 'answers-moved';

/**
 * Append-only. What staff decide about an attempt, or about an earlier sign-off or review (the
 * target).
 * Before there is a result, it is bound to version 0 and the paper's digest.
 */
export const reviews = pgTable(
  'reviews',
  {
    ...signed(),
    verdict: text().$type<Verdict>().notNull(),
    targetId: uuid(),
    remarkDigest: text().notNull(),
    /** For a decision that was made from a list of full-mark papers: how many were decided. */
    togetherCount: integer(),
  },
  (table) => [index('reviews_attempt').on(table.attemptId), index('reviews_at').on(table.at)],
);

/** Append-only. */
export const waivers = pgTable('waivers', {
  id: id(),
  learnerId: personId().notNull(),
  assessmentId: sittingId().notNull(),
  byId: personId().notNull(),
  at: now(),
});

/**
 * Append-only. A step of the course that a learner need not do, or the revocation of one (the
 * target).
 */
export const credits = pgTable(
  'credits',
  {
    id: id(),
    learnerId: personId().notNull(),
    template: text().notNull(),
    title: text().notNull(),
    targetId: uuid(),
    byId: personId().notNull(),
    at: now(),
  },
  (table) => [index('credits_learner').on(table.learnerId)],
);

/**
 * The free text of a result, review, waiver, credit or audit event. It may hold a name, so it is
 * kept where it can be deleted, but not changed.
 */
export const remarks = pgTable(
  'remarks',
  { recordId: uuid().primaryKey(), learnerId: personId(), text: text().notNull() },
  (table) => [index('remarks_learner').on(table.learnerId)],
);

/** A learner asking for a course's assessment. */
export const requests = pgTable(
  'requests',
  {
    id: id(),
    learnerId: personId().notNull(),
    course: text().notNull().default(WORKSHOP_COURSE),
    at: now(),
    answeredAt: moment(),
  },
  (table) => [
    uniqueIndex('requests_waiting')
      .on(table.learnerId, table.course)
      .where(sql`answered_at is null`),
  ],
);

/** A learner asking about a mark. */
export const queries = pgTable(
  'queries',
  {
    id: id(),
    attemptId: attemptId(),
    question: integer().notNull(),
    text: text().notNull(),
    at: now(),
    answer: text(),
    answeredBy: personId(),
    answeredAt: moment(),
  },
  (table) => [
    index('queries_attempt').on(table.attemptId),
    index('queries_waiting').on(table.at).where(sql`answered_at is null`),
  ],
);

/** Append-only. What a printed training record held, so that its QR code can be checked. */
export const evidence = pgTable(
  'evidence',
  {
    token: text().primaryKey(),
    learnerId: personId().notNull(),
    entries: json()
      .$type<{ attemptId: string; resultVersion: number; signed: string[] }[]>()
      .notNull(),
    /** What else it printed. Null on a record that release 1.0.0 printed. */
    heading: json().$type<{ centre: string; nameId: string; creditIds: string[] }>(),
    digest: text().notNull(),
    at: now(),
  },
  (table) => [unique('evidence_content').on(table.learnerId, table.digest)],
);

/** Append-only. It has no foreign keys, which would slow every autosave. */
export const auditEvents = pgTable(
  'audit_events',
  {
    id: serial(),
    at: now(),
    /** Null for the service itself. */
    actorId: uuid(),
    action: text().notNull(),
    /** Whom it was about. */
    personId: uuid(),
    subjectId: text(),
    detail: jsonb().$type<Record<string, unknown>>(),
  },
  (table) => [
    index('audit_person').on(table.personId, table.id),
    index('audit_subject').on(table.subjectId, table.id).where(sql`action <> 'answers.saved'`),
  ],
);

/**
 * Append-only. A trigger adds the digest of each row of the record, in the transaction that writes
 * that row.
 */
export const seals = pgTable(
  'seals',
  {
    id: serial(),
    kind: text().notNull(),
    key: text().notNull(),
    about: uuid(),
    digest: bytes().notNull(),
  },
  (table) => [index('seals_about').on(table.about).where(sql`about is not null`)],
);

/** Append-only. Each link's digest covers a run of seals, and the link before it. */
export const chain = pgTable(
  'chain',
  {
    lastSeal: bigint({ mode: 'number' }).primaryKey(),
    abouts: uuid().array().notNull(),
    digest: bytes().notNull(),
    at: now(),
  },
  (table) => [index('chain_abouts').using('gin', table.abouts)],
);
