// Every correction ends here: mark again, and add a result if the marks differ. Earlier results stay.

import { randomUUID } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, results } from '../../db/schema.ts';
import { markCorrection, markPaper } from '../../questions/marking.ts';
import type { Answers } from '../../questions/question.ts';
import type { Exceptions } from '../../questions/sitting-rules.ts';
import type { Actor } from '../actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { adjustmentsOf } from '../attempts/attempt.ts';
import { audit } from '../audit.ts';
import { resultDigest } from '../digest.ts';
import { invalid } from '../problem.ts';
import { newestResult, refreshAttempt } from './history.ts';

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
  /** Marks every box by today's rules. Otherwise a box that the change does not touch keeps its stored mark. */
  afresh?: true;
}

const scoreOf = ({ score, outOf, passed }: Score): Score => ({ score, outOf, passed });

/** Gives the change in marks, if any. An open attempt keeps its exceptions for when it is submitted. */
export async function amend(
  tx: Db,
  actor: Actor,
  attempt: Attempt,
  { exceptions, answers = attempt.answers, reason, cause = 'corrected', afresh }: Amendment,
  dryRun: boolean,
): Promise<Change[]> {
  const { id: attemptId, learnerId, paper } = attempt;
  const adjustments = adjustmentsOf(attempt, exceptions);
  const stored = attempt.submittedAt ? await newestResult(tx, attemptId) : undefined;
  const marked =
    stored && !afresh
      ? markCorrection(paper, stored, answers, adjustments)
      : markPaper(paper, answers, adjustments);
  if (marked.outOf === 0) throw invalid('At least one question must still count.');
  const digest = resultDigest(attempt, { ...marked, answers });
  const changed = stored !== undefined && digest !== stored.digest && attempt.stage !== 'withdrawn';
  const changes = changed
    ? [{ attemptId, name: attempt.learner.name, before: scoreOf(attempt), after: scoreOf(marked) }]
    : [];
  if (dryRun) return changes;

  // A new revision makes a submission that was marked under the old rules start again.
  await tx
    .update(attempts)
    .set({ adjustments: exceptions, revision: sql`${attempts.revision} + 1` })
    .where(eq(attempts.id, attemptId));
  const recordId = randomUUID();
  await audit(tx, actor, {
    action: 'attempt.corrected',
    personId: learnerId,
    subjectId: attemptId,
    detail: { cause, marksChanged: changed },
    ...(changed && { reason, recordId }),
  });
  if (!changed) return changes;
  await tx.insert(results).values({
    ...marked,
    ...{ id: recordId, attemptId, cause, answers, adjustments, digest },
    version: attempt.resultVersion + 1,
    byId: actor.id,
    scanned: attempt.scanned,
    typistIds:
      cause === 'retyped' ? [...attempt.typistIds.filter((id) => id !== actor.id), actor.id] : attempt.typistIds,
    at: sql`clock_timestamp()`,
  });
  await refreshAttempt(tx, attempt, 'correct');
  return changes;
}

/** New words undo the marks that staff gave for the old ones. */
export function withoutMarksFor({ adjustments }: Attempt, fieldIds: string[]): Exceptions {
  const others = <Value>(byField: Record<string, Value> = {}): Record<string, Value> =>
    Object.fromEntries(Object.entries(byField).filter(([id]) => !fieldIds.includes(id)));
  return { ...adjustments, overrides: others(adjustments.overrides), rubrics: others(adjustments.rubrics) };
}
