// Loads everything that has been recorded about attempts, with each person under the name that they had at the time.

import type { SQL } from 'drizzle-orm';
import { desc, eq, getTableColumns, inArray, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from '../../db/connection.ts';
import { attempts, queries, remarks, results, reviews, signoffs } from '../../db/schema.ts';
import type { Attempt } from '../attempts/attempt.ts';
import type { Move } from '../attempts/life.ts';
import { LIFE } from '../attempts/life.ts';
import { nameAt } from '../people/names.ts';
import { pick } from '../pick.ts';
import { found } from '../problem.ts';
import type { Stated } from './standing.ts';
import { derive, withStates } from './standing.ts';

export type Result = typeof results.$inferSelect;
export type Signoff = typeof signoffs.$inferSelect;
export type Review = typeof reviews.$inferSelect;

/** The last time before a signature that someone else could have known the signer's password. */
export interface LogInGiven {
  byId: string | null;
  name: string | null;
  at: Date;
  /** Otherwise the account was made then. */
  reset: boolean;
}

export const SIGNING_METHODS = ['log-in', 'ink', 'lms'] as const;
type SigningMethod = (typeof SIGNING_METHODS)[number];

type Named = { id: string; name: string };

export interface History {
  results: (Result & { name: string | null; remark: string | null; typists: Named[]; checkers: Named[] })[];
  signoffs: (Signoff &
    Stated & {
      name: string;
      username: string;
      as: Signoff['role'];
      method: SigningMethod;
      recorderName: string | null;
      logInGiven: LogInGiven | null;
    })[];
  reviews: (Review & Stated & { name: string; remark: string | null })[];
  queries: (typeof queries.$inferSelect & { name: string | null })[];
}

export const EMPTY_HISTORY: History = { results: [], signoffs: [], reviews: [], queries: [] };

export async function newestResult(db: Db, attemptId: string): Promise<Result> {
  return found(
    await db.select().from(results).where(eq(results.attemptId, attemptId)).orderBy(desc(results.version)).limit(1),
    'result',
  );
}

const namesOf = (ids: SQL): SQL<Named[]> =>
  sql`(select coalesce(json_agg(json_build_object('id', each_id, 'name', ${nameAt(sql`each_id::uuid`, results.at)})), '[]') from ${ids} each_id)`;

const logInGivenTo = (person: PgColumn, before: PgColumn): SQL<LogInGiven | null> =>
  sql`(select json_build_object('byId', given.actor_id, 'name', ${nameAt(sql`given.actor_id`, sql`given.at`)}, 'at', given.at, 'reset', given.action = 'password.reset')
    from audit_events given where given.person_id = ${person} and given.at <= ${before}
      and given.action in ('password.reset', 'user.created') order by given.id desc limit 1)`.mapWith(
    (given): LogInGiven | null => given && { ...given, at: new Date(given.at) },
  );

export async function historiesOf(db: Db, attemptIds: string[]): Promise<(attemptId: string) => History> {
  const [marked, signed, reviewed, asked] = await Promise.all([
    db
      .select({
        ...getTableColumns(results),
        name: nameAt(results.byId, results.at),
        remark: remarks.text,
        typists: namesOf(sql`unnest(${results.typistIds})`),
        checkers: namesOf(sql`json_array_elements_text(${results.scanned} -> 'checkedBy')`),
      })
      .from(results)
      .leftJoin(remarks, eq(remarks.recordId, results.id))
      .where(inArray(results.attemptId, attemptIds))
      .orderBy(results.version),
    db
      .select({
        ...getTableColumns(signoffs),
        name: nameAt(signoffs.byId, signoffs.at),
        username: nameAt(signoffs.byId, signoffs.at, 'username'),
        as: signoffs.role,
        method: sql<SigningMethod>`case when ${signoffs.signedOn} is not null then 'ink' when ${signoffs.lms} is not null then 'lms' else 'log-in' end`,
        recorderName: nameAt(signoffs.recordedBy, signoffs.at),
        logInGiven: logInGivenTo(signoffs.byId, signoffs.at),
      })
      .from(signoffs)
      .innerJoin(attempts, eq(attempts.id, signoffs.attemptId))
      .where(inArray(signoffs.attemptId, attemptIds))
      .orderBy(signoffs.at),
    db
      .select({ ...getTableColumns(reviews), name: nameAt(reviews.byId, reviews.at), remark: remarks.text })
      .from(reviews)
      .leftJoin(remarks, eq(remarks.recordId, reviews.id))
      .where(inArray(reviews.attemptId, attemptIds))
      .orderBy(reviews.at),
    db
      .select({ ...getTableColumns(queries), name: nameAt(queries.answeredBy, queries.answeredAt) })
      .from(queries)
      .innerJoin(attempts, eq(attempts.id, queries.attemptId))
      .where(inArray(queries.attemptId, attemptIds))
      .orderBy(queries.at),
  ]);
  return (id) => {
    const own = ({ attemptId }: { attemptId: string }): boolean => attemptId === id;
    return {
      ...withStates({ results: marked.filter(own), signoffs: signed.filter(own), reviews: reviewed.filter(own) }),
      queries: asked.filter(own),
    };
  };
}

export const historyOf = async (db: Db, attemptId: string): Promise<History> =>
  (await historiesOf(db, [attemptId]))(attemptId);

/** Brings a locked attempt into line with its history, after `move` has been added to that. */
export async function refreshAttempt(tx: Db, attempt: Attempt, move: Move): Promise<void> {
  const { result, ...derived } = derive(attempt.purpose, await historyOf(tx, attempt.id));
  if (!LIFE[attempt.stage].moves[move]?.includes(derived.stage))
    throw new Error(`The move ${move} cannot lead from ${attempt.stage} to ${derived.stage}.`);
  await tx
    .update(attempts)
    .set({
      ...derived,
      ...(result ? pick(result, ['answers', 'typistIds']) : { submittedAt: null }),
      revision: sql`${attempts.revision} + 1`,
    })
    .where(eq(attempts.id, attempt.id));
  Object.assign(attempt, derived);
}
