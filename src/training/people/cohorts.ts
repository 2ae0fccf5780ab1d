import { desc, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { cohortStaff, cohorts } from '../../db/schema.ts';
import { type Actor, inOwnCohorts, isStaffOf, ORGANISERS, requireRole, STAFF } from '../actor.ts';
import { audit } from '../audit.ts';
import { line } from '../inputs.ts';
import { found, notFound } from '../problem.ts';

export type Cohort = typeof cohorts.$inferSelect;
export const cohortInput = z.object({ name: line(120) });

const MOST_COHORTS_LISTED = 500;

export async function requireCohort(db: Db, actor: Actor, cohortId: string): Promise<Cohort> {
  requireRole(actor, ...STAFF);
  if (!isStaffOf(actor, cohortId)) throw notFound('cohort');
  return found(await db.select().from(cohorts).where(eq(cohorts.id, cohortId)), 'cohort');
}

export function createCohort(db: Db, actor: Actor, input: z.output<typeof cohortInput>): Promise<Cohort> {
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

export function listCohorts(db: Db, actor: Actor): Promise<{ id: string; name: string; learners: number }[]> {
  requireRole(actor, ...STAFF);
  const learners = sql<number>`(select count(*)::int from users where users.cohort_id = cohorts.id and users.active)`;
  return db
    .select({ id: cohorts.id, name: cohorts.name, learners })
    .from(cohorts)
    .where(inOwnCohorts(actor, cohorts.id))
    .orderBy(desc(cohorts.createdAt))
    .limit(MOST_COHORTS_LISTED);
}
