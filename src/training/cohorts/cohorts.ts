import { and, desc, eq, isNotNull, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { cohortStaff, cohorts } from '../../db/schema.ts';
import {
  type Actor,
  inOwnCohorts,
  isStaffOf,
  ORGANISERS,
  READERS,
  requireRole,
} from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import type { Reason } from '../use-case/inputs.ts';
import { line } from '../use-case/inputs.ts';
import { conflict, found, notFound } from '../use-case/problem.ts';

export type Cohort = typeof cohorts.$inferSelect;
export const cohortInput = z.object({ name: line(120) });

const MOST_COHORTS_LISTED = 500;

export async function requireCohort(db: Db, actor: Actor, cohortId: string): Promise<Cohort> {
  requireRole(actor, ...READERS);
  if (!isStaffOf(actor, cohortId)) throw notFound('cohort');
  return found(await db.select().from(cohorts).where(eq(cohorts.id, cohortId)), 'cohort');
}

export function createCohort(
  db: Db,
  actor: Actor,
  input: z.output<typeof cohortInput>,
): Promise<Cohort> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const cohort = found(await tx.insert(cohorts).values(input).returning(), 'cohort');
    await tx.insert(cohortStaff).values({ userId: actor.id, cohortId: cohort.id });
    await audit(tx, actor, { action: 'cohort.created', subjectId: cohort.id });
    return cohort;
  });
}

export function renameCohort(
  db: Db,
  actor: Actor,
  cohortId: string,
  input: z.output<typeof cohortInput>,
): Promise<Cohort> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const cohort = await requireCohort(tx, actor, cohortId);
    await tx.update(cohorts).set(input).where(eq(cohorts.id, cohortId));
    await audit(tx, actor, { action: 'cohort.renamed', subjectId: cohortId });
    return { ...cohort, ...input };
  });
}

/** An archived cohort keeps its records, but leaves the home pages and the queues, and gets no new papers. */
export function archiveCohort(
  db: Db,
  actor: Actor,
  cohortId: string,
  archived: boolean,
  { reason }: Reason,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const { archivedAt } = await requireCohort(tx, actor, cohortId);
    if (archived === (archivedAt !== null))
      throw conflict(`This cohort is ${archived ? 'already' : 'not'} archived.`);
    await tx
      .update(cohorts)
      .set({ archivedAt: archived ? sql`now()` : null })
      .where(eq(cohorts.id, cohortId));
    await audit(tx, actor, {
      action: archived ? 'cohort.archived' : 'cohort.unarchived',
      subjectId: cohortId,
      reason,
    });
  });
}

export function listCohorts(
  db: Db,
  actor: Actor,
  { archived = false, most = MOST_COHORTS_LISTED } = {},
): Promise<{ id: string; name: string; learners: number }[]> {
  requireRole(actor, ...READERS);
  const learners = sql<number>`(select count(*)::int from users where users.cohort_id = cohorts.id and users.active)`;
  return db
    .select({ id: cohorts.id, name: cohorts.name, learners })
    .from(cohorts)
    .where(
      and(inOwnCohorts(actor, cohorts.id), (archived ? isNotNull : isNull)(cohorts.archivedAt)),
    )
    .orderBy(desc(cohorts.createdAt))
    .limit(most);
}
