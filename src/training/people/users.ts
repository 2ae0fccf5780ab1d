// This folder is for people's accounts, names and personal data.

import { and, arrayContains, eq, ilike, isNull, ne, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import { type Db, isDuplicate } from '../../db/connection.ts';
import { classStaff, ROLES, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { USERNAME, USERNAME_RULE } from '../../sheets/class-list.ts';
import { type Actor, hasRole, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { hashPassword, newPassword, oneTimePassword } from '../access/passwords.ts';
import { isStaffOf, peopleReachedBy, reachesPerson } from '../access/reach.ts';
import { dropSessions } from '../access/sessions.ts';
import { audit } from '../audit/audit.ts';
import { requireClass } from '../classes/classes.ts';
import {
  currentClassIds,
  currentClassNames,
  endEnrolments,
  isEnrolledIn,
  startEnrolments,
  undoableChangeBy,
} from '../classes/enrolment.ts';
import { id, line, pageQuery } from '../use-case/inputs.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import {
  conflict,
  enforce,
  forbidden,
  found,
  invalid,
  notFound,
  type Problem,
} from '../use-case/problem.ts';
import { recordName } from './names.ts';

const details = {
  username: z.string().trim().regex(USERNAME, USERNAME_RULE),
  name: line(LIMITS.nameCharacters),
  roles: z.array(z.enum(ROLES)).min(1, 'Choose at least one role.').max(ROLES.length),
};
const registration = z.string().trim().max(60);

export const userInput = z.object({
  ...details,
  password: newPassword
    .optional()
    .meta({ description: 'Left out, the reply holds a one-time password.' }),
  cohortId: id.optional().meta({
    description: 'The learner’s class, or a class that a member of staff is assigned to.',
  }),
  registration: registration.optional(),
});
export const userChanges = z
  .object({
    ...details,
    cohortId: id.meta({ description: 'Moves the learner here from their oldest class.' }),
    registration,
    active: z.boolean(),
    givenDiameters: z.boolean(),
    keysWithheld: z
      .boolean()
      .meta({ description: 'True for a lecturer whom only an LMS has vouched for.' }),
  })
  .partial();
export const peopleQuery = pageQuery.extend({
  search: z.string().trim().max(LIMITS.searchCharacters).default(''),
});

export const personColumns = {
  id: users.id,
  username: users.username,
  name: users.name,
  roles: users.roles,
  cohortIds: currentClassIds,
  cohortId: sql<string | null>`(${currentClassIds})[1]`,
  registration: users.registration,
  givenDiameters: users.givenDiameters,
  active: users.active,
  keysWithheld: users.keysWithheld,
  deidentifiedAt: users.deidentifiedAt,
  mergedInto: users.mergedInto,
};
type StoredColumn = keyof typeof personColumns & keyof typeof users.$inferSelect;

export interface Person extends Pick<typeof users.$inferSelect, StoredColumn> {
  /** The classes that they are in now. */
  cohortIds: string[];
  /** The first of those, for programs that know of only one. */
  cohortId: string | null;
}

export const isActiveLearner: SQL = sql`(${users.active} and ${arrayContains(users.roles, ['learner'])})`;

export async function requirePerson(db: Db, actor: Actor, personId: string): Promise<Person> {
  const person = found(
    await db.select(personColumns).from(users).where(eq(users.id, personId)),
    'person',
  );
  if (!reachesPerson(actor, person)) throw notFound('person');
  return person;
}

/**
 * Whoever can change an account can take it over, so only an admin may change one that holds a
 * staff role.
 */
export function whyNotManage(actor: Actor, person: Person): Problem | undefined {
  if (person.deidentifiedAt) return conflict('This learner has been de-identified.');
  if (person.mergedInto)
    return conflict('This learner has been merged into another. Undo that first.');
  return hasRole(person, ...READERS) && !hasRole(actor, 'admin')
    ? forbidden('Only an admin can change a member of staff.')
    : undefined;
}

function refuseTaken(username = ''): (error: unknown) => never {
  return (error) => {
    throw isDuplicate(error)
      ? conflict(`Someone already has the number or username ${username}.`)
      : error;
  };
}

export async function createUser(
  db: Db,
  actor: Actor,
  input: z.output<typeof userInput>,
): Promise<{ id: string; oneTimePassword?: string }> {
  requireRole(actor, ...ORGANISERS);
  const { password, cohortId: classId, ...person } = input;
  if (hasRole(person, ...READERS)) requireRole(actor, 'admin');
  if (classId) await requireClass(db, actor, classId);
  else if (!hasRole(actor, 'admin')) throw invalid('Choose a class for the learner.');

  const secret = password
    ? { password: undefined, passwordHash: await hashPassword(password) }
    : await oneTimePassword();
  const row = {
    ...person,
    passwordHash: secret.passwordHash,
    mustChangePassword: !password,
  };
  return db.transaction(async (tx) => {
    const user = found(
      await tx
        .insert(users)
        .values(row)
        .returning({ id: users.id })
        .catch(refuseTaken(person.username)),
      'person',
    );
    if (classId && hasRole(person, ...READERS))
      await tx.insert(classStaff).values({ userId: user.id, cohortId: classId });
    await audit(tx, actor, {
      action: 'user.created',
      personId: user.id,
      subjectId: classId,
      detail: { roles: person.roles },
    });
    if (classId && hasRole(person, 'learner'))
      await startEnrolments(tx, { id: null, by: actor }, classId, [user.id]);
    return { id: user.id, oneTimePassword: secret.password };
  });
}

async function requireAnotherAdmin(db: Db, personId: string): Promise<void> {
  const others = await db
    .select({ id: users.id })
    .from(users)
    .where(
      and(arrayContains(users.roles, ['admin']), eq(users.active, true), ne(users.id, personId)),
    )
    .for('update');
  if (others.length === 0)
    throw conflict('This is the last admin. Make someone else an admin first.');
}

export function withChanges(person: Person, changes: z.output<typeof userChanges>): Person {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...person, ...Object.fromEntries(given) };
}

/** Out of the oldest class that is the actor's own. They stay in any others. */
async function moveLearner(tx: Db, actor: Actor, person: Person, toId: string): Promise<void> {
  await requireClass(tx, actor, toId);
  const change = undoableChangeBy(actor);
  const fromId = person.cohortIds.find((classId) => isStaffOf(actor, classId));
  if (fromId === toId) return;
  if (fromId) await endEnrolments(tx, change, fromId, [person.id]);
  await startEnrolments(tx, change, toId, [person.id]);
}

export function changeUser(
  db: Db,
  actor: Actor,
  personId: string,
  changes: z.output<typeof userChanges>,
): Promise<Person> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    const person = await requirePerson(tx, actor, personId);
    enforce(whyNotManage(actor, person));
    const after = withChanges(person, changes);
    const changed = (Object.keys(changes) as (keyof typeof changes)[]).filter(
      (key) => String(after[key]) !== String(person[key]),
    );
    if (changed.length === 0) return person;

    if (changed.includes('roles') || changed.includes('keysWithheld')) requireRole(actor, 'admin');
    const ownWork =
      changed.includes('givenDiameters') ||
      (changed.includes('roles') && !hasRole(after, 'learner') && actor.writing.length > 0);
    if (personId === actor.id && ownWork)
      throw forbidden('Someone else must change this: it affects your own papers.');
    const { cohortId: movingTo, ...details } = changes;
    if (movingTo && changed.includes('cohortId')) await moveLearner(tx, actor, person, movingTo);
    if (hasRole(person, 'admin') && !(hasRole(after, 'admin') && after.active))
      await requireAnotherAdmin(tx, personId);
    await tx
      .update(users)
      .set({ name: after.name, ...details })
      .where(eq(users.id, personId))
      .catch(refuseTaken(changes.username));
    if (changed.includes('name') || changed.includes('username')) await recordName(tx, after);
    if (!after.active) await dropSessions(tx, personId);
    const { roles, cohortId, active } = after;
    await audit(tx, actor, {
      action: 'user.changed',
      personId,
      detail: { changed, roles, cohortId, active },
    });
    return found(
      await tx.select(personColumns).from(users).where(eq(users.id, personId)),
      'person',
    );
  });
}

export type LogInMethod = 'password' | 'lms' | 'none';

/** A one-time password is no way in yet. */
export const logInMethod = sql<LogInMethod>`case
  when ${users.passwordHash} is not null and not ${users.mustChangePassword} then 'password'
  when ${users.id} in (select person_id from lms_accounts join lms_platforms using (issuer) where lms_platforms.active)
    then 'lms'
  else 'none' end`;

/** A class's learners by name, with those who are no longer active. */
export async function learnersOf(
  db: Db,
  actor: Actor,
  classId: string,
): Promise<(Person & { wayIn: LogInMethod })[]> {
  await requireClass(db, actor, classId);
  return db
    .select({ ...personColumns, wayIn: logInMethod })
    .from(users)
    .where(
      and(
        isEnrolledIn(classId),
        arrayContains(users.roles, ['learner']),
        isNull(users.deidentifiedAt),
        isNull(users.mergedInto),
      ),
    )
    .orderBy(users.name, users.id)
    .limit(LIMITS.learnersPerIssue);
}

export const containing = (text: string): string => `%${text.replace(/[\\%_]/g, '\\$&')}%`;

export function matchesSearch(search: string): SQL | undefined {
  const pattern = containing(search);
  return search ? or(ilike(users.name, pattern), ilike(users.username, pattern)) : undefined;
}

export function listPeople(
  db: Db,
  actor: Actor,
  { search, page }: z.output<typeof peopleQuery>,
): Promise<Page<Person & { classNames: string[] }>> {
  requireRole(actor, ...READERS);
  const query = db
    .select({ ...personColumns, classNames: currentClassNames })
    .from(users)
    .where(and(peopleReachedBy(actor), matchesSearch(search), isNull(users.deidentifiedAt)))
    .orderBy(users.name, users.id);
  return pageOf(query, page);
}
