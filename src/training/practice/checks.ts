// Checking some boxes of a practice paper before it is submitted.

import type { Db } from '../../db/connection.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import type { Checked } from '../../questions/practice.ts';
import { checkedFeedback, withoutKeys } from '../../questions/practice.ts';
import type { Feedback } from '../../questions/presentation.ts';
import type { Answers } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { whyResultIsClosed } from '../access/closed.ts';
import type { AnswersInput } from '../attempts/answering.ts';
import { saveAnswers } from '../attempts/answering.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { adjustmentsOf } from '../attempts/attempt.ts';
import { currentAttempt } from '../attempts/closing.ts';
import { whyNotCheck } from '../attempts/rules.ts';
import { markWithoutStalling } from '../papers/workers.ts';
import { enforce } from '../use-case/problem.ts';

async function requireCheckable(db: Db, actor: Actor, attemptId: string): Promise<Attempt> {
  const attempt = await currentAttempt(db, actor, attemptId);
  enforce(whyNotCheck(actor, attempt) ?? (await whyResultIsClosed(db, actor, attempt)));
  return attempt;
}

async function marksFor(
  attempt: Attempt,
  answers: Answers,
  fieldIds: string[],
): Promise<Record<string, Checked>> {
  const { marks } = await markWithoutStalling(attempt.paper, answers, adjustmentsOf(attempt));
  return withoutKeys(marks, fieldIds);
}

/** Saves the answers too. The marks never hold a key. */
export async function checkAnswers(
  db: Db,
  actor: Actor,
  attemptId: string,
  input: AnswersInput,
): Promise<{ marks: Record<string, Checked> }> {
  const attempt = await requireCheckable(db, actor, attemptId);
  await saveAnswers(db, actor, attemptId, input);
  const answers = { ...attempt.answers, ...input.answers };
  return { marks: await marksFor(attempt, answers, Object.keys(input.answers)) };
}

/** On the saved answers to one question. */
export async function feedbackOnQuestion(
  db: Db,
  actor: Actor,
  attemptId: string,
  number: number,
  decimalMark: DecimalMark,
): Promise<Record<string, Feedback>> {
  const attempt = await requireCheckable(db, actor, attemptId);
  const fieldIds = attempt.paper.questions[number - 1]?.fields.map((field) => field.id) ?? [];
  const marks = await marksFor(attempt, attempt.answers, fieldIds);
  return checkedFeedback(attempt.paper, marks, attempt.answers, decimalMark);
}
