import { eq, inArray } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import type { Verdict } from '../../db/schema.ts';
import { attempts, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import type { Marked } from '../../questions/marking/marking.ts';
import { type Feedback, feedbackOn, localisePaper } from '../../questions/presentation.ts';
import { fieldsOf } from '../../questions/question.ts';
import { type Actor, STAFF } from '../access/actor.ts';
import { whyKeysAreWithheld, whyResultIsClosed } from '../access/closed.ts';
import { type Centre, centreOf } from '../centre/centre.ts';
import { whyNotRetry } from '../courses/starting.ts';
import { EMPTY_HISTORY, type History, historyOf } from '../records/history.ts';
import { standingOf } from '../records/standing.ts';
import { startAttempt } from '../sittings/clock.ts';
import { found } from '../use-case/problem.ts';
import type { Attempt } from './attempt.ts';
import { paperOf, timeLimitOf } from './attempt.ts';
import { currentAttempt } from './closing.ts';
import type { ShownStage, Standing } from './life.ts';
import { shownStage } from './life.ts';
import { selectSummaries } from './lists.ts';
import { type PaperView, viewPaper } from './paper-view.ts';
import { noteKeysSeen } from './releasing.ts';
import * as rules from './rules.ts';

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
  'cohortId',
  'learnerId',
  'learner',
  'answers',
  'versions',
  'released',
  'signAgain',
  'createdAt',
  'deadline',
  'secondsLeft',
  'startedAt',
  'submittedAt',
  'scanned',
] as const;

/** What a page may offer, each by the rule that its use case enforces. */
const OFFERS = {
  start: (actor, attempt) => attempt.startedAt ?? rules.whyNotStart(actor, attempt),
  answer: rules.whyNotAnswer,
  check: rules.whyNotCheck,
  extend: rules.whyNotExtend,
  signAsLearner: (actor, attempt, standing) =>
    rules.whyNotSign(actor, attempt, standing, 'learner'),
  signAsTrainer: (actor, attempt, standing) =>
    rules.whyNotSign(actor, attempt, standing, 'trainer'),
  recordInk: rules.whyNotRecordInk,
  sendBack: rules.whyNotSendBack,
  decide: rules.whyNotDecide,
  moderate: rules.whyNotModerate,
  correct: rules.whyNotCorrect,
  retype: rules.whyNotRetype,
  withdraw: rules.whyNotWithdraw,
  reopen: rules.whyNotReopen,
  markAbsent: rules.whyNotMarkAbsent,
  query: rules.whyNotQuery,
  answerQuery: (actor, attempt) => rules.whyNotJudge(actor, attempt, ...STAFF),
} satisfies Record<string, (actor: Actor, attempt: Attempt, standing: Standing) => unknown>;

export interface AttemptView
  extends Pick<Attempt, (typeof SHOWN)[number]>,
    PaperView,
    Omit<History, 'results'> {
  status: 'open' | 'missed' | 'submitted' | 'withdrawn';
  opensAt: Date | null;
  timeLimitMinutes: number | null;
  extraMinutes: number;
  stage: ShownStage;
  capturedBy: { id: string; name: string } | null;
  result?: Marked &
    Pick<History['results'][number], 'typists'> & {
      version: number;
      digest: string;
      cause: string;
      feedback: Record<string, Feedback>;
    };
  /** Set where there is a result that the person asking could otherwise see. */
  whyResultIsClosed?: string;
  /** Every result, oldest first. */
  history: History['results'];
  /** What the person asking may do now. */
  may: Record<keyof typeof OFFERS | 'retry', boolean>;
  /** The signatures and reviews that they may revoke. */
  revocable: string[];
}

function viewResult(
  { paper }: Attempt,
  { results }: History,
  { decimalMark }: Centre,
): AttemptView['result'] {
  const newest = results.at(-1);
  if (!newest) return undefined;
  const { score, outOf, passed, marks, version, digest, cause, answers, typists } = newest;
  const feedback = fieldsOf(localisePaper(paper, decimalMark)).flatMap((field) => {
    const mark = marks[field.id];
    return mark ? [[field.id, feedbackOn(field, mark, answers[field.id] ?? '', decimalMark)]] : [];
  });
  return {
    score,
    outOf,
    passed,
    marks,
    version,
    digest,
    cause,
    typists,
    feedback: Object.fromEntries(feedback),
  };
}

async function offersTo(
  db: Db,
  actor: Actor,
  attempt: Attempt,
  history: History,
): Promise<AttemptView['may']> {
  const standing = standingOf(history);
  const offers = Object.entries(OFFERS).map(([name, objection]) => [
    name,
    !objection(actor, attempt, standing),
  ]);
  return { ...Object.fromEntries(offers), retry: !(await whyNotRetry(db, actor, attempt)) };
}

/** A paper with no time limit counts as started when its learner first sees it. */
async function openedBy(db: Db, actor: Actor, id: string): Promise<Attempt> {
  const attempt = await currentAttempt(db, actor, id);
  if (attempt.startedAt || timeLimitOf(attempt) !== null || rules.whyNotStart(actor, attempt))
    return attempt;
  await startAttempt(db, actor, id);
  return currentAttempt(db, actor, id);
}

/** A learner sees no marks until the result is released, and none of a paper that is open again. */
function withoutMarks(history: History): History {
  const harmless: Verdict[] = ['withdrawn', 'absent', 'reopened', 'answers-moved'];
  return {
    ...EMPTY_HISTORY,
    reviews: history.reviews.filter(({ verdict }) => harmless.includes(verdict)),
  };
}

export async function viewAttempt(db: Db, actor: Actor, attemptId: string): Promise<AttemptView> {
  const [attempt, centre] = await Promise.all([openedBy(db, actor, attemptId), centreOf(db)]);
  const { stage, submittedAt } = attempt;
  const own = rules.isOwn(actor, attempt);
  const isResultDue = rules.maySeeResult(actor, attempt);
  const closed = isResultDue ? await whyResultIsClosed(db, actor, attempt) : undefined;
  const seesResult = isResultDue && !closed;
  if (own && seesResult && !attempt.keysSeenAt) await noteKeysSeen(db, [attemptId]);
  const untouched = stage === 'open' && !attempt.reopenedAt && own;
  const stored = untouched ? EMPTY_HISTORY : await historyOf(db, attemptId);
  const hidesMarks = own ? !seesResult : whyKeysAreWithheld(actor) !== undefined;
  const history = hidesMarks ? withoutMarks(stored) : stored;
  const record = [...history.signoffs, ...history.reviews];
  const [capturedBy = null] = await db
    .select({ id: users.id, name: users.name })
    .from(users)
    .where(inArray(users.id, attempt.typistIds.slice(-1)));
  const { opensAt, extraMinutes } = found(
    await selectSummaries(db).where(eq(attempts.id, attemptId)),
    'paper',
  );
  const paper = {
    ...paperOf(attempt),
    ...(!rules.maySeeQuestions(actor, attempt) && { questions: [], tables: [] }),
  };
  return {
    ...pick(attempt, SHOWN),
    opensAt,
    extraMinutes,
    capturedBy,
    timeLimitMinutes: timeLimitOf(attempt),
    status: statusOf(stage, submittedAt),
    stage: own ? shownStage(attempt) : stage,
    ...viewPaper(paper, centre.decimalMark, seesResult),
    result: seesResult ? viewResult(attempt, history, centre) : undefined,
    whyResultIsClosed: closed?.message,
    history: history.results,
    ...pick(history, ['signoffs', 'reviews', 'queries']),
    may: await offersTo(db, actor, attempt, closed ? stored : history),
    revocable: record
      .filter((row) => !rules.whyNotRevoke(actor, attempt, row, record))
      .map((row) => row.id),
  };
}

function statusOf(stage: Attempt['stage'], submittedAt: Date | null): AttemptView['status'] {
  if (stage === 'withdrawn' || stage === 'open') return stage;
  return submittedAt ? 'submitted' : 'missed';
}
