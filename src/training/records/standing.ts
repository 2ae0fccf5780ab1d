// What an attempt's results, sign-offs and reviews add up to. Nothing here reads the database.

import type { results, reviews, signoffs, Verdict } from '../../db/schema.ts';
import type { Purpose } from '../../questions/template.ts';
import type { AttemptRow } from '../attempts/attempt.ts';
import type { Standing } from '../attempts/life.ts';
import { stageOf } from '../attempts/life.ts';

export type Result = typeof results.$inferSelect;
export type Signoff = typeof signoffs.$inferSelect;
export type Review = typeof reviews.$inferSelect;

export interface WithState {
  /**
   * `outdated` was signed for marks that have changed since, or for a paper that was then reopened.
   */
  state: 'valid' | 'revoked' | 'outdated';
}

export interface Recorded {
  results: Result[];
  signoffs: Signoff[];
  reviews: Review[];
}

export type WithStates<Rows extends Recorded> = {
  results: Rows['results'];
  signoffs: (Rows['signoffs'][number] & WithState)[];
  reviews: (Rows['reviews'][number] & WithState)[];
};

const REOPENING: Verdict[] = ['reopened', 'answers-moved'];
/** These are about the paper, and not about its marks. */
const ABOUT_THE_PAPER: Verdict[] = [...REOPENING, 'withdrawn', 'absent', 'revoked'];

const isReopened = ({ results, reviews }: Recorded): boolean =>
  reviews.some(
    ({ verdict, resultVersion }) => REOPENING.includes(verdict) && resultVersion === results.length,
  );

export function withStates<Rows extends Recorded>(rows: Rows): WithStates<Rows> {
  const revoked = new Set(
    rows.reviews.filter(({ verdict }) => verdict === 'revoked').map(({ targetId }) => targetId),
  );
  const current = isReopened(rows) ? undefined : rows.results.length;
  const stated = <Row extends Signoff | Review>(row: Row): Row & WithState => {
    const stillStands =
      row.resultVersion === current || ('verdict' in row && ABOUT_THE_PAPER.includes(row.verdict));
    return { ...row, state: revoked.has(row.id) ? 'revoked' : stillStands ? 'valid' : 'outdated' };
  };
  return {
    results: rows.results,
    signoffs: rows.signoffs.map(stated),
    reviews: rows.reviews.map(stated),
  };
}

export function standingOf({ signoffs, reviews }: Omit<WithStates<Recorded>, 'results'>): Standing {
  const signoff = (role: string): Signoff | undefined =>
    signoffs.find((each) => each.role === role && each.state === 'valid');
  const valid = (...verdicts: Verdict[]): Review[] =>
    reviews.filter((each) => verdicts.includes(each.verdict) && each.state === 'valid');
  const decision = valid('competent', 'not-yet-competent').at(-1);
  const moderation = valid('agreed', 'disagreed').find(({ targetId }) => targetId === decision?.id);
  return {
    learner: signoff('learner'),
    trainer: signoff('trainer'),
    sentBack: valid('sent-back')[0],
    decision: moderation?.verdict === 'disagreed' ? undefined : decision,
    moderation,
    absent: valid('absent')[0],
    withdrawal: valid('withdrawn')[0],
  };
}

export interface Derived
  extends Pick<
    AttemptRow,
    | 'stage'
    | 'score'
    | 'outOf'
    | 'passed'
    | 'resultVersion'
    | 'signAgain'
    | 'decidedBy'
    | 'moderation'
  > {
  /** Missing while the paper is open, for the first time or again. */
  result?: Result;
}

/**
 * The columns that an attempt stores for its lists. `verify` works them out again in the same way.
 */
export function derive(purpose: Purpose, record: WithStates<Recorded>): Derived {
  const result = isReopened(record) ? undefined : record.results.at(-1);
  const standing = standingOf(record);
  return {
    result,
    stage: stageOf(purpose, result, standing),
    score: result?.score ?? null,
    outOf: result?.outOf ?? null,
    passed: result?.passed ?? null,
    resultVersion: record.results.length,
    decidedBy: standing.decision?.byId ?? null,
    moderation: standing.moderation?.verdict ?? null,
    signAgain: record.signoffs.some(({ role, state }) => state === 'outdated' && !standing[role]),
  };
}
