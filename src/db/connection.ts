// This folder is for all that knows Postgres: tables, migrations, locks, seals and back-ups.

import { sql, TransactionRollbackError } from 'drizzle-orm';
import type { PgDatabase } from 'drizzle-orm/pg-core';
import {
  drizzle,
  type PostgresJsDatabase,
  type PostgresJsQueryResultHKT,
} from 'drizzle-orm/postgres-js';
import postgres from 'postgres';

/** The pool, or a transaction on it. */
export type Db = PgDatabase<PostgresJsQueryResultHKT>;
export type Pool = PostgresJsDatabase & { $client: postgres.Sql; close(): Promise<unknown> };

const CONNECTIONS = { statements: 6, transactions: 8 };

/**
 * Transactions have connections of their own. They may wait for locks, and autosaves must never
 * queue behind them.
 * A `patient` pool is for migrations and back-ups. The service's own gives up quickly, so that it
 * can answer 503.
 */
export function connect(url: string, { patient = false } = {}): Pool {
  const open = (max: number): Omit<Pool, 'close'> => {
    const client = postgres(url, {
      max,
      connect_timeout: 3,
      backoff: () => 0.2,
      onnotice: () => {},
      ...(!patient && { query_timeout: 8, cancel_timeout: 1 }),
      // Times are parsed from text, so their form is pinned. A pooler accepts these three, and few
      // others.
      connection: { application_name: 'fitmark', DateStyle: 'ISO', TimeZone: 'UTC' },
    });
    return drizzle({ client, casing: 'snake_case' });
  };
  const statements = open(CONNECTIONS.statements);
  const transactions = open(CONNECTIONS.transactions);
  return Object.assign(statements, {
    transaction: transactions.transaction.bind(transactions),
    close: () =>
      Promise.all([statements, transactions].map(({ $client }) => $client.end({ timeout: 5 }))),
  });
}

export async function withPool<Result>(
  url: string,
  work: (pool: Pool) => Promise<Result>,
): Promise<Result> {
  const pool = connect(url, { patient: true });
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/**
 * Prepares a statement once for each pool or transaction that asks for it.
 * One prepared on the pool would run outside a transaction, and survive its rollback.
 */
export function prepared<Statement>(build: (db: Db) => Statement): (db: Db) => Statement {
  const built = new WeakMap<Db, Statement>();
  return (db) => {
    const statement = built.get(db) ?? build(db);
    built.set(db, statement);
    return statement;
  };
}

/**
 * Transactions that give the same name run one at a time from here on, whichever process they are
 * in.
 */
export async function takeTurn(tx: Db, name: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${name}))`);
}

export const inSnapshot = <Result>(
  db: Db,
  read: (snapshot: Db) => Promise<Result>,
): Promise<Result> =>
  db.transaction(read, { isolationLevel: 'repeatable read', accessMode: 'read only' });

/**
 * Runs `work` in a transaction. With `dryRun` it gives the same result, and then takes everything
 * back.
 */
export async function transactionOrDryRun<Result>(
  db: Db,
  dryRun: boolean,
  work: (tx: Db) => Promise<Result>,
): Promise<Result> {
  let result: Result | undefined;
  await db
    .transaction(async (tx) => {
      result = await work(tx);
      if (dryRun) tx.rollback();
    })
    .catch((error) => {
      if (!(error instanceof TransactionRollbackError)) throw error;
    });
  return result as Result;
}

/**
 * The driver's own error. Drizzle's wrapper quotes the parameters, which may be answers or secrets.
 */
export function rootCause(error: unknown): Error & { code?: string } {
  if (!(error instanceof Error)) return new Error(String(error));
  return error.cause instanceof Error ? rootCause(error.cause) : error;
}

const AWAY =
  /^(08|53|57|40P01|CONNECT|QUEUE_TIMEOUT|QUERY_TIMEOUT|CANCEL_UNANSWERED|ECONN|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)/;

/** True when the same request may well work in a moment. */
export const isDatabaseAway = (error: unknown): boolean => AWAY.test(rootCause(error).code ?? '');
export const isDuplicate = (error: unknown): boolean => rootCause(error).code === '23505';
