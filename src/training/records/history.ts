// This folder is for the signed record: adding to it, reading it and verifying it.
// Loads everything that has been recorded about attempts, with each person under the name that they
// had at the time.

import type { SQL } from 'drizzle-orm';
import { desc, eq, getTableColumns, inArray, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from '../../db/connection.ts';
import { attempts, queries, remarks, results, reviews, signoffs } from '../../db/schema.ts';
import type { Attempt } from '../attempts/attempt.ts';
import type { Move } from '../attempts/life.ts';
import { LIFE } from '../attempts/life.ts';
import { nameAt } from '../people/names.ts';
import { found } from '../use-case/problem.ts';
import type { Recorded, Result, Review, Signoff, WithState, WithStates } from './standing.ts';
import { derive, withStates } from './standing.ts';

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
  results: (Result & {
    name: string | null;
    remark: string | null;
    typists: Named[];
    checkers: Named[];
  })[];
  signoffs: (Signoff &
    WithState & {
      name: string;
      username: string;
      as: Signoff['role'];
      method: SigningMethod;
      recorderName: string | null;
      logInGiven: LogInGiven | null;
    })[];
  reviews: (Review & WithState & { name: string; remark: string | null })[];
  queries: (typeof queries.$inferSelect & { name: string | null })[];
}

export const EMPTY_HISTORY: History = { results: [], signoffs: [], reviews: [], queries: [] };

export async function newestResults(db: Db, attemptIds: string[]): Promise<Map<string, Result>> {
  const newest = await db
    .selectDistinctOn([results.attemptId])
    .from(results)
    .where(inArray(results.attemptId, attemptIds))
    .orderBy(results.attemptId, desc(results.version));
  return new Map(newest.map((result) => [result.attemptId, result]));
}

export const newestResult = async (db: Db, attemptId: string): Promise<Result> =>
  found([...(await newestResults(db, [attemptId])).values()], 'result');

const namesOf = (ids: SQL): SQL<Named[]> =>
  sql`(select coalesce(json_agg(json_build_object('id', each_id, 'name', ${nameAt(sql`each_id::uuid`, results.at)})), '[]') from ${ids} each_id)`;

const logInGivenTo = (person: PgColumn, before: PgColumn): SQL<LogInGiven | null> =>
  sql`(select json_build_object('byId', given.actor_id, 'name', ${nameAt(sql`given.actor_id`, sql`given.at`)}, 'at', given.at, 'reset', given.action = 'password.reset')
    from audit_events given where given.person_id = ${person} and given.at <= ${before}
      and given.action in ('password.reset', 'user.created') order by given.id desc limit 1)`.mapWith(
    (given): LogInGiven | null => given && { ...given, at: new Date(given.at) },
  );

export async function historiesOf(
  db: Db,
  attemptIds: string[],
): Promise<(attemptId: string) => History> {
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
      .select({
        ...getTableColumns(reviews),
        name: nameAt(reviews.byId, reviews.at),
        remark: remarks.text,
      })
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
      ...withStates({
        results: marked.filter(own),
        signoffs: signed.filter(own),
        reviews: reviewed.filter(own),
      }),
      queries: asked.filter(own),
    };
  };
}

export const historyOf = async (db: Db, attemptId: string): Promise<History> =>
  (await historiesOf(db, [attemptId]))(attemptId);

/** The rows alone, without names or remarks. */
export async function recordsOf(
  db: Db,
  attemptIds: string[],
): Promise<(attemptId: string) => WithStates<Recorded>> {
  const [marked, signed, reviewed] = await Promise.all([
    db
      .select()
      .from(results)
      .where(inArray(results.attemptId, attemptIds))
      .orderBy(results.version),
    db.select().from(signoffs).where(inArray(signoffs.attemptId, attemptIds)).orderBy(signoffs.at),
    db.select().from(reviews).where(inArray(reviews.attemptId, attemptIds)).orderBy(reviews.at),
  ]);
  return (id) => {
    const own = ({ attemptId }: { attemptId: string }): boolean => attemptId === id;
    return withStates({
      results: marked.filter(own),
      signoffs: signed.filter(own),
      reviews: reviewed.filter(own),
    });
  };
}

/** Brings locked attempts into line with their records, after `move` has been added to each. */
export async function refreshAttempts(tx: Db, moved: Attempt[], move: Move): Promise<void> {
  const recordOf = await recordsOf(
    tx,
    moved.map(({ id }) => id),
  );
  const rows = moved.map((attempt) => {
    const { result, ...derived } = derive(attempt.purpose, recordOf(attempt.id));
    if (!LIFE[attempt.stage].moves[move]?.includes(derived.stage))
      throw new Error(`The move ${move} cannot lead from ${attempt.stage} to ${derived.stage}.`);
    Object.assign(attempt, derived);
    return { id: attempt.id, ...derived, resultId: result?.id };
  });
  await tx.execute(sql`
    update attempts set stage = derived.stage, score = derived.score, out_of = "outOf", passed = derived.passed,
      result_version = "resultVersion", sign_again = "signAgain", revision = revision + 1,
      decided_by = "decidedBy", moderation = derived.moderation,
      answers = coalesce(results.answers::jsonb, attempts.answers), typist_ids = coalesce(results.typist_ids, attempts.typist_ids),
      submitted_at = case when "resultId" is not null then submitted_at end
    from json_to_recordset(${JSON.stringify(rows)}::json) derived(
      id uuid, stage text, score integer, "outOf" integer, passed boolean, "resultVersion" integer, "signAgain" boolean,
      "decidedBy" uuid, moderation text, "resultId" uuid)
    left join results on results.id = "resultId"
    where ${inArray(
      attempts.id,
      rows.map(({ id }) => id),
    )} and attempts.id = derived.id`);
}
