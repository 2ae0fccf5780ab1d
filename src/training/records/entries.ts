// Adds one signed row to a locked attempt: bound to the result that stands, audited, and followed by its new stage.

import { randomUUID } from 'node:crypto';
import { sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import type { Verdict } from '../../db/schema.ts';
import { reviews, signoffs } from '../../db/schema.ts';
import type { Actor } from '../actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { lockAttempt } from '../attempts/attempt.ts';
import type { Move, Standing } from '../attempts/life.ts';
import { audit } from '../audit.ts';
import { sha256, signatureDigest } from '../digest.ts';
import { pick } from '../pick.ts';
import type { Problem } from '../problem.ts';
import { conflict, found } from '../problem.ts';
import type { History, Review, Signoff } from './history.ts';
import { historyOf, refreshAttempt } from './history.ts';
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
  return db.transaction(async (tx) => work(await signingOf(tx, actor, await lockAttempt(tx, actor, attemptId))));
}

export const unlessStillShown = ({ history }: Signing, seenDigest: string | undefined): Problem | undefined =>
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

/** By the database's clock, and never level with an earlier row, so that the record has one order. */
async function signedBy(
  { tx, actor, attempt, history }: Signing,
  signer: Signer,
): Promise<Omit<Review, 'verdict' | 'targetId' | 'remarkDigest' | 'digest'>> {
  const times = await tx.execute<{ at: string }>(sql`
    select greatest(clock_timestamp(),
      (select max(at) from signoffs where attempt_id = ${attempt.id}) + interval '1 ms',
      (select max(at) from reviews where attempt_id = ${attempt.id}) + interval '1 ms')::timestamptz(3) as at`);
  return {
    id: randomUUID(),
    attemptId: attempt.id,
    byId: signer.id,
    registration: signer.registration,
    lms: actor.lms?.issuer ?? null,
    resultVersion: history.results.length,
    resultDigest: history.results.at(-1)?.digest ?? attempt.paperDigest,
    at: new Date(found(times, 'time').at),
  };
}

/** With `signedOn`, the signature is in ink, and the actor only records it. */
export async function addSignoff(
  now: Signing,
  role: Signoff['role'],
  signer: Signer = now.actor,
  signedOn?: string,
): Promise<Entered> {
  const { tx, actor, attempt } = now;
  // A learner's own number could identify them, and this row can never be de-identified.
  const signed = await signedBy(now, role === 'learner' ? { id: signer.id, registration: '' } : signer);
  const signoff = { ...signed, role, ...(signedOn && { signedOn, recordedBy: actor.id, lms: null }) };
  const row = { ...signoff, digest: signatureDigest(signoff) };
  await tx.insert(signoffs).values(row);
  await audit(tx, actor, {
    action: 'attempt.signed',
    personId: attempt.learnerId,
    subjectId: attempt.id,
    detail: { as: role, signedOn },
  });
  await refreshAttempt(tx, attempt, `sign-as-${role}`);
  return pick(row, ['id', 'at', 'digest']);
}

export async function addReview(
  now: Signing,
  verdict: Verdict,
  text: string,
  targetId: string | null = null,
): Promise<Entered> {
  const { tx, actor, attempt } = now;
  const signed = await signedBy(now, actor);
  const review = { ...signed, verdict, targetId, remarkDigest: sha256(signed.id + text) };
  const row = { ...review, digest: signatureDigest(review) };
  await tx.insert(reviews).values(row);
  await audit(tx, actor, {
    action: 'attempt.reviewed',
    personId: attempt.learnerId,
    subjectId: attempt.id,
    detail: { verdict, targetId },
    reason: text,
    recordId: row.id,
  });
  await refreshAttempt(tx, attempt, MOVE_OF[verdict]);
  return pick(row, ['id', 'at', 'digest']);
}
