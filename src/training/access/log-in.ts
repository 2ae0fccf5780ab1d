// Checking a password: throttled, in a fair queue, and with a device that has logged in before kept
// apart from strangers.

import { createHmac } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { and, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { lookUp } from '../../db/batch.ts';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { randomToken, sha256 } from '../records/digest.ts';
import { Problem } from '../use-case/problem.ts';
import { FairQueue } from './fair-queue.ts';
import { HASHES_AT_ONCE, passwordMatches } from './passwords.ts';
import { startSession } from './sessions.ts';
import { clearThrottle, throttled } from './throttle.ts';

export const credentialsInput = z.object({
  username: z.string().trim().min(1, 'Fill this in.').max(200),
  password: z.string().max(LIMITS.passwordCharacters),
  deviceToken: z.string().max(3000).optional().meta({
    description:
      'From an earlier log-in on this device. With it, other people’s wrong passwords cannot lock you out.',
  }),
});

type Credentials = z.output<typeof credentialsInput>;
type User = typeof users.$inferSelect;

/** A classroom's shared device holds one proof for each of its latest users. */
const PROOFS_ON_A_DEVICE = 60;

const proofFor = ({ id, draftKey }: User, nonce: string): string =>
  nonce +
  createHmac('sha256', draftKey).update(`device ${id} ${nonce}`).digest('base64url').slice(0, 22);

const proofsIn = (deviceToken = ''): string[] =>
  deviceToken.split('.').filter(Boolean).slice(0, PROOFS_ON_A_DEVICE);

const proofOf = (user: User, deviceToken?: string): string | undefined =>
  proofsIn(deviceToken).find(
    (proof) => sha256(proof) === sha256(proofFor(user, proof.slice(0, 8))),
  );

const userNamed = lookUp(
  (db) =>
    db
      .select({ user: users, asked: sql<string>`asked` })
      .from(sql`unnest(${sql.placeholder('keys')}::text[]) asked`)
      .innerJoin(
        users,
        and(eq(sql`lower(${users.username})`, sql`lower(asked)`), sql`${users.active}`),
      )
      .prepare('users_by_name'),
  ({ asked }) => asked,
);

/**
 * Enough to keep every hasher busy. Waiting here keeps a whole class's queries from crowding out
 * autosaves.
 */
const queue = new FairQueue(2 * HASHES_AT_ONCE);
let lastCheckMs = 100;

/** The account that these credentials open, or undefined. Wrong guesses are throttled. */
export async function checkPassword(
  db: Db,
  { username, password, deviceToken }: Credentials,
  address: string,
): Promise<User | undefined> {
  const { user } = (await userNamed(db, username)) ?? {};
  const device = user && proofOf(user, deviceToken);
  const lane = device ?? `${address} ${user?.passwordHash ? 'account' : 'nobody'}`;
  if (queue.waitingIn(lane) >= LIMITS.loginsWaiting)
    throw new Problem(429, 'Many people are logging in. Try again in a minute.', {
      retryAfter: 60,
    });

  const matches = await queue.run(lane, () =>
    throttled(db, { username: user?.username ?? username, address, device }, async () => {
      if (!user?.passwordHash) return false;
      const started = performance.now();
      const right = await passwordMatches(password, user.passwordHash);
      if (!user.mustChangePassword) lastCheckMs = performance.now() - started;
      return right;
    }),
  );
  // A made-up name costs no hash, but takes as long as one, so that the time does not tell who has
  // an account.
  if (!user?.passwordHash) await delay(lastCheckMs);
  return matches ? user : undefined;
}

export const wrongCredentials = (): Problem =>
  new Problem(401, 'The learner number or username, or the password, is wrong.');

export interface LoggedIn {
  token: string;
  mustChangePassword: boolean;
  deviceToken: string;
}

export async function logIn(db: Db, credentials: Credentials, address: string): Promise<LoggedIn> {
  const user = await checkPassword(db, credentials, address);
  if (!user) throw wrongCredentials();
  const known = proofOf(user, credentials.deviceToken);
  const proofs = new Set([
    known ?? proofFor(user, randomToken().slice(0, 8)),
    ...proofsIn(credentials.deviceToken),
  ]);
  return db.transaction(async (tx) => {
    // A reset that came during the check must win. One that comes later waits for this lock, then
    // ends the session.
    const [now] = await tx.select().from(users).where(eq(users.id, user.id)).for('share');
    if (!now?.active || now.passwordHash !== user.passwordHash) throw wrongCredentials();
    // A known device clears only its own count, or each of its log-ins would give a guesser a fresh
    // start.
    await clearThrottle(tx, user.username, known);
    return {
      token: await startSession(tx, user.id),
      mustChangePassword: user.mustChangePassword,
      deviceToken: [...proofs].slice(0, PROOFS_ON_A_DEVICE).join('.'),
    };
  });
}
