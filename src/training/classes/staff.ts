import { and, arrayOverlaps, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { classStaff, type Role, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { type Actor, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { id } from '../use-case/inputs.ts';
import { invalid } from '../use-case/problem.ts';
import { requireClass } from './classes.ts';

export const staffInput = z.object({ userIds: z.array(id).max(LIMITS.staffPerClass) });

/** Everyone who could be assigned to the class, and whether they are. */
export async function listStaff(
  db: Db,
  actor: Actor,
  classId: string,
): Promise<{ id: string; name: string; roles: Role[]; assigned: boolean }[]> {
  await requireClass(db, actor, classId);
  return db
    .select({
      id: users.id,
      name: users.name,
      roles: users.roles,
      assigned: sql<boolean>`${classStaff.userId} is not null`,
    })
    .from(users)
    .leftJoin(classStaff, and(eq(classStaff.userId, users.id), eq(classStaff.cohortId, classId)))
    .where(and(arrayOverlaps(users.roles, [...READERS]), eq(users.active, true)))
    .orderBy(users.name)
    .limit(500);
}

export function assignStaff(
  db: Db,
  actor: Actor,
  classId: string,
  { userIds }: z.output<typeof staffInput>,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const staff = await listStaff(tx, actor, classId);
    if (userIds.some((userId) => !staff.some((member) => member.id === userId)))
      throw invalid('Only active staff can be assigned to a class.');
    await tx.delete(classStaff).where(eq(classStaff.cohortId, classId));
    if (userIds.length > 0)
      await tx
        .insert(classStaff)
        .values(userIds.map((userId) => ({ userId, cohortId: classId })))
        .onConflictDoNothing();
    await audit(tx, actor, {
      action: 'cohort.staff-changed',
      subjectId: classId,
      detail: { userIds },
    });
  });
}
