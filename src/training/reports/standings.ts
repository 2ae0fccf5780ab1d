// Where every learner of some classes stands on each of its courses. Home, a class's page and the
// reports are all drawn from this.

import { and, desc, eq, inArray, isNull, type SQL, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { classes, enrolments, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { ASSESSMENT_NAME, templatesOf } from '../../questions/course/definition.ts';
import type { Actor } from '../access/actor.ts';
import { READERS, requireRole } from '../access/actor.ts';
import { inOwnClasses } from '../access/reach.ts';
import type { TrainingClass } from '../classes/classes.ts';
import { requireClass } from '../classes/classes.ts';
import type { Course } from '../courses/course.ts';
import { chosenAmong, coursesOfClass, newestCourses } from '../courses/course.ts';
import { dueDatesOf, todayAtCentre, withDueDates } from '../courses/due-dates.ts';
import type { Progress } from '../courses/progress.ts';
import { isFinished, progressOf } from '../courses/progress.ts';
import { isActiveLearner } from '../people/users.ts';
import { inBatches, type Page, pageOf } from '../use-case/paging.ts';
import { found } from '../use-case/problem.ts';

export interface LearnerStanding extends Progress {
  id: string;
  name: string;
  username: string;
  /** Until their first paper, this says whether they have no way to log in. */
  writesOnPaper: boolean;
}

export interface CourseStanding {
  course: Course;
  /** By name. */
  learners: LearnerStanding[];
}

export interface ClassStanding {
  trainingClass: TrainingClass;
  courses: CourseStanding[];
}

const LEARNERS_AT_A_TIME = 200;

const hasNoLogIn = sql<boolean>`users.password_hash is null
  and not exists (select from lms_accounts where person_id = users.id)`;

/** The actor's classes that are not archived, the newest first. */
export function runningClasses(
  db: Db,
  actor: Actor,
  { page = 1, size, only }: { page?: number; size: number; only?: SQL },
): Promise<Page<TrainingClass>> {
  requireRole(actor, ...READERS);
  const listing = db
    .select()
    .from(classes)
    .where(and(inOwnClasses(actor, classes.id), isNull(classes.archivedAt), only))
    .orderBy(desc(classes.createdAt), classes.id);
  return pageOf(listing, page, size);
}

async function progressOfMany(
  db: Db,
  course: Course,
  learnerIds: string[],
): Promise<Map<string, Progress>> {
  const all = new Map<string, Progress>();
  for (const batch of inBatches([...new Set(learnerIds)], LEARNERS_AT_A_TIME)) {
    const progress = await progressOf(db, course, batch);
    for (const id of batch) all.set(id, progress(id));
  }
  return all;
}

/** The caller has checked that the reader reaches these classes. */
export async function standingsOf(
  db: Db,
  shown: TrainingClass[],
  courseKey?: string,
): Promise<ClassStanding[]> {
  const classIds = shown.map(({ id }) => id);
  const keys = shown.flatMap(({ courses }) => courses).filter((key) => key === (courseKey ?? key));
  const [members, courses, datesOf, today] = await Promise.all([
    db
      .select({
        ...pick(users, ['id', 'name', 'username']),
        classId: enrolments.cohortId,
        hasNoLogIn,
      })
      .from(enrolments)
      .innerJoin(users, eq(users.id, enrolments.learnerId))
      .where(
        and(inArray(enrolments.cohortId, classIds), isNull(enrolments.endedAt), isActiveLearner),
      )
      .orderBy(users.name, users.id),
    newestCourses(db, [...new Set(keys)]),
    dueDatesOf(db, classIds),
    todayAtCentre(db),
  ]);

  const standings = shown.map((trainingClass): ClassStanding => ({ trainingClass, courses: [] }));
  for (const course of courses) {
    const following = standings.filter(({ trainingClass }) =>
      trainingClass.courses.includes(course.key),
    );
    const followingIds = new Set(following.map(({ trainingClass }) => trainingClass.id));
    const followers = members.filter(({ classId }) => followingIds.has(classId));
    const progress = await progressOfMany(
      db,
      course,
      followers.map(({ id }) => id),
    );

    for (const standing of following) {
      const { id: classId } = standing.trainingClass;
      const dates = datesOf([classId], course.key);
      const learners = followers
        .filter((member) => member.classId === classId)
        .map((member) => {
          const own = withDueDates(progress.get(member.id) as Progress, dates, today);
          const writesOnPaper = own.writesOnPaper ?? member.hasNoLogIn;
          return { ...own, ...pick(member, ['id', 'name', 'username']), writesOnPaper };
        });
      standing.courses.push({ course, learners });
    }
  }
  return standings.map(inCourseOrder);
}

function inCourseOrder({ trainingClass, courses }: ClassStanding): ClassStanding {
  const placeOf = ({ course }: CourseStanding): number => trainingClass.courses.indexOf(course.key);
  return { trainingClass, courses: courses.toSorted((a, b) => placeOf(a) - placeOf(b)) };
}

/** One course of one class: the one that is named, or else its usual one. */
export async function courseStandingOf(
  db: Db,
  actor: Actor,
  classId: string,
  courseKey?: string,
): Promise<CourseStanding & { trainingClass: TrainingClass }> {
  const trainingClass = await requireClass(db, actor, classId);
  const { key } = chosenAmong(await coursesOfClass(db, classId), courseKey);
  const { courses } = found(await standingsOf(db, [trainingClass], key), 'class');
  return { ...found(courses, 'course'), trainingClass };
}

export interface StepCount {
  name: string;
  finished: number;
  /** Those for whom it is the next step. */
  working: number;
  dueOn?: string;
}

export function stepCounts({ course, learners }: CourseStanding): StepCount[] {
  const names = [...course.steps.map(({ name }) => name), ASSESSMENT_NAME];
  return templatesOf(course).map((template, index) => {
    const steps = learners
      .flatMap(({ selfTests, assessment }) => [...selfTests, assessment])
      .filter((step) => step.template === template);
    return {
      name: names[index] ?? template,
      finished: steps.filter(isFinished).length,
      working: learners.filter(({ current }) => current?.template === template).length,
      dueOn: steps[0]?.dueOn,
    };
  });
}
