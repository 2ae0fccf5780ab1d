// The end of a launch: a place in the course's class, a log-in, and the page to open.

import { and, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { classStaff, users } from '../../db/schema.ts';
import { lmsScores } from '../../db/tables/lms.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole } from '../access/actor.ts';
import { isStaffOf } from '../access/reach.ts';
import { actorWithId, startSession } from '../access/sessions.ts';
import { audit } from '../audit/audit.ts';
import { startEnrolments, wasEverIn } from '../classes/enrolment.ts';
import { coursesOfLearner } from '../courses/course.ts';
import { paperOnArrival } from '../sittings/issuing.ts';
import { notFound } from '../use-case/problem.ts';
import { accountOf, followLmsName } from './accounts.ts';
import { noteChanges, SEND_AGAIN } from './changes.ts';
import type { Activity, LmsCourse } from './courses.ts';
import { addMember, ensureActivity, ensureLmsCourse } from './courses.ts';
import { spendHandshake } from './handshakes.ts';
import type { Arrival } from './launching.ts';
import { arrivalOn } from './launching.ts';
import { becomeLearner, hasOnlyLmsRoles } from './roles.ts';

export interface Entry {
  token: string;
  goTo: string;
  warning?: string;
}
type Destination = Omit<Entry, 'token'>;

const isLearning = (actor: Actor, { launch }: Arrival): boolean =>
  launch.role === 'learner' && hasRole(actor, 'learner');

/** They keep their other classes. Opening an old activity does not undo a move that staff made. */
async function seatLearner(tx: Db, actor: Actor, classId: string, isNew: boolean): Promise<void> {
  const wasHere = (await tx.$count(users, and(eq(users.id, actor.id), wasEverIn(classId)))) > 0;
  if (isNew || !wasHere) await startEnrolments(tx, { id: null, by: null }, classId, [actor.id]);
}

/**
 * A teacher joins the class's staff once, so that Fitmark can take them off again.
 * Someone who can sign or decide is only ever given a class in Fitmark.
 */
export async function enrol(
  tx: Db,
  actor: Actor,
  arrival: Arrival,
  { id, cohortId: classId }: LmsCourse,
): Promise<Actor> {
  const { launch } = arrival;
  const isLearner = isLearning(actor, arrival);
  if (!isLearner && launch.role !== 'teacher') return actor;
  const isNew = await addMember(tx, id, launch.subject, isLearner);
  if (isLearner) {
    await seatLearner(tx, actor, classId, isNew);
    await noteChanges(tx, [actor.id]);
    return actor;
  }
  if (isNew && hasRole(actor, 'lecturer') && hasOnlyLmsRoles(actor)) {
    await tx
      .insert(classStaff)
      .values({ userId: actor.id, cohortId: classId })
      .onConflictDoNothing();
    await audit(tx, null, {
      action: 'cohort.staff-changed',
      subjectId: classId,
      detail: { added: actor.id },
    });
  }
  return { ...actor, cohortIds: (await actorWithId(tx, actor.id))?.cohortIds ?? [] };
}

async function forLearner(
  tx: Db,
  actor: Actor,
  { courseKey, assessmentId: sittingId }: Activity,
): Promise<Destination> {
  if (sittingId) {
    const paper = await paperOnArrival(tx, actor, sittingId);
    return 'id' in paper ? { goTo: `/attempts/${paper.id}` } : { goTo: '/', warning: paper.reason };
  }
  const follows = (await coursesOfLearner(tx, actor.id)).some(({ key }) => key === courseKey);
  return follows
    ? { goTo: `/?course=${courseKey}` }
    : {
        goTo: '/',
        warning: 'None of your classes in Fitmark follows that course. Tell your trainer.',
      };
}

function forStaff(
  actor: Actor,
  { cohortId: classId }: LmsCourse,
  { courseKey, assessmentId: sittingId }: Activity,
): Destination {
  if (isStaffOf(actor, classId))
    return {
      goTo: sittingId ? `/assessments/${sittingId}` : `/cohorts/${classId}?course=${courseKey}`,
    };
  return {
    goTo: '/',
    warning:
      'In Fitmark you are not a learner or staff of this class. Ask Fitmark’s admin to add you.',
  };
}

export async function enter(db: Db, ticket: string): Promise<Entry> {
  const arrival = await arrivalOn(db, ticket, spendHandshake);
  const { activity: opened, role } = arrival.launch;
  if (role === 'learner' && (await accountOf(db, arrival))?.roles.includes('learner') === false)
    await becomeLearner(db, arrival);
  const account = await accountOf(db, arrival);
  if (!account || !opened) throw notFound('activity');
  const course = await ensureLmsCourse(db, account, arrival, { courseKey: opened.custom.course });
  const activity = await ensureActivity(db, account, course, opened);
  return db.transaction(async (tx) => {
    const actor = await enrol(tx, account, arrival, course);
    await followLmsName(tx, arrival.platform.issuer, arrival.launch);
    // Whoever can open the activity is enrolled, and it is there, so a score that was given up on
    // can go again.
    await tx
      .update(lmsScores)
      .set({ ...SEND_AGAIN, stopped: false })
      .where(
        and(
          eq(lmsScores.activityId, activity.id),
          eq(lmsScores.subject, arrival.launch.subject),
          eq(lmsScores.stopped, true),
        ),
      );

    return {
      ...(isLearning(actor, arrival)
        ? await forLearner(tx, actor, activity)
        : forStaff(actor, course, activity)),
      token: await startSession(tx, actor.id, arrival.platform.id),
    };
  });
}
