// Taking back a whole issue, and undoing that.

import { eq, isNotNull, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { sittings } from '../../db/schema.ts';
import { attempts } from '../../db/tables/attempts.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { inSmallBatches, lockAttempts } from '../attempts/attempt.ts';
import { restorePapers } from '../attempts/putting-right.ts';
import { audit } from '../audit/audit.ts';
import { addReviews } from '../records/entries.ts';
import { recordsOf } from '../records/history.ts';
import { standingOf } from '../records/standing.ts';
import type { Reason } from '../use-case/inputs.ts';
import { conflict, enforce, invalid } from '../use-case/problem.ts';
import { attemptIdsWhere, attemptsIn, isInPlay, lockSitting, unlessWithdrawn } from './sitting.ts';

const batchesOf = async (tx: Db, actor: Actor, id: string): Promise<string[][]> =>
  inSmallBatches((await attemptIdsWhere(tx, attemptsIn(actor, id))).toSorted());

/** Each paper gets its own withdrawal, which points at the sitting. */
export function withdrawSitting(
  db: Db,
  actor: Actor,
  id: string,
  { reason }: Reason,
): Promise<void> {
  return db.transaction(async (tx) => {
    enforce(unlessWithdrawn(await lockSitting(tx, actor, id)));
    await tx.update(sittings).set({ withdrawnAt: sql`now()` }).where(eq(sittings.id, id));
    for (const batch of await batchesOf(tx, actor, id)) {
      const inPlay = (await lockAttempts(tx, batch, { closing: true })).filter(
        ({ stage }) => stage !== 'withdrawn',
      );
      const recordOf = await recordsOf(tx, batch);
      await addReviews(
        tx,
        actor,
        inPlay.map((attempt) => ({ attempt, history: recordOf(attempt.id), targetId: id })),
        'withdrawn',
        reason,
      );
    }
    await audit(tx, actor, { action: 'assessment.withdrawn', subjectId: id, reason });
  });
}

/** For an issue that was made by mistake: all of them or none, and none that has a result. */
export function withdrawUnmarkedSittings(
  db: Db,
  actor: Actor,
  ids: string[],
  reason: Reason,
): Promise<void> {
  requireRole(actor, ...STAFF);
  if (ids.length === 0) throw invalid('Tick at least one round.');
  return db.transaction(async (tx) => {
    for (const id of ids.toSorted()) {
      const { title } = await lockSitting(tx, actor, id);
      const marked = await attemptIdsWhere(
        tx,
        attemptsIn(actor, id),
        isInPlay,
        isNotNull(attempts.submittedAt),
      );
      if (marked.length > 0)
        throw conflict(`Some papers of “${title}” are marked now. Nothing was withdrawn.`);
      await withdrawSitting(tx, actor, id, reason);
    }
  });
}

/** Papers that were withdrawn one by one stay withdrawn. */
export function restoreSitting(
  db: Db,
  actor: Actor,
  id: string,
  { reason }: Reason,
): Promise<void> {
  return db.transaction(async (tx) => {
    if (!(await lockSitting(tx, actor, id)).withdrawnAt)
      throw conflict('This sitting is not withdrawn.');
    await tx.update(sittings).set({ withdrawnAt: null }).where(eq(sittings.id, id));
    for (const batch of await batchesOf(tx, actor, id)) {
      const locked = await lockAttempts(tx, batch);
      const recordOf = await recordsOf(tx, batch);
      const withSitting = locked.flatMap((attempt) => {
        const history = recordOf(attempt.id);
        const { withdrawal } = standingOf(history);
        return withdrawal?.targetId === id ? { attempt, history, targetId: withdrawal.id } : [];
      });
      await restorePapers(tx, actor, withSitting, reason);
    }
    await audit(tx, actor, { action: 'assessment.restored', subjectId: id, reason });
  });
}
