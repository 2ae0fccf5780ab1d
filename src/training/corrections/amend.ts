// Every correction ends here: mark again, and add a result if the marks differ. Earlier results
// stay.

import { randomUUID } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { insertMany } from '../../db/insert-many.ts';
import { attempts, results } from '../../db/schema.ts';
import { isPresent } from '../../present.ts';
import type { Exceptions } from '../../questions/marking/sitting-rules.ts';
import type { Answers } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { adjustmentsOf } from '../attempts/attempt.ts';
import { audit } from '../audit/audit.ts';
import { markWithoutStalling, remarkWithoutStalling } from '../papers/workers.ts';
import { resultDigest } from '../records/digest.ts';
import { nextMoment } from '../records/entries.ts';
import { newestResults, refreshAttempts } from '../records/history.ts';
import type { Result } from '../records/standing.ts';
import { invalid } from '../use-case/problem.ts';

type Score = Pick<Attempt, 'score' | 'outOf' | 'passed'>;

export interface Change {
  attemptId: string;
  name: string;
  before: Score;
  after: Score;
}

export interface Amendment {
  exceptions: Exceptions;
  answers?: Answers;
  reason: string;
  cause?: 'marked' | 'corrected' | 'retyped';
  /**
   * Marks every box by today's rules. Otherwise a box that the change does not touch keeps its
   * stored mark.
   */
  afresh?: true;
}

const scoreOf = ({ score, outOf, passed }: Score): Score => ({ score, outOf, passed });

export type Amending = { attempt: Attempt; amendment: Amendment };

/** The next result, if the marks differ from those stored. */
async function markAgain(
  { attempt, amendment }: Amending,
  stored: Result | undefined,
  actor: Actor,
): Promise<Omit<Result, 'at'> | undefined> {
  const { exceptions, answers = attempt.answers, cause = 'corrected', afresh } = amendment;
  const { paper, typistIds } = attempt;
  const adjustments = adjustmentsOf(attempt, exceptions);
  const marked =
    stored && !afresh
      ? await remarkWithoutStalling(paper, stored, answers, adjustments)
      : await markWithoutStalling(paper, answers, adjustments);
  if (marked.outOf === 0) throw invalid('At least one question must still count.');
  if (!stored || attempt.stage === 'withdrawn') return undefined;
  const digest = resultDigest(attempt, { ...marked, answers, adjustments });
  if (digest === stored.digest) return undefined;
  return {
    ...marked,
    id: randomUUID(),
    attemptId: attempt.id,
    cause,
    answers,
    adjustments,
    digest,
    version: attempt.resultVersion + 1,
    byId: actor.id,
    scanned: attempt.scanned,
    typistIds:
      cause === 'retyped' ? [...typistIds.filter((id) => id !== actor.id), actor.id] : typistIds,
  };
}

/** Gives the changes in marks. An open attempt keeps its exceptions for when it is submitted. */
export async function amendAll(
  tx: Db,
  actor: Actor,
  all: Amending[],
  dryRun: boolean,
): Promise<Change[]> {
  const stored = await newestResults(
    tx,
    all.map(({ attempt }) => (attempt.submittedAt ? attempt.id : null)).filter(isPresent),
  );
  const marked = await Promise.all(
    all.map(async (each) => ({
      ...each,
      result: await markAgain(each, stored.get(each.attempt.id), actor),
    })),
  );
  const changed = marked
    .map(({ attempt, result }) => (result ? { attempt, result } : null))
    .filter(isPresent);
  const changes = changed.map(({ attempt, result }) => ({
    attemptId: attempt.id,
    name: attempt.learner.name,
    before: scoreOf(attempt),
    after: scoreOf(result),
  }));
  if (dryRun) return changes;

  // A new revision makes a submission that was marked under the old exceptions start again.
  for (const { attempt, amendment } of all.filter(
    (each) => each.amendment.exceptions !== each.attempt.adjustments,
  ))
    await tx
      .update(attempts)
      .set({ adjustments: amendment.exceptions, revision: sql`${attempts.revision} + 1` })
      .where(eq(attempts.id, attempt.id));
  await audit(
    tx,
    actor,
    ...marked.map(({ attempt, amendment: { cause = 'corrected', reason }, result }) => ({
      action: 'attempt.corrected' as const,
      personId: attempt.learnerId,
      subjectId: attempt.id,
      detail: { cause, marksChanged: result !== undefined },
      ...(result && { reason, recordId: result.id }),
    })),
  );
  if (changed.length === 0) return changes;
  const moved = changed.map(({ attempt }) => attempt);
  const at = await nextMoment(tx, moved);
  await insertMany(
    tx,
    results,
    changed.map(({ result }) => ({ ...result, at })),
  );
  await refreshAttempts(tx, moved, 'correct');
  return changes;
}

export const amend = (
  tx: Db,
  actor: Actor,
  attempt: Attempt,
  amendment: Amendment,
  dryRun: boolean,
): Promise<Change[]> => amendAll(tx, actor, [{ attempt, amendment }], dryRun);

/** New words undo the marks that staff gave for the old ones. */
export function withoutMarksFor({ adjustments }: Attempt, fieldIds: string[]): Exceptions {
  const others = <Value>(byField: Record<string, Value> = {}): Record<string, Value> =>
    Object.fromEntries(Object.entries(byField).filter(([id]) => !fieldIds.includes(id)));
  return {
    ...adjustments,
    overrides: others(adjustments.overrides),
    rubrics: others(adjustments.rubrics),
  };
}
