// An LMS course's roster as a class list. Staff see it first: Moodle lists a non-editing teacher as
// a learner.

import { and, eq, inArray, not, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { lmsAccounts, lmsPlatforms, users } from '../../db/schema.ts';
import type { Member } from '../../lti/services.ts';
import { fetchRoster } from '../../lti/services.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, LINKERS, requireRole, STAFF } from '../access/actor.ts';
import { peopleReachedBy } from '../access/reach.ts';
import { plainName, withoutDoubles } from '../classes/class-list.ts';
import { requireClass } from '../classes/classes.ts';
import {
  isEnrolledIn,
  startEnrolments,
  undoableChangeBy,
  wasEverIn,
} from '../classes/enrolment.ts';
import { conflict, found, invalid } from '../use-case/problem.ts';
import { createAccount, followLmsName, holderId, isJoinedTo, joinAccount } from './accounts.ts';
import { noteChanges } from './changes.ts';
import { addMember, lmsCoursesOf } from './courses.ts';
import { signingKey } from './keys.ts';
import { activePlatforms } from './platforms.ts';

/** `new`, `enrol`, `skip`, or the id of the learner here who is the same person. */
type RosterChoice = string;

export interface RosterRow extends Member {
  /** Their name in Fitmark, if they are joined already. */
  knownAs?: string;
  /** Their id, if they are joined already but are not in this class. */
  outsiderId?: string;
  suggested: RosterChoice;
}

export interface LmsRoster {
  rows: RosterRow[];
  /** The class's learners that a row may be joined to. Only staff may say so. */
  joinable: { id: string; name: string; username: string }[];
  warnings: string[];
}

export async function readLmsRoster(
  db: Db,
  actor: Actor,
  classId: string,
  courseId: string,
): Promise<LmsRoster & { issuer: string }> {
  requireRole(actor, ...LINKERS);
  await requireClass(db, actor, classId);
  const course = found(
    (await lmsCoursesOf(db, classId)).filter(({ id }) => id === courseId),
    'LMS course',
  );
  const [platform] = await activePlatforms(db, eq(lmsPlatforms.id, course.platformId));
  if (!platform) throw conflict('This LMS is switched off in Fitmark.');
  if (!course.rosterUrl)
    throw conflict(
      'The LMS has not offered its class list yet. Open a Fitmark activity there once, then try again.',
    );
  const { issuer } = platform;
  const members = await fetchRoster({ platform, key: await signingKey(db) }, course.rosterUrl);
  const known = await db
    .select({
      subject: lmsAccounts.subject,
      ...pick(users, ['id', 'name', 'roles']),
      isEnrolled: isEnrolledIn(classId),
      wasEnrolled: wasEverIn(classId),
      teachesHere: sql<boolean>`exists (select from cohort_staff where user_id = users.id and cohort_staff.cohort_id = ${classId})`,
    })
    .from(lmsAccounts)
    .innerJoin(users, eq(users.id, holderId))
    .where(
      and(
        eq(lmsAccounts.issuer, issuer),
        inArray(
          lmsAccounts.subject,
          members.map(({ subject }) => subject),
        ),
      ),
    );
  const unjoined = await db
    .select({
      ...pick(users, ['id', 'name', 'username']),
      here: sql<boolean>`${and(peopleReachedBy(actor), eq(users.roles, ['learner']))}`,
    })
    .from(users)
    .where(
      and(
        eq(users.active, true),
        not(isJoinedTo(issuer)),
        or(
          isEnrolledIn(classId),
          inArray(
            sql`lower(username)`,
            members.map(({ number }) => number.toLowerCase()),
          ),
        ),
      ),
    )
    .orderBy(users.name);
  const joinable = hasRole(actor, ...STAFF) ? unjoined.filter(({ here }) => here) : [];
  const bySubject = new Map(known.map((each) => [each.subject, each]));
  const byNumber = new Map(unjoined.map((each) => [each.username.toLowerCase(), each]));

  const warnings: string[] = [];
  const rows = members.flatMap((member): RosterRow[] => {
    const account = bySubject.get(member.subject);
    const twin = byNumber.get(member.number.toLowerCase());
    if (
      member.role !== 'learner' ||
      (account && (!hasRole(account, 'learner') || account.teachesHere))
    )
      return [];
    if (account && !account.isEnrolled) {
      const suggested = account.wasEnrolled ? 'skip' : 'enrol';
      return [{ ...member, knownAs: account.name, outsiderId: account.id, suggested }];
    }
    if (account || !twin) return [{ ...member, knownAs: account?.name, suggested: 'new' }];
    if (joinable.includes(twin) && plainName(twin) === plainName(member))
      return [{ ...member, suggested: twin.id }];
    warnings.push(
      `Someone in Fitmark already has the number ${member.number}, so ${member.name} is left out unless you change it.`,
    );
    return [{ ...member, suggested: 'skip' }];
  });
  const fresh = rows
    .filter(({ knownAs, suggested }) => !knownAs && suggested === 'new')
    .map(({ name, number }) => ({ name, username: number || name }));
  return {
    issuer,
    rows,
    joinable,
    warnings: [
      ...warnings,
      ...(
        await withoutDoubles(
          fresh,
          unjoined.filter(({ here }) => here),
        )
      ).warnings,
    ],
  };
}

/** Someone who joined the LMS course after the preview has no choice, and is left out. */
export async function importLmsRoster(
  db: Db,
  actor: Actor,
  classId: string,
  courseId: string,
  choiceFor: (subject: string) => RosterChoice,
): Promise<{ added: number; joined: number; enrolled: number }> {
  const { issuer, rows, joinable } = await readLmsRoster(db, actor, classId, courseId);
  const taken = rows.filter(
    ({ knownAs, outsiderId, subject }) =>
      (knownAs && !outsiderId) || !['', 'skip'].includes(choiceFor(subject)),
  );
  const newcomers = taken.filter(({ knownAs }) => !knownAs);
  const chosen = newcomers
    .map(({ subject }) => choiceFor(subject))
    .filter((choice) => choice !== 'new');
  const twice = joinable.find(({ id }) => chosen.indexOf(id) !== chosen.lastIndexOf(id));
  if (twice) throw invalid(`${twice.name} is chosen for two people. Nothing was saved.`);
  if (chosen.some((choice) => !joinable.some(({ id }) => id === choice)))
    throw conflict('One of those learners cannot be joined now. Fetch the list again.');
  const outsiderIds = taken.map(({ outsiderId }) => outsiderId).filter(isPresent);
  await db.transaction(async (tx) => {
    await startEnrolments(tx, undoableChangeBy(actor), classId, [...outsiderIds, ...chosen]);
    for (const member of newcomers) {
      const { subject } = member;
      if (choiceFor(subject) === 'new') await createAccount(tx, actor, issuer, member, classId);
      else await joinAccount(tx, actor, { issuer, subject, personId: choiceFor(subject) }, 'staff');
    }
    for (const member of taken) {
      await addMember(tx, courseId, member.subject, true);
      if (member.knownAs) await followLmsName(tx, issuer, member);
    }
    await noteChanges(tx, [courseId]);
  });
  return {
    added: newcomers.length - chosen.length,
    joined: chosen.length,
    enrolled: outsiderIds.length,
  };
}
