import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { LIMITS } from '../../limits.ts';
import { pointsFor } from '../../questions/question.ts';
import { findField, readAnswer } from '../../questions/reading.ts';
import type { Actor } from '../actor.ts';
import { type Attempt, lockAttempt } from '../attempts/attempt.ts';
import { whyNotCorrect } from '../attempts/rules.ts';
import { remark } from '../inputs.ts';
import { enforce, invalid } from '../problem.ts';
import { type Amendment, amend, type Change, withVoided } from './amend.ts';

const fieldId = z.string().max(60);
const question = z.int().min(1).max(LIMITS.questionsPerPaper);

export const correctionInput = z.discriminatedUnion('type', [
  z.object({ type: z.literal('override'), fieldId, points: z.int().min(0), reason: remark }),
  z.object({ type: z.literal('answer'), fieldId, text: z.string().max(LIMITS.answerCharacters), reason: remark }),
  z.object({ type: z.literal('void'), question, reason: remark }),
  z.object({ type: z.literal('restore'), question, reason: remark }),
  z.object({
    type: z.literal('rubric'),
    fieldId,
    met: z.array(z.boolean()).max(50),
    reason: z.string().trim().max(2000).default(''),
  }),
]);

function without<Value>(byField: Record<string, Value> | undefined, id: string): Record<string, Value> {
  const { [id]: _, ...others } = byField ?? {};
  return others;
}

function amendmentFor(attempt: Attempt, correction: z.output<typeof correctionInput>): Amendment {
  const { adjustments, paper } = attempt;
  const { reason } = correction;
  if ('question' in correction)
    return { reason, adjustments: withVoided(attempt, correction.question, correction.type === 'void') };

  const field = findField(paper, correction.fieldId);
  if (!field) throw invalid(`This paper has no answer box “${correction.fieldId}”.`);
  // A new answer or a new rubric replaces an earlier override of that box.
  const overrides = without(adjustments.overrides, field.id);
  if (correction.type === 'override') {
    if (correction.points > pointsFor(field)) throw invalid(`This answer is worth at most ${pointsFor(field)}.`);
    return { reason, adjustments: { ...adjustments, overrides: { ...overrides, [field.id]: correction.points } } };
  }
  if (correction.type === 'answer') {
    const reading = readAnswer(field, correction.text);
    if (reading.status === 'unreadable') throw invalid(reading.reason);
    // The rubric was ticked for other words, so a marker must read these.
    const rubrics =
      correction.text === attempt.answers[field.id] ? adjustments.rubrics : without(adjustments.rubrics, field.id);
    return {
      reason,
      adjustments: { ...adjustments, overrides, rubrics },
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
    adjustments: { ...adjustments, overrides, rubrics: { ...adjustments.rubrics, [field.id]: correction.met } },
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
    enforce(whyNotCorrect(actor, attempt));
    return amend(tx, actor, attempt, amendmentFor(attempt, correction), dryRun);
  });
}
