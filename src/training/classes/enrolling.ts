// Staff add learners to a class, record that they have left it, or move them, and undo each.

import { and, desc, eq, inArray, isNotNull, isNull, not, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Db, isDuplicate, takeTurn } from '../../db/connection.ts';
import { enrolments, remarks, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole } from '../access/actor.ts';
import { isStaffOf, peopleReachedBy } from '../access/reach.ts';
import { audit } from '../audit/audit.ts';
import { id, type Reason, reasonInput } from '../use-case/inputs.ts';
import { conflict, forbidden, found, invalid, notFound } from '../use-case/problem.ts';
import { requireClass } from './classes.ts';
import {
  dropEnrolments,
  endEnrolments,
  isEnrolledIn,
  startEnrolments,
  undoableChangeBy,
  wasEverIn,
} from './enrolment.ts';

const learnerIds = z.array(id).min(1, 'Tick at least one learner.').max(LIMITS.learnersPerIssue);

export const enrolmentInput = z.object({ learnerIds });

export const departureInput = reasonInput.extend({
  learnerIds,
  toCohortId: id.optional().meta({ description: 'For a move: the class that they go to.' }),
});

export interface EnrolmentsChanged {
  /** Undoes it. */
  changeId: string;
  /** Those for whom something changed. */
  learnerIds: string[];
}

const CHANGES_LISTED = 5;

const mayBeEnrolled = sql`('learner' = any(users.roles) and users.merged_into is null and users.deidentified_at is null)`;

async function requireRunningClass(tx: Db, actor: Actor, classId: string): Promise<void> {
  const { name, archivedAt } = await requireClass(tx, actor, classId);
  if (archivedAt) throw conflict(`The class “${name}” is archived. Bring it back first.`);
}

/** They keep their other classes. */
export function enrolLearners(
  db: Db,
  actor: Actor,
  classId: string,
  input: z.output<typeof enrolmentInput>,
): Promise<EnrolmentsChanged> {
  requireRole(actor, ...ORGANISERS);
  const wanted = [...new Set(input.learnerIds)];
  return db.transaction(async (tx) => {
    await requireRunningClass(tx, actor, classId);
    const people = await tx
      .select({ name: users.name, isLearner: sql<boolean>`${mayBeEnrolled}` })
      .from(users)
      .where(and(inArray(users.id, wanted), peopleReachedBy(actor, { orWhoLeft: true })));
    if (people.length < wanted.length) throw notFound('learner');
    const other = people.find(({ isLearner }) => !isLearner);
    if (other) throw invalid(`${other.name} is not a learner who can join a class.`);

    const change = undoableChangeBy(actor);
    return { changeId: change.id, learnerIds: await startEnrolments(tx, change, classId, wanted) };
  });
}

/** All of them or none. Their papers stay with the class. */
export function recordDepartures(
  db: Db,
  actor: Actor,
  classId: string,
  { reason, toCohortId, ...input }: z.output<typeof departureInput>,
): Promise<EnrolmentsChanged> {
  requireRole(actor, ...ORGANISERS);
  const wanted = [...new Set(input.learnerIds)];
  return db.transaction(async (tx) => {
    await requireClass(tx, actor, classId);
    if (toCohortId === classId) throw invalid('Choose another class to move them to.');
    if (toCohortId) await requireRunningClass(tx, actor, toCohortId);

    const change = undoableChangeBy(actor);
    const ended = await endEnrolments(tx, change, classId, wanted, reason);
    if (ended.length < wanted.length)
      throw conflict('Some of those learners are not in this class now. Nothing was changed.');
    if (toCohortId) await startEnrolments(tx, change, toCohortId, ended);
    return { changeId: change.id, learnerIds: ended };
  });
}

export function undoEnrolmentChange(
  db: Db,
  actor: Actor,
  changeId: string,
  { reason }: Reason,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  const wasStarted = eq(enrolments.startChangeId, changeId);
  const wasEnded = eq(enrolments.endChangeId, changeId);
  return db.transaction(async (tx) => {
    await takeTurn(tx, `enrolment change ${changeId}`);
    const rows = await tx.select().from(enrolments).where(or(wasStarted, wasEnded));
    const ownRows = rows.filter(({ cohortId }) => isStaffOf(actor, cohortId));
    found(ownRows, 'change');
    if (ownRows.length < rows.length)
      throw forbidden('Someone who is on the staff of both classes must undo this move.');
    const changedSince = conflict('These learners’ classes have changed again. Undo that first.');
    if (rows.some((row) => row.startChangeId === changeId && row.endChangeId)) throw changedSince;

    await dropEnrolments(tx, wasStarted);
    await tx
      .update(enrolments)
      .set({ endedAt: null, endChangeId: null, reasonId: null })
      .where(wasEnded)
      .catch((error) => Promise.reject(isDuplicate(error) ? changedSince : error));
    const events = rows.map(({ learnerId, cohortId }) => ({
      action: 'enrolment.undone' as const,
      personId: learnerId,
      subjectId: cohortId,
      reason,
    }));
    await audit(tx, actor, ...events);
  });
}

export interface RecentChange {
  changeId: string;
  what: 'joined' | 'left';
  at: Date;
  names: string[];
}

/** The newest changes to a class that can be undone. */
export async function recentEnrolmentChanges(
  db: Db,
  actor: Actor,
  classId: string,
): Promise<RecentChange[]> {
  await requireClass(db, actor, classId);
  const { startChangeId, startedAt, endChangeId, endedAt } = enrolments;
  const changes: RecentChange[] = [];
  for (const [what, changeId, moment] of [
    ['joined', startChangeId, startedAt],
    ['left', endChangeId, endedAt],
  ] as const) {
    const at = sql`max(${moment})`.mapWith(startedAt);
    const names = sql<string[]>`array_agg(${users.name} order by ${users.name})`;
    const rows = await db
      .select({ changeId: sql<string>`${changeId}`, at, names })
      .from(enrolments)
      .innerJoin(users, eq(users.id, enrolments.learnerId))
      .where(and(eq(enrolments.cohortId, classId), isNotNull(changeId), mayBeEnrolled))
      .groupBy(changeId)
      .orderBy(desc(at))
      .limit(CHANGES_LISTED);
    changes.push(...rows.map((row) => ({ ...row, what })));
  }
  return changes.sort((a, b) => +b.at - +a.at).slice(0, CHANGES_LISTED);
}

export interface ClassMember {
  id: string;
  name: string;
  username: string;
  active: boolean;
  joinedAt: Date;
  leftAt: Date | null;
  reason: string | null;
}

/** Everyone who was ever in the class, by name, each with their latest time in it. */
export async function membersOf(db: Db, actor: Actor, classId: string): Promise<ClassMember[]> {
  await requireClass(db, actor, classId);
  const isKnown = and(isNull(users.mergedInto), isNull(users.deidentifiedAt));
  const isOrWasLearner = sql`('learner' = any(users.roles) or exists (
    select from attempts where learner_id = users.id and attempts.cohort_id = ${classId}))`;
  return db
    .selectDistinctOn([users.name, users.id], {
      ...pick(users, ['id', 'name', 'username', 'active']),
      joinedAt: enrolments.startedAt,
      leftAt: enrolments.endedAt,
      reason: remarks.text,
    })
    .from(enrolments)
    .innerJoin(users, eq(users.id, enrolments.learnerId))
    .leftJoin(remarks, eq(remarks.recordId, enrolments.reasonId))
    .where(and(eq(enrolments.cohortId, classId), isKnown, isOrWasLearner))
    .orderBy(users.name, users.id, sql`${enrolments.endedAt} desc nulls first`)
    .limit(LIMITS.learnersPerIssue);
}

/** The active learners of one class, now or in the past, who are not in another. */
export async function learnersToAdd(
  db: Db,
  actor: Actor,
  fromId: string,
  toId: string,
): Promise<Pick<ClassMember, 'id' | 'name' | 'username'>[]> {
  for (const classId of [fromId, toId]) await requireClass(db, actor, classId);
  return db
    .select(pick(users, ['id', 'name', 'username']))
    .from(users)
    .where(and(wasEverIn(fromId), not(isEnrolledIn(toId)), mayBeEnrolled, eq(users.active, true)))
    .orderBy(users.name, users.id)
    .limit(LIMITS.learnersListed);
}
