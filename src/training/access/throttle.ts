// Wrong passwords count against an account, never against an address alone, which a whole class may share.
import { and, gt, inArray, like, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { throttles } from '../../db/schema.ts';
import { sha256 } from '../records/digest.ts';
import { Problem } from '../use-case/problem.ts';

const MINUTES = 15;
const FAILURES_FROM_ONE_ADDRESS = 10;
const FAILURES_FROM_ANYWHERE = 50;

const accountKey = (username: string): string => sha256(username.toLowerCase());

export interface Throttle {
  check(): Promise<void>;
  countFailure(): Promise<void>;
}

const placeKey = (username: string, place: string): string => `${accountKey(username)} ${sha256(place)}`;

/** A device that has logged in to the account before has a count of its own, which no one else can run up. */
export function throttleFor(db: Db, username: string, address: string, device?: string): Throttle {
  const limits = {
    ...(!device && { [accountKey(username)]: FAILURES_FROM_ANYWHERE }),
    [placeKey(username, device ?? address)]: FAILURES_FROM_ONE_ADDRESS,
  };
  const keys = Object.keys(limits);
  return {
    async check() {
      const counts = await db
        .select()
        .from(throttles)
        .where(and(inArray(throttles.key, keys), gt(throttles.resetsAt, sql`now()`)));
      const reached = counts.find(({ key, failures }) => failures >= (limits[key] ?? 0));
      if (!reached) return;
      const retryAfter = Math.max(1, Math.ceil((+reached.resetsAt - Date.now()) / 1000));
      throw new Problem(
        429,
        `Too many wrong passwords for this account. Wait ${Math.ceil(retryAfter / 60)} minutes, or ask staff for a new password.`,
        { retryAfter },
      );
    },
    async countFailure() {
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
    },
  };
}

export async function clearThrottle(db: Db, username: string, device?: string): Promise<void> {
  await db
    .delete(throttles)
    .where(like(throttles.key, device ? placeKey(username, device) : `${accountKey(username)}%`));
}
