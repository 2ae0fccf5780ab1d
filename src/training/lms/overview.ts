// What staff see of a class's LMS courses, and how they put a mistake right.

import { and, eq, inArray, isNotNull, isNull, not, or, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import {
  classes,
  classStaff,
  lmsActivities,
  lmsCourses,
  lmsMembers,
  lmsPlatforms,
  lmsScores,
  users,
} from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { Actor } from '../access/actor.ts';
import { LINKERS, ORGANISERS, requireRole } from '../access/actor.ts';
import { inOwnClasses } from '../access/reach.ts';
import { audit } from '../audit/audit.ts';
import { requireClass } from '../classes/classes.ts';
import { endEnrolments, isEnrolledIn, startEnrolments } from '../classes/enrolment.ts';
import { isActiveLearner } from '../people/users.ts';
import { id, reasonInput } from '../use-case/inputs.ts';
import { found } from '../use-case/problem.ts';
import { isSentTo, isUnsent, SEND_AGAIN } from './changes.ts';
import type { LmsCourse } from './courses.ts';
import { alsoFollow, lmsCoursesOf } from './courses.ts';
import { selectMembers } from './scores.ts';

export interface Unsent {
  learnerId: string | null;
  name: string | null;
  activity: string;
  /** Null when a grade is being taken away. */
  score: string | null;
  since: Date;
  reason: string;
}

export interface LmsOverview {
  id: string;
  title: string;
  issuer: string;
  activities: { title: string; hasColumn: boolean; arrived: number }[];
  unsent: Unsent[];
  /** Learners of the class whom the LMS course has not named. Their results cannot go to it. */
  notJoined: { id: string; name: string; username: string }[];
  /** Results that staff have stopped sending. */
  stopped: number;
  /** Its learners who are not in the class. */
  elsewhere: number;
}

async function overviewOf(
  db: Db,
  { id, title, platformId, cohortId: classId }: LmsCourse,
): Promise<LmsOverview> {
  const { issuer, active } = found(
    await db.select().from(lmsPlatforms).where(eq(lmsPlatforms.id, platformId)),
    'LMS',
  );
  const members = selectMembers(db)
    .where(and(eq(lmsMembers.courseId, id), eq(lmsMembers.isLearner, true)))
    .as('members');
  const isMember = sql`users.id in (select holder_id from ${members} where holder_id is not null)`;
  const unsent = await db
    .select({
      ...pick(lmsScores, ['score', 'changedAt', 'problem']),
      learnerId: users.id,
      name: users.name,
      activity: lmsActivities.title,
    })
    .from(lmsScores)
    .innerJoin(lmsActivities, eq(lmsActivities.id, lmsScores.activityId))
    .leftJoin(members, eq(members.subject, lmsScores.subject))
    .leftJoin(users, eq(users.id, members.personId))
    .where(and(eq(lmsActivities.courseId, id), isUnsent))
    .orderBy(lmsScores.changedAt, users.name)
    .limit(LIMITS.learnersListed);
  return {
    id,
    title,
    issuer,
    activities: await db
      .select({
        title: lmsActivities.title,
        hasColumn: sql<boolean>`line_item is not null`,
        arrived: sql<number>`(select count(*)::int from lms_scores where activity_id = lms_activities.id and score is not null and sent_version = version)`,
      })
      .from(lmsActivities)
      .where(eq(lmsActivities.courseId, id))
      .orderBy(lmsActivities.title),
    unsent: unsent.map(({ score, changedAt, problem, ...cell }) => ({
      ...cell,
      score: score && `${score.scoreGiven} of ${score.scoreMaximum}`,
      since: changedAt,
      reason: active ? (problem ?? 'It is on its way.') : 'This LMS is switched off in Fitmark.',
    })),
    notJoined: await db
      .select(pick(users, ['id', 'name', 'username']))
      .from(users)
      .where(and(isEnrolledIn(classId), isActiveLearner, not(isMember)))
      .orderBy(users.name)
      .limit(LIMITS.learnersListed),
    stopped: await db.$count(
      lmsScores,
      and(eq(lmsScores.stopped, true), isSentTo(eq(lmsCourses.id, id))),
    ),
    elsewhere: await db.$count(users, and(not(isEnrolledIn(classId)), isActiveLearner, isMember)),
  };
}

export async function lmsOverview(db: Db, actor: Actor, classId: string): Promise<LmsOverview[]> {
  await requireClass(db, actor, classId);
  return Promise.all((await lmsCoursesOf(db, classId)).map((course) => overviewOf(db, course)));
}

/** The actor's classes that have results which were tried and have not arrived. */
export function stuckScores(
  db: Db,
  actor: Actor,
): Promise<{ id: string; name: string; count: number }[]> {
  return db
    .select({ id: classes.id, name: classes.name, count: sql<number>`count(*)::int` })
    .from(lmsScores)
    .innerJoin(lmsActivities, eq(lmsActivities.id, lmsScores.activityId))
    .innerJoin(lmsCourses, eq(lmsCourses.id, lmsActivities.courseId))
    .innerJoin(classes, eq(classes.id, lmsCourses.cohortId))
    .where(
      and(
        isUnsent,
        isNotNull(lmsScores.problem),
        inOwnClasses(actor, classes.id),
        isNull(classes.archivedAt),
      ),
    )
    .groupBy(classes.id);
}

/**
 * Every result, sent or not: the LMS may have been restored, or someone may have typed over a
 * grade.
 */
export function resendScores(db: Db, actor: Actor, classId: string): Promise<void> {
  requireRole(actor, ...LINKERS);
  return db.transaction(async (tx) => {
    await requireClass(tx, actor, classId);
    await tx
      .update(lmsScores)
      .set({ ...SEND_AGAIN, problem: null, stopped: false })
      .where(
        and(
          isSentTo(eq(lmsCourses.cohortId, classId)),
          or(isNotNull(lmsScores.score), isUnsent, eq(lmsScores.stopped, true)),
        ),
      );
    await audit(tx, actor, { action: 'lms.scores-resent', subjectId: classId });
  });
}

/**
 * For results that can never arrive, as when their activity is deleted. Sending all again undoes
 * it.
 */
export function stopFailedScores(
  db: Db,
  actor: Actor,
  classId: string,
): Promise<{ stopped: number }> {
  requireRole(actor, ...LINKERS);
  return db.transaction(async (tx) => {
    await requireClass(tx, actor, classId);
    const stopped = await tx
      .update(lmsScores)
      .set({ stopped: true })
      .where(
        and(isSentTo(eq(lmsCourses.cohortId, classId)), isUnsent, isNotNull(lmsScores.problem)),
      )
      .returning({ id: lmsScores.id });
    await audit(tx, actor, {
      action: 'lms.scores-stopped',
      subjectId: classId,
      detail: { count: stopped.length },
    });
    return { stopped: stopped.length };
  });
}

export const rejoinInput = reasonInput.extend({ courseId: id, cohortId: id });

/**
 * For an LMS course that was joined to the wrong class. Its learners and lecturers move with it.
 */
export function rejoinCourse(
  db: Db,
  actor: Actor,
  fromId: string,
  { courseId, cohortId: classId, reason }: z.output<typeof rejoinInput>,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    for (const each of [fromId, classId]) await requireClass(tx, actor, each);
    found(
      await tx
        .update(lmsCourses)
        .set({ cohortId: classId })
        .where(and(eq(lmsCourses.id, courseId), eq(lmsCourses.cohortId, fromId)))
        .returning(),
      'LMS course',
    );
    const members = await selectMembers(tx).where(eq(lmsMembers.courseId, courseId));

    const change = { id: null, by: actor };
    const memberIds = members.map(({ personId }) => personId).filter(isPresent);
    const moved = await endEnrolments(tx, change, fromId, memberIds, reason);
    await startEnrolments(tx, change, classId, moved);
    const lecturers = tx
      .select({ id: users.id })
      .from(users)
      .where(and(inArray(users.id, memberIds), eq(users.roles, ['lecturer'])));
    for (const { userId } of await tx
      .delete(classStaff)
      .where(and(eq(classStaff.cohortId, fromId), inArray(classStaff.userId, lecturers)))
      .returning())
      await tx.insert(classStaff).values({ userId, cohortId: classId }).onConflictDoNothing();
    for (const { courseKey } of await tx
      .select()
      .from(lmsActivities)
      .where(eq(lmsActivities.courseId, courseId)))
      if (courseKey) await alsoFollow(tx, actor, classId, courseKey);
    await audit(tx, actor, {
      action: 'lms.course-joined',
      subjectId: classId,
      detail: { course: courseId, from: fromId },
      reason,
    });
  });
}
