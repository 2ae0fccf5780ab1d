// This folder is for the work that waits for staff.
// What each class needs now, in the order in which it is best done.

import type { Db } from '../../db/connection.ts';
import type { Role } from '../../db/schema.ts';
import { MODES } from '../../db/tables/attempts.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, LINKERS, ORGANISERS, STAFF } from '../access/actor.ts';
import { whyToolsAreClosed } from '../access/closed.ts';
import type { Course } from '../courses/course.ts';
import { countedTemplates } from '../courses/course.ts';
import { nextPaperOf } from '../courses/next-papers.ts';
import { needsNewTry } from '../courses/progress.ts';
import { stuckScores } from '../lms/overview.ts';
import type { ClassStanding, CourseStanding, LearnerStanding } from '../reports/standings.ts';
import { scannedPapers } from '../scans/desk.ts';
import type { Sitting } from '../sittings/sitting.ts';
import { papersOutIn } from '../typing/pile.ts';
import { countQueue } from './queues.ts';

/** In order, each with the roles that can do it. */
const TASKS = {
  'add-learners': ORGANISERS,
  scans: STAFF,
  print: STAFF,
  typing: STAFF,
  marking: ['assessor'],
  ink: STAFF,
  signoffs: ['trainer'],
  decisions: ['assessor'],
  releases: STAFF,
  'next-papers': STAFF,
  assess: ORGANISERS,
  resit: ORGANISERS,
  queries: STAFF,
  moderation: ['assessor', 'moderator'],
  lms: LINKERS,
} satisfies Record<string, readonly Role[]>;

export type TaskKind = keyof typeof TASKS;

const KINDS = Object.keys(TASKS) as TaskKind[];
const COUNTED_QUEUES = [
  'marking',
  'ink',
  'signoffs',
  'decisions',
  'releases',
  'queries',
  'moderation',
] as const;

export interface Task {
  kind: TaskKind;
  /** Of papers, or of learners who need one. */
  count: number;
  /** Null for learners who are in no class. */
  classId: string | null;
  /** Missing for work that is part of none of the class's courses. */
  course?: Course;
  /** For written papers of no course. */
  sittingId?: string;
  /** For an assessment that is to be issued. */
  mode?: Sitting['mode'];
}

export const mayDo = (actor: Actor, { kind }: Task): boolean => hasRole(actor, ...TASKS[kind]);

/** Those who have asked, and those who cannot ask because they write on paper. */
export function waitingToBeAssessed(
  { learners }: CourseStanding,
  { kind, mode }: Pick<Task, 'kind' | 'mode'>,
): LearnerStanding[] {
  return learners.filter(({ current, assessment, writesOnPaper }) => {
    const isReady = current === assessment && needsNewTry(assessment);
    const isWaiting = assessment.state === 'requested' || (isReady && writesOnPaper);
    const isResit = assessment.misses > 0;
    return isWaiting && isResit === (kind === 'resit') && writesOnPaper === (mode === 'paper');
  });
}

function worksOnPaper({ learners }: CourseStanding): boolean {
  return learners.filter(({ writesOnPaper }) => writesOnPaper).length * 2 >= learners.length;
}

export const countNextPapers = (
  actor: Actor,
  classId: string,
  { learners }: CourseStanding,
): number =>
  learners.filter((learner) => learner.id !== actor.id && nextPaperOf(learner, classId)).length;

function* issuingTasks(actor: Actor, { trainingClass, courses }: ClassStanding): Generator<Task> {
  const classId = trainingClass.id;
  if (courses.every(({ learners }) => learners.length === 0))
    yield { kind: 'add-learners', count: 1, classId };

  for (const whole of courses) {
    const { course } = whole;
    const others = { course, learners: whole.learners.filter(({ id }) => id !== actor.id) };
    if (worksOnPaper(others))
      yield {
        kind: 'next-papers',
        count: countNextPapers(actor, classId, others),
        classId,
        course,
      };
    for (const kind of ['assess', 'resit'] as const)
      for (const mode of MODES)
        yield {
          kind,
          mode,
          count: waitingToBeAssessed(others, { kind, mode }).length,
          classId,
          course,
        };
  }
}

type CourseOf = (classId: string | null, template: string) => Course | undefined;

async function queueTasks(
  db: Db,
  actor: Actor,
  classIds: string[],
  courseOf: CourseOf,
): Promise<Task[]> {
  const tasks: Task[] = [];
  for (const kind of COUNTED_QUEUES) {
    for (const { classId, templateKey, purpose, count } of await countQueue(
      db,
      actor,
      kind,
      classIds,
    )) {
      // A decision releases its result, so that is not a second thing to do.
      if (kind === 'releases' && purpose === 'assessment') continue;
      tasks.push({ kind, count, classId, course: courseOf(classId, templateKey) });
    }
  }
  return tasks;
}

/** A pile is to be printed while any of it is not, and is then to be typed in or scanned. */
async function pileTasks(
  db: Db,
  actor: Actor,
  classIds: string[],
  courseOf: CourseOf,
): Promise<Task[]> {
  const sittings = (await papersOutIn(db, actor, classIds)).map((out) => {
    const course = courseOf(out.classId, out.templateKey);
    const pile = { classId: out.classId, course, sittingId: course ? undefined : out.sittingId };
    return { ...out, pile };
  });
  const toPrint = sittings
    .filter(({ unprinted }) => unprinted > 0)
    .map(({ pile }) => placeOf(pile));
  return sittings.map(({ pile, count }) => ({
    ...pile,
    kind: toPrint.includes(placeOf(pile)) ? 'print' : 'typing',
    count,
  }));
}

async function scanTasks(db: Db, actor: Actor): Promise<Task[]> {
  if (!hasRole(actor, ...STAFF) || whyToolsAreClosed(actor)) return [];
  const papers = await scannedPapers(db, actor);
  return papers.map(({ cohortId }) => ({ kind: 'scans', count: 1, classId: cohortId }));
}

async function lmsTasks(db: Db, actor: Actor): Promise<Task[]> {
  const stuck = await stuckScores(db, actor);
  return stuck.map(({ id, count }) => ({ kind: 'lms', count, classId: id }));
}

function placeOf({ classId, course, sittingId, mode }: Omit<Task, 'kind' | 'count'>): string {
  return [classId, course?.key, sittingId, mode].join();
}

function addedUp(tasks: Task[]): Task[] {
  const totals = new Map<string, Task>();
  for (const task of tasks) {
    const key = `${task.kind} ${placeOf(task)}`;
    totals.set(key, { ...task, count: task.count + (totals.get(key)?.count ?? 0) });
  }
  return [...totals.values()].filter(({ count }) => count > 0);
}

/** All that these classes wait for, whoever must do it. */
export async function tasksOf(db: Db, actor: Actor, standings: ClassStanding[]): Promise<Task[]> {
  const running = standings.filter(({ trainingClass }) => !trainingClass.archivedAt);
  const classIds = running.map(({ trainingClass }) => trainingClass.id);
  const courseOf: CourseOf = (classId, template) =>
    running[classIds.indexOf(classId ?? '')]?.courses
      .map(({ course }) => course)
      .find((course) => countedTemplates(course).includes(template));

  const stored = await Promise.all([
    queueTasks(db, actor, classIds, courseOf),
    pileTasks(db, actor, classIds, courseOf),
    scanTasks(db, actor),
    lmsTasks(db, actor),
  ]);
  const toIssue = running.flatMap((standing) => [...issuingTasks(actor, standing)]);
  return addedUp([...stored.flat(), ...toIssue])
    .filter(({ classId }) => classId === null || classIds.includes(classId))
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}
