// The record in sentences, the same on screen and in the evidence PDF.

import type { Verdict } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { Centre } from '../centre/centre.ts';
import { dayOf, showDay, showTime } from '../centre/centre.ts';
import type { History } from './history.ts';
import type { Result } from './standing.ts';

export interface RecordLine {
  at: Date;
  text: string;
  remark?: string | null;
  /** Set for a signature or a review. */
  id?: string;
}

const VERDICTS: Record<Verdict, string> = {
  'sent-back': 'Sent back by',
  competent: 'Competent. Decided by assessor',
  'not-yet-competent': 'Not yet competent. Decided by assessor',
  agreed: 'Decision agreed by moderator',
  disagreed: 'Decision not agreed by moderator',
  revoked: 'Revocation by',
  withdrawn: 'Withdrawn by',
  absent: 'Marked absent by',
  reopened: 'Reopened by',
  'answers-moved': 'Answers moved to another learner’s paper by',
};

const CAUSES: Record<Result['cause'], string> = {
  submitted: 'Submitted by',
  captured: 'Typed in from paper by',
  deadline: 'Submitted when the time ran out',
  marked: 'Written answer marked by',
  corrected: 'Marks corrected by',
  retyped: 'Typed in again by',
};

const SINCE = {
  valid: '',
  revoked: ' This was revoked.',
  outdated: ' The marks changed after this.',
};

const signer = ({ name, registration }: { name: string; registration: string }): string =>
  `${name}${registration ? ` (registration ${registration})` : ''}`;

const throughLms = (issuer: string): string => `by an LMS log-in (${issuer})`;

function resultLine({
  at,
  cause,
  name,
  byId,
  score,
  outOf,
  remark,
  typists,
  checkers,
  scanned,
}: History['results'][number]): RecordLine {
  const closing = cause === 'submitted' || cause === 'captured' || cause === 'deadline';
  const did = (deed: string, people: typeof typists): string =>
    closing && people.length > 0
      ? ` ${deed} by ${people.map((person) => person.name).join(' and ')}.`
      : '';
  const typed = did(
    'Answers were typed in',
    typists.filter(({ id }) => id !== byId),
  );
  const checked = did('The readings were checked against the ink', checkers);
  const how = cause === 'captured' && scanned ? 'Taken from scanned pages by' : CAUSES[cause];
  return {
    at,
    remark,
    text: `${[how, name].join(' ').trim()}: ${score} of ${outOf}.${checked}${typed}`,
  };
}

/** How a signature was made, and who else could have made it. */
function howSigned(
  signoff: History['signoffs'][number],
  history: Omit<History, 'queries'> & { issuedAt?: Date },
  centre: Centre,
): string {
  const { signedOn, recorderName, logInGiven: given } = signoff;
  if (signedOn) {
    const early = history.issuedAt && signedOn < dayOf(history.issuedAt, centre);
    return `in ink on ${showDay(signedOn)}${early ? ', a date before this paper was issued' : ''}. Recorded by ${recorderName}.`;
  }
  if (signoff.lms) return `${throughLms(signoff.lms)}.`;
  const countersigned = [...history.signoffs, ...history.reviews].some(
    ({ byId }) => byId === given?.byId && byId !== signoff.byId,
  );
  if (!given?.name || !(given.reset || countersigned)) return 'while logged in.';
  const deed = given.reset ? 'password was reset' : 'log-in was set up';
  return `while logged in. Their ${deed} on ${showTime(given.at, centre)} by ${given.name}${countersigned ? ', who also signed this paper' : ''}.`;
}

function howDecided({ togetherCount }: History['reviews'][number]): string {
  if (!togetherCount) return '';
  return togetherCount === 1
    ? ' It was decided from a list of papers with full marks.'
    : ` It was one of ${togetherCount} papers with full marks that were decided together, from a list.`;
}

function reviewText(
  review: History['reviews'][number],
  { reviews }: Pick<History, 'reviews'>,
): string {
  const { verdict, state, targetId, lms } = review;
  const by = `${signer(review)}${lms ? `, ${throughLms(lms)}` : ''}`;
  // These two must not read as if the learner's competence had been revoked.
  if (verdict === 'withdrawn' && state === 'revoked')
    return `Withdrawn by ${by}. It was withdrawn in error, and restored.`;
  const restores = reviews.some((other) => other.id === targetId && other.verdict === 'withdrawn');
  if (verdict === 'revoked' && restores)
    return `Restored by ${by}. All that stood before the withdrawal stands again.`;
  return `${VERDICTS[verdict]} ${by}.${howDecided(review)}${SINCE[state]}`;
}

export function recordLines(
  history: Omit<History, 'queries'> & { issuedAt?: Date },
  centre: Centre,
): RecordLine[] {
  return [
    ...history.results.map(resultLine),
    ...history.signoffs.map((signoff) => ({
      ...pick(signoff, ['id', 'at']),
      text: `Signed as ${signoff.role} by ${signer(signoff)}, ${howSigned(signoff, history, centre)}${SINCE[signoff.state]}`,
    })),
    ...history.reviews.map((review) => ({
      ...pick(review, ['id', 'at', 'remark']),
      text: reviewText(review, history),
    })),
  ].sort((a, b) => +a.at - +b.at);
}
/** What staff have written for the learner to read. */
export const feedbackIn = ({ reviews }: Pick<History, 'reviews'>): History['reviews'] =>
  reviews.filter(
    ({ state, verdict, remark }) =>
      state === 'valid' &&
      remark &&
      ['sent-back', 'competent', 'not-yet-competent'].includes(verdict),
  );
