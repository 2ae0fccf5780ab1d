// Taking a paper out of play, and putting it back. Each adds a row to the record, and deletes
// nothing.

import { eq, inArray } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { amendAll } from '../corrections/amend.ts';
import type { Entered, Reviewed, Signing } from '../records/entries.ts';
import { addReview, addReviews, signing } from '../records/entries.ts';
import { resetDeadlines } from '../sittings/clock.ts';
import type { Reason } from '../use-case/inputs.ts';
import { moment, reasonInput } from '../use-case/inputs.ts';
import { enforce, invalid } from '../use-case/problem.ts';
import { currentAttempt } from './closing.ts';
import { releasedFromTheStart } from './releasing.ts';
import { whyNotMarkAbsent, whyNotReopen, whyNotWithdraw } from './rules.ts';

export const reopeningInput = reasonInput.extend({
  closesAt: moment.nullish().meta({
    description: 'Left out, it follows its sitting’s times, or has no deadline if those are over.',
  }),
});

export function withdrawPaper(
  db: Db,
  actor: Actor,
  attemptId: string,
  { reason }: Reason,
): Promise<Entered> {
  return signing(db, actor, attemptId, (now) => {
    enforce(whyNotWithdraw(actor, now.attempt));
    return addReview(now, 'withdrawn', reason);
  });
}

/**
 * Revokes each paper's withdrawal. Its sitting may have been regraded or rescheduled since, so it
 * catches up.
 */
export async function restorePapers(
  tx: Db,
  actor: Actor,
  withdrawn: Reviewed[],
  reason: string,
): Promise<Entered[]> {
  const entered = await addReviews(tx, actor, withdrawn, 'revoked', reason);
  const restored = withdrawn.map(({ attempt }) => attempt);
  const marked = restored.filter(({ submittedAt }) => submittedAt);
  await amendAll(
    tx,
    actor,
    marked.map((attempt) => ({ attempt, amendment: { exceptions: attempt.adjustments, reason } })),
    false,
  );
  await resetDeadlines(
    tx,
    inArray(
      attempts.id,
      restored.map(({ id }) => id),
    ),
  );
  return entered;
}

export function markAbsent(
  db: Db,
  actor: Actor,
  attemptId: string,
  { reason }: Reason,
): Promise<Entered> {
  return signing(db, actor, attemptId, (now) => {
    enforce(whyNotMarkAbsent(actor, now.attempt));
    return addReview(now, 'absent', reason);
  });
}

/**
 * The answers may now change, so marks that staff gave for them go, and a held result is held
 * again.
 */
export async function openAgain(
  now: Signing,
  verdict: 'reopened' | 'answers-moved',
  reason: string,
  until: Date | null,
): Promise<Entered> {
  const { tx, attempt } = now;
  const { overrides: _, rubrics: __, ...adjustments } = attempt.adjustments;
  const entered = await addReview(now, verdict, reason);
  await tx
    .update(attempts)
    .set({
      adjustments,
      reopenedAt: entered.at,
      reopenedUntil: until,
      released: releasedFromTheStart,
    })
    .where(eq(attempts.id, attempt.id));
  await resetDeadlines(tx, eq(attempts.id, attempt.id));
  return entered;
}

export async function reopenPaper(
  db: Db,
  actor: Actor,
  attemptId: string,
  { reason, closesAt }: z.output<typeof reopeningInput>,
): Promise<Entered> {
  // A paper whose time has just run out is closed first, and then there is something to reopen.
  await currentAttempt(db, actor, attemptId);
  return signing(db, actor, attemptId, async (now) => {
    const { attempt, standing } = now;
    enforce(whyNotReopen(actor, attempt));
    if (closesAt && new Date(closesAt) <= new Date())
      throw invalid('The closing time has already passed.');

    if (standing.absent) {
      await addReview(now, 'revoked', reason, standing.absent.id);
      // With its absence revoked, it is a paper that was not written.
      attempt.stage = 'missed';
    }
    return openAgain(now, 'reopened', reason, closesAt ? new Date(closesAt) : null);
  });
}
