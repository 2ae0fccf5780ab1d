// Who reaches a paper: its learner, the staff of the learner's class, and the staff of the class
// that it was issued to. Those two differ once a learner has moved, because they stay in their
// sitting.

import { ne, type SQL, sql } from 'drizzle-orm';
import { attempts, sittings } from '../../db/tables/attempts.ts';
import { users } from '../../db/tables/people.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, inOwnClasses, isStaffOf } from '../access/actor.ts';

interface Placed {
  learner: { id: string; cohortId: string | null };
  sitting: { cohortId: string } | null;
}

/** Nobody is staff for their own paper. */
export function isStaffFor(actor: Actor, { learner, sitting }: Placed): boolean {
  if (actor.id === learner.id) return false;
  return isStaffOf(actor, learner.cohortId) || isStaffOf(actor, sitting?.cohortId ?? null);
}

export const reachesPaper = (actor: Actor, paper: Placed): boolean =>
  actor.id === paper.learner.id || isStaffFor(actor, paper);

/** `isStaffFor` as a condition on `attempts`. The arrays let an index find the papers. */
export function othersReachedBy(actor: Actor): SQL {
  const isNotOwn = ne(attempts.learnerId, actor.id);
  if (hasRole(actor, 'admin')) return isNotOwn;
  const learnerIds = sql`select id from users where ${inOwnClasses(actor, users.cohortId)}`;
  const sittingIds = sql`select id from assessments where ${inOwnClasses(actor, sittings.cohortId)}`;
  return sql`(${isNotOwn} and (
    attempts.learner_id = any(array(${learnerIds})) or
    attempts.assessment_id = any(array(${sittingIds}))))`;
}
