// This folder is for changing marks, on one paper or on many.

import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { LIMITS } from '../../limits.ts';
import { findField, readAnswer } from '../../questions/marking/reading.ts';
import type { Exceptions } from '../../questions/marking/sitting-rules.ts';
import { isVoidedBy } from '../../questions/marking/sitting-rules.ts';
import { pointsFor } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { type Attempt, lockAttempt } from '../attempts/attempt.ts';
import { whyNotCorrect, whyNotRetype } from '../attempts/rules.ts';
import { fieldId, remark } from '../use-case/inputs.ts';
import { enforce, invalid } from '../use-case/problem.ts';
import { type Amendment, amend, type Change, withoutMarksFor } from './amend.ts';

const question = z.int().min(1).max(LIMITS.questionsPerPaper);

export const correctionInput = z.discriminatedUnion('type', [
  z.object({ type: z.literal('override'), fieldId, points: z.int().min(0), reason: remark }),
  z.object({
    type: z.literal('answer'),
    fieldId,
    text: z.string().max(LIMITS.answerCharacters),
    reason: remark,
  }),
  z.object({ type: z.literal('void'), question, reason: remark }),
  z.object({ type: z.literal('restore'), question, reason: remark }),
  z.object({
    type: z.literal('rubric'),
    fieldId,
    met: z.array(z.boolean()).max(LIMITS.rubricPoints),
    reason: z.string().trim().max(LIMITS.remarkCharacters).default(''),
  }),
]);

function withVoided(
  { adjustments, paper, sitting }: Attempt,
  number: number,
  voided: boolean,
): Exceptions {
  const asked = paper.questions[number - 1];
  if (!asked) throw invalid(`This paper has only ${paper.questions.length} questions.`);
  const listed = (numbers: number[] = [], included: boolean): number[] => [
    ...numbers.filter((other) => other !== number),
    ...(included ? [number] : []),
  ];
  return {
    ...adjustments,
    voided: listed(adjustments.voided, voided),
    restored: listed(
      adjustments.restored,
      !voided && isVoidedBy(sitting?.rules ?? {}, asked, number),
    ),
  };
}

function amendmentFor(attempt: Attempt, correction: z.output<typeof correctionInput>): Amendment {
  const { adjustments, paper } = attempt;
  const { reason } = correction;
  if ('question' in correction)
    return {
      reason,
      exceptions: withVoided(attempt, correction.question, correction.type === 'void'),
    };

  const field = findField(paper, correction.fieldId);
  if (!field) throw invalid(`This paper has no answer box “${correction.fieldId}”.`);
  const cleared = withoutMarksFor(attempt, [field.id]);
  if (correction.type === 'override') {
    if (correction.points > pointsFor(field))
      throw invalid(`This answer is worth at most ${pointsFor(field)}.`);
    return {
      reason,
      exceptions: {
        ...adjustments,
        overrides: { ...cleared.overrides, [field.id]: correction.points },
      },
    };
  }
  if (correction.type === 'answer') {
    const reading = readAnswer(field, correction.text);
    if (reading.status === 'unreadable') throw invalid(reading.reason);
    const sameWords = correction.text === attempt.answers[field.id];
    return {
      reason,
      exceptions: sameWords ? { ...cleared, rubrics: adjustments.rubrics } : cleared,
      answers: { ...attempt.answers, [field.id]: correction.text },
    };
  }
  if (field.type !== 'written' || correction.met.length !== field.rubric.length)
    throw invalid('Give one yes or no for each point of a written answer’s rubric.');
  if (adjustments.rubrics?.[field.id] && !reason)
    throw invalid('This answer has been marked. Give a reason for the change.');
  return {
    reason,
    cause: 'marked',
    exceptions: { ...cleared, rubrics: { ...cleared.rubrics, [field.id]: correction.met } },
  };
}

export function correctAttempt(
  db: Db,
  actor: Actor,
  attemptId: string,
  correction: z.output<typeof correctionInput>,
  dryRun = false,
): Promise<Change[]> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, attemptId);
    const ownTyping = correction.type === 'answer' && !whyNotRetype(actor, attempt);
    if (!ownTyping) enforce(whyNotCorrect(actor, attempt));
    return amend(tx, actor, attempt, amendmentFor(attempt, correction), dryRun);
  });
}
