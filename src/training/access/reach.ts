// Who reaches whom. Staff reach the learners who are in their classes now, with all their papers.
// They also reach each paper that belongs to one of their classes, wherever its learner has gone.

import { inArray, ne, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import { attempts } from '../../db/schema.ts';
import { type Actor, hasRole, READERS } from './actor.ts';

interface Learner {
  id: string;
  /** The classes that they are in now. */
  cohortIds: string[];
}

interface OwnedPaper {
  learner: Learner;
  cohortId: string | null;
}

export function isStaffOf(actor: Actor, classId: string | null): boolean {
  if (hasRole(actor, 'admin')) return true;
  return hasRole(actor, ...READERS) && classId !== null && actor.cohortIds.includes(classId);
}

/** `isStaffOf` as a condition on a column of class ids. */
export function inOwnClasses(actor: Actor, column: PgColumn | SQL): SQL {
  if (hasRole(actor, 'admin')) return sql`true`;
  return inArray(sql`${column}`, hasRole(actor, ...READERS) ? actor.cohortIds : []);
}

export function reachesPerson(actor: Actor, person: Learner): boolean {
  if (actor.id === person.id || hasRole(actor, 'admin')) return true;
  return person.cohortIds.some((classId) => isStaffOf(actor, classId));
}

/** Staff may take back a learner who has left one of their classes. */
export function peopleReachedBy(actor: Actor, { orWhoLeft = false } = {}): SQL {
  if (hasRole(actor, 'admin')) return sql`true`;
  return sql`users.id in ${learnerIdsOf(actor, orWhoLeft)}`;
}

function learnerIdsOf(actor: Actor, orWhoLeft: boolean): SQL {
  const counts = orWhoLeft ? sql`true` : sql`ended_at is null`;
  const isOwnClass = inOwnClasses(actor, sql`enrolments.cohort_id`);
  return sql`(select learner_id from enrolments where ${counts} and ${isOwnClass})`;
}

/** Nobody is staff for their own paper. */
export function isStaffFor(actor: Actor, { learner, cohortId }: OwnedPaper): boolean {
  if (actor.id === learner.id) return false;
  return isStaffOf(actor, cohortId) || reachesPerson(actor, learner);
}

export const reachesPaper = (actor: Actor, paper: OwnedPaper): boolean =>
  actor.id === paper.learner.id || isStaffFor(actor, paper);

/** `isStaffFor` as a condition on `attempts`. The array lets an index find the papers. */
export function othersReachedBy(actor: Actor): SQL {
  const isNotOwn = ne(attempts.learnerId, actor.id);
  if (hasRole(actor, 'admin')) return isNotOwn;
  const isOfOwnClass = inOwnClasses(actor, sql`attempts.cohort_id`);
  const isOfOwnLearner = sql`attempts.learner_id = any(array${learnerIdsOf(actor, false)})`;
  return sql`(${isNotOwn} and (${isOfOwnClass} or ${isOfOwnLearner}))`;
}
