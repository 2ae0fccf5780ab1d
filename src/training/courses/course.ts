// This folder is for courses, and each learner's way through them.
// Finding courses, and who follows them.

import { desc, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { classes, courses, WORKSHOP_COURSE } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { type CourseDefinition, templatesOf } from '../../questions/course/definition.ts';
import type { EarlierSteps } from '../../questions/course/earlier-steps.ts';
import { templateKey } from '../../questions/template.ts';
import { type Actor, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { requireClass } from '../classes/classes.ts';
import { enrolmentsOf } from '../classes/enrolment.ts';
import { found, invalid } from '../use-case/problem.ts';

export interface Course extends CourseDefinition {
  version: number;
  earlier: EarlierSteps;
}

export const courseQuery = z.object({ course: templateKey.optional() });
export const followInput = z.object({
  keys: z.array(templateKey).min(1, 'Choose at least one course.').max(LIMITS.coursesPerClass),
});

/** The newest version of each, in the order of the keys. Without keys, of every course. */
export async function newestCourses(db: Db, keys?: string[]): Promise<Course[]> {
  const stored = await db
    .selectDistinctOn([courses.key])
    .from(courses)
    .where(keys && inArray(courses.key, keys))
    .orderBy(courses.key, desc(courses.version))
    .limit(LIMITS.coursesListed);
  return stored
    .map(({ definition, version, earlier }) => ({ ...definition, version, earlier }))
    .sort((a, b) =>
      keys ? keys.indexOf(a.key) - keys.indexOf(b.key) : a.title.localeCompare(b.title),
    );
}

export const courseNamed = async (db: Db, key: string): Promise<Course> =>
  found(await newestCourses(db, [key]), 'course');

export function listCourses(db: Db, actor: Actor): Promise<Course[]> {
  requireRole(actor, ...READERS);
  return newestCourses(db);
}

export async function coursesOfClass(db: Db, classId: string): Promise<Course[]> {
  const [trainingClass] = await db
    .select({ keys: classes.courses })
    .from(classes)
    .where(eq(classes.id, classId));
  return newestCourses(db, trainingClass?.keys ?? []);
}

/** Of the classes that they are in. Failing any, of those that they have left. */
export async function coursesOfLearner(db: Db, learnerId: string): Promise<Course[]> {
  const all = await enrolmentsOf(db, learnerId);
  const current = all.filter(({ endedAt }) => !endedAt);
  const keys = (current.length > 0 ? current : all).flatMap(
    ({ trainingClass }) => trainingClass.courses,
  );
  return newestCourses(db, keys.length > 0 ? [...new Set(keys)] : [WORKSHOP_COURSE]);
}

export interface Wanted {
  template?: string;
  course?: string;
}

/**
 * The class in which a learner starts something alone: their oldest that teaches it, and one that
 * is still running if there is a choice. Practice goes to their first class.
 */
export async function classTeaching(
  db: Db,
  learnerId: string,
  { template, course }: Wanted,
): Promise<string | undefined> {
  const current = (await enrolmentsOf(db, learnerId)).filter(({ endedAt }) => !endedAt);
  const followed = await coursesOfLearner(db, learnerId);
  const withTemplate = followed.filter((each) => !template || templatesOf(each).includes(template));
  const named = withTemplate.filter(({ key }) => key === course);
  const keys = (named.length > 0 ? named : withTemplate).map(({ key }) => key);
  const teaching = current.find(({ trainingClass }) =>
    trainingClass.courses.some((key) => keys.includes(key)),
  );
  return (teaching ?? current[0])?.cohortId;
}

/** The one that is asked for. Otherwise the workshop course, or failing that the first. */
export function chosenAmong(followed: Course[], key?: string): Course {
  const named = followed.filter((course) => course.key === (key ?? WORKSHOP_COURSE));
  return found(key ? named : [...named, ...followed], 'course for this class');
}

/** Every template that counts towards it, or once did. */
export const countedTemplates = (course: Course): string[] => [
  ...templatesOf(course),
  ...course.earlier.steps.map(({ template }) => template),
  ...course.earlier.assessments,
];

/**
 * Progress is worked out from papers, so a course that is taken away and given back has lost
 * nothing.
 */
export function followCourses(
  db: Db,
  actor: Actor,
  classId: string,
  input: z.output<typeof followInput>,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  const keys = [...new Set(input.keys)];
  return db.transaction(async (tx) => {
    await requireClass(tx, actor, classId);
    const known = await newestCourses(tx, keys);
    const unknown = keys.find((key) => !known.some((course) => course.key === key));
    if (unknown) throw invalid(`There is no course with the key “${unknown}”.`);
    await tx.update(classes).set({ courses: keys }).where(eq(classes.id, classId));
    await audit(tx, actor, {
      action: 'cohort.courses-changed',
      subjectId: classId,
      detail: { keys },
    });
  });
}
