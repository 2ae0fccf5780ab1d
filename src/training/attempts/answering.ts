import { z } from 'zod';
import { isBeingClosed } from '../../db/attempt-locks.ts';
import { writeAnswers } from '../../db/attempt-writes.ts';
import type { Db } from '../../db/connection.ts';
import { LIMITS } from '../../limits.ts';
import type { Mark, Marked } from '../../questions/marking/marking.ts';
import { unreadableAnswers } from '../../questions/marking/reading.ts';
import { type Answers, fieldsOf, pointsFor } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { whyResultIsClosed } from '../access/closed.ts';
import { newestResult } from '../records/history.ts';
import { fieldId } from '../use-case/inputs.ts';
import { conflict, enforce, invalid, Problem } from '../use-case/problem.ts';
import { type Attempt, lockAttempt, requireAttempt } from './attempt.ts';
import { closeAttempt, currentAttempt } from './closing.ts';
import { noteKeysSeen } from './releasing.ts';
import { isOwn, whyNotAnswer, whyNotTypeIn } from './rules.ts';

export const answersInput = z.object({
  answers: z
    .record(
      fieldId,
      z
        .string()
        .max(
          LIMITS.answerCharacters,
          `An answer holds at most ${LIMITS.answerCharacters} characters.`,
        ),
    )
    .default({}),
  seen: z.record(fieldId, z.int().min(0)).default({}).meta({
    description:
      'The version at which you last saw each field. If one has been written since, nothing is saved and the reply is 409.',
  }),
});
export type AnswersInput = z.output<typeof answersInput>;

export type Conflicts = Record<string, { text: string; version: number }>;

/** A submission that loses a race is tried again on what is there now. */
const MOST_TRIES = 25;
const tooBusy = (): Problem =>
  new Problem(503, 'This paper is being changed somewhere else. Try again.');

function checkFields(attempt: Attempt, { answers, seen }: AnswersInput): void {
  const unknown = Object.keys({ ...answers, ...seen }).find(
    (id) => !Object.hasOwn(attempt.versions, id),
  );
  if (unknown !== undefined) throw invalid(`This paper has no answer box “${unknown}”.`);
}

/**
 * Gives the versions that the write can rest on. A field that already holds the same text is no
 * conflict.
 * With `all`, fields that are not being written count too: nothing is submitted that its sender has
 * not seen.
 */
function checkVersions(
  { versions, answers: stored }: Attempt,
  { answers, seen }: AnswersInput,
  all = false,
): AnswersInput['seen'] {
  const current = Object.keys(seen)
    .filter((id) => all || id in answers)
    .map((id) => [id, { text: stored[id] ?? '', version: versions[id] ?? 0 }] as const);
  const conflicts: Conflicts = Object.fromEntries(
    current.filter(([id, { text, version }]) => version !== seen[id] && text !== answers[id]),
  );
  if (Object.keys(conflicts).length > 0)
    throw new Problem(409, 'Some answers were changed in another tab or on another device.', {
      conflicts,
    });
  return Object.fromEntries(current.map(([id, { version }]) => [id, version]));
}

/** Merges answers field by field. Once it returns, they are on disk. */
export async function saveAnswers(
  db: Db,
  actor: Actor,
  id: string,
  input: AnswersInput,
): Promise<{ version: number }> {
  // Nearly every save is a learner's own, to an open paper. The statement checks that, so nothing
  // is loaded unless it fails.
  const save = { attemptId: id, actorId: actor.id, learnerId: actor.id, ...input };
  const written = await writeAnswers(db, save);
  if (written !== undefined) return { version: written };

  // Refusals come before the lock, which a regrade or a withdrawal may hold for seconds.
  const unlocked = await requireAttempt(db, actor, id);
  enforce(whyNotAnswer(actor, unlocked));
  if (await isBeingClosed(db, unlocked))
    throw conflict('Staff are closing this paper, so its answers cannot change.');
  const version = await db.transaction(async (tx) => {
    const attempt = await lockAttempt(tx, actor, id);
    enforce(whyNotAnswer(actor, attempt));
    checkFields(attempt, input);
    return writeAnswers(tx, {
      ...save,
      learnerId: attempt.learnerId,
      seen: checkVersions(attempt, input),
    });
  });
  if (version === undefined) throw tooBusy();
  return { version };
}

export interface Submission {
  /**
   * False while the result is held back from the learner. The score and `passed` are then null, and
   * there are no marks.
   */
  released: boolean;
  score: number | null;
  outOf: number;
  passed: boolean | null;
  marks: Record<string, Mark>;
}

async function replyWith(
  db: Db,
  { score, outOf, passed, marks }: Marked,
  actor: Actor,
  attempt: Attempt,
): Promise<Submission> {
  const { released, paper } = attempt;
  const isShown =
    (released || !isOwn(actor, attempt)) && !(await whyResultIsClosed(db, actor, attempt));
  if (isShown) return { released, score, outOf, passed, marks };
  return {
    released: false,
    score: null,
    outOf: fieldsOf(paper).reduce((sum, field) => sum + pointsFor(field), 0),
    passed: null,
    marks: {},
  };
}

/**
 * How a paper stands now, for a page that has it open. It is cheap enough to ask every few seconds.
 */
export async function clockOf(
  db: Db,
  actor: Actor,
  id: string,
): Promise<{ open: boolean; secondsLeft: number | null }> {
  const attempt = await currentAttempt(db, actor, id);
  return { open: !whyNotAnswer(actor, attempt), secondsLeft: attempt.secondsLeft };
}

export const sameAnswers = (stored: Answers, sent: Answers): boolean =>
  Object.entries(sent).every(([id, text]) => (stored[id] ?? '') === text);

export async function submitAnswers(
  db: Db,
  actor: Actor,
  id: string,
  input: AnswersInput,
): Promise<Submission> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const attempt = await currentAttempt(db, actor, id);
    enforce(whyNotTypeIn(actor, attempt));
    checkFields(attempt, input);
    if (attempt.submittedAt && attempt.stage !== 'withdrawn') {
      if (!sameAnswers(attempt.answers, input.answers))
        throw conflict('This paper has already been submitted, with other answers.');
      if (attempt.released && isOwn(actor, attempt)) await noteKeysSeen(db, [id]);
      return replyWith(db, await newestResult(db, id), actor, attempt);
    }
    enforce(whyNotAnswer(actor, attempt));
    checkVersions(attempt, input, true);
    const answers = { ...attempt.answers, ...input.answers };
    const unreadable = unreadableAnswers(attempt.paper, answers);
    if (unreadable.length > 0) {
      await saveAnswers(db, actor, id, input);
      const reasons = unreadable.map(({ where, reason }) => `${where}: ${reason}`);
      const errors = unreadable.map(({ fieldId: field, reason: message }) => ({ field, message }));
      throw new Problem(
        422,
        [
          'Not submitted yet. Everything typed is saved, but some answers cannot be read.',
          ...reasons,
        ].join('\n'),
        { errors },
      );
    }
    const marked = await closeAttempt(db, actor, attempt, answers);
    if (marked) return replyWith(db, marked, actor, attempt);
  }
  throw tooBusy();
}
