// An LMS course, its class, and its activities.

import { isDeepStrictEqual } from 'node:util';
import { and, arrayContains, eq, ne, not, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import {
  classes,
  classStaff,
  lmsActivities,
  lmsCourses,
  lmsMembers,
  lmsScores,
  sittings,
  WORKSHOP_COURSE,
} from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { Launch } from '../../lti/launch.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, READERS } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { chosenAmong, courseNamed, coursesOfClass, newestCourses } from '../courses/course.ts';
import type { LearnerPreview } from '../courses/preview.ts';
import { previewCourse, previewSitting } from '../courses/preview.ts';
import { id } from '../use-case/inputs.ts';
import { conflict, found } from '../use-case/problem.ts';
import { noteChanges, SEND_AGAIN } from './changes.ts';
import type { Arrival } from './launching.ts';

export type LmsCourse = typeof lmsCourses.$inferSelect;
export type Activity = typeof lmsActivities.$inferSelect;

export async function lmsCourseOf(
  db: Db,
  { platform, launch }: Arrival,
): Promise<LmsCourse | undefined> {
  const { deploymentId, contextId } = launch.course;
  const [course] = await db
    .select()
    .from(lmsCourses)
    .where(
      and(
        eq(lmsCourses.platformId, platform.id),
        eq(lmsCourses.deploymentId, deploymentId),
        eq(lmsCourses.contextId, contextId),
      ),
    );
  return course;
}

export const lmsCoursesOf = (db: Db, classId: string): Promise<LmsCourse[]> =>
  db
    .select()
    .from(lmsCourses)
    .where(eq(lmsCourses.cohortId, classId))
    .orderBy(lmsCourses.title, lmsCourses.id);

async function newClass(
  tx: Db,
  actor: Actor,
  { launch }: Arrival,
  courseKey: string | undefined,
): Promise<string> {
  const courses = (await newestCourses(tx, [courseKey ?? WORKSHOP_COURSE])).map(({ key }) => key);
  const trainingClass = {
    name: launch.course.title,
    courses: courses.length > 0 ? courses : undefined,
  };
  const { id } = found(await tx.insert(classes).values(trainingClass).returning(), 'class');
  if (launch.role === 'teacher' && hasRole(actor, ...READERS))
    await tx.insert(classStaff).values({ userId: actor.id, cohortId: id });
  await audit(tx, actor, { action: 'cohort.created', subjectId: id });
  return id;
}

/** On first sight it is joined to the class that is named, or becomes a new one. */
export async function ensureLmsCourse(
  db: Db,
  actor: Actor,
  arrival: Arrival,
  first: { cohortId?: string; courseKey?: string },
): Promise<LmsCourse> {
  const { platform, launch } = arrival;
  const known = await lmsCourseOf(db, arrival);
  const told = {
    title: launch.course.title,
    rosterUrl: launch.rosterUrl ?? known?.rosterUrl ?? null,
  };
  if (known) {
    if (told.title !== known.title || told.rosterUrl !== known.rosterUrl)
      await db.update(lmsCourses).set(told).where(eq(lmsCourses.id, known.id));
    return known;
  }
  return db.transaction(async (tx) => {
    await takeTurn(tx, `lms course ${launch.course.contextId}`);
    const justMade = await lmsCourseOf(tx, arrival);
    if (justMade) return justMade;
    const classId = first.cohortId ?? (await newClass(tx, actor, arrival, first.courseKey));
    const row = { ...launch.course, ...told, platformId: platform.id, cohortId: classId };
    const course = found(await tx.insert(lmsCourses).values(row).returning(), 'course');
    await audit(tx, actor, {
      action: 'lms.course-joined',
      subjectId: classId,
      detail: { course: course.id },
    });
    return course;
  });
}

export async function alsoFollow(
  tx: Db,
  actor: Actor,
  classId: string,
  key: string,
): Promise<void> {
  await courseNamed(tx, key);
  const [changed] = await tx
    .update(classes)
    .set({ courses: sql`${classes.courses} || ${key}::text` })
    .where(and(eq(classes.id, classId), not(arrayContains(classes.courses, [key]))))
    .returning({ keys: classes.courses });
  if (!changed) return;
  if (changed.keys.length > LIMITS.coursesPerClass)
    throw conflict(`A class follows at most ${LIMITS.coursesPerClass} courses.`);
  await audit(tx, actor, {
    action: 'cohort.courses-changed',
    subjectId: classId,
    detail: changed,
  });
}

/** Copying an LMS course copies its activities, which then name the old class's sitting. */
async function targetOf(
  db: Db,
  { cohortId: classId }: LmsCourse,
  custom: Record<string, string>,
): Promise<Pick<Activity, 'courseKey' | 'assessmentId'>> {
  if (!custom.assessment)
    return {
      assessmentId: null,
      courseKey: custom.course || chosenAmong(await coursesOfClass(db, classId)).key,
    };
  const sittingId = id.safeParse(custom.assessment).data;
  const ours =
    sittingId &&
    (await db.$count(sittings, and(eq(sittings.id, sittingId), eq(sittings.cohortId, classId))));
  if (!ours)
    throw conflict(
      'This activity was made for another class. The lecturer must edit it, and choose its content again.',
    );
  return { assessmentId: sittingId, courseKey: null };
}

/** What this launch's activity shows a learner. It makes no class and no activity. */
export async function previewActivity(
  db: Db,
  readerId: string | undefined,
  arrival: Arrival,
): Promise<LearnerPreview> {
  const course = await lmsCourseOf(db, arrival);
  const custom = arrival.launch.activity?.custom ?? {};
  if (!course) return previewCourse(db, readerId, custom.course || WORKSHOP_COURSE);
  const { assessmentId: sittingId, courseKey } = await targetOf(db, course, custom);
  return sittingId
    ? previewSitting(db, sittingId)
    : previewCourse(db, readerId, courseKey ?? WORKSHOP_COURSE);
}

/** Learns from each launch what the activity opens, and where its grades go. */
export async function ensureActivity(
  db: Db,
  actor: Actor,
  course: LmsCourse,
  { custom, linkId, title, lineItem }: NonNullable<Launch['activity']>,
): Promise<Activity> {
  const [known] = await db
    .select()
    .from(lmsActivities)
    .where(and(eq(lmsActivities.courseId, course.id), eq(lmsActivities.linkId, linkId)));
  const keepsTarget =
    known && (custom.assessment ? custom.assessment === known.assessmentId : !custom.course);
  const target = keepsTarget
    ? pick(known, ['courseKey', 'assessmentId'])
    : await targetOf(db, course, custom);
  const told = { ...target, title, lineItem: lineItem ?? known?.lineItem ?? null };
  if (known && isDeepStrictEqual(known, { ...known, ...told })) return known;
  return db.transaction(async (tx) => {
    if (told.courseKey && told.courseKey !== known?.courseKey)
      await alsoFollow(tx, actor, course.cohortId, told.courseKey);
    const stored = await tx
      .insert(lmsActivities)
      .values({ ...told, courseId: course.id, linkId })
      .onConflictDoUpdate({ target: [lmsActivities.courseId, lmsActivities.linkId], set: told })
      .returning();
    if (known && told.lineItem !== known.lineItem)
      await tx.update(lmsScores).set(SEND_AGAIN).where(eq(lmsScores.activityId, known.id));
    await noteChanges(tx, [course.id]);
    return found(stored, 'activity');
  });
}

/** True if they are new to the course, or have a new role in it. */
export async function addMember(
  tx: Db,
  courseId: string,
  subject: string,
  isLearner: boolean,
): Promise<boolean> {
  const written = await tx
    .insert(lmsMembers)
    .values({ courseId, subject, isLearner })
    .onConflictDoUpdate({
      target: [lmsMembers.courseId, lmsMembers.subject],
      set: { isLearner },
      setWhere: ne(lmsMembers.isLearner, isLearner),
    })
    .returning();
  return written.length > 0;
}
