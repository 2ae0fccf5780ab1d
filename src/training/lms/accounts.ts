// Who an LMS's user is in Fitmark. They are known by issuer and subject, and never by a name or a
// number.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, isNull, not, or, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { lmsAccounts, lmsMembers, lmsScores, sessions, users } from '../../db/schema.ts';
import { lmsPlatforms } from '../../db/tables/lms.ts';
import type { Member } from '../../lti/services.ts';
import { pick } from '../../pick.ts';
import { USERNAME } from '../../sheets/class-list.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import type { credentialsInput } from '../access/log-in.ts';
import { checkPassword, wrongCredentials } from '../access/log-in.ts';
import { actorWithId, hasUsername, withLogInBy } from '../access/sessions.ts';
import { audit } from '../audit/audit.ts';
import { isEnrolledIn, startEnrolments } from '../classes/enrolment.ts';
import { identitiesOf, recordName } from '../people/names.ts';
import { isActiveLearner, requirePerson, whyNotManage } from '../people/users.ts';
import { randomText } from '../records/digest.ts';
import type { Reason } from '../use-case/inputs.ts';
import { conflict, enforce, forbidden } from '../use-case/problem.ts';
import { isSentTo, noteChanges } from './changes.ts';
import { lmsCourseOf } from './courses.ts';
import type { Arrival } from './launching.ts';

/** For a row of `lms_accounts`. An entry that was merged speaks for the one that was kept. */
export const holderId: SQL<string> = sql`(select coalesce(merged_into, id) from users held where held.id = lms_accounts.person_id)`;

const isAccount = (issuer: string, subject: string): SQL | undefined =>
  and(eq(lmsAccounts.issuer, issuer), eq(lmsAccounts.subject, subject));

/** For a row of `users`. */
export const isJoinedTo = (issuer: string): SQL =>
  sql`exists (select from lms_accounts join users entry on entry.id = person_id
    where issuer = ${issuer} and (entry.id = users.id or entry.merged_into = users.id))`;

/**
 * The account behind a launch, with the rights of an LMS log-in. Undefined for someone who has not
 * been here.
 */
export async function accountOf(db: Db, { platform, launch }: Arrival): Promise<Actor | undefined> {
  const [account] = await db
    .select({ holderId })
    .from(lmsAccounts)
    .where(isAccount(platform.issuer, launch.subject));
  if (!account) return undefined;
  const person = await actorWithId(db, account.holderId);
  if (!person)
    throw forbidden('Your Fitmark account is deactivated. Ask your trainer or Fitmark’s admin.');
  return withLogInBy(person, platform);
}

/** Whether to ask a newcomer if they have an account, before making them a second one. */
export async function mayHaveAccount(db: Db, arrival: Arrival): Promise<boolean> {
  const { platform, launch } = arrival;
  if (launch.role === 'teacher') return true;
  const course = await lmsCourseOf(db, arrival);
  const likely = or(hasUsername(launch.number), course && isEnrolledIn(course.cohortId));
  return (
    (await db.$count(users, and(likely, isActiveLearner, not(isJoinedTo(platform.issuer))))) > 0
  );
}

export async function joinAccount(
  tx: Db,
  by: { id: string },
  account: typeof lmsAccounts.$inferInsert,
  how: 'new' | 'password' | 'staff',
): Promise<void> {
  const { personId, issuer } = account;
  if ((await tx.$count(users, and(eq(users.id, personId), isJoinedTo(issuer)))) > 0)
    throw conflict(
      'That Fitmark account is already joined to someone else in this LMS. Ask your trainer.',
    );
  await tx.insert(lmsAccounts).values(account);
  await audit(tx, by, { action: 'lms.account-joined', personId, detail: { issuer, how } });
}

const isUsable = (number: string): boolean => USERNAME.test(number) && number.length < 50;
const MADE_UP_NUMBER = /^lms-\d{5}$/;

/** For a row of `users`: an LMS made the account, and no one in Fitmark has renamed it since. */
const isNamedByLms = sql`(exists (select from audit_events where person_id = users.id and action = 'lms.account-joined' and detail ->> 'how' = 'new')
  and not exists (select from audit_events where person_id = users.id and action = 'user.changed' and actor_id is not null and detail -> 'changed' ? 'name'))`;

/** Takes a new name from the LMS, and a real number in place of a made-up one. */
export async function followLmsName(
  tx: Db,
  issuer: string,
  { subject, name, number }: Member,
): Promise<void> {
  const [person] = await tx
    .select(pick(users, ['id', 'name', 'username']))
    .from(lmsAccounts)
    .innerJoin(users, eq(users.id, lmsAccounts.personId))
    .where(and(isAccount(issuer, subject), isNull(users.mergedInto), isNamedByLms));
  if (!person) return;
  const takesNumber =
    MADE_UP_NUMBER.test(person.username) &&
    isUsable(number) &&
    (await tx.$count(users, hasUsername(number))) === 0;
  const told = { name: name || person.name, username: takesNumber ? number : person.username };
  const changed = (['name', 'username'] as const).filter((part) => told[part] !== person[part]);
  if (changed.length === 0) return;
  await tx.update(users).set(told).where(eq(users.id, person.id));
  await recordName(tx, { id: person.id, ...told });
  await audit(tx, null, {
    action: 'user.changed',
    personId: person.id,
    detail: { changed, issuer },
  });
}

/** The college's number if it is free. It is only a label, so one that is taken gets a suffix. */
export async function createAccount(
  tx: Db,
  by: Actor | undefined,
  issuer: string,
  { subject, name, number, role }: Member,
  classId?: string,
): Promise<void> {
  const usable = isUsable(number);
  const isTeacher = role === 'teacher';
  const made = (username: string): Promise<{ id: string }[]> =>
    tx
      .insert(users)
      .values({
        username,
        name: name || username,
        roles: [isTeacher ? 'lecturer' : 'learner'],
        keysWithheld: isTeacher,
      })
      .onConflictDoNothing()
      .returning({ id: users.id });
  let [person] = usable ? await made(number) : [];
  while (!person)
    [person] = await made(`${usable ? `${number}-` : ''}lms-${randomText('0123456789', 5)}`);
  await audit(tx, by ?? null, {
    action: 'user.created',
    personId: person.id,
    subjectId: classId,
    detail: { issuer },
  });
  if (classId) await startEnrolments(tx, { id: null, by: by ?? null }, classId, [person.id]);
  await joinAccount(tx, by ?? person, { issuer, subject, personId: person.id }, 'new');
}

/** One person may open two activities at once, and must still get one account. */
function unlessKnown(db: Db, arrival: Arrival, join: (tx: Db) => Promise<void>): Promise<void> {
  return db.transaction(async (tx) => {
    await takeTurn(tx, `lms account ${arrival.launch.subject}`);
    if (!(await accountOf(tx, arrival))) await join(tx);
  });
}

export function arriveAsNew(db: Db, arrival: Arrival): Promise<void> {
  const { platform, launch } = arrival;
  if (launch.role !== 'learner' && launch.role !== 'teacher')
    throw forbidden('The LMS does not list you as a learner or a teacher of this course.');
  return unlessKnown(db, arrival, (tx) => createAccount(tx, undefined, platform.issuer, launch));
}

export async function proveAccount(
  db: Db,
  arrival: Arrival,
  credentials: z.output<typeof credentialsInput>,
  address: string,
): Promise<void> {
  const person = await checkPassword(db, credentials, address);
  if (!person) throw wrongCredentials();
  const account = {
    issuer: arrival.platform.issuer,
    subject: arrival.launch.subject,
    personId: person.id,
  };
  await unlessKnown(db, arrival, (tx) => joinAccount(tx, person, account, 'password'));
}

export async function issuersOf(db: Db, personId: string): Promise<string[]> {
  const accounts = await db
    .select()
    .from(lmsAccounts)
    .where(inArray(lmsAccounts.personId, await identitiesOf(db, personId)));
  return [...new Set(accounts.map(({ issuer }) => issuer))];
}

/** Grades that were sent for this person are taken back, and the LMS's user is a newcomer again. */
export function partAccount(
  db: Db,
  actor: Actor,
  personId: string,
  { reason }: Reason,
): Promise<void> {
  requireRole(actor, ...STAFF);
  return db.transaction(async (tx) => {
    enforce(whyNotManage(actor, await requirePerson(tx, actor, personId)));
    const parted = await tx
      .delete(lmsAccounts)
      .where(inArray(lmsAccounts.personId, await identitiesOf(tx, personId)))
      .returning();
    if (parted.length === 0) throw conflict('This person is not joined to an LMS.');
    const courses = await tx
      .select()
      .from(lmsMembers)
      .where(
        inArray(
          lmsMembers.subject,
          parted.map(({ subject }) => subject),
        ),
      );
    await noteChanges(
      tx,
      courses.map(({ courseId }) => courseId),
    );
    await tx
      .delete(sessions)
      .where(and(eq(sessions.userId, personId), isNotNull(sessions.platformId)));
    await audit(tx, actor, { action: 'lms.account-parted', personId, reason });
  });
}

/** For de-identifying. The gradebook is the college's own record, and is left as it is. */
export async function forgetLmsAccounts(tx: Db, personId: string): Promise<void> {
  for (const { issuer, subject } of await tx
    .delete(lmsAccounts)
    .where(eq(lmsAccounts.personId, personId))
    .returning()) {
    const courses = sql`(select course.id from lms_courses course join lms_platforms lms on lms.id = platform_id where issuer = ${issuer})`;
    await tx
      .delete(lmsScores)
      .where(and(eq(lmsScores.subject, subject), isSentTo(eq(lmsPlatforms.issuer, issuer))));
    await tx
      .delete(lmsMembers)
      .where(and(eq(lmsMembers.subject, subject), inArray(lmsMembers.courseId, courses)));
  }
}
