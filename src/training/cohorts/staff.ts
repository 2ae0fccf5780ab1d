import { and, arrayOverlaps, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { cohortStaff, type Role, users } from '../../db/schema.ts';
import { type Actor, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { id } from '../use-case/inputs.ts';
import { invalid } from '../use-case/problem.ts';
import { requireCohort } from './cohorts.ts';

export const staffInput = z.object({ userIds: z.array(id).max(500) });

/** Everyone who could be assigned to the cohort, and whether they are. */
export async function listStaff(
  db: Db,
  actor: Actor,
  cohortId: string,
): Promise<{ id: string; name: string; roles: Role[]; assigned: boolean }[]> {
  await requireCohort(db, actor, cohortId);
  return db
    .select({
      id: users.id,
      name: users.name,
      roles: users.roles,
      assigned: sql<boolean>`${cohortStaff.userId} is not null`,
    })
    .from(users)
    .leftJoin(
      cohortStaff,
      and(eq(cohortStaff.userId, users.id), eq(cohortStaff.cohortId, cohortId)),
    )
    .where(and(arrayOverlaps(users.roles, [...READERS]), eq(users.active, true)))
    .orderBy(users.name)
    .limit(500);
}

export function assignStaff(
  db: Db,
  actor: Actor,
  cohortId: string,
  { userIds }: z.output<typeof staffInput>,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const staff = await listStaff(tx, actor, cohortId);
    if (userIds.some((userId) => !staff.some((member) => member.id === userId)))
      throw invalid('Only active staff can be assigned to a cohort.');
    await tx.delete(cohortStaff).where(eq(cohortStaff.cohortId, cohortId));
    if (userIds.length > 0)
      await tx
        .insert(cohortStaff)
        .values(userIds.map((userId) => ({ userId, cohortId })))
        .onConflictDoNothing();
    await audit(tx, actor, {
      action: 'cohort.staff-changed',
      subjectId: cohortId,
      detail: { userIds },
    });
  });
}
