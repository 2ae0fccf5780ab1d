// This folder is for typing in answers that were written on paper.
// A class's papers on paper, taken one after another in the order in which they were printed.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, ne, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, sittings, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { PRINT_ORDER } from '../attempts/attempt.ts';
import { requireClass } from '../classes/classes.ts';
import { attemptsIn, isInPlay, requireSitting } from '../sittings/sitting.ts';

/**
 * The papers of the class's sittings that are written on paper, for active learners. Needs `users`
 * joined.
 */
export const onPaperIn = (actor: Actor, classId: string): SQL =>
  sql`(${inArray(attempts.assessmentId, sql`(select id from assessments where cohort_id = ${classId} and mode = 'paper')`)}
    and ${ne(attempts.learnerId, actor.id)} and ${users.active} and ${isInPlay})`;

export interface PlaceInPile {
  /** The next paper to type in. After the last it is the first that was skipped. */
  nextId?: string;
  /** Papers still to type in, this one among them. */
  left: number;
  /** Where to go when the pile is done. */
  home: { kind: 'cohort' | 'assessment'; id: string };
}

/** `pileId` is a class's id or a sitting's. */
export async function placeInPile(
  db: Db,
  actor: Actor,
  pileId: string,
  currentId?: string,
): Promise<PlaceInPile> {
  requireRole(actor, ...STAFF);
  const isSitting =
    (await db.select({ id: sittings.id }).from(sittings).where(eq(sittings.id, pileId))).length > 0;
  await (isSitting ? requireSitting : requireClass)(db, actor, pileId);
  const inPile = isSitting
    ? and(attemptsIn(actor, pileId), sql`${users.active}`)
    : onPaperIn(actor, pileId);
  const pile = await db
    .select(pick(attempts, ['id', 'stage']))
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(
      and(
        inPile,
        or(eq(attempts.stage, 'open'), currentId ? eq(attempts.id, currentId) : undefined),
      ),
    )
    .orderBy(...PRINT_ORDER);
  const at = pile.findIndex(({ id }) => id === currentId);
  return {
    nextId: [...pile.slice(at + 1), ...pile.slice(0, Math.max(0, at))][0]?.id,
    left: pile.filter(({ stage }) => stage === 'open').length,
    home: { kind: isSitting ? 'assessment' : 'cohort', id: pileId },
  };
}
