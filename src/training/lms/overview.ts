// What staff see of a cohort's LMS courses, and how they put a slip right.

import { and, eq, inArray, isNotNull, isNull, ne, not, or, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import {
  cohortStaff,
  cohorts,
  lmsActivities,
  lmsCourses,
  lmsMembers,
  lmsPlatforms,
  lmsScores,
  users,
} from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { inOwnCohorts, LINKERS, ORGANISERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { requireCohort } from '../cohorts/cohorts.ts';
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
  /** Learners of the cohort whom the LMS course has not named. Their results cannot go to it. */
  notJoined: { id: string; name: string; username: string }[];
  /** Results that staff have stopped sending. */
  stopped: number;
  /** Its learners who are in another cohort. */
  elsewhere: number;
}

async function overviewOf(
  db: Db,
  { id, title, platformId, cohortId }: LmsCourse,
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
      .where(and(eq(users.cohortId, cohortId), isActiveLearner, not(isMember)))
      .orderBy(users.name)
      .limit(LIMITS.learnersListed),
    stopped: await db.$count(
      lmsScores,
      and(eq(lmsScores.stopped, true), isSentTo(eq(lmsCourses.id, id))),
    ),
    elsewhere: await db.$count(users, and(ne(users.cohortId, cohortId), isActiveLearner, isMember)),
  };
}

export async function lmsOverview(db: Db, actor: Actor, cohortId: string): Promise<LmsOverview[]> {
  await requireCohort(db, actor, cohortId);
  return Promise.all((await lmsCoursesOf(db, cohortId)).map((course) => overviewOf(db, course)));
}

/** The actor's cohorts that have results which were tried and have not arrived. */
export function stuckScores(
  db: Db,
  actor: Actor,
): Promise<{ id: string; name: string; count: number }[]> {
  return db
    .select({ id: cohorts.id, name: cohorts.name, count: sql<number>`count(*)::int` })
    .from(lmsScores)
    .innerJoin(lmsActivities, eq(lmsActivities.id, lmsScores.activityId))
    .innerJoin(lmsCourses, eq(lmsCourses.id, lmsActivities.courseId))
    .innerJoin(cohorts, eq(cohorts.id, lmsCourses.cohortId))
    .where(
      and(
        isUnsent,
        isNotNull(lmsScores.problem),
        inOwnCohorts(actor, cohorts.id),
        isNull(cohorts.archivedAt),
      ),
    )
    .groupBy(cohorts.id);
}

/** Every result, sent or not: the LMS may have been restored, or someone may have typed over a grade. */
export function resendScores(db: Db, actor: Actor, cohortId: string): Promise<void> {
  requireRole(actor, ...LINKERS);
  return db.transaction(async (tx) => {
    await requireCohort(tx, actor, cohortId);
    await tx
      .update(lmsScores)
      .set({ ...SEND_AGAIN, problem: null, stopped: false })
      .where(
        and(
          isSentTo(eq(lmsCourses.cohortId, cohortId)),
          or(isNotNull(lmsScores.score), isUnsent, eq(lmsScores.stopped, true)),
        ),
      );
    await audit(tx, actor, { action: 'lms.scores-resent', subjectId: cohortId });
  });
}

/** For results that can never arrive, as when their activity is deleted. Sending all again undoes it. */
export function stopFailedScores(
  db: Db,
  actor: Actor,
  cohortId: string,
): Promise<{ stopped: number }> {
  requireRole(actor, ...LINKERS);
  return db.transaction(async (tx) => {
    await requireCohort(tx, actor, cohortId);
    const stopped = await tx
      .update(lmsScores)
      .set({ stopped: true })
      .where(
        and(isSentTo(eq(lmsCourses.cohortId, cohortId)), isUnsent, isNotNull(lmsScores.problem)),
      )
      .returning({ id: lmsScores.id });
    await audit(tx, actor, {
      action: 'lms.scores-stopped',
      subjectId: cohortId,
      detail: { count: stopped.length },
    });
    return { stopped: stopped.length };
  });
}

export const rejoinInput = reasonInput.extend({ courseId: id, cohortId: id });

/** For an LMS course that was joined to the wrong cohort. Its learners and lecturers move with it. */
export function rejoinCourse(
  db: Db,
  actor: Actor,
  fromId: string,
  { courseId, cohortId, reason }: z.output<typeof rejoinInput>,
): Promise<void> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    for (const each of [fromId, cohortId]) await requireCohort(tx, actor, each);
    found(
      await tx
        .update(lmsCourses)
        .set({ cohortId })
        .where(and(eq(lmsCourses.id, courseId), eq(lmsCourses.cohortId, fromId)))
        .returning(),
      'LMS course',
    );
    const members = await selectMembers(tx).where(eq(lmsMembers.courseId, courseId));
    const isMember = inArray(
      users.id,
      members.flatMap(({ personId }) => personId ?? []),
    );
    const moved = await tx
      .update(users)
      .set({ cohortId })
      .where(and(isMember, eq(users.cohortId, fromId)))
      .returning({ id: users.id });
    const lecturers = tx
      .select({ id: users.id })
      .from(users)
      .where(and(isMember, eq(users.roles, ['lecturer'])));
    for (const { userId } of await tx
      .delete(cohortStaff)
      .where(and(eq(cohortStaff.cohortId, fromId), inArray(cohortStaff.userId, lecturers)))
      .returning())
      await tx.insert(cohortStaff).values({ userId, cohortId }).onConflictDoNothing();
    for (const { courseKey } of await tx
      .select()
      .from(lmsActivities)
      .where(eq(lmsActivities.courseId, courseId)))
      if (courseKey) await alsoFollow(tx, actor, cohortId, courseKey);
    await audit(
      tx,
      actor,
      {
        action: 'lms.course-joined',
        subjectId: cohortId,
        detail: { course: courseId, from: fromId },
        reason,
      },
      ...moved.map(({ id: personId }) => ({
        action: 'user.changed' as const,
        personId,
        detail: { changed: ['cohortId'], cohortId },
      })),
    );
  });
}
