// Where each learner stands on a course, worked out from their attempts.

import type { SQL } from 'drizzle-orm';
import { and, desc, eq, inArray, isNull, lt, ne, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, requests } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import { ASSESSMENT_NAME } from '../../questions/course/definition.ts';
import type { AttemptRow } from '../attempts/attempt.ts';
import type { ShownStage, Tone } from '../attempts/life.ts';
import { STAGES, shownStage } from '../attempts/life.ts';
import type { Course } from './course.ts';
import { countedTemplates, coursesOfLearner } from './course.ts';
import type { Credit } from './credits.ts';
import { creditsOf } from './credits.ts';

export type StepState = ShownStage | 'locked' | 'ready' | 'requested' | 'credited';

/** The one name and colour of each state, on every page and in every file. */
export const STATES: Record<StepState, { name: string; tone: Tone }> = {
  ...STAGES,
  locked: { name: 'Not open yet', tone: 'quiet' },
  ready: { name: 'Ready to start', tone: 'active' },
  requested: { name: 'Requested', tone: 'waiting' },
  credited: { name: 'Credited', tone: 'good' },
};

export interface StepProgress {
  template: string;
  name: string;
  state: StepState;
  attemptId?: string;
  creditId?: string;
  /** Tries that were not passed, were sent back, or were found not yet competent. */
  misses: number;
  since?: Date;
  /** Finished, and since dropped from the course. */
  dropped?: true;
  dueOn?: string;
  overdue?: boolean;
}

export interface Progress {
  course: Course;
  selfTests: StepProgress[];
  assessment: StepProgress;
  /** The first step that is not finished. */
  current?: StepProgress;
  waitingFor?: 'learner' | 'trainer' | 'assessor';
  stuck: boolean;
  /** Their newest paper of the course is a written one. Missing if they have had none. */
  writesOnPaper?: boolean;
  /** Their written papers that are still to be typed in. */
  papersOut: Pick<Tried, 'id' | 'templateKey' | 'cohortId'>[];
}

/** What a class that the learner has left holds of them: its own papers, and all that came before. */
export interface AsLeft {
  classId: string;
  leftAt: Date;
}

/** For a row of `attempts`. */
export const isHeldBy = ({ classId, leftAt }: AsLeft): SQL =>
  sql`(${eq(attempts.cohortId, classId)} or ${lt(attempts.submittedAt, leftAt)})`;

const TRIED = [
  'id',
  'learnerId',
  'cohortId',
  'templateKey',
  'mode',
  'stage',
  'released',
  'createdAt',
  'submittedAt',
] as const;

type Tried = Pick<AttemptRow, (typeof TRIED)[number]>;

const MISSES_WHEN_STUCK = 3;
/** The attempt that has got furthest speaks for its step. Failing all of these, the newest does. */
const FURTHEST_FIRST: ShownStage[] = [
  'signed-off',
  'competent',
  'trainer-to-sign',
  'learner-to-sign',
  'to-decide',
  'to-mark',
  'held',
  'open',
];
const ALL_BUT_FINISHED: StepState[] = [
  'trainer-to-sign',
  'learner-to-sign',
  'to-decide',
  'to-mark',
  'held',
];
const MISSES: StepState[] = ['not-passed', 'sent-back', 'not-yet-competent'];
const FOR_THE_ASSESSOR: StepState[] = ['requested', 'held', 'to-mark', 'to-decide'];

export const isFinished = ({ state }: StepProgress): boolean =>
  ['signed-off', 'competent', 'credited'].includes(state);
/** Nothing is under way, and nothing stands in the way of a new try. */
export const needsNewTry = ({ state }: StepProgress): boolean =>
  state === 'ready' || state === 'missed' || state === 'absent' || MISSES.includes(state);

function stepFrom(
  template: string,
  name: string,
  newestFirst: Tried[],
  unlocked: boolean,
): StepProgress {
  const tries = newestFirst
    .filter(({ templateKey }) => templateKey === template)
    .map((attempt) => ({ ...attempt, state: shownStage(attempt) }));
  const best =
    FURTHEST_FIRST.flatMap((state) => tries.filter((attempt) => attempt.state === state))[0] ??
    tries[0];
  return {
    template,
    name,
    state: best?.state ?? (unlocked ? 'ready' : 'locked'),
    attemptId: best?.id,
    misses: tries.filter(({ state }) => MISSES.includes(state)).length,
    since: best?.submittedAt ?? best?.createdAt,
  };
}

/** A learner who writes on paper can start nothing and ask for nothing, so staff must. */
function whoIsNext(
  step: StepProgress,
  isAssessment: boolean,
  writesOnPaper = false,
): Progress['waitingFor'] {
  if (step.state === 'trainer-to-sign') return 'trainer';
  if (FOR_THE_ASSESSOR.includes(step.state)) return 'assessor';
  if (!writesOnPaper) return 'learner';
  return isAssessment ? 'assessor' : 'trainer';
}

function isStuckAt(step: StepProgress): boolean {
  const isStillTrying = needsNewTry(step) || step.state === 'open';
  return isStillTrying && step.misses >= MISSES_WHEN_STUCK;
}

export function progressFrom(
  course: Course,
  tried: Tried[],
  credited: Credit[],
  requestedAt: Date | undefined,
): Progress {
  const standing = (template: string, name: string, unlocked: boolean): StepProgress => {
    const step = stepFrom(template, name, tried, unlocked);
    const credit = isFinished(step)
      ? undefined
      : credited.find((each) => each.template === template);
    return credit
      ? { ...step, state: 'credited', creditId: credit.id, attemptId: undefined, since: credit.at }
      : step;
  };
  /** Work on an earlier version of the step counts once it is passed. */
  const standingOnAny = (
    template: string,
    earlier: string[],
    name: string,
    unlocked: boolean,
  ): StepProgress => {
    const all = [template, ...earlier].map((each) => standing(each, name, unlocked));
    return {
      ...(all.find(isFinished) ??
        all.find(({ state }) => ALL_BUT_FINISHED.includes(state)) ??
        (all[0] as StepProgress)),
      template,
    };
  };

  const selfTests: StepProgress[] = [];
  for (const { template, name } of course.steps) {
    const earlier = course.earlier.steps
      .filter((step) => step.replacedBy === template)
      .map((step) => step.template);
    selfTests.push(standingOnAny(template, earlier, name, selfTests.slice(-1).every(isFinished)));
  }
  for (const { template, name, replacedBy } of course.earlier.steps) {
    const step = standing(template, name, false);
    if (!replacedBy && isFinished(step)) selfTests.push({ ...step, dropped: true });
  }
  const sat = standingOnAny(
    course.assessment,
    course.earlier.assessments,
    ASSESSMENT_NAME,
    selfTests.every(isFinished),
  );
  const assessment: StepProgress =
    requestedAt && needsNewTry(sat) ? { ...sat, state: 'requested', since: requestedAt } : sat;

  const current = isFinished(assessment)
    ? undefined
    : (selfTests.find((step) => !isFinished(step)) ?? assessment);
  const writesOnPaper = tried[0] && tried[0].mode === 'paper';
  return {
    course,
    selfTests,
    assessment,
    current,
    waitingFor: current && whoIsNext(current, current === assessment, writesOnPaper),
    stuck: current !== undefined && isStuckAt(current),
    writesOnPaper,
    papersOut: tried.filter(({ mode, stage }) => mode === 'paper' && stage === 'open'),
  };
}

export async function progressOf(
  db: Db,
  course: Course,
  learnerIds: string[],
  asLeft?: AsLeft,
): Promise<(learnerId: string) => Progress> {
  const keys = countedTemplates(course);
  const [credited, tried, waiting] = await Promise.all([
    creditsOf(db, learnerIds, asLeft?.leftAt),
    db
      .select(pick(attempts, TRIED))
      .from(attempts)
      .where(
        and(
          inArray(attempts.learnerId, learnerIds),
          inArray(attempts.templateKey, keys),
          ne(attempts.stage, 'withdrawn'),
          asLeft && isHeldBy(asLeft),
        ),
      )
      .orderBy(desc(attempts.createdAt)),
    db
      .select()
      .from(requests)
      .where(
        and(
          inArray(requests.learnerId, learnerIds),
          eq(requests.course, course.key),
          isNull(requests.answeredAt),
        ),
      ),
  ]);
  const byLearner = new Map<string, Tried[]>(learnerIds.map((learner) => [learner, []]));
  for (const attempt of tried) byLearner.get(attempt.learnerId)?.push(attempt);
  const requestedAt = new Map(waiting.map((request) => [request.learnerId, request.at]));
  return (learner) =>
    progressFrom(
      course,
      byLearner.get(learner) ?? [],
      credited.filter(({ holderId }) => holderId === learner),
      asLeft ? undefined : requestedAt.get(learner),
    );
}

export const progressOfOne = async (db: Db, course: Course, learnerId: string): Promise<Progress> =>
  (await progressOf(db, course, [learnerId]))(learnerId);

/** On each course that the learner follows. */
export async function progressOnAll(db: Db, learnerId: string): Promise<Progress[]> {
  return Promise.all(
    (await coursesOfLearner(db, learnerId)).map((course) => progressOfOne(db, course, learnerId)),
  );
}

/** A self-test can be a step of several courses, and open in only some of them. */
export async function stepsWith(
  db: Db,
  learnerId: string,
  template: string,
): Promise<StepProgress[]> {
  const steps = (await progressOnAll(db, learnerId)).flatMap(({ selfTests }) => selfTests);
  return steps.filter((step) => step.template === template);
}

export function whyNotEligible({ selfTests }: Progress): string | undefined {
  const missing = selfTests
    .map((step, index) => (isFinished(step) ? null : index + 1))
    .filter(isPresent);
  if (missing.length === 0) return undefined;
  return missing.length === 1
    ? `Self-test ${missing[0]} is not signed off.`
    : `Self-tests ${missing.slice(0, -1).join(', ')} and ${missing.at(-1)} are not signed off.`;
}
