// How an open attempt ends: by a submission, or by its deadline.

import { and, eq, isNull, lte, sql } from 'drizzle-orm';
import { untilUnlocked } from '../../db/attempt-locks.ts';
import { writeClosingResult } from '../../db/attempt-writes.ts';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/schema.ts';
import type { Marked } from '../../questions/marking/marking.ts';
import type { Answers } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { markWithoutStalling } from '../papers/workers.ts';
import { resultDigest } from '../records/digest.ts';
import { type Attempt, adjustmentsOf, isOverdue, loadAttempts, requireAttempt } from './attempt.ts';
import { stageOf } from './life.ts';

const DEADLINES_AT_A_TIME = 50;
const isDue = sql`(${attempts.stage} = 'open' and ${lte(attempts.deadline, sql`now()`)})`;

/**
 * Marks and closes the attempt as it was loaded. Gives undefined if it has changed since. A null
 * actor is the deadline.
 */
export async function closeAttempt(
  db: Db,
  actor: Actor | null,
  attempt: Attempt,
  answers: Answers,
): Promise<Marked | undefined> {
  const adjustments = adjustmentsOf(attempt);
  const marked = await markWithoutStalling(attempt.paper, answers, adjustments);
  const typedByStaff = actor && actor.id !== attempt.learnerId;
  const closed = await writeClosingResult(db, {
    ...marked,
    adjustments,
    attemptId: attempt.id,
    markedRevision: attempt.revision,
    markedRules: attempt.sitting?.rules ?? null,
    answers,
    cause: actor ? (typedByStaff ? 'captured' : 'submitted') : 'deadline',
    byId: actor?.id ?? null,
    stage: stageOf(attempt.purpose, marked),
    digest: resultDigest(attempt, { ...marked, answers, adjustments }),
  });
  if (closed) return marked;
  await untilUnlocked(db, attempt);
  return undefined;
}

/** Submits what was saved. A paper that was never started is missed, not failed. */
async function expire(db: Db, attempt: Attempt): Promise<void> {
  if (attempt.startedAt ?? attempt.savedAt) {
    await closeAttempt(db, null, attempt, attempt.answers);
    return;
  }
  await db.transaction(async (tx) => {
    const missed = await tx
      .update(attempts)
      .set({ stage: 'missed' })
      .where(
        and(
          eq(attempts.id, attempt.id),
          isDue,
          isNull(attempts.startedAt),
          isNull(attempts.savedAt),
        ),
      )
      .returning({ id: attempts.id });
    await audit(
      tx,
      null,
      ...missed.map(({ id }) => ({
        action: 'attempt.missed' as const,
        personId: attempt.learnerId,
        subjectId: id,
      })),
    );
  });
}

/** Safe to run in several processes at once: only one of them closes each attempt. */
export async function expireOverdue(db: Db): Promise<void> {
  for (let more = true; more; ) {
    const due = await db
      .select({ id: attempts.id })
      .from(attempts)
      .where(isDue)
      .limit(DEADLINES_AT_A_TIME);
    if (due.length === 0) return;
    for (const attempt of await loadAttempts(
      db,
      due.map(({ id }) => id),
    ))
      await expire(db, attempt);
    more = due.length === DEADLINES_AT_A_TIME;
  }
}

/** The attempt as it stands now, without waiting for the next sweep of deadlines. */
export async function currentAttempt(db: Db, actor: Actor, id: string): Promise<Attempt> {
  let attempt = await requireAttempt(db, actor, id);
  // The first try can find the row locked by the sweep.
  for (let tries = 0; tries < 3 && isOverdue(attempt); tries++) {
    await expire(db, attempt);
    attempt = await requireAttempt(db, actor, id);
  }
  return attempt;
}
