// This folder is for practice, which never counts towards the record.
// A run asks one question at a time, until a few in a row are right with no hint.

import { and, desc, eq, isNull, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { practiceRuns } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { questionId } from '../../questions/identity.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import type { Checked, Wish } from '../../questions/practice.ts';
import {
  aimAt,
  hintCountOf,
  isSolved,
  isWrongTry,
  runLengthFor,
  withoutKeys,
} from '../../questions/practice.ts';
import type { Answers, Question } from '../../questions/question.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole } from '../access/actor.ts';
import { closedQuestionsOf, whyResultIsClosed } from '../access/closed.ts';
import { requireAttempt } from '../attempts/attempt.ts';
import { isOwn, maySeeResult } from '../attempts/rules.ts';
import { startInput } from '../courses/starting.ts';
import { forLearners, markWithoutStalling } from '../papers/workers.ts';
import { requirePerson } from '../people/users.ts';
import { randomToken } from '../records/digest.ts';
import { newestResult } from '../records/history.ts';
import { id } from '../use-case/inputs.ts';
import { conflict, enforce, forbidden, found } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import type { Source } from './sources.ts';
import { focusOn, sourceFor } from './sources.ts';

export type Run = typeof practiceRuns.$inferSelect;

export const runInput = startInput.extend({
  /** A marked paper of one's own, to practise just what went wrong in it. */
  attemptId: id.optional(),
});

/** `question` is the number that the page showed, so that a form sent twice acts once. */
export interface Turn {
  question: number;
  answers: Answers;
}

const MOST_REMEMBERED = 40;
const MOST_MISSED = 5;

type SoFar = Pick<Run, 'focus' | 'missed' | 'seen' | 'asked'>;

const startingAt = <Item>(items: Item[], turn: number): Item[] => [
  ...items.slice(turn % items.length),
  ...items.slice(0, turn % items.length),
];

/** What was missed comes first, then each sort of question in turn, and a repeat only if it must. */
function wishesFor({ focus, missed, seen, asked }: SoFar, { aims }: Source): Wish[] {
  const last = seen.slice(-1);
  const each = (questions: OneQuestion[], besides: string[]): Wish[] =>
    questions.map((question) => ({ ...question, besides }));
  const inTurn = startingAt(aims, asked);
  return [
    ...each(missed, last),
    ...each(startingAt(focus, asked), seen),
    ...each(inTurn, seen),
    ...each(inTurn, last),
    ...each(inTurn, []),
  ];
}

async function nextQuestionOf(db: Db, actor: Actor, run: SoFar, source: Source) {
  const { givenDiameters } = await requirePerson(db, actor, actor.id);
  const closedQuestions = await closedQuestionsOf(db, actor.id);
  const workshop = { ...(await workshopOf(db, source.aims)), givenDiameters, closedQuestions };
  const order = {
    wishes: wishesFor(run, source),
    seed: randomToken(),
    workshop,
    tolerance: source.template.tolerance,
  };
  const paper = await forLearners('drawPractice', order);
  if (!paper)
    throw conflict(
      'There is nothing to practise here now. If you are writing a test on this, finish it first.',
    );
  const seen = [...run.seen, ...paper.questions.map(questionId)].slice(-MOST_REMEMBERED);
  return {
    paper,
    seen,
    asked: run.asked + 1,
    answers: {},
    hints: 0,
    wasWrong: false,
    isSolved: false,
  };
}

async function requireSource(
  db: Db,
  actor: Actor,
  key: string,
  course?: string | null,
): Promise<Source> {
  const source = await sourceFor(db, actor.id, key, course);
  if (!source) throw forbidden('There is no practice for this test.');
  return source;
}

async function focusFrom(
  db: Db,
  actor: Actor,
  source: Source,
  attemptId: string,
): Promise<OneQuestion[]> {
  const attempt = await requireAttempt(db, actor, attemptId);
  const isOfThisTest = isOwn(actor, attempt) && attempt.templateKey === source.template.key;
  if (!isOfThisTest || !maySeeResult(actor, attempt))
    throw conflict('That is not a result of yours for this test.');
  enforce(await whyResultIsClosed(db, actor, attempt));
  return focusOn(source, attempt.paper, (await newestResult(db, attemptId)).marks);
}

/** Goes on with the learner's unfinished run, unless they ask for one on a paper's mistakes. */
export async function startRun(
  db: Db,
  actor: Actor,
  input: z.output<typeof runInput>,
): Promise<{ id: string }> {
  requireRole(actor, 'learner');
  const source = await requireSource(db, actor, input.template, input.course);
  const [unfinished] = await db
    .select(pick(practiceRuns, ['id', 'paper', 'learnerId']))
    .from(practiceRuns)
    .where(
      and(
        eq(practiceRuns.learnerId, actor.id),
        eq(practiceRuns.templateKey, input.template),
        isNull(practiceRuns.finishedAt),
      ),
    )
    .orderBy(desc(practiceRuns.workedAt))
    .limit(1);
  if (unfinished && !input.attemptId && !(await whyResultIsClosed(db, actor, unfinished)))
    return unfinished;

  const focus = input.attemptId ? await focusFrom(db, actor, source, input.attemptId) : [];
  const start = { focus, missed: [], seen: [], asked: 0 };
  const run = {
    ...start,
    ...(await nextQuestionOf(db, actor, start, source)),
    learnerId: actor.id,
    templateKey: input.template,
    course: source.course?.key,
    title: source.name,
    rightInARow: 0,
    runLength: runLengthFor(focus.length > 0 ? focus : source.aims),
  };
  return found(
    await db.insert(practiceRuns).values(run).returning({ id: practiceRuns.id }),
    'practice',
  );
}

/** Only its learner sees it, and not while its question is on a test that they are writing. */
export async function requireRun(db: Db, actor: Actor, runId: string): Promise<Run> {
  const isOwnRun = and(eq(practiceRuns.id, runId), eq(practiceRuns.learnerId, actor.id));
  const run = found(await db.select().from(practiceRuns).where(isOwnRun), 'practice');
  if (await whyResultIsClosed(db, actor, run))
    throw conflict(
      'This question is on a test that you are writing. It opens when you have that result.',
    );
  return run;
}

/** Changes the run if it is still at the question that the learner saw. */
function takeTurnAt(
  db: Db,
  actor: Actor,
  runId: string,
  question: number,
  change: (run: Run, tx: Db) => Promise<Partial<Run>>,
): Promise<Run> {
  return db.transaction(async (tx) => {
    await takeTurn(tx, `practice ${runId}`);
    const run = await requireRun(tx, actor, runId);
    if (run.asked !== question || run.finishedAt) return run;
    const changes = { ...(await change(run, tx)), workedAt: sql`now()` };
    return found(
      await tx.update(practiceRuns).set(changes).where(eq(practiceRuns.id, runId)).returning(),
      'practice',
    );
  });
}

export const questionIn = ({ paper }: Pick<Run, 'paper'>): Question =>
  found(paper.questions, 'question');

const ownBoxes = (run: Run, answers: Answers): Answers =>
  Object.fromEntries(questionIn(run).fields.map((field) => [field.id, answers[field.id] ?? '']));

export const isWritten = (run: Run): boolean =>
  questionIn(run).fields.some(({ type }) => type === 'written');

/** The run starts again, and this sort of question comes back. */
function afterAMiss(run: Run): Partial<Run> {
  const aim = aimAt(questionIn(run));
  const others = run.missed.filter((each) => JSON.stringify(each) !== JSON.stringify(aim));
  return { rightInARow: 0, missed: [aim, ...others].slice(0, MOST_MISSED) };
}

function afterSolving(run: Run): Partial<Run> {
  if (run.wasWrong || run.hints > 0) return { isSolved: true };
  const { kind } = questionIn(run);
  const cleared = run.missed.findIndex((aim) => aim.kind === kind);
  const rightInARow = run.rightInARow + 1;
  return {
    isSolved: true,
    rightInARow,
    missed: run.missed.filter((_, index) => index !== cleared),
    finishedAt: rightInARow >= run.runLength ? new Date() : null,
  };
}

export const marksOf = async ({ paper, answers }: Run): Promise<Record<string, Checked>> =>
  withoutKeys((await markWithoutStalling(paper, answers)).marks);

export function checkRun(db: Db, actor: Actor, runId: string, turn: Turn): Promise<Run> {
  return takeTurnAt(db, actor, runId, turn.question, async (run) => {
    if (run.isSolved) return {};
    const answers = ownBoxes(run, turn.answers);
    const marks = await marksOf({ ...run, answers });
    if (isSolved(marks)) return { answers, ...afterSolving(run) };
    return isWrongTry(marks) ? { answers, wasWrong: true, ...afterAMiss(run) } : { answers };
  });
}

/** Keeps what is typed without judging it. `hints` is how many should then be open. */
export function keepTyping(
  db: Db,
  actor: Actor,
  runId: string,
  turn: Turn,
  hints = 0,
): Promise<Run> {
  return takeTurnAt(db, actor, runId, turn.question, async (run) => {
    if (run.isSolved) return {};
    const answers = ownBoxes(run, turn.answers);
    if (hints <= run.hints) return { answers };
    return {
      answers,
      hints: Math.min(run.hints + 1, hintCountOf(questionIn(run))),
      ...afterAMiss(run),
    };
  });
}

/** No one marks a written answer in practice, so the learner compares it with the points. */
export function judgeOwnWriting(
  db: Db,
  actor: Actor,
  runId: string,
  question: number,
  madeAll: boolean,
): Promise<Run> {
  return takeTurnAt(db, actor, runId, question, async (run) => {
    if (run.isSolved || !isWritten(run)) return {};
    return madeAll ? afterSolving(run) : { isSolved: true, wasWrong: true, ...afterAMiss(run) };
  });
}

export const showsAnswer = (run: Run): boolean =>
  run.isSolved || run.hints >= hintCountOf(questionIn(run));

export function goOnToNext(db: Db, actor: Actor, runId: string, question: number): Promise<Run> {
  return takeTurnAt(db, actor, runId, question, async (run, tx) => {
    if (!showsAnswer(run)) throw conflict('Answer this one first, or take its hints.');
    return nextQuestionOf(
      tx,
      actor,
      run,
      await requireSource(tx, actor, run.templateKey, run.course),
    );
  });
}
