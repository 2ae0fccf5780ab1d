// Every correction ends here: mark again, and add a result if the marks differ. Earlier results stay.
import { eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, remarks, results } from '../../db/schema.ts';
import { type Adjustments, markPaper } from '../../questions/marking.ts';
import type { Answers } from '../../questions/question.ts';
import type { Actor } from '../actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { audit } from '../audit.ts';
import { resultDigest } from '../digest.ts';
import { found, invalid } from '../problem.ts';
import { newestResult, refreshAttempt } from './history.ts';

type Score = Pick<Attempt, 'score' | 'outOf' | 'passed'>;

export interface Change {
  attemptId: string;
  name: string;
  before: Score;
  after: Score;
}

export interface Amendment {
  adjustments: Adjustments;
  answers?: Answers;
  reason: string;
  cause?: 'marked' | 'corrected';
}

/** Gives the change in marks, if any. An open attempt keeps the adjustments for when it is submitted. */
export async function amend(
  tx: Db,
  actor: Actor,
  attempt: Attempt,
  { adjustments, answers = attempt.answers, reason, cause = 'corrected' }: Amendment,
  dryRun: boolean,
): Promise<Change[]> {
  const { id: attemptId, learnerId, paper } = attempt;
  const marked = markPaper(paper, answers, adjustments);
  if (marked.outOf === 0) throw invalid('At least one question must still count.');
  const digest = resultDigest(attempt, { ...marked, answers });
  const changed = attempt.submittedAt !== null && digest !== (await newestResult(tx, attemptId)).digest;

  if (!dryRun) {
    await tx
      .update(attempts)
      .set({ adjustments, revision: sql`${attempts.revision} + 1` })
      .where(eq(attempts.id, attemptId));
    await audit(tx, actor, {
      action: 'attempt.corrected',
      personId: learnerId,
      subjectId: attemptId,
      detail: { cause, marksChanged: changed },
    });
  }
  if (changed && !dryRun) {
    const row = {
      ...marked,
      attemptId,
      version: attempt.resultVersion + 1,
      cause,
      answers,
      adjustments,
      digest,
      byId: actor.id,
    };
    const result = found(await tx.insert(results).values(row).returning({ id: results.id }), 'result');
    if (reason) await tx.insert(remarks).values({ recordId: result.id, learnerId, text: reason });
    await refreshAttempt(tx, attempt);
  }
  const scoreOf = ({ score, outOf, passed }: Score): Score => ({ score, outOf, passed });
  return changed
    ? [{ attemptId, name: attempt.learner.name, before: scoreOf(attempt), after: scoreOf(marked) }]
    : [];
}

export function withVoided({ adjustments, paper }: Attempt, number: number, voided: boolean): Adjustments {
  if (number > paper.questions.length) throw invalid(`This paper has only ${paper.questions.length} questions.`);
  return {
    ...adjustments,
    voided: [...(adjustments.voided ?? []).filter((other) => other !== number), ...(voided ? [number] : [])],
  };
}
