// Who may do what to an attempt, and when. Each rule gives its objection, or nothing.
import type { Role } from '../../db/schema.ts';
import { type Actor, STAFF, unlessRole } from '../actor.ts';
import { conflict, forbidden, type Problem } from '../problem.ts';
import { type Attempt, isOverdue } from './attempt.ts';
import type { Standing } from './stage.ts';

/** Someone who holds a staff role too is only a learner where their own work is concerned. */
export const isOwn = (actor: Actor, attempt: { learnerId: string }): boolean => actor.id === attempt.learnerId;

export function whyNotJudge(actor: Actor, attempt: Attempt, ...roles: readonly Role[]): Problem | undefined {
  return (
    unlessRole(actor, ...roles) ??
    (isOwn(actor, attempt) ? forbidden('Someone else must do this: it is your own work.') : undefined)
  );
}

const unlessOwn = (actor: Actor, attempt: Attempt): Problem | undefined =>
  isOwn(actor, attempt) ? undefined : forbidden('Only the learner can do this.');
const unlessSubmitted = (attempt: Attempt): Problem | undefined =>
  attempt.submittedAt ? undefined : conflict('This paper has not been submitted.');
const unlessReleased = (attempt: Attempt): Problem | undefined =>
  unlessSubmitted(attempt) ?? (attempt.released ? undefined : conflict('The result has not been released yet.'));
const unlessMarked = (attempt: Attempt): Problem | undefined =>
  unlessSubmitted(attempt) ??
  (attempt.stage === 'to-mark' ? conflict('Some answers still need a marker.') : undefined);

export function whyNotTypeIn(actor: Actor, attempt: Attempt): Problem | undefined {
  if (isOwn(actor, attempt))
    return attempt.mode === 'paper'
      ? forbidden('This one is written on paper. Staff will type in your answers.')
      : undefined;
  return attempt.assessmentId
    ? undefined
    : forbidden('The learner started this one online, so only they can answer it.');
}

export function whyNotOpen(actor: Actor, attempt: Attempt): Problem | undefined {
  if (attempt.submittedAt) return conflict('This paper has been submitted, so its answers cannot change.');
  if (attempt.stage === 'missed' || isOverdue(attempt)) return conflict('The time for this paper is over.');
  return isOwn(actor, attempt) && attempt.notYetOpen ? conflict('This paper is not open yet.') : undefined;
}

export function whyNotStart(actor: Actor, attempt: Attempt): Problem | undefined {
  return unlessOwn(actor, attempt) ?? whyNotTypeIn(actor, attempt) ?? whyNotOpen(actor, attempt);
}

export function whyNotAnswer(actor: Actor, attempt: Attempt): Problem | undefined {
  const clockNotStarted = isOwn(actor, attempt) && attempt.timeLimitMinutes !== null && !attempt.startedAt;
  return (
    whyNotTypeIn(actor, attempt) ??
    whyNotOpen(actor, attempt) ??
    (clockNotStarted ? conflict('Start this paper first. It has a time limit.') : undefined)
  );
}

export const maySeeQuestions = (actor: Actor, attempt: Attempt): boolean =>
  !isOwn(actor, attempt) || attempt.submittedAt !== null || !whyNotAnswer(actor, attempt);
export const maySeeResult = (actor: Actor, attempt: Attempt): boolean =>
  attempt.submittedAt !== null && (attempt.released || !isOwn(actor, attempt));

export function whyNotSign(
  actor: Actor,
  attempt: Attempt,
  standing: Standing,
  role: 'learner' | 'trainer',
): Problem | undefined {
  const objection =
    (role === 'learner' ? unlessOwn(actor, attempt) : whyNotJudge(actor, attempt, 'trainer')) ??
    unlessReleased(attempt) ??
    unlessMarked(attempt);
  if (objection) return objection;
  if (attempt.purpose === 'practice') return conflict('Practice is not signed.');
  if (!attempt.passed) return conflict('Only a passed paper can be signed.');
  if (standing.sentBack) return conflict('This paper was sent back. The learner needs a fresh one.');
  if (standing[role]) return conflict(`The ${role} has already signed this paper.`);
  return role === 'trainer' && !standing.learner ? conflict('The learner must sign first.') : undefined;
}

export function whyNotSendBack(actor: Actor, attempt: Attempt): Problem | undefined {
  const waiting = attempt.stage === 'learner-to-sign' || attempt.stage === 'trainer-to-sign';
  return (
    whyNotJudge(actor, attempt, 'trainer') ??
    (waiting ? undefined : conflict('Only a passed self-test that is not yet signed off can be sent back.'))
  );
}

export function whyNotDecide(actor: Actor, attempt: Attempt, standing: Standing): Problem | undefined {
  const objection = whyNotJudge(actor, attempt, 'assessor') ?? unlessMarked(attempt);
  if (objection) return objection;
  if (attempt.purpose !== 'assessment') return conflict('Only an assessment gets a decision.');
  return standing.decision ? conflict('There is already a decision. To change it, revoke it first.') : undefined;
}

export function whyNotModerate(
  actor: Actor,
  attempt: Attempt,
  { decision, moderation }: Standing,
): Problem | undefined {
  const objection = whyNotJudge(actor, attempt, 'assessor');
  if (objection) return objection;
  if (!decision) return conflict('There is no decision to moderate yet.');
  if (decision.byId === actor.id) return forbidden('A second assessor must moderate: this is your own decision.');
  return moderation ? conflict('This decision has been moderated.') : undefined;
}

export const whyNotRevoke = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(actor, attempt, ...STAFF);
export const whyNotCorrect = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(actor, attempt, 'assessor') ?? unlessSubmitted(attempt);
export const whyNotQuery = (actor: Actor, attempt: Attempt): Problem | undefined =>
  unlessOwn(actor, attempt) ?? unlessReleased(attempt);
