// This folder is for classes, their lists and their staff.

import { and, desc, eq, isNotNull, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { classes, classStaff } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { type Actor, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { inOwnClasses, isStaffOf } from '../access/reach.ts';
import { audit } from '../audit/audit.ts';
import type { Reason } from '../use-case/inputs.ts';
import { line } from '../use-case/inputs.ts';
import { conflict, found, notFound } from '../use-case/problem.ts';

export type TrainingClass = typeof classes.$inferSelect;
export const classInput = z.object({ name: line(LIMITS.nameCharacters) });

export async function requireClass(db: Db, actor: Actor, classId: string): Promise<TrainingClass> {
  requireRole(actor, ...READERS);
  if (!isStaffOf(actor, classId)) throw notFound('class');
  return found(await db.select().from(classes).where(eq(classes.id, classId)), 'class');
}

export function createClass(
  db: Db,
  actor: Actor,
  input: z.output<typeof classInput>,
): Promise<TrainingClass> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const trainingClass = found(await tx.insert(classes).values(input).returning(), 'class');
    await tx.insert(classStaff).values({ userId: actor.id, cohortId: trainingClass.id });
    await audit(tx, actor, { action: 'cohort.created', subjectId: trainingClass.id });
    return trainingClass;
  });
}

export function renameClass(
  db: Db,
  actor: Actor,
  classId: string,
  input: z.output<typeof classInput>,
): Promise<TrainingClass> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const trainingClass = await requireClass(tx, actor, classId);
    await tx.update(classes).set(input).where(eq(classes.id, classId));
    await audit(tx, actor, { action: 'cohort.renamed', subjectId: classId });
    return { ...trainingClass, ...input };
  });
}

/**
 * An archived class keeps its records, but leaves the home pages and the queues, and gets no new
 * papers.
 */
export function archiveClass(
  db: Db,
  actor: Actor,
  classId: string,
  archived: boolean,
  { reason }: Reason,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const { archivedAt } = await requireClass(tx, actor, classId);
    if (archived === (archivedAt !== null))
      throw conflict(`This class is ${archived ? 'already' : 'not'} archived.`);
    await tx
      .update(classes)
      .set({ archivedAt: archived ? sql`now()` : null })
      .where(eq(classes.id, classId));
    await audit(tx, actor, {
      action: archived ? 'cohort.archived' : 'cohort.unarchived',
      subjectId: classId,
      reason,
    });
  });
}

export function listClasses(
  db: Db,
  actor: Actor,
  { archived = false, most = LIMITS.classesListed }: { archived?: boolean; most?: number } = {},
): Promise<{ id: string; name: string; learners: number }[]> {
  requireRole(actor, ...READERS);
  const learners = sql<number>`(select count(*)::int from enrolments join users on users.id = learner_id
    where cohort_id = cohorts.id and ended_at is null and users.active)`;
  return db
    .select({ id: classes.id, name: classes.name, learners })
    .from(classes)
    .where(
      and(inOwnClasses(actor, classes.id), (archived ? isNotNull : isNull)(classes.archivedAt)),
    )
    .orderBy(desc(classes.createdAt))
    .limit(most);
}
