// Who is in which class, and the two writes that change it. The callers check who is asking.

import { randomUUID } from 'node:crypto';
import { and, eq, inArray, isNull, type SQL, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { classes, enrolments } from '../../db/schema.ts';
import { attempts } from '../../db/tables/attempts.ts';
import { audit } from '../audit/audit.ts';
import { inBatches } from '../use-case/paging.ts';

export type Enrolment = typeof enrolments.$inferSelect;

/** One act, which may start and end many enrolments. */
export interface EnrolmentChange {
  /** Null for one that staff are not offered to undo. */
  id: string | null;
  /** Null for the service itself. */
  by: { id: string } | null;
}

const LEARNERS_AT_A_TIME = 200;

/** The oldest comes first, and an archived class comes after any that is still running. */
const CLASS_ORDER = sql`cohorts.archived_at is not null, enrolments.started_at, enrolments.id`;

const ofCurrentClasses = (column: SQL): SQL => sql`array(
  select ${column} from enrolments join cohorts on cohorts.id = enrolments.cohort_id
  where enrolments.learner_id = users.id and enrolments.ended_at is null order by ${CLASS_ORDER})`;

/** For a row of `users`. */
export const currentClassIds = sql<string[]>`${ofCurrentClasses(sql`cohorts.id::text`)}`;

/** The same in any order, which spares each submission a join and a sort. */
export const unorderedClassIds = sql<string[]>`array(
  select cohort_id::text from enrolments where learner_id = users.id and ended_at is null)`;

/** For a row of `users`. */
export const currentClassNames = sql<string[]>`${ofCurrentClasses(sql`cohorts.name`)}`;

/** For a row of `users`. */
export const isEnrolledIn = (classId: string): SQL<boolean> =>
  sql`users.id in (select learner_id from enrolments where cohort_id = ${classId} and ended_at is null)`;

/** For a row of `users`: now, or in the past. */
export const wasEverIn = (classId: string): SQL<boolean> =>
  sql`users.id in (select learner_id from enrolments where cohort_id = ${classId})`;

/** For a row of `attempts`: it belongs to one of these classes, or to a learner who is in one. */
export const isNear = (classIds: string[]): SQL => sql`(${inArray(attempts.cohortId, classIds)}
  or attempts.learner_id = any(array(
    select learner_id from enrolments where ended_at is null and ${inArray(enrolments.cohortId, classIds)})))`;

/** Those that they have left come last, the latest first. */
export async function enrolmentsOf(
  db: Db,
  learnerId: string,
): Promise<(Enrolment & { trainingClass: typeof classes.$inferSelect })[]> {
  const rows = await db
    .select()
    .from(enrolments)
    .innerJoin(classes, eq(classes.id, enrolments.cohortId))
    .where(eq(enrolments.learnerId, learnerId))
    .orderBy(sql`enrolments.ended_at desc nulls first`, CLASS_ORDER);
  return rows.map((row) => ({ ...row.enrolments, trainingClass: row.cohorts }));
}

/** Gives those who were not in the class already. */
export async function startEnrolments(
  tx: Db,
  change: EnrolmentChange,
  cohortId: string,
  learnerIds: string[],
): Promise<string[]> {
  const started: string[] = [];
  for (const batch of inBatches(learnerIds, LEARNERS_AT_A_TIME)) {
    const rows = await tx
      .insert(enrolments)
      .values(batch.map((learnerId) => ({ learnerId, cohortId, startChangeId: change.id })))
      .onConflictDoNothing()
      .returning();
    const events = rows.map(({ learnerId }) => ({
      action: 'enrolment.started' as const,
      personId: learnerId,
      subjectId: cohortId,
    }));
    await audit(tx, change.by, ...events);
    started.push(...rows.map(({ learnerId }) => learnerId));
  }
  return started;
}

/** Gives those who were in the class. */
export async function endEnrolments(
  tx: Db,
  change: EnrolmentChange,
  cohortId: string,
  learnerIds: string[],
  reason?: string,
): Promise<string[]> {
  const ended = await tx
    .update(enrolments)
    .set({
      endedAt: sql`clock_timestamp()`,
      endChangeId: change.id,
      reasonId: sql`gen_random_uuid()`,
    })
    .where(
      and(
        eq(enrolments.cohortId, cohortId),
        inArray(enrolments.learnerId, learnerIds),
        isNull(enrolments.endedAt),
      ),
    )
    .returning();
  const events = ended.map(({ learnerId, reasonId }) => ({
    action: 'enrolment.ended' as const,
    personId: learnerId,
    subjectId: cohortId,
    reason,
    recordId: reasonId ?? undefined,
  }));
  await audit(tx, change.by, ...events);
  return ended.map(({ learnerId }) => learnerId);
}

export const undoableChangeBy = (by: { id: string }): EnrolmentChange & { id: string } => ({
  id: randomUUID(),
  by,
});

/**
 * Takes away enrolments that were made in error. One that has papers in its class is ended instead,
 * since the class's evidence must hold them.
 */
export async function dropEnrolments(tx: Db, which: SQL | undefined): Promise<void> {
  const hasPapers = sql`exists (select from attempts
    where attempts.learner_id = enrolments.learner_id and attempts.cohort_id = enrolments.cohort_id
      and attempts.created_at >= enrolments.started_at)`;
  await tx.delete(enrolments).where(and(which, sql`not ${hasPapers}`));
  await tx
    .update(enrolments)
    .set({
      startChangeId: null,
      copiedFrom: null,
      endedAt: sql`coalesce(ended_at, clock_timestamp())`,
    })
    .where(which);
}
