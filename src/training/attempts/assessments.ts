// An assessment once it is issued: who has got how far, and releasing its results.
import { and, desc, eq, inArray, isNotNull, ne, type SQL, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { assessments, attempts, users } from '../../db/schema.ts';
import { type Actor, inOwnCohorts, isStaffOf, ORGANISERS, requireRole, STAFF } from '../actor.ts';
import { audit } from '../audit.ts';
import { type Page, pageOf } from '../paging.ts';
import { requireCohort } from '../people/cohorts.ts';
import { found, notFound } from '../problem.ts';
import { type AttemptSummary, selectSummaries } from './lists.ts';
import type { Assessment } from './new-attempts.ts';

export type AssessmentSummary = Omit<Assessment, 'seed'>;

const withoutSeed = ({ seed: _, ...assessment }: Assessment): AssessmentSummary => assessment;

export async function requireAssessment(db: Db, actor: Actor, id: string): Promise<AssessmentSummary> {
  requireRole(actor, ...STAFF);
  const assessment = found(await db.select().from(assessments).where(eq(assessments.id, id)), 'assessment');
  if (!isStaffOf(actor, assessment.cohortId)) throw notFound('assessment');
  return withoutSeed(assessment);
}

/** Its attempts, less the actor's own and those of learners who have moved out of the actor's cohorts. Needs `users` joined. */
export const attemptsIn = (actor: Actor, assessmentId: string): SQL =>
  sql`(${eq(attempts.assessmentId, assessmentId)} and ${ne(attempts.learnerId, actor.id)} and ${inOwnCohorts(actor, users.cohortId)})`;

export async function attemptIdsIn(db: Db, actor: Actor, assessmentId: string): Promise<string[]> {
  const rows = await db
    .select({ id: attempts.id })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(attemptsIn(actor, assessmentId))
    .orderBy(users.name, attempts.createdAt);
  return rows.map(({ id }) => id);
}

export async function listAssessments(
  db: Db,
  actor: Actor,
  cohortId: string,
  page: number,
): Promise<Page<AssessmentSummary>> {
  await requireCohort(db, actor, cohortId);
  const listed = await pageOf(
    db.select().from(assessments).where(eq(assessments.cohortId, cohortId)).orderBy(desc(assessments.createdAt)),
    page,
  );
  return { ...listed, items: listed.items.map(withoutSeed) };
}

export interface AssessmentView extends AssessmentSummary {
  counts: { issued: number; started: number; submitted: number; unreleased: number };
  attempts: Page<AttemptSummary>;
}

export async function viewAssessment(db: Db, actor: Actor, id: string, page: number): Promise<AssessmentView> {
  const assessment = await requireAssessment(db, actor, id);
  const count = (condition: SQL): SQL<number> => sql<number>`count(*) filter (where ${condition})::int`;
  const counts = await db
    .select({
      issued: count(sql`true`),
      started: count(sql`started_at is not null and submitted_at is null`),
      submitted: count(sql`submitted_at is not null`),
      unreleased: count(sql`submitted_at is not null and not released`),
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(attemptsIn(actor, id));
  const listed = await pageOf(
    selectSummaries(db).where(attemptsIn(actor, id)).orderBy(users.name, attempts.createdAt),
    page,
  );
  return { ...assessment, counts: found(counts, 'assessment'), attempts: listed };
}

export async function releaseAttempts(tx: Db, actor: Actor, ids: string[]): Promise<number> {
  const released = await tx
    .update(attempts)
    .set({ released: true })
    .where(and(inArray(attempts.id, ids), isNotNull(attempts.submittedAt), eq(attempts.released, false)))
    .returning({ subjectId: attempts.id, personId: attempts.learnerId });
  await audit(tx, actor, ...released.map((row) => ({ action: 'attempt.released' as const, ...row })));
  return released.length;
}

/** Releases what has been submitted so far. Papers that come in later stay held. */
export function releaseResults(db: Db, actor: Actor, assessmentId: string): Promise<{ released: number }> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    await requireAssessment(tx, actor, assessmentId);
    return { released: await releaseAttempts(tx, actor, await attemptIdsIn(tx, actor, assessmentId)) };
  });
}
