// This folder is for signing, deciding and moderating.
// Sign-offs, decisions, moderation and revocations: each a new row, bound to the digest of one
// result.

import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { Actor } from '../access/actor.ts';
import { READERS } from '../access/actor.ts';
import { restorePapers } from '../attempts/putting-right.ts';
import { releaseAttempts } from '../attempts/releasing.ts';
import {
  whyNotDecide,
  whyNotJudge,
  whyNotModerate,
  whyNotRevoke,
  whyNotSendBack,
  whyNotSign,
} from '../attempts/rules.ts';
import type { Entered } from '../records/entries.ts';
import {
  addReview,
  addSignoff,
  revokeSignatures,
  signing,
  unlessStillShown,
} from '../records/entries.ts';
import { resetDeadlines } from '../sittings/clock.ts';
import { id, remark } from '../use-case/inputs.ts';
import { conflict, enforce, found, invalid } from '../use-case/problem.ts';

const digest = z.string().max(64).optional().meta({
  description:
    'The digest of the result that you looked at. If the marks have changed since, the reply is 409.',
});
const optionalRemark = z.string().trim().max(LIMITS.remarkCharacters).default('');

export const signoffInput = z.object({ as: z.enum(['learner', 'trainer']), digest });
export const sendBackInput = z.object({ comment: remark, digest });
export const decisionInput = z.object({
  outcome: z.enum(['competent', 'not-yet-competent']),
  feedback: optionalRemark.meta({ description: 'Needed for Not yet competent.' }),
  digest,
});
export const moderationInput = z.object({
  verdict: z.enum(['agreed', 'disagreed']),
  comment: optionalRemark,
  digest,
});
export const revocationInput = z.object({ targetId: id, reason: remark });

export function signOff(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof signoffInput>,
): Promise<Entered> {
  return signing(db, actor, attemptId, (now) => {
    enforce(
      whyNotSign(actor, now.attempt, now.standing, input.as) ?? unlessStillShown(now, input.digest),
    );
    return addSignoff(now, input.as);
  });
}

export function sendBack(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof sendBackInput>,
): Promise<Entered> {
  return signing(db, actor, attemptId, async (now) => {
    enforce(whyNotSendBack(actor, now.attempt) ?? unlessStillShown(now, input.digest));
    await releaseAttempts(now.tx, actor, [attemptId]);
    return addReview(now, 'sent-back', input.comment);
  });
}

/** A decision also releases the result, so that the learner can read the feedback. */
export function decide(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof decisionInput>,
): Promise<Entered> {
  const { outcome, feedback } = input;
  return signing(db, actor, attemptId, async (now) => {
    enforce(whyNotDecide(actor, now.attempt) ?? unlessStillShown(now, input.digest));
    if (outcome === 'competent' && !now.attempt.passed)
      throw conflict('This paper is below the pass mark. If a mark is wrong, correct it first.');
    if (outcome === 'not-yet-competent' && !feedback)
      throw invalid('Give feedback: say what the learner must do better.');
    if (now.standing.moderation && !feedback)
      throw invalid('The moderator did not agree last time. Give your reasons as feedback.');
    await releaseAttempts(now.tx, actor, [attemptId]);
    return addReview(now, outcome, feedback);
  });
}

export function moderate(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: z.output<typeof moderationInput>,
): Promise<Entered> {
  return signing(db, actor, attemptId, (now) => {
    enforce(
      whyNotModerate(actor, now.attempt, now.standing) ?? unlessStillShown(now, input.digest),
    );
    if (input.verdict === 'disagreed' && !input.comment) throw invalid('Say why you do not agree.');
    return addReview(now, input.verdict, input.comment, now.standing.decision?.id);
  });
}

export function revoke(
  db: Db,
  actor: Actor,
  attemptId: string,
  { targetId, reason }: z.output<typeof revocationInput>,
): Promise<Entered> {
  return signing(db, actor, attemptId, async (now) => {
    const { attempt, history, standing } = now;
    enforce(whyNotJudge(actor, attempt, ...READERS));
    const record = [...history.signoffs, ...history.reviews];
    const target = found(
      record.filter((row) => row.id === targetId),
      'signature or decision',
    );
    enforce(whyNotRevoke(actor, attempt, target, record));
    if (targetId === standing.withdrawal?.id)
      return found(
        await restorePapers(now.tx, actor, [{ attempt, history, targetId }], reason),
        'review',
      );
    const entered =
      (await revokeSignatures(now, (signature) => signature.id === targetId, reason)) ??
      (await addReview(now, 'revoked', reason, targetId));
    await resetDeadlines(now.tx, eq(attempts.id, attemptId));
    return entered;
  });
}
