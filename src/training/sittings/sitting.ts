// A sitting: one issue of a template, with its times and rules. The API and the tables call it an assessment.

import type { SQL } from 'drizzle-orm';
import { and, eq, ne, sql } from 'drizzle-orm';
import { takeTurnAt } from '../../db/attempt-writes.ts';
import type { Db } from '../../db/connection.ts';
import { assessments, attempts, users } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { holds, isStaffOf, ORGANISERS, READERS, requireRole, STAFF } from '../access/actor.ts';
import { whyWorkIsClosed } from '../access/closed.ts';
import { othersReachedBy, PRINT_ORDER } from '../attempts/attempt.ts';
import type { Problem } from '../use-case/problem.ts';
import { conflict, enforce, forbidden, found, notFound } from '../use-case/problem.ts';

export type Assessment = typeof assessments.$inferSelect;
export type AssessmentSummary = Omit<Assessment, 'seed'>;

export const withoutSeed = ({ seed: _, ...assessment }: Assessment): AssessmentSummary =>
  assessment;

/** For its cohort's staff, and for the staff of any learner who has moved since. They reach only that learner's papers. */
export async function requireAssessment(
  db: Db,
  actor: Actor,
  id: string,
): Promise<AssessmentSummary> {
  requireRole(actor, ...READERS);
  const assessment = found(
    await db.select().from(assessments).where(eq(assessments.id, id)),
    'assessment',
  );
  if (
    !isStaffOf(actor, assessment.cohortId) &&
    (await attemptIdsWhere(db, attemptsIn(actor, id))).length === 0
  )
    throw notFound('assessment');
  enforce(whyWorkIsClosed(actor, assessment.templateKey));
  return withoutSeed(assessment);
}

/** Its attempts that the actor reaches, less their own. Needs `users` joined. */
export const attemptsIn = (actor: Actor, assessmentId: string): SQL =>
  sql`(${eq(attempts.assessmentId, assessmentId)} and ${othersReachedBy(actor)})`;

export const isInPlay: SQL = ne(attempts.stage, 'withdrawn');

export async function attemptIdsWhere(
  db: Db,
  ...conditions: (SQL | undefined)[]
): Promise<string[]> {
  const rows = await db
    .select({ id: attempts.id })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(and(...conditions))
    .orderBy(...PRINT_ORDER);
  return rows.map(({ id }) => id);
}

export const attemptIdsIn = (db: Db, actor: Actor, assessmentId: string): Promise<string[]> =>
  attemptIdsWhere(db, attemptsIn(actor, assessmentId), isInPlay);

/** Organisers run any sitting of their cohorts, and a trainer those that they issued. */
export const runs = (actor: Actor, { cohortId, issuedBy }: AssessmentSummary): boolean =>
  isStaffOf(actor, cohortId) && holds(actor, ...(issuedBy === actor.id ? STAFF : ORGANISERS));

/** No paper can join it or be submitted until the transaction ends. Saves go on. */
export async function holdSitting(tx: Db, id: string): Promise<void> {
  await tx
    .select({ id: assessments.id })
    .from(assessments)
    .where(eq(assessments.id, id))
    .for('update');
}

/** For a change to the whole sitting. Long work can leave holding it until its last step, and a preview takes no turn. */
export async function lockSitting(
  tx: Db,
  actor: Actor,
  id: string,
  { hold = true, preview = false } = {},
): Promise<Assessment> {
  if (!runs(actor, await requireAssessment(tx, actor, id)))
    throw forbidden('An assessor of the cohort that this was issued to must do this.');
  if (!preview) await takeTurnAt(tx, id);
  if (hold) await holdSitting(tx, id);
  const sitting = found(
    await tx.select().from(assessments).where(eq(assessments.id, id)),
    'assessment',
  );
  if (
    (await attemptIdsWhere(tx, eq(attempts.assessmentId, id), eq(attempts.learnerId, actor.id)))
      .length > 0
  )
    throw forbidden('Someone else must do this: you have a paper in this sitting.');
  return sitting;
}

export const unlessWithdrawn = ({ withdrawnAt }: AssessmentSummary): Problem | undefined =>
  withdrawnAt ? conflict('This assessment was withdrawn.') : undefined;
