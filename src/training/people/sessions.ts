import { and, eq, gt, lt, ne, sql } from 'drizzle-orm';
import pLimit from 'p-limit';
import { z } from 'zod';
import { isAmongKeys, lookUp } from '../../db/batch.ts';
import type { Db } from '../../db/connection.ts';
import { sessions, throttles, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { Actor } from '../actor.ts';
import { audit } from '../audit.ts';
import { randomToken, sha256 } from '../digest.ts';
import { Problem } from '../problem.ts';
import { passwordMatches } from './passwords.ts';
import { clearThrottle, throttleFor } from './throttle.ts';

const SESSION_HOURS = 12;

export const credentialsInput = z.object({
  username: z.string().trim().min(1, 'Fill this in.').max(200),
  password: z.string().max(200),
});

export const hasUsername = (username: string): ReturnType<typeof eq> =>
  eq(sql`lower(${users.username})`, sql`lower(${username})`);

type Credentials = z.output<typeof credentialsInput>;
type User = typeof users.$inferSelect;

/** Hashes are made one at a time anyway. Waiting here keeps a whole class's first queries from crowding out autosaves. */
const inTurn = pLimit(2);

/** The account that these credentials open, or undefined. Wrong guesses are throttled. */
export function checkPassword(db: Db, credentials: Credentials, address: string): Promise<User | undefined> {
  if (inTurn.pendingCount >= LIMITS.loginsWaiting)
    throw new Problem(429, 'Many people are logging in. Try again in a minute.', { retryAfter: 60 });
  return inTurn(checkPasswordNow, db, credentials, address);
}

async function checkPasswordNow(
  db: Db,
  { username, password }: Credentials,
  address: string,
): Promise<User | undefined> {
  const [user] = await db
    .select()
    .from(users)
    .where(and(hasUsername(username), eq(users.active, true)));
  const throttle = throttleFor(db, user?.username ?? username, address);
  await throttle.check();
  const matches = await passwordMatches(password, user?.passwordHash);

  if (!matches) await throttle.countFailure();
  return matches ? user : undefined;
}

export async function startSession(db: Db, userId: string): Promise<string> {
  const token = randomToken();
  await db
    .insert(sessions)
    .values({ tokenHash: sha256(token), userId, expiresAt: sql`now() + make_interval(hours => ${SESSION_HOURS})` });
  await audit(db, { id: userId }, { action: 'session.started', personId: userId });
  return token;
}

export async function logIn(
  db: Db,
  credentials: Credentials,
  address: string,
): Promise<{ token: string; mustChangePassword: boolean }> {
  const user = await checkPassword(db, credentials, address);
  if (!user) throw new Problem(401, 'The learner number or username, or the password, is wrong.');
  return db.transaction(async (tx) => {
    await clearThrottle(tx, user.username);
    return { token: await startSession(tx, user.id), mustChangePassword: user.mustChangePassword };
  });
}

const actorByToken = lookUp(
  (db) =>
    db
      .select({
        id: users.id,
        username: users.username,
        name: users.name,
        roles: users.roles,
        cohortIds: sql<string[]>`array(select cohort_id::text from cohort_staff where user_id = ${users.id})`,
        registration: users.registration,
        mustChangePassword: users.mustChangePassword,
        draftKey: users.draftKey,
        tokenHash: sessions.tokenHash,
      })
      .from(sessions)
      .innerJoin(users, eq(users.id, sessions.userId))
      .where(and(isAmongKeys(sessions.tokenHash), gt(sessions.expiresAt, sql`now()`), sql`${users.active}`))
      .prepare('actors_by_token'),
  ({ tokenHash }) => tokenHash,
);

export async function actorFor(db: Db, token: string | undefined): Promise<Actor | undefined> {
  return token ? actorByToken(db, sha256(token)) : undefined;
}

export async function dropSessions(db: Db, userId: string, keepTokenHash = ''): Promise<void> {
  await db.delete(sessions).where(and(eq(sessions.userId, userId), ne(sessions.tokenHash, keepTokenHash)));
}

export async function logOut(db: Db, actor: Actor, { everywhere = false } = {}): Promise<void> {
  await db.transaction(async (tx) => {
    await tx
      .delete(sessions)
      .where(everywhere ? eq(sessions.userId, actor.id) : eq(sessions.tokenHash, actor.tokenHash));
    await audit(tx, actor, { action: 'session.ended', personId: actor.id, detail: { everywhere } });
  });
}

export async function forgetExpired(db: Db): Promise<void> {
  await db.delete(sessions).where(lt(sessions.expiresAt, sql`now()`));
  await db.delete(throttles).where(lt(throttles.resetsAt, sql`now()`));
}
