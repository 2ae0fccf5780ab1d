// This folder is for showing how a class is doing.

import { and, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { ReportTable } from '../../pdf/report.ts';
import { ASSESSMENT_NAME } from '../../questions/course/definition.ts';
import type { Actor } from '../access/actor.ts';
import type { Centre } from '../centre/centre.ts';
import { dayOf, showDay } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import type { Course } from '../courses/course.ts';
import { chosenAmong, coursesOfClass } from '../courses/course.ts';
import type { StepProgress } from '../courses/progress.ts';
import { isFinished, needsNewTry, type Progress, progressOf, STATES } from '../courses/progress.ts';
import type { Person } from '../people/users.ts';
import { isActiveLearner } from '../people/users.ts';
import { inBatches, type Page, pageOf } from '../use-case/paging.ts';

export interface GridRow extends Progress {
  id: string;
  name: string;
  username: string;
}

export async function classGrid(
  db: Db,
  actor: Actor,
  classId: string,
  { page, course }: { page: number; course?: string },
): Promise<Page<GridRow>> {
  await requireClass(db, actor, classId);
  const query = db
    .select({ id: users.id, name: users.name, username: users.username })
    .from(users)
    .where(and(eq(users.cohortId, classId), isActiveLearner));
  const learners = await pageOf(query.orderBy(users.name, users.id), page);
  const progress = await progressOf(
    db,
    chosenAmong(await coursesOfClass(db, classId), course),
    learners.items.map(({ id }) => id),
  );
  return {
    ...learners,
    items: learners.items.map((learner) => ({ ...learner, ...progress(learner.id) })),
  };
}

/** The grid for print, with the date of each finished step. */
export async function progressTable(
  db: Db,
  course: Course,
  learners: Person[],
  settings: Centre,
): Promise<ReportTable> {
  const cell = (step: StepProgress): string =>
    [
      STATES[step.state].name,
      isFinished(step) && step.since && showDay(dayOf(step.since, settings)),
      step.misses > Number(needsNewTry(step)) && `${step.misses} not passed`,
    ]
      .filter(Boolean)
      .join(', ');
  const rows: string[][] = [];
  for (const batch of inBatches(learners, LIMITS.pageSize)) {
    const progress = await progressOf(
      db,
      course,
      batch.map(({ id }) => id),
    );
    for (const { id, name, username } of batch) {
      const { selfTests, assessment } = progress(id);
      rows.push([
        `${name} (${username})`,
        ...[...selfTests.filter(({ dropped }) => !dropped), assessment].map(cell),
      ]);
    }
  }
  const columns = ['Learner', ...course.steps.map(({ name }) => name), ASSESSMENT_NAME];
  return {
    heading: `${course.title}: where each learner stands, and when each paper was marked`,
    columns,
    shares: columns.map((_, at) => (at === 0 ? 1.5 : 1)),
    rows,
  };
}
