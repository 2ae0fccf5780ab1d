// Sign-offs, decisions, moderation and revocations: each a new row, bound to the digest of one result.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { remarks, reviews, signoffs } from '../../db/schema.ts';
import { type Actor, holds, requireRole } from '../actor.ts';
import { releaseAttempts } from '../attempts/assessments.ts';
import { type Attempt, lockAttempt } from '../attempts/attempt.ts';
import { whyNotDecide, whyNotModerate, whyNotRevoke, whyNotSendBack, whyNotSign } from '../attempts/rules.ts';
import type { Standing } from '../attempts/stage.ts';
import { audit } from '../audit.ts';
import { sha256, signatureDigest } from '../digest.ts';
import { id, remark } from '../inputs.ts';
import { conflict, enforce, found, invalid, type Problem } from '../problem.ts';
import { type History, historyOf, refreshAttempt, standingOf, type Verdict } from './history.ts';

const digest = z.string().max(64).optional().meta({
  description: 'The digest of the result that you looked at. If the marks have changed since, the reply is 409.',
});
const optionalRemark = z.string().trim().max(2000).default('');

export const signoffInput = z.object({ as: z.enum(['learner', 'trainer']), digest });
export const sendBackInput = z.object({ comment: remark, digest });
export const decisionInput = z.object({
  outcome: z.enum(['competent', 'not-yet-competent']),
  feedback: remark,
  digest,
});
export const moderationInput = z.object({
  verdict: z.enum(['agreed', 'disagreed']),
  comment: optionalRemark,
  digest,
});
export const revocationInput = z.object({ targetId: id, reason: remark });

export interface Recorded {
  id: string;
  at: Date;
  digest: string;
}

interface Signing {
  tx: Db;
  attempt: Attempt;
  history: History;
  standing: Standing;
  /** Throws the objection if there is one, and otherwise gives what a signed row starts from. */
  begin(objection: Problem | undefined): Omit<typeof signoffs.$inferSelect, 'role' | 'digest'>;
}

function signing(
  db: Db,
  actor: Actor,
  attemptId: string,
  seenDigest: string | undefined,
  work: (signing: Signing) => Promise<Recorded>,
): Promise<Recorded> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, attemptId);
    const history = await historyOf(tx, attemptId);
    const begin: Signing['begin'] = (objection) => {
      enforce(objection);
      const result = found(history.results.slice(-1), 'result');
      if (seenDigest && seenDigest !== result.digest)
        throw conflict('The marks changed while you were looking. Check them again.');
      return {
        id: randomUUID(),
        attemptId,
        byId: actor.id,
        registration: actor.registration,
        resultVersion: result.version,
        resultDigest: result.digest,
        at: new Date(),
      };
    };
    const recorded = await work({ tx, attempt, history, standing: standingOf(history), begin });
    await refreshAttempt(tx, attempt);
    return { id: recorded.id, at: recorded.at, digest: recorded.digest };
  });
}

async function addReview(
  { tx, attempt }: Signing,
  start: ReturnType<Signing['begin']>,
  verdict: Verdict,
  text: string,
  targetId: string | null = null,
): Promise<Recorded> {
  const review = { ...start, verdict, targetId, remarkDigest: sha256(start.id + text) };
  const row = { ...review, digest: signatureDigest(review) };
  await tx.insert(reviews).values(row);
  if (text) await tx.insert(remarks).values({ recordId: row.id, learnerId: attempt.learnerId, text });
  await audit(
    tx,
    { id: row.byId },
    {
      action: 'attempt.reviewed',
      personId: attempt.learnerId,
      subjectId: attempt.id,
      detail: { verdict, targetId },
    },
  );
  return row;
}

export function signOff(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof signoffInput>,
): Promise<Recorded> {
  return signing(db, actor, attemptId, input.digest, async ({ tx, attempt, standing, begin }) => {
    const role = input.as;
    // A learner's own number could identify them, and this row can never be de-identified.
    const signoff = {
      ...begin(whyNotSign(actor, attempt, standing, role)),
      role,
      ...(role === 'learner' && { registration: '' }),
    };
    const row = { ...signoff, digest: signatureDigest(signoff) };
    await tx.insert(signoffs).values(row);
    await audit(tx, actor, {
      action: 'attempt.signed',
      personId: attempt.learnerId,
      subjectId: attemptId,
      detail: { as: role },
    });
    return row;
  });
}

export function sendBack(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof sendBackInput>,
): Promise<Recorded> {
  return signing(db, actor, attemptId, input.digest, (now) =>
    addReview(now, now.begin(whyNotSendBack(actor, now.attempt)), 'sent-back', input.comment),
  );
}

/** A decision also releases the result, so that the learner can read the feedback. */
export function decide(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof decisionInput>,
): Promise<Recorded> {
  return signing(db, actor, attemptId, input.digest, async (now) => {
    const start = now.begin(whyNotDecide(actor, now.attempt, now.standing));
    if (input.outcome === 'competent' && !now.attempt.passed)
      throw conflict('This paper is below the pass mark. If a mark is wrong, correct it first.');
    await releaseAttempts(now.tx, actor, [attemptId]);
    return addReview(now, start, input.outcome, input.feedback);
  });
}

export function moderate(
  db: Db,
  actor: Actor,
  attemptId: string,
  { verdict, comment, digest: seen }: z.output<typeof moderationInput>,
): Promise<Recorded> {
  return signing(db, actor, attemptId, seen, (now) => {
    const start = now.begin(whyNotModerate(actor, now.attempt, now.standing));
    if (verdict === 'disagreed' && !comment) throw invalid('Say why you do not agree.');
    return addReview(now, start, verdict, comment, now.standing.decision?.id);
  });
}

export function revoke(
  db: Db,
  actor: Actor,
  attemptId: string,
  { targetId, reason }: z.output<typeof revocationInput>,
): Promise<Recorded> {
  return signing(db, actor, attemptId, undefined, async (now) => {
    const { attempt, history, standing, begin } = now;
    const start = begin(whyNotRevoke(actor, attempt));
    const judgements = history.reviews.filter(({ verdict }) => verdict !== 'revoked');
    const target = found(
      [...history.signoffs, ...judgements].filter((record) => record.id === targetId),
      'signature or decision',
    );
    if (target.state !== 'valid') throw conflict('That no longer stands, so there is nothing to revoke.');
    if ('verdict' in target && target.verdict !== 'sent-back' && !holds(actor, 'admin'))
      requireRole(actor, 'assessor');
    // The trainer signs after the learner, so their signature cannot stand alone.
    if (targetId === standing.learner?.id && standing.trainer)
      await addReview(now, begin(undefined), 'revoked', reason, standing.trainer.id);
    return addReview(now, start, 'revoked', reason, targetId);
  });
}
