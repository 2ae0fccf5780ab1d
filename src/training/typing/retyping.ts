// Putting right what staff typed in from paper, in one step with one reason.

import { and, eq, inArray, ne, or, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { unreadableAnswers } from '../../questions/marking/reading.ts';
import type { Answers } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { othersReachedBy } from '../access/reach.ts';
import { answersInput } from '../attempts/answering.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { lockAttempt, lockReachable, PRINT_ORDER } from '../attempts/attempt.ts';
import { closeAttempt } from '../attempts/closing.ts';
import type { AttemptSummary } from '../attempts/lists.ts';
import { selectSummaries } from '../attempts/lists.ts';
import { openAgain } from '../attempts/putting-right.ts';
import { whyNotAnswer, whyNotRetype } from '../attempts/rules.ts';
import type { Change } from '../corrections/amend.ts';
import { amend, withoutMarksFor } from '../corrections/amend.ts';
import { signingOf } from '../records/entries.ts';
import { isInPlay } from '../sittings/sitting.ts';
import { id, reasonInput } from '../use-case/inputs.ts';
import { conflict, enforce, invalid } from '../use-case/problem.ts';

export const retypingInput = reasonInput.extend({ answers: answersInput.shape.answers });
export const answerMoveInput = reasonInput.extend({
  toAttemptId: id.meta({
    description:
      'The paper that the answers were written on. If it was typed in too, the two change places.',
  }),
});

function checkAnswers(attempt: Attempt, answers: Answers): void {
  const stray = Object.keys(answers).find(
    (field) => answers[field] && !Object.hasOwn(attempt.versions, field),
  );
  if (stray) throw invalid(`The paper of ${attempt.learner.name} has no answer box “${stray}”.`);
  const unreadable = unreadableAnswers(attempt.paper, answers);
  if (unreadable.length > 0)
    throw invalid(unreadable.map(({ where, reason }) => `${where}: ${reason}`).join('\n'));
}

function replaceAnswers(
  tx: Db,
  actor: Actor,
  attempt: Attempt,
  answers: Answers,
  reason: string,
): Promise<Change[]> {
  checkAnswers(attempt, answers);
  const changed = Object.keys(attempt.versions).filter(
    (field) => (answers[field] ?? '') !== (attempt.answers[field] ?? ''),
  );
  const kept = Object.fromEntries(changed.map((field) => [field, answers[field] ?? '']));
  const amendment = {
    exceptions: withoutMarksFor(attempt, changed),
    answers: { ...attempt.answers, ...kept },
    reason,
  };
  return amend(tx, actor, attempt, { ...amendment, cause: 'retyped' }, false);
}

/** Boxes that are left out keep their answers. */
export function retypePaper(
  db: Db,
  actor: Actor,
  attemptId: string,
  { answers, reason }: z.output<typeof retypingInput>,
): Promise<Change[]> {
  return db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, attemptId);
    enforce(whyNotRetype(actor, attempt));
    return replaceAnswers(tx, actor, attempt, { ...attempt.answers, ...answers }, reason);
  });
}

/** The other paper is marked from these answers, and this one is empty and open again. */
export function moveAnswers(
  db: Db,
  actor: Actor,
  attemptId: string,
  { toAttemptId, reason }: z.output<typeof answerMoveInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    const both = await lockReachable(tx, actor, [attemptId, toAttemptId]);
    const [from, to] = [attemptId, toAttemptId].map((wanted) =>
      both.find((each) => each.id === wanted),
    ) as [Attempt, Attempt];
    enforce(whyNotRetype(actor, from));
    if (from === to) throw invalid('Choose another learner’s paper.');
    const moving = from.answers;
    const displaced = to.answers;
    if (to.submittedAt) {
      enforce(whyNotRetype(actor, to));
      await replaceAnswers(tx, actor, to, moving, reason);
      await replaceAnswers(tx, actor, from, displaced, reason);
      return;
    }
    enforce(whyNotAnswer(actor, to));
    if (from.mode === 'online' && from.keysSeenAt)
      throw conflict(
        `${from.learner.name} has seen the right answers, so this paper cannot open again. Retype it, or withdraw it.`,
      );
    checkAnswers(to, moving);
    if (Object.values(displaced).some(Boolean))
      throw conflict(
        `The paper of ${to.learner.name} already has some answers. Finish typing it in first, then swap the two.`,
      );
    const answers = Object.fromEntries(
      Object.entries(moving).filter(([field]) => Object.hasOwn(to.versions, field)),
    );
    if (!(await closeAttempt(tx, actor, to, answers)))
      throw conflict('That paper changed just now. Try again.');
    await openAgain(await signingOf(tx, actor, from), 'answers-moved', reason, null);
    // New versions, so that a page that still shows the old answers cannot send them back.
    const versions = Object.fromEntries(
      Object.keys(from.versions).map((field) => [field, from.revision + 1]),
    );
    await tx
      .update(attempts)
      .set({ answers: {}, versions, typistIds: [], scanned: null, savedAt: null })
      .where(eq(attempts.id, from.id));
  });
}

/**
 * The papers that these answers could belong on: those of the same sitting, or of the same pile.
 */
export async function answerMoveTargets(
  db: Db,
  actor: Actor,
  attempt: Pick<Attempt, 'id' | 'templateKey' | 'assessmentId'>,
): Promise<AttemptSummary[]> {
  const sameClass = sql`(select id from assessments where cohort_id = (select cohort_id from assessments where id = ${attempt.assessmentId}))`;
  const stillToType = and(
    eq(attempts.stage, 'open'),
    eq(attempts.templateKey, attempt.templateKey),
    inArray(attempts.assessmentId, sameClass),
  );
  return selectSummaries(db)
    .where(
      and(
        othersReachedBy(actor),
        ne(attempts.id, attempt.id),
        isInPlay,
        or(eq(attempts.assessmentId, attempt.assessmentId ?? attempt.id), stillToType),
      ),
    )
    .orderBy(...PRINT_ORDER)
    .limit(LIMITS.learnersListed);
}
