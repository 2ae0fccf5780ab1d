// This folder is for issuing a test to a class, and running it.
// A sitting: one issue of a template, with its times and rules. The API and the tables call it an
// assessment.

import type { SQL } from 'drizzle-orm';
import { and, eq, ne, sql } from 'drizzle-orm';
import { takeTurnAt } from '../../db/attempt-locks.ts';
import type { Db } from '../../db/connection.ts';
import { attempts, sittings, users } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, ORGANISERS, READERS, requireRole, STAFF } from '../access/actor.ts';
import { whyWorkIsClosed } from '../access/closed.ts';
import { isStaffOf, othersReachedBy } from '../access/reach.ts';
import { PRINT_ORDER } from '../attempts/attempt.ts';
import type { Problem } from '../use-case/problem.ts';
import { conflict, enforce, forbidden, found, notFound } from '../use-case/problem.ts';

export type Sitting = typeof sittings.$inferSelect;
export type SittingSummary = Omit<Sitting, 'seed'>;

export const withoutSeed = ({ seed: _, ...sitting }: Sitting): SittingSummary => sitting;

/**
 * For its class's staff, and for the staff of any learner who has moved since. They reach only that
 * learner's papers.
 */
export async function requireSitting(db: Db, actor: Actor, id: string): Promise<SittingSummary> {
  requireRole(actor, ...READERS);
  const sitting = found(await db.select().from(sittings).where(eq(sittings.id, id)), 'assessment');
  if (
    !isStaffOf(actor, sitting.cohortId) &&
    (await attemptIdsWhere(db, attemptsIn(actor, id))).length === 0
  )
    throw notFound('sitting');
  enforce(whyWorkIsClosed(actor, sitting.templateKey));
  return withoutSeed(sitting);
}

/** Its attempts that the actor reaches, less their own. Needs `users` joined. */
export const attemptsIn = (actor: Actor, sittingId: string): SQL =>
  sql`(${eq(attempts.assessmentId, sittingId)} and ${othersReachedBy(actor)})`;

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

export const attemptIdsIn = (db: Db, actor: Actor, sittingId: string): Promise<string[]> =>
  attemptIdsWhere(db, attemptsIn(actor, sittingId), isInPlay);

/** Organisers run any sitting of their classes, and a trainer those that they issued. */
export const runsSitting = (
  actor: Actor,
  { cohortId: classId, issuedBy }: SittingSummary,
): boolean =>
  isStaffOf(actor, classId) && hasRole(actor, ...(issuedBy === actor.id ? STAFF : ORGANISERS));

/** No paper can join it or be submitted until the transaction ends. Saves go on. */
export async function freezeSitting(tx: Db, id: string): Promise<void> {
  await tx.select({ id: sittings.id }).from(sittings).where(eq(sittings.id, id)).for('update');
}

/**
 * For a change to the whole sitting. Long work can leave holding it until its last step, and a
 * preview takes no turn.
 */
export async function lockSitting(
  tx: Db,
  actor: Actor,
  id: string,
  { hold = true, preview = false } = {},
): Promise<Sitting> {
  if (!runsSitting(actor, await requireSitting(tx, actor, id)))
    throw forbidden('An assessor of the class that this was issued to must do this.');
  if (!preview) await takeTurnAt(tx, id);
  if (hold) await freezeSitting(tx, id);
  const sitting = found(await tx.select().from(sittings).where(eq(sittings.id, id)), 'assessment');
  if (
    (await attemptIdsWhere(tx, eq(attempts.assessmentId, id), eq(attempts.learnerId, actor.id)))
      .length > 0
  )
    throw forbidden('Someone else must do this: you have a paper in this sitting.');
  return sitting;
}

export const unlessWithdrawn = ({ withdrawnAt }: SittingSummary): Problem | undefined =>
  withdrawnAt ? conflict('This sitting was withdrawn.') : undefined;
