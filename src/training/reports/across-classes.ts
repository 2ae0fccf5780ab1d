// Progress, and who is behind or stuck, over all the running classes that the reader reaches.

import { and, arrayContains, eq, type SQL, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { classes } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { SheetFormat } from '../../sheets/write-sheet.ts';
import type { Actor } from '../access/actor.ts';
import { READERS, requireRole } from '../access/actor.ts';
import { centreOf } from '../centre/centre.ts';
import type { TrainingClass } from '../classes/classes.ts';
import { requireClass } from '../classes/classes.ts';
import { courseNamed, courseQuery } from '../courses/course.ts';
import { overdueSteps } from '../courses/due-dates.ts';
import type { Progress } from '../courses/progress.ts';
import { STATES } from '../courses/progress.ts';
import type { Download } from '../printing/download.ts';
import { sheetDownload } from '../printing/download.ts';
import { id } from '../use-case/inputs.ts';
import type { Page } from '../use-case/paging.ts';
import type { ClassStanding, LearnerStanding } from './standings.ts';
import { runningClasses, standingsOf, stepCounts } from './standings.ts';

export const reportQuery = courseQuery.extend({ cohortId: id.optional() });
export type ReportQuery = z.output<typeof reportQuery>;

async function standingsFor(
  db: Db,
  actor: Actor,
  { cohortId: classId, course }: ReportQuery,
  { page, size = LIMITS.classesListed, only }: { page?: number; size?: number; only?: SQL } = {},
): Promise<Page<ClassStanding>> {
  requireRole(actor, ...READERS);
  if (classId) await requireClass(db, actor, classId);
  if (course) await courseNamed(db, course);
  const wanted = and(
    only,
    classId ? eq(classes.id, classId) : undefined,
    course ? arrayContains(classes.courses, [course]) : undefined,
  );
  const listed = await runningClasses(db, actor, { page, size, only: wanted });
  return { ...listed, items: await standingsOf(db, listed.items, course) };
}

export const progressReport = (
  db: Db,
  actor: Actor,
  query: ReportQuery,
  page: number,
): Promise<Page<ClassStanding>> =>
  standingsFor(db, actor, query, { page, size: LIMITS.classesPerPage });

export interface LearnerInClass {
  trainingClass: TrainingClass;
  learner: LearnerStanding;
}

const learnersIn = (standings: ClassStanding[]): LearnerInClass[] =>
  standings.flatMap(({ trainingClass, courses }) =>
    courses.flatMap(({ learners }) => learners).map((learner) => ({ trainingClass, learner })),
  );

export const isBehind = (learner: Progress): boolean => overdueSteps(learner).length > 0;

export async function behindOrStuck(
  db: Db,
  actor: Actor,
  query: ReportQuery,
): Promise<LearnerInClass[]> {
  const { items } = await standingsFor(db, actor, query);
  return learnersIn(items).filter(({ learner }) => learner.stuck || isBehind(learner));
}

export interface OverdueStep {
  learnerId: string;
  name: string;
  username: string;
  cohortId: string;
  course: string;
  template: string;
  dueOn: string;
  state: string;
}

/** One item for each step that a learner has not finished by its day. */
export async function overdueReport(
  db: Db,
  actor: Actor,
  query: ReportQuery,
): Promise<OverdueStep[]> {
  const only = sql`cohorts.id in (select cohort_id from due_dates)`;
  const { items } = await standingsFor(db, actor, query, { only });
  return learnersIn(items).flatMap(({ trainingClass, learner }) =>
    overdueSteps(learner).map(({ template, dueOn = '', state }) => ({
      learnerId: learner.id,
      ...pick(learner, ['name', 'username']),
      cohortId: trainingClass.id,
      course: learner.course.key,
      template,
      dueOn,
      state,
    })),
  );
}

export async function behindSheet(
  db: Db,
  actor: Actor,
  query: ReportQuery,
  format: SheetFormat,
): Promise<Download> {
  const headings = [
    'Learner number',
    'Name',
    'Class',
    'Course',
    'Step',
    'Status',
    'Tries not passed',
    'Behind since',
  ];
  const rows = (await behindOrStuck(db, actor, query)).map(({ trainingClass, learner }) => [
    learner.username,
    learner.name,
    trainingClass.name,
    learner.course.title,
    learner.current?.name ?? null,
    learner.current ? STATES[learner.current.state].name : null,
    learner.current?.misses ?? null,
    overdueSteps(learner)[0]?.dueOn ?? null,
  ]);
  return sheetDownload('Behind or stuck', [headings, ...rows], format, await centreOf(db));
}

export async function progressSheet(
  db: Db,
  actor: Actor,
  query: ReportQuery,
  format: SheetFormat,
): Promise<Download> {
  const headings = ['Class', 'Course', 'Step', 'Due', 'Learners', 'Finished', 'Working on it'];
  const { items } = await standingsFor(db, actor, query);
  const rows = items.flatMap(({ trainingClass, courses }) =>
    courses.flatMap((standing) =>
      stepCounts(standing).map(({ name, dueOn = null, finished, working }) => [
        trainingClass.name,
        standing.course.title,
        name,
        dueOn,
        standing.learners.length,
        finished,
        working,
      ]),
    ),
  );
  return sheetDownload('Progress', [headings, ...rows], format, await centreOf(db));
}
