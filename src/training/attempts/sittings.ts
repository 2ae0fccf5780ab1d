// The clock of a sitting. Only the server keeps it.
import { and, eq, isNull, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { assessments, attempts } from '../../db/schema.ts';
import { type Actor, ORGANISERS, requireRole, STAFF } from '../actor.ts';
import { audit } from '../audit.ts';
import { moment } from '../inputs.ts';
import { conflict, enforce, invalid } from '../problem.ts';
import { requireAssessment } from './assessments.ts';
import { lockAttempt } from './attempt.ts';
import { whyNotJudge, whyNotStart } from './rules.ts';

const DAY_MINUTES = 1440;

export const sittingInput = z.object({
  opensAt: moment.nullish(),
  closesAt: moment.nullish(),
  timeLimitMinutes: z.int().min(1).max(DAY_MINUTES).nullish(),
  attemptLimit: z.int().min(1).max(20).default(1),
});
export const extraTimeInput = z.object({
  minutes: z
    .int()
    .min(0)
    .max(14 * DAY_MINUTES)
    .meta({ description: 'All the extra time, not an addition to earlier extra time.' }),
});

export interface Sitting {
  opensAt: Date | null;
  closesAt: Date | null;
  timeLimitMinutes: number | null;
  attemptLimit: number;
}

export function readSitting({
  opensAt,
  closesAt,
  timeLimitMinutes = null,
  attemptLimit,
}: z.output<typeof sittingInput>): Sitting {
  const [opens = null, closes = null] = [opensAt, closesAt].map((time) => (time ? new Date(time) : null));
  if (opens && closes && closes <= opens) throw invalid('The closing time must be after the opening time.');
  return { opensAt: opens, closesAt: closes, timeLimitMinutes, attemptLimit };
}

/** Extra time moves both the time limit and the closing time. A missed paper opens again if it now has time left. */
async function resetDeadlines(tx: Db, which: SQL): Promise<void> {
  const deadline = sql`least(closes_at, started_at + make_interval(mins => time_limit_minutes)) + make_interval(mins => extra_minutes)`;
  const stage = sql`case when ${deadline} <= now() then stage else 'open' end`;
  await tx
    .update(attempts)
    .set({ deadline, stage })
    .where(and(which, isNull(attempts.submittedAt)));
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

export function giveExtraTime(
  db: Db,
  actor: Actor,
  id: string,
  { minutes }: z.output<typeof extraTimeInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, id);
    enforce(whyNotJudge(actor, attempt, ...STAFF));
    if (attempt.submittedAt) throw conflict('This paper has been submitted.');
    if (!attempt.closesAt && !attempt.timeLimitMinutes)
      throw conflict('This paper has no time limit and no closing time.');
    await tx.update(attempts).set({ extraMinutes: minutes }).where(eq(attempts.id, id));
    await resetDeadlines(tx, eq(attempts.id, id));
    await audit(tx, actor, {
      action: 'attempt.extended',
      personId: attempt.learnerId,
      subjectId: id,
      detail: { minutes },
    });
  });
}

export function reschedule(
  db: Db,
  actor: Actor,
  assessmentId: string,
  input: z.output<typeof sittingInput>,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    await requireAssessment(tx, actor, assessmentId);
    const { attemptLimit, ...times } = readSitting(input);
    const online = sql`(${eq(attempts.assessmentId, assessmentId)} and ${eq(attempts.mode, 'online')})`;
    await tx
      .update(assessments)
      .set({ ...times, attemptLimit })
      .where(eq(assessments.id, assessmentId));
    await tx
      .update(attempts)
      .set(times)
      .where(and(online, isNull(attempts.submittedAt)));
    await resetDeadlines(tx, online);
    await audit(tx, actor, {
      action: 'assessment.rescheduled',
      subjectId: assessmentId,
      detail: { ...times, attemptLimit },
    });
  });
}
