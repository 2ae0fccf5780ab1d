// Wrong passwords count against an account, never against an address alone, which a whole class may
// share.
import { and, gt, inArray, like, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { throttles } from '../../db/schema.ts';
import { sha256 } from '../records/digest.ts';
import { Problem } from '../use-case/problem.ts';

const MINUTES = 15;
const FAILURES_FROM_ONE_ADDRESS = 10;
const FAILURES_FROM_ANYWHERE = 50;

const accountKey = (username: string): string => sha256(username.toLowerCase());

/**
 * The latest guess under way from each place. The next waits for it, so that guesses sent at once
 * cannot outrun their count.
 */
const latest = new Map<string, Promise<unknown>>();

const placeKey = (username: string, place: string): string =>
  `${accountKey(username)} ${sha256(place)}`;

async function refusePast(db: Db, limits: Record<string, number>): Promise<void> {
  const counts = await db
    .select()
    .from(throttles)
    .where(and(inArray(throttles.key, Object.keys(limits)), gt(throttles.resetsAt, sql`now()`)));
  const reached = counts.find(({ key, failures }) => failures >= (limits[key] ?? 0));
  if (!reached) return;
  const retryAfter = Math.max(1, Math.ceil((+reached.resetsAt - Date.now()) / 1000));
  throw new Problem(
    429,
    `Too many wrong passwords for this account. Wait ${Math.ceil(retryAfter / 60)} minutes, or ask staff for a new password.`,
    { retryAfter },
  );
}

async function countFailure(db: Db, keys: string[]): Promise<void> {
  const resetsAt = sql`now() + make_interval(mins => ${MINUTES})`;
  const expired = sql`${throttles.resetsAt} <= now()`;
  await db
    .insert(throttles)
    .values(keys.map((key) => ({ key, failures: 1, resetsAt })))
    .onConflictDoUpdate({
      target: throttles.key,
      set: {
        failures: sql`case when ${expired} then 1 else ${throttles.failures} + 1 end`,
        resetsAt: sql`case when ${expired} then ${resetsAt} else ${throttles.resetsAt} end`,
      },
    });
}

/**
 * A device that has logged in to the account before has a count of its own, which no one else can
 * run up.
 */
export function throttled(
  db: Db,
  { username, address, device }: { username: string; address: string; device?: string },
  isRight: () => Promise<boolean>,
): Promise<boolean> {
  const place = placeKey(username, device ?? address);
  const limits = {
    ...(!device && { [accountKey(username)]: FAILURES_FROM_ANYWHERE }),
    [place]: FAILURES_FROM_ONE_ADDRESS,
  };
  const guess = Promise.allSettled([latest.get(place)]).then(async () => {
    await refusePast(db, limits);
    const right = await isRight();
    if (!right) await countFailure(db, Object.keys(limits));
    return right;
  });
  latest.set(place, guess);
  return guess.finally(() => latest.get(place) === guess && latest.delete(place));
}

export async function clearThrottle(db: Db, username: string, device?: string): Promise<void> {
  await db
    .delete(throttles)
    .where(like(throttles.key, device ? placeKey(username, device) : `${accountKey(username)}%`));
}
