import { eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/schema.ts';
import type { Marked } from '../../questions/marking.ts';
import { type Feedback, feedbackOn, localisePaper } from '../../questions/presentation.ts';
import { fieldsOf } from '../../questions/question.ts';
import { type Actor, STAFF } from '../actor.ts';
import { type Centre, centreOf } from '../centre.ts';
import { whyNotRetry } from '../course/starting.ts';
import { pick } from '../pick.ts';
import { EMPTY_HISTORY, type History, historyOf, standingOf } from '../records/history.ts';
import type { Attempt } from './attempt.ts';
import { currentAttempt } from './closing.ts';
import { type PaperView, viewPaper } from './paper-view.ts';
import * as rules from './rules.ts';
import { startAttempt } from './sittings.ts';
import { type ShownStage, shownStage } from './stage.ts';

/** The columns that tell a learner nothing of the result. */
const SHOWN = [
  'id',
  'code',
  'title',
  'purpose',
  'mode',
  'templateKey',
  'templateVersion',
  'assessmentId',
  'learnerId',
  'learner',
  'answers',
  'versions',
  'released',
  'signAgain',
  'opensAt',
  'closesAt',
  'timeLimitMinutes',
  'extraMinutes',
  'deadline',
  'secondsLeft',
  'startedAt',
  'submittedAt',
] as const;

type Offer =
  | 'start'
  | 'answer'
  | 'signAsLearner'
  | 'signAsTrainer'
  | 'sendBack'
  | 'decide'
  | 'moderate'
  | 'revoke'
  | 'correct'
  | 'query'
  | 'answerQuery'
  | 'retry';

export interface AttemptView extends Pick<Attempt, (typeof SHOWN)[number]>, PaperView, Omit<History, 'results'> {
  status: 'open' | 'missed' | 'submitted';
  stage: ShownStage;
  capturedBy: { id: string; name: string } | null;
  result?: Marked & { version: number; digest: string; cause: string; feedback: Record<string, Feedback> };
  /** Every result, oldest first. */
  history: History['results'];
  /** What the person asking may do now. */
  may: Record<Offer, boolean>;
}

function viewResult({ paper }: Attempt, { results }: History, { decimalMark }: Centre): AttemptView['result'] {
  const newest = results.at(-1);
  if (!newest) return undefined;
  const { score, outOf, passed, marks, version, digest, cause, answers } = newest;
  const feedback = fieldsOf(localisePaper(paper, decimalMark)).flatMap((field) => {
    const mark = marks[field.id];
    return mark ? [[field.id, feedbackOn(field, mark, answers[field.id] ?? '', decimalMark)]] : [];
  });
  return { score, outOf, passed, marks, version, digest, cause, feedback: Object.fromEntries(feedback) };
}

async function offersTo(db: Db, actor: Actor, attempt: Attempt, history: History): Promise<AttemptView['may']> {
  const standing = standingOf(history);
  return {
    start: !attempt.startedAt && !rules.whyNotStart(actor, attempt),
    answer: !rules.whyNotAnswer(actor, attempt),
    signAsLearner: !rules.whyNotSign(actor, attempt, standing, 'learner'),
    signAsTrainer: !rules.whyNotSign(actor, attempt, standing, 'trainer'),
    sendBack: !rules.whyNotSendBack(actor, attempt),
    decide: !rules.whyNotDecide(actor, attempt, standing),
    moderate: !rules.whyNotModerate(actor, attempt, standing),
    revoke: !rules.whyNotRevoke(actor, attempt),
    correct: !rules.whyNotCorrect(actor, attempt),
    query: !rules.whyNotQuery(actor, attempt),
    answerQuery: !rules.whyNotJudge(actor, attempt, ...STAFF),
    retry: !(await whyNotRetry(db, actor, attempt)),
  };
}

/** A paper with no time limit counts as started when its learner first sees it. */
async function openedBy(db: Db, actor: Actor, id: string): Promise<Attempt> {
  const attempt = await currentAttempt(db, actor, id);
  if (attempt.startedAt || attempt.timeLimitMinutes !== null || rules.whyNotStart(actor, attempt)) return attempt;
  await startAttempt(db, actor, id);
  return currentAttempt(db, actor, id);
}

export async function viewAttempt(db: Db, actor: Actor, attemptId: string): Promise<AttemptView> {
  const [attempt, centre] = await Promise.all([openedBy(db, actor, attemptId), centreOf(db)]);
  const seesResult = rules.maySeeResult(actor, attempt);
  const history = seesResult ? await historyOf(db, attemptId) : EMPTY_HISTORY;
  const [capturedBy = null] = attempt.capturedBy
    ? await db.select({ id: users.id, name: users.name }).from(users).where(eq(users.id, attempt.capturedBy))
    : [];
  const paper = rules.maySeeQuestions(actor, attempt)
    ? attempt.paper
    : { ...attempt.paper, questions: [], tables: [] };

  return {
    ...pick(attempt, SHOWN),
    status: attempt.submittedAt ? 'submitted' : attempt.stage === 'missed' ? 'missed' : 'open',
    stage: seesResult ? attempt.stage : shownStage(attempt),
    capturedBy,
    ...viewPaper(paper, centre.decimalMark, seesResult),
    passMark: attempt.adjustments.passMark ?? paper.passMark,
    result: viewResult(attempt, history, centre),
    history: history.results,
    signoffs: history.signoffs,
    reviews: history.reviews,
    queries: history.queries,
    may: await offersTo(db, actor, attempt, history),
  };
}
