// Tables marked "append-only" have triggers that refuse UPDATE, DELETE and TRUNCATE. They name people by id alone.

import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  customType,
  date,
  index,
  integer,
  json,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
  unique,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import type { Length } from '../engine/length.ts';
import type { DecimalMark } from '../engine/notation.ts';
import type { AllowanceRow } from '../engine/workshop.ts';
import type { Score } from '../lti/services.ts';
import type { ToolKey } from '../lti/signing.ts';
import type { CourseDefinition } from '../questions/course/definition.ts';
import type { EarlierSteps } from '../questions/course/earlier-steps.ts';
import type { Adjustments, Mark } from '../questions/marking/marking.ts';
import type { Exceptions, SittingRules } from '../questions/marking/sitting-rules.ts';
import type { Answers, Paper } from '../questions/question.ts';
import type { Purpose, Template } from '../questions/template.ts';
import type { Rect } from '../scanning/raster.ts';
import type { Doubt } from '../scanning/read-box.ts';
import type { Layout } from '../scanning/sheet.ts';

export const ROLES = ['admin', 'assessor', 'trainer', 'learner', 'moderator', 'lecturer'] as const;
export type Role = (typeof ROLES)[number];
/** The course that a cohort follows until it is given others. */
export const WORKSHOP_COURSE = 'workshop-fits';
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

export type PageProblem = 'doubled' | 'unknown' | 'unreadable' | 'blank' | 'not-open' | 'no-layout';

const bytes = customType<{ data: Buffer }>({ dataType: () => 'bytea' });
const serial = () => bigint({ mode: 'number' }).primaryKey().generatedByDefaultAsIdentity();
const id = () => uuid().primaryKey().defaultRandom();
const moment = () => timestamp({ withTimezone: true, precision: 3 });
const now = () => moment().notNull().defaultNow();
const length = () => bigint({ mode: 'number' }).$type<Length>().notNull();
const flag = (initial = false) => boolean().notNull().default(initial);
const person = () => uuid().references(() => users.id);
const typists = () => uuid().array().notNull().default(sql`'{}'`);
/** The columns of work that waits: see jobs.ts. */
const leased = () => ({
  lease: uuid(),
  leasedUntil: now(),
  /** How often it has been taken since it last made progress. */
  tries: integer().notNull().default(0),
});
const attempt = () =>
  uuid()
    .notNull()
    .references(() => attempts.id);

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

export const cohorts = pgTable('cohorts', {
  id: id(),
  name: text().notNull(),
  createdAt: now(),
  archivedAt: moment(),
  /** The keys of the courses that it follows, in order. */
  courses: text().array().notNull().default([WORKSHOP_COURSE]),
});

export const users = pgTable(
  'users',
  {
    id: id(),
    username: text().notNull(),
    name: text().notNull(),
    roles: text().array().$type<Role[]>().notNull(),
    cohortId: uuid().references(() => cohorts.id),
    passwordHash: text(),
    mustChangePassword: flag(),
    registration: text().notNull().default(''),
    givenDiameters: flag(),
    active: flag(true),
    /** Encrypts the answers that wait on a device, which may be shared. */
    draftKey: text().notNull().default(sql`replace(gen_random_uuid()::text || gen_random_uuid()::text, '-', '')`),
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

/** Every name that a person has had, so that the record shows the one that they signed under. De-identifying deletes them. */
export const names = pgTable(
  'names',
  {
    id: id(),
    personId: person().notNull(),
    name: text().notNull(),
    username: text().notNull(),
    since: now(),
    /** Keeps a deleted name from being guessed from its seal. */
    salt: uuid().notNull().defaultRandom(),
  },
  (table) => [index('names_person').on(table.personId, table.since)],
);

export const cohortStaff = pgTable(
  'cohort_staff',
  {
    userId: person().notNull(),
    cohortId: uuid()
      .notNull()
      .references(() => cohorts.id),
  },
  (table) => [primaryKey({ columns: [table.userId, table.cohortId] })],
);

export const sessions = pgTable(
  'sessions',
  {
    tokenHash: text().primaryKey(),
    userId: person().notNull(),
    expiresAt: moment().notNull(),
    /** The LMS that logged them in. Null for a password. */
    platformId: uuid().references(() => lmsPlatforms.id),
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

export const templates = pgTable(
  'templates',
  {
    key: text().notNull(),
    version: integer().notNull(),
    definition: json().$type<Template>().notNull(),
    /** Null for a version that shipped with Fitmark. */
    authorId: person(),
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
    authorId: person(),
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

/** Never changed or removed, because issued papers show them. An id starts with the digest of its picture. */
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

/** A sitting. It is the one home of its times and of the rules that its papers are marked by. */
export const assessments = pgTable(
  'assessments',
  {
    id: id(),
    cohortId: uuid()
      .notNull()
      .references(() => cohorts.id),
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
    issuedBy: person().notNull(),
    createdAt: now(),
  },
  (table) => [index('assessments_cohort').on(table.cohortId, table.createdAt)],
);

/** A learner's extra time, for every try that they have in the sitting. */
export const extraTime = pgTable(
  'extra_time',
  {
    assessmentId: uuid()
      .notNull()
      .references(() => assessments.id),
    learnerId: person().notNull(),
    minutes: integer().notNull(),
  },
  (table) => [primaryKey({ columns: [table.assessmentId, table.learnerId] })],
);

export const attempts = pgTable(
  'attempts',
  {
    id: id(),
    code: text().notNull().unique(),
    learnerId: person().notNull(),
    /** The learner's id when it was issued, if they have since been merged into another. Digests cover this one. */
    issuedTo: uuid(),
    /** Null when the learner started it from the course. */
    assessmentId: uuid().references(() => assessments.id),
    templateKey: text().notNull(),
    templateVersion: integer().notNull(),
    title: text().notNull(),
    purpose: text().$type<Purpose>().notNull(),
    mode: text({ enum: MODES }).notNull(),
    fingerprint: text().notNull(),
    stage: text().$type<Stage>().notNull().default('open'),
    released: boolean().notNull(),
    signAgain: flag(),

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
    index('attempts_due').on(table.deadline).where(sql`stage = 'open' and deadline is not null`),
    index('attempts_waiting')
      .on(table.stage, table.submittedAt, table.id)
      .where(sql`stage in ('to-mark', 'trainer-to-sign', 'to-decide')`),
    index('attempts_unfinished')
      .on(table.assessmentId)
      .where(sql`(mode = 'paper' and stage in ('open', 'learner-to-sign')) or not released`),
  ],
);

/** Append-only. */
export const papers = pgTable(
  'papers',
  {
    attemptId: attempt().primaryKey(),
    content: json().$type<Paper>().notNull(),
    digest: text().notNull(),
    seed: text().notNull(),
    shaftIds: uuid().array(),
  },
  (table) => [index('papers_shafts').using('gin', table.shaftIds).where(sql`shaft_ids is not null`)],
);

/** Append-only. A correction adds the next version. */
export const results = pgTable(
  'results',
  {
    id: id(),
    attemptId: attempt(),
    version: integer().notNull(),
    cause: text().$type<'submitted' | 'captured' | 'deadline' | 'marked' | 'corrected' | 'retyped'>().notNull(),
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
    /** Null for the deadline. No foreign key: checking it would lock a user's row on every submission. */
    byId: uuid(),
    at: now(),
  },
  (table) => [unique('results_version').on(table.attemptId, table.version)],
);

/** Where a printed paper's boxes are. It is written when that printing first goes out, and never changed. */
export const layouts = pgTable(
  'layouts',
  { code: text().notNull(), printing: text().notNull(), content: json().$type<Layout>().notNull(), at: now() },
  (table) => [primaryKey({ columns: [table.code, table.printing] })],
);

/** An uploaded file, and the job of reading it. Whichever process holds the lease reads on from `pagesRead`. */
export const scans = pgTable(
  'scans',
  {
    id: id(),
    byId: person().notNull(),
    pageCount: integer().notNull(),
    pagesRead: integer().notNull().default(0),
    ...leased(),
    at: now(),
  },
  (table) => [
    index('scans_by').on(table.byId, table.at),
    index('scans_waiting').on(table.at).where(sql`pages_read < page_count`),
  ],
);

const scan = () =>
  uuid()
    .notNull()
    .references(() => scans.id);

/** The file itself, until it has been read. */
export const scanChunks = pgTable(
  'scan_chunks',
  { scanId: scan(), position: integer().notNull(), content: bytes().notNull() },
  (table) => [primaryKey({ columns: [table.scanId, table.position] })],
);

export const scanPages = pgTable(
  'scan_pages',
  {
    id: id(),
    scanId: scan(),
    /** Its place in the file, from 1. */
    position: integer().notNull(),
    attemptId: uuid().references(() => attempts.id),
    page: integer(),
    printing: text(),
    problem: text().$type<PageProblem>(),
    /** A filed page is part of its paper's record. */
    state: text().$type<'new' | 'aside' | 'filed'>().notNull().default('new'),
    straightened: flag(),
    /** Its own code was read, so it cannot be placed on any other paper. */
    hasCode: flag(),
    /** A JPEG. De-identifying deletes it, and leaves its digest. */
    image: bytes(),
    digest: text(),
    at: now(),
  },
  (table) => [
    index('scan_pages_scan').on(table.scanId, table.position),
    index('scan_pages_attempt').on(table.attemptId),
    index('scan_pages_unfiled').on(table.state, table.at).where(sql`state <> 'filed'`),
  ],
);

/** The machine's suggestion for one box, and the answer that a person made of it. */
export const scanBoxes = pgTable(
  'scan_boxes',
  {
    pageId: uuid()
      .notNull()
      .references(() => scanPages.id, { onDelete: 'cascade' }),
    fieldId: text().notNull(),
    position: integer().notNull(),
    area: json().$type<Rect>().notNull(),
    reading: text().notNull(),
    doubt: text().$type<Doubt | 'queried'>(),
    matchesKey: flag(),
    answer: text(),
    checkedBy: person(),
  },
  (table) => [primaryKey({ columns: [table.pageId, table.fieldId] })],
);

/** The columns of anything that a person signs. */
const signed = () => ({
  id: id(),
  attemptId: attempt(),
  byId: person().notNull(),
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
    /** For a signature in ink: the date beside it, and who recorded it. Without these it was made while logged in. */
    signedOn: date(),
    recordedBy: person(),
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
 * Append-only. What staff decide about an attempt, or about an earlier sign-off or review (the target).
 * Before there is a result, it is bound to version 0 and the paper's digest.
 */
export const reviews = pgTable(
  'reviews',
  {
    ...signed(),
    verdict: text().$type<Verdict>().notNull(),
    targetId: uuid(),
    remarkDigest: text().notNull(),
  },
  (table) => [index('reviews_attempt').on(table.attemptId)],
);

/** Append-only. */
export const waivers = pgTable('waivers', {
  id: id(),
  learnerId: person().notNull(),
  assessmentId: uuid()
    .notNull()
    .references(() => assessments.id),
  byId: person().notNull(),
  at: now(),
});

/** Append-only. A step of the course that a learner need not do, or the revocation of one (the target). */
export const credits = pgTable(
  'credits',
  {
    id: id(),
    learnerId: person().notNull(),
    template: text().notNull(),
    title: text().notNull(),
    targetId: uuid(),
    byId: person().notNull(),
    at: now(),
  },
  (table) => [index('credits_learner').on(table.learnerId)],
);

/** The free text of a result, review, waiver, credit or audit event. It may hold a name, so it is kept where it can be deleted, but not changed. */
export const remarks = pgTable(
  'remarks',
  { recordId: uuid().primaryKey(), learnerId: person(), text: text().notNull() },
  (table) => [index('remarks_learner').on(table.learnerId)],
);

/** A learner asking for a course's assessment. */
export const requests = pgTable(
  'requests',
  {
    id: id(),
    learnerId: person().notNull(),
    course: text().notNull().default(WORKSHOP_COURSE),
    at: now(),
    answeredAt: moment(),
  },
  (table) => [uniqueIndex('requests_waiting').on(table.learnerId, table.course).where(sql`answered_at is null`)],
);

/** A learner asking about a mark. */
export const queries = pgTable(
  'queries',
  {
    id: id(),
    attemptId: attempt(),
    question: integer().notNull(),
    text: text().notNull(),
    at: now(),
    answer: text(),
    answeredBy: person(),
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
    learnerId: person().notNull(),
    entries: json().$type<{ attemptId: string; resultVersion: number; signed: string[] }[]>().notNull(),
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

/** Append-only. A trigger adds the digest of each row of the record, in the transaction that writes that row. */
export const seals = pgTable(
  'seals',
  { id: serial(), kind: text().notNull(), key: text().notNull(), about: uuid(), digest: bytes().notNull() },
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
    active: flag(true),
    createdAt: now(),
  },
  (table) => [unique('lms_platforms_client').on(table.issuer, table.clientId)],
);

/** The newest signs. */
export const lmsKeys = pgTable('lms_keys', { id: id(), key: json().$type<ToolKey>().notNull(), at: now() });

/** A short-lived secret that carries one step of a launch or a registration to the next. */
export const lmsHandshakes = pgTable('lms_handshakes', {
  tokenHash: text().primaryKey(),
  content: json().notNull(),
  expiresAt: moment().notNull(),
});

/** Who an LMS's user is in Fitmark. */
export const lmsAccounts = pgTable(
  'lms_accounts',
  { issuer: text().notNull(), subject: text().notNull(), personId: person().notNull() },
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
    cohortId: uuid()
      .notNull()
      .references(() => cohorts.id),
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
    assessmentId: uuid().references(() => assessments.id),
    /** Its gradebook column. */
    lineItem: text(),
  },
  (table) => [unique('lms_activities_link').on(table.courseId, table.linkId)],
);

/** A learner or an LMS course whose scores may have changed. Triggers add these, so no kind of correction can forget to. */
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
    ...leased(),
  },
  (table) => [
    unique('lms_scores_cell').on(table.activityId, table.subject),
    index('lms_scores_waiting').on(table.leasedUntil).where(sql`sent_version < version`),
  ],
);
