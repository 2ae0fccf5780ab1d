// The clock of a sitting. Only the server keeps it.

import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { transactionOrDryRun } from '../../db/connection.ts';
import { attempts, extraTime, sittings } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { type Actor, ORGANISERS, requireRole } from '../access/actor.ts';
import { loadAttempts, lockAttempt } from '../attempts/attempt.ts';
import { whyNotExtend, whyNotStart } from '../attempts/rules.ts';
import { audit } from '../audit/audit.ts';
import { moment } from '../use-case/inputs.ts';
import { conflict, enforce, invalid } from '../use-case/problem.ts';
import { lockSitting, unlessWithdrawn } from './sitting.ts';

const DAY_MINUTES = 1440;

export const sittingTimesInput = z.object({
  opensAt: moment.nullish(),
  closesAt: moment.nullish(),
  timeLimitMinutes: z.int().min(1).max(DAY_MINUTES).nullish(),
  attemptLimit: z.int().min(1).max(LIMITS.triesPerSitting).default(1),
});
export const extraTimeInput = z.object({
  minutes: z
    .int()
    .min(0)
    .max(LIMITS.extraDays * DAY_MINUTES)
    .meta({ description: 'All the extra time, not an addition to earlier extra time.' }),
});

export interface SittingTimes {
  opensAt: Date | null;
  closesAt: Date | null;
  timeLimitMinutes: number | null;
  attemptLimit: number;
}

export function readSittingTimes({
  opensAt,
  closesAt,
  timeLimitMinutes = null,
  attemptLimit,
}: z.output<typeof sittingTimesInput>): SittingTimes {
  const [opens = null, closes = null] = [opensAt, closesAt].map((time) =>
    time ? new Date(time) : null,
  );
  if (opens && closes && closes <= opens)
    throw invalid('The closing time must be after the opening time.');
  return { opensAt: opens, closesAt: closes, timeLimitMinutes, attemptLimit };
}

/** For a row of `attempts`. */
export const extraMinutes: SQL<number> = sql`coalesce((select minutes from extra_time
  where extra_time.assessment_id = attempts.assessment_id and extra_time.learner_id = attempts.learner_id), 0)`;

/**
 * The one place that sets a deadline. Extra time moves both the time limit and the closing time.
 * A paper that is reopened after its time has its own closing time, or none. A missed one opens
 * again if it now has time.
 * Gives the open papers that are out of time.
 */
export async function resetDeadlines(tx: Db, which: SQL): Promise<string[]> {
  const limit = sql`started_at + make_interval(mins => time_limit_minutes)`;
  const extra = sql`make_interval(mins => ${extraMinutes})`;
  const usual = sql`least(closes_at, ${limit}) + ${extra}`;
  const due = sql`coalesce((select case when reopened_at is null or (reopened_until is null and ${usual} > reopened_at) then ${usual}
    else least(reopened_until, case when started_at > reopened_at then ${limit} + ${extra} end) end
    from assessments where id = assessment_id), reopened_until)`;
  // A paper is never dated back: one that must end, ends now.
  const deadline = sql`case when ${due} <= now() then least(deadline, now()) else ${due} end`;
  const reset = await tx
    .update(attempts)
    .set({ deadline, stage: sql`case when ${due} <= now() then stage else 'open' end` })
    .where(and(which, eq(attempts.mode, 'online'), inArray(attempts.stage, ['open', 'missed'])))
    .returning({
      id: attempts.id,
      ended: sql<boolean>`stage = 'open' and deadline <= now()::timestamptz(3)`,
    });
  return reset.filter(({ ended }) => ended).map(({ id }) => id);
}

export function startAttempt(db: Db, actor: Actor, id: string): Promise<void> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, id);
    enforce(whyNotStart(actor, attempt));
    if (attempt.startedAt) return;
    await tx.update(attempts).set({ startedAt: sql`now()` }).where(eq(attempts.id, id));
    await resetDeadlines(tx, eq(attempts.id, id));
    await audit(tx, actor, { action: 'attempt.started', personId: actor.id, subjectId: id });
  });
}

/** It holds for this learner's later tries in the sitting too. */
export function giveExtraTime(
  db: Db,
  actor: Actor,
  id: string,
  { minutes }: z.output<typeof extraTimeInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, id);
    enforce(whyNotExtend(actor, attempt));
    const { assessmentId: sittingId, learnerId } = attempt;
    if (!sittingId) throw conflict('This paper is not part of a sitting.');
    await tx
      .update(attempts)
      .set({
        reopenedUntil: sql`reopened_until + make_interval(mins => ${minutes} - ${extraMinutes})`,
      })
      .where(eq(attempts.id, id));
    await tx
      .insert(extraTime)
      .values({ assessmentId: sittingId, learnerId, minutes })
      .onConflictDoUpdate({
        target: [extraTime.assessmentId, extraTime.learnerId],
        set: { minutes },
      });
    await resetDeadlines(tx, eq(attempts.id, id));
    await audit(tx, actor, {
      action: 'attempt.extended',
      personId: learnerId,
      subjectId: id,
      detail: { minutes },
    });
  });
}

export interface Ended {
  attemptId: string;
  name: string;
  /** What they have saved is submitted. Otherwise the paper is missed. */
  started: boolean;
}

/** Gives the papers that the new times end at once. A closing time that has passed means now. */
export function reschedule(
  db: Db,
  actor: Actor,
  sittingId: string,
  input: z.output<typeof sittingTimesInput>,
  dryRun = false,
): Promise<Ended[]> {
  requireRole(actor, ...ORGANISERS);
  return transactionOrDryRun(db, dryRun, async (tx) => {
    const before = await lockSitting(tx, actor, sittingId);
    const times = readSittingTimes(input);
    enforce(unlessWithdrawn(before));
    const closesAt =
      times.closesAt &&
      sql`greatest(${times.closesAt.toISOString()}::timestamptz, least(closes_at, date_trunc('milliseconds', now())))`;
    await tx
      .update(sittings)
      .set({ ...times, closesAt })
      .where(eq(sittings.id, sittingId));

    const ended = await loadAttempts(
      tx,
      await resetDeadlines(tx, eq(attempts.assessmentId, sittingId)),
    );
    await audit(tx, actor, {
      action: 'assessment.rescheduled',
      subjectId: sittingId,
      detail: { ...times },
    });
    return ended.map(({ id, learner, startedAt }) => ({
      attemptId: id,
      name: learner.name,
      started: startedAt !== null,
    }));
  });
}
