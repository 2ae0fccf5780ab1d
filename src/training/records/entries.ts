// Adds one signed row to a locked attempt: bound to the result that stands, audited, and followed
// by its new stage.

import { randomUUID } from 'node:crypto';
import { sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { insertMany } from '../../db/insert-many.ts';
import type { Verdict } from '../../db/schema.ts';
import { reviews, signoffs } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { lockAttempt } from '../attempts/attempt.ts';
import type { Move, Standing } from '../attempts/life.ts';
import { audit } from '../audit/audit.ts';
import type { Problem } from '../use-case/problem.ts';
import { conflict, found } from '../use-case/problem.ts';
import { sha256, signatureDigest } from './digest.ts';
import type { History } from './history.ts';
import { historyOf, refreshAttempts } from './history.ts';
import type { Recorded, Review, Signoff } from './standing.ts';
import { standingOf } from './standing.ts';

export interface Entered {
  id: string;
  at: Date;
  digest: string;
}

export interface Signing {
  tx: Db;
  actor: Actor;
  attempt: Attempt;
  history: History;
  standing: Standing;
}

export async function signingOf(tx: Db, actor: Actor, attempt: Attempt): Promise<Signing> {
  const history = await historyOf(tx, attempt.id);
  return { tx, actor, attempt, history, standing: standingOf(history) };
}

export function signing<Value>(
  db: Db,
  actor: Actor,
  attemptId: string,
  work: (now: Signing) => Promise<Value>,
): Promise<Value> {
  return db.transaction(async (tx) =>
    work(await signingOf(tx, actor, await lockAttempt(tx, actor, attemptId))),
  );
}

export const unlessStillShown = (
  { history }: Signing,
  seenDigest: string | undefined,
): Problem | undefined =>
  seenDigest && seenDigest !== history.results.at(-1)?.digest
    ? conflict('The marks changed while you were looking. Check them again.')
    : undefined;

export const MOVE_OF: Record<Verdict, Move> = {
  'sent-back': 'send-back',
  competent: 'decide',
  'not-yet-competent': 'decide',
  agreed: 'moderate',
  disagreed: 'moderate',
  revoked: 'revoke',
  withdrawn: 'withdraw',
  absent: 'mark-absent',
  reopened: 'reopen',
  'answers-moved': 'move-answers',
};

type Signer = Pick<Actor, 'id' | 'registration'>;

/**
 * By the database's clock, and never level with an earlier row, so that the record has one order.
 */
export async function nextMoment(tx: Db, signed: Attempt[]): Promise<Date> {
  const ids = signed.map(({ id }) => id);
  const times = await tx.execute<{ at: string }>(sql`
    select greatest(clock_timestamp(),
      (select max(at) from signoffs where attempt_id in ${ids}) + interval '1 ms',
      (select max(at) from reviews where attempt_id in ${ids}) + interval '1 ms')::timestamptz(3) as at`);
  return new Date(found(times, 'time').at);
}

const signedBy = (
  signer: Signer,
  attempt: Attempt,
  { results }: Recorded,
  at: Date,
): Omit<Review, 'verdict' | 'targetId' | 'remarkDigest' | 'digest' | 'lms' | 'togetherCount'> => ({
  id: randomUUID(),
  attemptId: attempt.id,
  byId: signer.id,
  registration: signer.registration,
  resultVersion: results.length,
  resultDigest: results.at(-1)?.digest ?? attempt.paperDigest,
  at,
});

/** With `signedOn`, the signature is in ink, and the actor only records it. */
export async function addSignoff(
  now: Signing,
  role: Signoff['role'],
  signer: Signer = now.actor,
  signedOn?: string,
): Promise<Entered> {
  const { tx, actor, attempt, history } = now;
  // A learner's own number could identify them, and this row can never be de-identified.
  const signed = signedBy(
    role === 'learner' ? { id: signer.id, registration: '' } : signer,
    attempt,
    history,
    await nextMoment(tx, [attempt]),
  );
  const signoff = {
    ...signed,
    role,
    ...(signedOn ? { signedOn, recordedBy: actor.id } : { lms: actor.lms?.issuer }),
  };
  const row = { ...signoff, digest: signatureDigest(signoff) };
  await tx.insert(signoffs).values(row);
  await audit(tx, actor, {
    action: 'attempt.signed',
    personId: attempt.learnerId,
    subjectId: attempt.id,
    detail: { as: role, signedOn },
  });
  await refreshAttempts(tx, [attempt], `sign-as-${role}`);
  return pick(row, ['id', 'at', 'digest']);
}

/** `targetId` is what the review is about: an earlier row, or a sitting. */
export type Reviewed = { attempt: Attempt; history: Recorded; targetId?: string };

/** The same review on each of several locked attempts. */
export async function addReviews(
  tx: Db,
  actor: Actor,
  reviewed: Reviewed[],
  verdict: Verdict,
  text: string,
  togetherCount?: number,
): Promise<Entered[]> {
  if (reviewed.length === 0) return [];
  const moved = reviewed.map(({ attempt }) => attempt);
  const at = await nextMoment(tx, moved);
  const rows = reviewed.map(({ attempt, history, targetId = null }) => {
    const signed = signedBy(actor, attempt, history, at);
    const review = {
      ...signed,
      verdict,
      targetId,
      remarkDigest: sha256(signed.id + text),
      togetherCount,
      lms: actor.lms?.issuer,
    };
    return { ...review, digest: signatureDigest(review) };
  });
  await insertMany(tx, reviews, rows);
  await audit(
    tx,
    actor,
    ...moved.map(({ id, learnerId }, index) => ({
      action: 'attempt.reviewed' as const,
      personId: learnerId,
      subjectId: id,
      detail: { verdict, targetId: rows[index]?.targetId },
      reason: text,
      recordId: rows[index]?.id,
    })),
  );
  await refreshAttempts(tx, moved, MOVE_OF[verdict]);
  return rows.map((row) => pick(row, ['id', 'at', 'digest']));
}

export const addReview = async (
  now: Signing,
  verdict: Verdict,
  text: string,
  targetId?: string,
): Promise<Entered> =>
  found(await addReviews(now.tx, now.actor, [{ ...now, targetId }], verdict, text), 'review');

/**
 * Revokes the standing signatures that are chosen, and gives the last revocation.
 * The trainer signs after the learner, so their signature cannot stand alone.
 */
export async function revokeSignatures(
  now: Signing,
  isChosen: (signature: { id: string; byId: string }) => boolean,
  reason: string,
): Promise<Entered | undefined> {
  const { learner, trainer } = now.standing;
  const learnersGoes = learner !== undefined && isChosen(learner);
  const trainersGoes = trainer !== undefined && (learnersGoes || isChosen(trainer));
  let entered: Entered | undefined;
  if (trainersGoes) entered = await addReview(now, 'revoked', reason, trainer.id);
  if (learnersGoes) entered = await addReview(now, 'revoked', reason, learner.id);
  return entered;
}
