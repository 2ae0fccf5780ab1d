// The stored versions of a course.

import { isDeepStrictEqual } from 'node:util';
import { and, desc, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { courses } from '../../db/schema.ts';
import {
  type CourseDefinition,
  examplesOf,
  templatesOf,
} from '../../questions/course/definition.ts';
import { earlierSteps, NO_EARLIER_STEPS } from '../../questions/course/earlier-steps.ts';
import type { Template } from '../../questions/template.ts';
import { type Actor, READERS, requireRole } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { audit } from '../audit/audit.ts';
import { containsItsAnswer, versionsOf } from '../templates/templates.ts';
import { found } from '../use-case/problem.ts';
import { shippedCourses } from './shipped.ts';

export const storedCourseVersion = (
  db: Db,
  key: string,
  version?: number,
): Promise<(typeof courses.$inferSelect)[]> =>
  db
    .select()
    .from(courses)
    .where(and(eq(courses.key, key), version ? eq(courses.version, version) : undefined))
    .orderBy(desc(courses.version))
    .limit(1);

/** Adds a version, unless the newest one is the same. */
export async function addCourseVersion(
  tx: Db,
  actor: Actor | null,
  definition: CourseDefinition,
): Promise<number> {
  const { key } = definition;
  await takeTurn(tx, 'courses');
  const [newest] = await storedCourseVersion(tx, key);
  // A centre's own edit is never replaced by the file that ships.
  if (newest && (isDeepStrictEqual(newest.definition, definition) || (!actor && newest.authorId)))
    return newest.version;
  const version = (newest?.version ?? 0) + 1;
  const earlier = newest
    ? earlierSteps(newest.definition, newest.earlier, definition)
    : NO_EARLIER_STEPS;
  await tx.insert(courses).values({ key, version, definition, earlier, authorId: actor?.id });
  await audit(tx, actor, { action: 'course.saved', subjectId: key, detail: { version } });
  return version;
}

/** `coming` are templates that are being saved with it. */
export async function whyTemplatesDoNotFit(
  db: Db,
  course: CourseDefinition,
  coming: Template[] = [],
): Promise<string | undefined> {
  for (const [index, key] of templatesOf(course).entries()) {
    const [where, purpose] =
      index < course.steps.length
        ? [`Step ${index + 1}`, 'self-test']
        : ['Closing assessment', 'assessment'];
    const template =
      coming.find((each) => each.key === key) ?? (await versionsOf(db, key))[0]?.definition;
    if (!template) return `${where}: there is no template with the key “${key}”.`;
    if (template.purpose !== purpose)
      return `${where}: the purpose of “${template.title}” is ${template.purpose}, and it must be ${purpose}.`;
  }
  return undefined;
}

export function loadShippedCourses(db: Db): Promise<void> {
  return db.transaction(async (tx) => {
    for (const course of shippedCourses())
      if (!(await whyTemplatesDoNotFit(tx, course))) await addCourseVersion(tx, null, course);
  });
}

export async function viewCourse(
  db: Db,
  actor: Actor,
  key: string,
  version?: number,
): Promise<{ version: number; definition: CourseDefinition }> {
  requireRole(actor, ...READERS);
  const course = found(await storedCourseVersion(db, key, version), 'course');
  if (examplesOf(course.definition).some(containsItsAnswer)) requireKeyHolder(actor);
  return course;
}
