// Who may make each move. Each rule gives its objection, or nothing. Which moves a stage allows is
// in life.ts.

import type { Role, Verdict } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, READERS, STAFF, unlessRole } from '../access/actor.ts';
import type { Problem } from '../use-case/problem.ts';
import { conflict, forbidden } from '../use-case/problem.ts';
import type { Attempt } from './attempt.ts';
import { isOverdue, timeLimitOf } from './attempt.ts';
import type { Standing } from './life.ts';
import { LIFE, whyNotMove } from './life.ts';

/** Someone who holds a staff role too is only a learner where their own work is concerned. */
export const isOwn = (actor: Actor, attempt: { learnerId: string }): boolean =>
  actor.id === attempt.learnerId;

export function whyNotJudge(
  actor: Actor,
  attempt: Attempt,
  ...roles: readonly Role[]
): Problem | undefined {
  return (
    unlessRole(actor, ...roles) ??
    (isOwn(actor, attempt)
      ? forbidden('Someone else must do this: it is your own work.')
      : undefined)
  );
}

const unlessOwn = (actor: Actor, attempt: Attempt): Problem | undefined =>
  isOwn(actor, attempt) ? undefined : forbidden('Only the learner can do this.');

const unlessReleased = (attempt: Attempt): Problem | undefined =>
  attempt.released || !attempt.submittedAt
    ? undefined
    : conflict('The result has not been released yet.');

export function whyNotTypeIn(actor: Actor, attempt: Attempt): Problem | undefined {
  if (isOwn(actor, attempt))
    return attempt.mode === 'paper'
      ? forbidden('This one is written on paper. Staff will type in your answers.')
      : undefined;
  return (
    unlessRole(actor, ...STAFF) ??
    (attempt.assessmentId
      ? undefined
      : forbidden('The learner started this one online, so only they can answer it.'))
  );
}

function whyNotOpen(actor: Actor, attempt: Attempt): Problem | undefined {
  if (attempt.submittedAt && attempt.stage !== 'withdrawn')
    return conflict('This paper has been submitted, so its answers cannot change.');
  return (
    whyNotMove(isOverdue(attempt) ? { stage: 'missed' } : attempt, 'answer') ??
    (isOwn(actor, attempt) && attempt.notYetOpen
      ? conflict('This paper is not open yet.')
      : undefined)
  );
}

export function whyNotStart(actor: Actor, attempt: Attempt): Problem | undefined {
  return unlessOwn(actor, attempt) ?? whyNotTypeIn(actor, attempt) ?? whyNotOpen(actor, attempt);
}

export function whyNotAnswer(actor: Actor, attempt: Attempt): Problem | undefined {
  const clockNotStarted =
    isOwn(actor, attempt) && timeLimitOf(attempt) !== null && !attempt.startedAt;
  return (
    whyNotTypeIn(actor, attempt) ??
    whyNotOpen(actor, attempt) ??
    (clockNotStarted ? conflict('Start this paper first. It has a time limit.') : undefined)
  );
}

export function whyNotCheck(actor: Actor, attempt: Attempt): Problem | undefined {
  if (attempt.purpose !== 'practice')
    return conflict('This is a test. Only practice can be checked as you go.');
  if (!attempt.released) return conflict('The marks of this practice show when they are released.');
  return unlessOwn(actor, attempt) ?? whyNotAnswer(actor, attempt);
}

export const maySeeQuestions = (actor: Actor, attempt: Attempt): boolean =>
  !isOwn(actor, attempt) || attempt.submittedAt !== null || !whyNotAnswer(actor, attempt);

export const maySeeResult = (actor: Actor, attempt: Attempt): boolean =>
  attempt.submittedAt !== null && (attempt.released || !isOwn(actor, attempt));

/** For a signature in any form, whoever records it. */
function whyNotSignable(
  attempt: Attempt,
  standing: Standing,
  role: 'learner' | 'trainer',
): Problem | undefined {
  if (standing[role]) return conflict(`The ${role} has already signed this paper.`);
  if (role === 'trainer' && !standing.learner)
    return whyNotSignable(attempt, standing, 'learner') ?? conflict('The learner must sign first.');
  return (
    whyNotMove(attempt, `sign-as-${role}`) ??
    (attempt.passed ? undefined : conflict('Only a passed paper can be signed.'))
  );
}

export function whyNotSign(
  actor: Actor,
  attempt: Attempt,
  standing: Standing,
  role: 'learner' | 'trainer',
): Problem | undefined {
  return (
    (role === 'learner' ? unlessOwn(actor, attempt) : whyNotJudge(actor, attempt, 'trainer')) ??
    unlessReleased(attempt) ??
    whyNotSignable(attempt, standing, role)
  );
}

export const whyNotRecordInk = (
  actor: Actor,
  attempt: Attempt,
  standing: Standing,
): Problem | undefined =>
  whyNotJudge(actor, attempt, ...STAFF) ??
  (attempt.purpose === 'self-test' ? undefined : conflict('Only a self-test is signed off.')) ??
  whyNotSignable(attempt, standing, standing.learner ? 'trainer' : 'learner');

export const whyNotSendBack = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(actor, attempt, 'trainer') ?? whyNotMove(attempt, 'send-back');

export const whyNotDecide = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(actor, attempt, 'assessor') ??
  (attempt.purpose === 'assessment'
    ? undefined
    : conflict('Only an assessment gets a decision.')) ??
  whyNotMove(attempt, 'decide');

/** A paper that lost a mark, or that a moderator sent back, must be opened. */
export function whyNotDecideFromList(
  paper: Pick<Attempt, 'score' | 'outOf' | 'passed'> & { disputed?: boolean },
): Problem | undefined {
  if (paper.disputed) return conflict('A moderator did not agree. Open it, and give your reasons.');
  const hasFullMarks = paper.passed && paper.score === paper.outOf && paper.score !== 0;
  return hasFullMarks ? undefined : conflict('It does not have full marks. Open it to decide.');
}

export function whyNotModerate(
  actor: Actor,
  attempt: Attempt,
  { decision, moderation }: Standing,
): Problem | undefined {
  const objection =
    whyNotJudge(actor, attempt, 'assessor', 'moderator') ?? whyNotMove(attempt, 'moderate');
  if (objection) return objection;
  if (decision?.byId === actor.id)
    return forbidden(
      'A second assessor, or a moderator, must moderate: this is your own decision.',
    );
  return moderation ? conflict('This decision has been moderated.') : undefined;
}

/**
 * Withdrawing, reopening and the like: for organisers, and for a trainer on papers that no
 * organiser issued. Any trainer may issue written self-tests, and so may run those until they are
 * marked.
 */
function whyNotRun(actor: Actor, attempt: Attempt): Problem | undefined {
  const { sitting, mode, purpose, submittedAt } = attempt;
  const isNextPaper = mode === 'paper' && purpose === 'self-test' && !submittedAt;
  const theirs = !sitting || sitting.issuedBy === actor.id || isNextPaper;
  return whyNotJudge(actor, attempt, ...(theirs ? STAFF : ORGANISERS));
}

export const whyNotWithdraw = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotRun(actor, attempt) ?? whyNotMove(attempt, 'withdraw');

export const whyNotMarkAbsent = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(actor, attempt, ...STAFF) ?? whyNotMove(attempt, 'mark-absent');

export const whyNotReopen = (actor: Actor, attempt: Attempt): Problem | undefined =>
  (attempt.stage === 'absent'
    ? whyNotJudge(actor, attempt, ...STAFF)
    : whyNotRun(actor, attempt)) ??
  (attempt.keysSeenAt
    ? conflict('The learner has seen the right answers to this paper. Give them a fresh one.')
    : undefined) ??
  whyNotMove(attempt, 'reopen');

export const whyNotExtend = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(actor, attempt, ...STAFF) ??
  whyNotMove(attempt, 'extend') ??
  (attempt.deadline || timeLimitOf(attempt)
    ? undefined
    : conflict('This paper has no time limit and no closing time.'));

type Revocable = {
  id: string;
  byId: string;
  state: string;
  verdict?: Verdict;
  targetId?: string | null;
};

/**
 * `others` is the rest of the record, in which a moderation finds the decision that it is about.
 */
export function whyNotRevoke(
  actor: Actor,
  attempt: Attempt,
  target: Revocable,
  others: Revocable[],
): Problem | undefined {
  const { verdict, byId, state, targetId } = target;
  const isModeration = verdict === 'agreed' || verdict === 'disagreed';
  const isJudgement = isModeration || verdict === 'competent' || verdict === 'not-yet-competent';
  const roles = isModeration && byId === actor.id ? READERS : isJudgement ? ORGANISERS : STAFF;
  const objection =
    verdict === 'withdrawn' ? whyNotRun(actor, attempt) : whyNotJudge(actor, attempt, ...roles);
  if (objection) return objection;
  if (isModeration && others.find(({ id }) => id === targetId)?.byId === actor.id)
    return forbidden(
      'You cannot revoke the moderation of your own decision. Decide again, or ask the moderator.',
    );
  if (verdict === 'revoked' || verdict === 'reopened' || verdict === 'answers-moved')
    return conflict('That cannot be revoked.');
  if (state !== 'valid') return conflict('That no longer stands, so there is nothing to revoke.');
  if (attempt.stage === 'withdrawn' && verdict !== 'withdrawn')
    return conflict(LIFE.withdrawn.standing);
  if (verdict === 'withdrawn' && attempt.sitting?.withdrawnAt)
    return conflict('The whole sitting was withdrawn. Restore it on its own page.');
  return whyNotMove(attempt, 'revoke');
}

export const whyNotCorrect = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(actor, attempt, 'assessor') ?? whyNotMove(attempt, 'correct');

/** Whoever typed a paper in may put their own typing right. */
export const whyNotRetype = (actor: Actor, attempt: Attempt): Problem | undefined =>
  whyNotJudge(
    actor,
    attempt,
    ...(attempt.typistIds.includes(actor.id) ? STAFF : (['assessor'] as const)),
  ) ??
  (attempt.typistIds.length > 0
    ? undefined
    : conflict('The learner typed this paper. An assessor can correct a single answer.')) ??
  whyNotMove(attempt, 'correct');

export const whyNotQuery = (actor: Actor, attempt: Attempt): Problem | undefined =>
  unlessOwn(actor, attempt) ?? unlessReleased(attempt) ?? whyNotMove(attempt, 'correct');
