// Taking back a whole issue, and undoing that.

import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { assessments } from '../../db/schema.ts';
import type { Actor } from '../actor.ts';
import { lockAttempts } from '../attempts/attempt.ts';
import { restorePaper } from '../attempts/slips.ts';
import { audit } from '../audit.ts';
import type { Reason } from '../inputs.ts';
import { inBatches } from '../paging.ts';
import { conflict, enforce } from '../problem.ts';
import type { Signing } from '../records/entries.ts';
import { addReview, signingOf } from '../records/entries.ts';
import { attemptIdsWhere, attemptsIn, lockSitting, unlessWithdrawn } from './sitting.ts';

async function eachPaper(
  tx: Db,
  actor: Actor,
  which: SQL | undefined,
  work: (now: Signing) => Promise<unknown>,
): Promise<void> {
  for (const batch of inBatches((await attemptIdsWhere(tx, which)).toSorted(), 100)) {
    for (const attempt of await lockAttempts(tx, batch)) await work(await signingOf(tx, actor, attempt));
  }
}

/** Each paper gets its own withdrawal, which points at the sitting. */
export function withdrawSitting(db: Db, actor: Actor, id: string, { reason }: Reason): Promise<void> {
  return db.transaction(async (tx) => {
    enforce(unlessWithdrawn(await lockSitting(tx, actor, id)));
    await tx.update(assessments).set({ withdrawnAt: sql`now()` }).where(eq(assessments.id, id));
    await eachPaper(
      tx,
      actor,
      attemptsIn(actor, id),
      async (now) => now.standing.withdrawal ?? addReview(now, 'withdrawn', reason, id),
    );
    await audit(tx, actor, { action: 'assessment.withdrawn', subjectId: id, reason });
  });
}

/** Papers that were withdrawn one by one stay withdrawn. */
export function restoreSitting(db: Db, actor: Actor, id: string, { reason }: Reason): Promise<void> {
  return db.transaction(async (tx) => {
    if (!(await lockSitting(tx, actor, id)).withdrawnAt) throw conflict('This assessment is not withdrawn.');
    await tx.update(assessments).set({ withdrawnAt: null }).where(eq(assessments.id, id));
    await eachPaper(tx, actor, attemptsIn(actor, id), async (now) => {
      const { withdrawal } = now.standing;
      if (withdrawal?.targetId === id) await restorePaper(now, withdrawal.id, reason);
    });
    await audit(tx, actor, { action: 'assessment.restored', subjectId: id, reason });
  });
}
