import type { SQL } from 'drizzle-orm';
import { and, eq, gt, lt, ne, sql } from 'drizzle-orm';
import { isAmongKeys, lookUp, rowOf } from '../../db/batch.ts';
import type { Db } from '../../db/connection.ts';
import {
  lmsHandshakes,
  lmsPlatforms,
  replies,
  sessions,
  throttles,
  users,
} from '../../db/schema.ts';
import type { Platform } from '../../lti/platform.ts';
import { pick } from '../../pick.ts';
import { audit } from '../audit/audit.ts';
import { randomToken, sha256 } from '../records/digest.ts';
import type { Actor } from './actor.ts';

const SESSION_HOURS = 12;
/** Logging out of an LMS tells Fitmark nothing, and the next person may use the same computer. */
const LMS_IDLE_MINUTES = 15;
/** A learner may think, or lose the signal, for longer than that in the middle of a paper. */
const PAPER_IDLE_MINUTES = 90;

const minutesAgo = (minutes: number): SQL => sql.raw(`now() - interval '${minutes} minutes'`);
const hasPaperInHand = sql`exists (select from attempts where learner_id = users.id and stage = 'open' and mode = 'online' and started_at is not null
  and (deadline > now() and deadline < now() + interval '4 hours' or greatest(started_at, saved_at) > ${minutesAgo(PAPER_IDLE_MINUTES)}))`;
const isInUse = sql`(${sessions.platformId} is null or ${sessions.usedAt} > ${minutesAgo(LMS_IDLE_MINUTES)} or ${hasPaperInHand})`;

export const hasUsername = (username: string): ReturnType<typeof eq> =>
  eq(sql`lower(${users.username})`, sql`lower(${username})`);

export async function startSession(db: Db, userId: string, platformId?: string): Promise<string> {
  const token = randomToken();
  const expiresAt = sql`now() + make_interval(hours => ${SESSION_HOURS})`;
  await db.insert(sessions).values({ tokenHash: sha256(token), userId, expiresAt, platformId });
  await audit(
    db,
    { id: userId },
    { action: 'session.started', personId: userId, subjectId: platformId },
  );
  return token;
}

/** An LMS's word never makes an admin, and its users have no password to replace. */
export function withLogInBy(person: Actor, lms: Platform | null): Actor {
  if (!lms) return person;
  const roles = new Set(person.roles.map((role) => (role === 'admin' ? 'lecturer' : role)));
  return { ...person, lms, roles: [...roles], mustChangePassword: false };
}

const ABOUT_THE_PERSON = {
  ...pick(users, [
    'id',
    'username',
    'name',
    'roles',
    'registration',
    'mustChangePassword',
    'draftKey',
    'keysWithheld',
  ]),
  cohortIds: sql<
    string[]
  >`array(select cohort_id::text from cohort_staff where user_id = users.id)`,
  writing: sql<
    string[]
  >`case when 'learner' = any(${users.roles}) and cardinality(${users.roles}) > 1 then array(
    select template_key from attempts where learner_id = users.id and stage = 'open' and purpose <> 'practice') else '{}' end`,
};

/** For work that goes on in someone's name after their request has ended. */
export async function actorWithId(db: Db, userId: string): Promise<Actor | undefined> {
  const [person] = await db
    .select(ABOUT_THE_PERSON)
    .from(users)
    .where(and(eq(users.id, userId), eq(users.active, true)));
  return person && { ...person, tokenHash: '', lms: null };
}

const actorByToken = lookUp(
  (db) =>
    db
      .select({
        ...ABOUT_THE_PERSON,
        ...pick(sessions, ['tokenHash', 'platformId']),
        isUseNoted: sql<boolean>`${sessions.usedAt} > ${minutesAgo(1)}`,
      })
      .from(sessions)
      .innerJoinLateral(rowOf(db, users.id, sessions.userId), sql`true`)
      .where(
        and(
          isAmongKeys(sessions.tokenHash),
          gt(sessions.expiresAt, sql`now()`),
          sql`${users.active}`,
          isInUse,
        ),
      )
      .prepare('actors_by_token'),
  ({ tokenHash }) => tokenHash,
);

const activePlatform = lookUp(
  (db) =>
    db
      .select()
      .from(lmsPlatforms)
      .where(and(isAmongKeys(lmsPlatforms.id), sql`active`))
      .prepare('active_platforms'),
  ({ id }) => id,
);

export async function actorFor(db: Db, token: string | undefined): Promise<Actor | undefined> {
  const person = token && (await actorByToken(db, sha256(token)));
  if (!person) return undefined;
  if (person.platformId && !person.isUseNoted)
    await db
      .update(sessions)
      .set({ usedAt: sql`now()` })
      .where(eq(sessions.tokenHash, person.tokenHash));
  const lms = person.platformId ? await activePlatform(db, person.platformId) : null;
  return lms === undefined ? undefined : withLogInBy({ ...person, lms }, lms);
}

export async function dropSessions(db: Db, userId: string, keepTokenHash = ''): Promise<void> {
  await db
    .delete(sessions)
    .where(and(eq(sessions.userId, userId), ne(sessions.tokenHash, keepTokenHash)));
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
  await db.delete(lmsHandshakes).where(lt(lmsHandshakes.expiresAt, sql`now()`));
  await db.delete(throttles).where(lt(throttles.resetsAt, sql`now()`));
  await db.delete(replies).where(lt(replies.at, sql`now() - interval '1 day'`));
}
