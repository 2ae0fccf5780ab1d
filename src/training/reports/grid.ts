// This folder is for showing how a class is doing.

import { and } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { ReportTable } from '../../pdf/report.ts';
import { isPresent } from '../../present.ts';
import { ASSESSMENT_NAME } from '../../questions/course/definition.ts';
import type { Actor } from '../access/actor.ts';
import type { Centre } from '../centre/centre.ts';
import { dayOf, showDay } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import type { ClassMember } from '../classes/enrolling.ts';
import { isEnrolledIn } from '../classes/enrolment.ts';
import type { Course } from '../courses/course.ts';
import { chosenAmong, coursesOfClass } from '../courses/course.ts';
import { dueDatesOf, todayAtCentre, withDueDates } from '../courses/due-dates.ts';
import type { StepProgress } from '../courses/progress.ts';
import { isFinished, needsNewTry, type Progress, progressOf, STATES } from '../courses/progress.ts';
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
    .where(and(isEnrolledIn(classId), isActiveLearner));
  const learners = await pageOf(query.orderBy(users.name, users.id), page);
  const chosen = chosenAmong(await coursesOfClass(db, classId), course);
  const progress = await progressOf(
    db,
    chosen,
    learners.items.map(({ id }) => id),
  );
  const dates = (await dueDatesOf(db, [classId]))([classId], chosen.key);
  const today = await todayAtCentre(db);
  const items = learners.items.map((learner) => ({
    ...learner,
    ...withDueDates(progress(learner.id), dates, today),
  }));
  return { ...learners, items };
}

function membershipNote({ leftAt, active }: ClassMember, settings: Centre): string | undefined {
  if (leftAt) return `Left this class on ${showDay(dayOf(leftAt, settings))}`;
  return active ? undefined : 'Deactivated';
}

/** The grid for print, with the date of each finished step. Someone who left is as they left. */
export async function progressTable(
  db: Db,
  classId: string,
  course: Course,
  learners: ClassMember[],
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
    for (const member of batch) {
      const { id, name, username, leftAt } = member;
      const theirs = leftAt ? await progressOf(db, course, [id], { classId, leftAt }) : progress;
      const { selfTests, assessment } = theirs(id);
      rows.push([
        [`${name} (${username})`, membershipNote(member, settings)].filter(isPresent).join('\n'),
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
