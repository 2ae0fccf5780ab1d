// Every lock on a paper or a sitting, and what each one tells those who meet it.

import { inArray, type SQL, sql } from 'drizzle-orm';
import type { Db } from './connection.ts';
import { attempts } from './tables/attempts.ts';

type InSitting = { id: string; assessmentId: string | null };

/** `closing` turns saves away at once, where they would wait for seconds only to be refused. */
export type Locking = { closing?: boolean };

/**
 * Until it commits, a transaction can tell others nothing but its locks. An advisory lock on each
 * paper would say "closing" in so many words, but thousands of them overflow Postgres's table of
 * locks. Row locks have no such bound, so the two sorts of work differ in the row lock they take.
 */
const ROW_LOCKS = { changing: 'no key update', closing: 'update' } as const;
/** The one lock that `closing` keeps out and `changing` lets in. */
const PROBE_FOR_CLOSING = sql`for key share skip locked`;

/** In id order, so that two callers cannot each have a row that the other wants. */
export async function lockRows(tx: Db, ids: string[], { closing }: Locking = {}): Promise<void> {
  await tx
    .select({ id: attempts.id })
    .from(attempts)
    .where(inArray(attempts.id, ids))
    .orderBy(attempts.id)
    .for(closing ? ROW_LOCKS.closing : ROW_LOCKS.changing);
}

/** Waits for whoever is changing the attempt or its sitting. */
export async function untilUnlocked(db: Db, attempt: InSitting): Promise<void> {
  const waitFor = (row: SQL): Promise<unknown> =>
    db.transaction((tx) => tx.execute(sql`select from ${row} for share`));
  await waitFor(sql`assessments where id = ${attempt.assessmentId}`);
  await waitFor(sql`attempts where id = ${attempt.id}`);
}

const turnAt = (sittingId: string): SQL => sql`hashtextextended(${`sitting ${sittingId}`}, 0)`;

/** Changes to a whole sitting take turns. Learners are not held up by this. */
export async function takeTurnAt(tx: Db, sittingId: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${turnAt(sittingId)})`);
}

/** Whether work on the whole sitting has locked this paper as `closing`. */
export async function isBeingClosed(db: Db, attempt: InSitting): Promise<boolean> {
  if (!attempt.assessmentId) return false;
  const closing = await db.execute(sql`select where case
    when exists (select from attempts where id = ${attempt.id} ${PROBE_FOR_CLOSING}) then false
    else not pg_try_advisory_xact_lock_shared(${turnAt(attempt.assessmentId)}) end`);
  return closing.length > 0;
}
