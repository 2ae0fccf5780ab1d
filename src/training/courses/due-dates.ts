// The days by which a class should finish each step of a course.

import { and, desc, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { dueDates } from '../../db/schema.ts';
import { isPresent } from '../../present.ts';
import { templatesOf } from '../../questions/course/definition.ts';
import { templateKey } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { centreOf, dayOf } from '../centre/centre.ts';
import { requireClass } from '../classes/classes.ts';
import { enrolmentsOf } from '../classes/enrolment.ts';
import { day } from '../use-case/inputs.ts';
import { invalid } from '../use-case/problem.ts';
import { chosenAmong, coursesOfClass } from './course.ts';
import type { Progress, StepProgress } from './progress.ts';
import { isFinished, progressOnAll } from './progress.ts';

export const dueDatesInput = z.object({
  course: templateKey,
  dates: z.record(templateKey, day.nullable()).meta({
    description: 'By the key of each step’s template. A step that is left out has no due date.',
  }),
});

/** By template key. */
export type DueDates = Record<string, string>;

export function setDueDates(
  db: Db,
  actor: Actor,
  classId: string,
  { course: key, dates }: z.output<typeof dueDatesInput>,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    await requireClass(tx, actor, classId);
    const course = (await coursesOfClass(tx, classId)).find((each) => each.key === key);
    if (!course) throw invalid(`This class does not follow a course with the key “${key}”.`);
    const stray = Object.keys(dates).find((template) => !templatesOf(course).includes(template));
    if (stray) throw invalid(`“${stray}” is not a step of the course “${course.title}”.`);

    await takeTurn(tx, `due dates ${classId}`);
    await tx.delete(dueDates).where(and(eq(dueDates.cohortId, classId), eq(dueDates.course, key)));
    const rows = Object.entries(dates)
      .map(([template, dueOn]) =>
        dueOn ? { cohortId: classId, course: key, template, dueOn } : null,
      )
      .filter(isPresent);
    if (rows.length > 0) await tx.insert(dueDates).values(rows);
    await audit(tx, actor, {
      action: 'cohort.due-dates-changed',
      subjectId: classId,
      detail: { course: key, dates },
    });
  });
}

/** Gives the dates of any of these classes. Where several set one, the earliest holds. */
export async function dueDatesOf(
  db: Db,
  classIds: string[],
): Promise<(among: string[], course: string) => DueDates> {
  const latestFirst = await db
    .select()
    .from(dueDates)
    .where(inArray(dueDates.cohortId, classIds))
    .orderBy(desc(dueDates.dueOn));
  return (among, course) => {
    const rows = latestFirst.filter((row) => row.course === course && among.includes(row.cohortId));
    return Object.fromEntries(rows.map(({ template, dueOn }) => [template, dueOn]));
  };
}

export async function viewDueDates(
  db: Db,
  actor: Actor,
  classId: string,
  courseKey?: string,
): Promise<{ course: string; dates: DueDates }> {
  await requireClass(db, actor, classId);
  const { key } = chosenAmong(await coursesOfClass(db, classId), courseKey);
  return { course: key, dates: (await dueDatesOf(db, [classId]))([classId], key) };
}

/** A step is overdue from the day after its date. Someone who is competent is never behind. */
export function withDueDates(progress: Progress, dates: DueDates, today: string): Progress {
  function dated(step: StepProgress): StepProgress {
    const dueOn = Object.hasOwn(dates, step.template) ? dates[step.template] : undefined;
    if (!dueOn) return step;
    const isToDo = progress.current !== undefined && !isFinished(step);
    return { ...step, dueOn, overdue: isToDo && dueOn < today };
  }
  const selfTests = progress.selfTests.map(dated);
  const assessment = dated(progress.assessment);
  const current = [...selfTests, assessment].find(
    ({ template }) => template === progress.current?.template,
  );
  return { ...progress, selfTests, assessment, current };
}

export const overdueSteps = ({ selfTests, assessment }: Progress): StepProgress[] =>
  [...selfTests, assessment].filter(({ overdue }) => overdue);

export const todayAtCentre = async (db: Db): Promise<string> =>
  dayOf(new Date(), await centreOf(db));

/** With the dates of the running classes that the learner is in. */
export async function withOwnDueDates(
  db: Db,
  learnerId: string,
  progress: Progress,
): Promise<Progress> {
  const { key } = progress.course;
  const classIds = (await enrolmentsOf(db, learnerId))
    .filter(({ endedAt }) => !endedAt)
    .map(({ trainingClass }) => trainingClass)
    .filter(({ archivedAt, courses }) => !archivedAt && courses.includes(key))
    .map(({ id }) => id);
  const dates = (await dueDatesOf(db, classIds))(classIds, key);
  return withDueDates(progress, dates, await todayAtCentre(db));
}

export async function datedProgressOnAll(db: Db, learnerId: string): Promise<Progress[]> {
  const onAll = await progressOnAll(db, learnerId);
  return Promise.all(onAll.map((progress) => withOwnDueDates(db, learnerId, progress)));
}
