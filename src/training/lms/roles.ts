// When the LMS and Fitmark disagree on whether someone teaches or learns. Teachers switch role to
// see what learners see.

import { and, eq, inArray } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/tables/attempts.ts';
import { lmsMembers } from '../../db/tables/lms.ts';
import type { Role } from '../../db/tables/people.ts';
import { classStaff, users } from '../../db/tables/people.ts';
import { hasRole, READERS } from '../access/actor.ts';
import { isStaffOf } from '../access/reach.ts';
import { audit } from '../audit/audit.ts';
import { endEnrolments } from '../classes/enrolment.ts';
import type { Person } from '../people/users.ts';
import { requirePerson } from '../people/users.ts';
import { forbidden } from '../use-case/problem.ts';
import { accountOf } from './accounts.ts';
import type { LmsCourse } from './courses.ts';
import { lmsCourseOf } from './courses.ts';
import type { Arrival } from './launching.ts';

/**
 * `may-teach` is asked whether they teach. `previews` sees what a learner would, and leaves no
 * record.
 */
export type RoleDoubt = { case: 'may-teach' } | { case: 'previews'; mayLearn: boolean };

/** Roles that an LMS's word can give or take. The others are only ever given in Fitmark. */
export const hasOnlyLmsRoles = ({ roles }: { roles: Role[] }): boolean =>
  roles.every((role) => role === 'learner' || role === 'lecturer');

interface Position {
  person: Person;
  course?: LmsCourse;
  isInItsClass: boolean;
  teachesIt: boolean;
}

async function positionOf(db: Db, arrival: Arrival): Promise<Position | undefined> {
  const account = await accountOf(db, arrival);
  if (!account) return undefined;
  const person = await requirePerson(db, account, account.id);
  const course = await lmsCourseOf(db, arrival);
  const isInItsClass =
    hasRole(person, 'learner') &&
    course !== undefined &&
    person.cohortIds.includes(course.cohortId);
  const teachesIt = !isInItsClass && course !== undefined && isStaffOf(account, course.cohortId);
  return { person, course, isInItsClass, teachesIt };
}

export async function roleDoubtOn(db: Db, arrival: Arrival): Promise<RoleDoubt | undefined> {
  const { role } = arrival.launch;
  if (role === 'test-user') return { case: 'previews', mayLearn: false };
  const position = await positionOf(db, arrival);
  if (!position) return undefined;
  const { person, isInItsClass, teachesIt } = position;
  if (role === 'teacher')
    return isInItsClass || !hasRole(person, ...READERS) ? { case: 'may-teach' } : undefined;

  // Someone who only ever helped in another course is simply a learner in this one.
  const learnsHere =
    !teachesIt && (hasRole(person, 'learner') || (person.keysWithheld && hasOnlyLmsRoles(person)));
  return role === 'learner' && !learnsHere
    ? { case: 'previews', mayLearn: hasOnlyLmsRoles(person) }
    : undefined;
}

async function change(
  tx: Db,
  { id }: Person,
  changes: Partial<Pick<Person, 'roles' | 'keysWithheld'>>,
): Promise<void> {
  await tx.update(users).set(changes).where(eq(users.id, id));
  await audit(
    tx,
    { id },
    { action: 'user.changed', personId: id, detail: { changed: Object.keys(changes), ...changes } },
  );
}

/**
 * They leave this course's class, and keep their papers. They stay a learner if they are one
 * elsewhere, or have a record.
 */
export function becomeLecturer(db: Db, arrival: Arrival): Promise<void> {
  return db.transaction(async (tx) => {
    const position = await positionOf(tx, arrival);
    if (!position || arrival.launch.role !== 'teacher')
      throw forbidden('The LMS does not list you as a teacher of this course.');
    const { person, course } = position;
    if (course) await endEnrolments(tx, { id: null, by: person }, course.cohortId, [person.id]);
    const learnsElsewhere = person.cohortIds.some((classId) => classId !== course?.cohortId);
    const hasRecord =
      (await tx.$count(
        attempts,
        and(
          eq(attempts.learnerId, person.id),
          inArray(attempts.stage, ['signed-off', 'competent']),
        ),
      )) > 0;
    const kept = person.roles.filter((role) => role !== 'learner' || learnsElsewhere || hasRecord);
    const wasReader = hasRole(person, ...READERS);
    await change(tx, person, {
      roles: wasReader ? kept : [...kept, 'lecturer'],
      keysWithheld: person.keysWithheld || !wasReader,
    });
    // Joining the course afresh, as a teacher, makes them staff of its class.
    if (course)
      await tx
        .delete(lmsMembers)
        .where(
          and(eq(lmsMembers.courseId, course.id), eq(lmsMembers.subject, arrival.launch.subject)),
        );
  });
}

/** They stop being staff of this course's class. */
export function becomeLearner(db: Db, arrival: Arrival): Promise<void> {
  return db.transaction(async (tx) => {
    const position = await positionOf(tx, arrival);
    if (!position || arrival.launch.role !== 'learner' || !hasOnlyLmsRoles(position.person))
      throw forbidden('Ask Fitmark’s admin to make you a learner.');
    const { person, course, teachesIt } = position;
    if (!hasRole(person, 'learner'))
      await change(tx, person, { roles: [...person.roles, 'learner'] });
    if (!course || !teachesIt) return;
    await tx
      .delete(classStaff)
      .where(and(eq(classStaff.userId, person.id), eq(classStaff.cohortId, course.cohortId)));
    await audit(tx, person, {
      action: 'cohort.staff-changed',
      subjectId: course.cohortId,
      detail: { removed: person.id },
    });
  });
}
