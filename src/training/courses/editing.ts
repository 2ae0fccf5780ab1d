// Saving a course as a new version: from the editor, from a file, or as it ships.

import { and, desc, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { courses } from '../../db/schema.ts';
import {
  type CourseDefinition,
  examplesOf,
  lessonsOf,
  parseCourse,
  templatesOf,
} from '../../questions/course/definition.ts';
import { earlierSteps, NO_EARLIER_STEPS } from '../../questions/course/earlier-steps.ts';
import { parseTemplate } from '../../questions/template.ts';
import { type Actor, ORGANISERS, READERS, requireKeyHolder, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { requirePictures } from '../bank/pictures.ts';
import type { Download } from '../printing/download.ts';
import { digestOf } from '../records/digest.ts';
import { fileWithAttachments, takeAttachments } from '../templates/attachments.ts';
import { saveTemplate, templateNamed, versionsOf } from '../templates/templates.ts';
import { conflict, found, invalid } from '../use-case/problem.ts';
import { workedExamples } from './lessons.ts';
import { shippedCourses } from './shipped.ts';

export interface SavedCourse {
  key: string;
  version: number;
}

const storedVersion = (db: Db, key: string, version?: number): Promise<(typeof courses.$inferSelect)[]> =>
  db
    .select()
    .from(courses)
    .where(and(eq(courses.key, key), version ? eq(courses.version, version) : undefined))
    .orderBy(desc(courses.version))
    .limit(1);

/** Adds a version, unless the newest one is the same. */
async function addVersion(
  tx: Db,
  actor: Actor | null,
  definition: CourseDefinition,
  { asNew = false } = {},
): Promise<SavedCourse> {
  const { key } = definition;
  await takeTurn(tx, 'courses');
  const [newest] = await storedVersion(tx, key);
  // A centre's own edit is never replaced by the file that ships.
  if (newest && (digestOf(newest.definition) === digestOf(definition) || (!actor && newest.authorId)))
    return { key, version: newest.version };
  if (newest && asNew) throw conflict(`There is already a different course with the key “${key}”.`);
  const version = (newest?.version ?? 0) + 1;
  const earlier = newest ? earlierSteps(newest.definition, newest.earlier, definition) : NO_EARLIER_STEPS;
  await tx.insert(courses).values({ key, version, definition, earlier, authorId: actor?.id });
  await audit(tx, actor, { action: 'course.saved', subjectId: key, detail: { version } });
  return { key, version };
}

async function whyTemplatesDoNotFit(db: Db, course: CourseDefinition): Promise<string | undefined> {
  for (const [index, key] of templatesOf(course).entries()) {
    const [where, purpose] =
      index < course.steps.length ? [`Step ${index + 1}`, 'self-test'] : ['Closing assessment', 'assessment'];
    const [stored] = await versionsOf(db, key);
    if (!stored) return `${where}: there is no template with the key “${key}”.`;
    if (stored.definition.purpose !== purpose)
      return `${where}: the purpose of “${stored.definition.title}” is ${stored.definition.purpose}, and it must be ${purpose}.`;
  }
  return undefined;
}

export function loadShippedCourses(db: Db): Promise<void> {
  return db.transaction(async (tx) => {
    for (const course of shippedCourses())
      if (!(await whyTemplatesDoNotFit(tx, course))) await addVersion(tx, null, course);
  });
}

/** With `asNew`, nothing that the centre already has is changed: a different course or template of the same key is refused. */
export function saveCourse(db: Db, actor: Actor, data: unknown, { asNew = false } = {}): Promise<SavedCourse> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const { definition, templates } = await takeAttachments(tx, actor, data);
    const course = parseCourse(definition);
    for (const template of templates.map(parseTemplate)) {
      const [stored] = await versionsOf(tx, template.key);
      if (stored && digestOf(parseTemplate(stored.definition)) === digestOf(template)) continue;
      if (stored && asNew)
        throw conflict(`This centre already has a different template with the key “${template.key}”.`);
      await saveTemplate(tx, actor, template);
    }
    const fault = await whyTemplatesDoNotFit(tx, course);
    if (fault) throw invalid(fault);
    for (const lesson of lessonsOf(course)) await workedExamples(tx, lesson);
    await requirePictures(tx, course);
    return addVersion(tx, actor, course, { asNew });
  });
}

export async function viewCourse(
  db: Db,
  actor: Actor,
  key: string,
  version?: number,
): Promise<{ version: number; definition: CourseDefinition }> {
  requireRole(actor, ...READERS);
  return found(await storedVersion(db, key, version), 'course');
}

export async function exportCourse(db: Db, actor: Actor, key: string): Promise<Download> {
  requireKeyHolder(actor);
  const { definition } = await viewCourse(db, actor, key);
  const templates = await Promise.all(
    templatesOf(definition).map(async (each) => (await templateNamed(db, each)).definition),
  );
  return fileWithAttachments(
    db,
    definition,
    [...examplesOf(definition), ...templates.flatMap(({ sections }) => sections)],
    templates,
  );
}
