import { and, arrayContains, eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { sessions, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { audit } from '../audit/audit.ts';
import { requireClass } from '../classes/classes.ts';
import { isEnrolledIn } from '../classes/enrolment.ts';
import { isActiveLearner, logInMethod, requirePerson, whyNotManage } from '../people/users.ts';
import type { Download } from '../printing/download.ts';
import { pdfDownload } from '../printing/download.ts';
import { conflict, enforce, found, invalid, Problem } from '../use-case/problem.ts';
import { type Actor, requireRole, STAFF } from './actor.ts';
import { checkPassword } from './log-in.ts';
import { hashPassword, newPassword, oneTimePassword } from './passwords.ts';
import { dropSessions, hasUsername } from './sessions.ts';
import { clearThrottle } from './throttle.ts';

export const passwordChange = z.object({
  current: z
    .string()
    .max(200)
    .default('')
    .meta({ description: 'Not needed straight after logging in with a one-time password.' }),
  password: newPassword,
});

export async function changePassword(
  db: Db,
  actor: Actor,
  { current, password }: z.output<typeof passwordChange>,
  address: string,
  deviceToken?: string,
): Promise<void> {
  if (
    !actor.mustChangePassword &&
    !(await checkPassword(
      db,
      { username: actor.username, password: current, deviceToken },
      address,
    ))
  ) {
    throw invalid('Your current password is wrong.');
  }
  const passwordHash = await hashPassword(password);
  await db.transaction(async (tx) => {
    await tx
      .update(users)
      .set({ passwordHash, mustChangePassword: false })
      .where(eq(users.id, actor.id));
    // The update waited for any reset under way, and a reset ends this session.
    if (
      (await tx.select().from(sessions).where(eq(sessions.tokenHash, actor.tokenHash))).length === 0
    )
      throw new Problem(401, 'Your log-in has ended. Log in again.');
    await dropSessions(tx, actor.id, actor.tokenHash);
    await audit(tx, actor, { action: 'password.changed', personId: actor.id });
  });
}

/** Hashes first, so that the transaction is short. */
async function giveOneTimePasswords<Holder extends { id: string; username: string }>(
  db: Db,
  actor: Actor | null,
  people: Holder[],
): Promise<(Holder & { password: string })[]> {
  const issued: (Holder & { password: string; passwordHash: string })[] = [];
  for (const person of people) issued.push({ ...person, ...(await oneTimePassword()) });
  await db.transaction(async (tx) => {
    for (const { id, username, passwordHash } of issued) {
      await tx
        .update(users)
        .set({ passwordHash, mustChangePassword: true })
        .where(eq(users.id, id));
      await dropSessions(tx, id);
      await clearThrottle(tx, username);
    }
    await audit(
      tx,
      actor,
      ...issued.map(({ id }) => ({ action: 'password.reset' as const, personId: id })),
    );
  });
  return issued;
}

export async function resetPassword(
  db: Db,
  actor: Actor,
  personId: string,
): Promise<{ oneTimePassword: string }> {
  requireRole(actor, ...STAFF);
  const person = await requirePerson(db, actor, personId);
  enforce(whyNotManage(actor, person));
  if (person.id === actor.id) throw conflict('Change your own password on your account page.');
  return {
    oneTimePassword: found(await giveOneTimePasswords(db, actor, [person]), 'person').password,
  };
}

/** For the command line, where access to the database is the authority. */
export async function resetAdminPassword(db: Db, username: string): Promise<string> {
  const admins = await db
    .select()
    .from(users)
    .where(
      and(hasUsername(username), arrayContains(users.roles, ['admin']), eq(users.active, true)),
    );
  return found(await giveOneTimePasswords(db, null, admins), 'admin').password;
}

/** Log-in cards for learners who cannot yet log in. Their earlier log-in cards stop working. */
export async function printLoginCards(
  db: Db,
  actor: Actor,
  classId: string,
  address: string,
): Promise<Download> {
  requireRole(actor, ...STAFF);
  const trainingClass = await requireClass(db, actor, classId);
  const learners = await db
    .select({ id: users.id, username: users.username, name: users.name })
    .from(users)
    .where(
      and(
        isEnrolledIn(classId),
        isActiveLearner,
        eq(users.roles, ['learner']),
        eq(logInMethod, 'none'),
      ),
    )
    // Those who have never had a card come first, so that printing again reaches all of a very
    // large class.
    .orderBy(users.mustChangePassword, users.name)
    .limit(LIMITS.loginCardsPerPrint);
  if (learners.length === 0)
    throw conflict(
      'No one here needs a log-in card. To reset one learner’s password, open their page.',
    );

  const cards = await giveOneTimePasswords(db, actor, learners);
  return pdfDownload(db, 'loginCards', `Log-in cards for ${trainingClass.name}`, [
    [{ address, cards }],
  ]);
}
