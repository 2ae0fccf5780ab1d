import { eq, getTableName, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import { type Db, prepared } from './connection.ts';

/** How long a slow statement may hold up the one after it. */
const LONGEST_WAIT_MS = 10;
/** This many go at once, so that Postgres works on them while this process prepares the next. */
const WORTH_SENDING = 16;

interface Waiter<Item, Result> {
  item: Item;
  resolve(result: Result | undefined): void;
  reject(error: unknown): void;
}

function firstOfEach<Item>(
  items: Item[],
  keyOf: (item: Item) => string,
): [first: Item[], rest: Item[]] {
  const first = new Map<string, Item>();
  const rest: Item[] = [];
  for (const item of items) {
    if (first.has(keyOf(item))) rest.push(item);
    else first.set(keyOf(item), item);
  }
  return [[...first.values()], rest];
}

/**
 * Turns a statement over many items into a call for one. The calls of one turn of the event loop go
 * out together, or wait for the statement that is under way, so that a busy class shares round
 * trips and flushes to disk.
 * Nothing is cached, and no call returns before its own statement has committed.
 * A statement can write a row only once, so items with the same `rowWritten` take turns.
 */
export function batched<Item, Result>(
  build: (db: Db) => (items: Item[]) => Promise<(Result | undefined)[]>,
  rowWritten?: (item: Item) => string,
): (db: Db, item: Item) => Promise<Result | undefined> {
  const queueFor = prepared((db) => {
    const run = build(db);
    let waiting: Waiter<Item, Result>[] = [];
    let underWay: NodeJS.Timeout | undefined;

    async function sendWaiting(): Promise<void> {
      clearTimeout(underWay);
      underWay = undefined;
      const [batch, later] = rowWritten
        ? firstOfEach(waiting, ({ item }) => rowWritten(item))
        : [waiting, []];
      waiting = later;
      if (batch.length === 0) return;
      const own = setTimeout(sendWaiting, LONGEST_WAIT_MS);
      underWay = own;
      try {
        const results = await run(batch.map(({ item }) => item));
        for (const [index, { resolve }] of batch.entries()) resolve(results[index]);
      } catch (error) {
        for (const { reject } of batch) reject(error);
      }
      if (underWay === own) void sendWaiting();
    }

    return (item: Item) =>
      new Promise<Result | undefined>((resolve, reject) => {
        const count = waiting.push({ item, resolve, reject });
        if (count === WORTH_SENDING || (count === 1 && !underWay)) setImmediate(sendWaiting);
      });
  });
  return (db, item) => queueFor(db)(item);
}

/**
 * The subquery hides the number of keys. Seeing it, Postgres would plan the statement afresh for
 * every batch.
 */
export const isAmongKeys = (column: PgColumn): SQL =>
  sql`${column} = any(array(select unnest(${sql.placeholder('keys')}::${sql.raw(column.getSQLType())}[])))`;

/**
 * A table's one row with this key, to join laterally under the table's own name. Postgres must then
 * start from the batch's keys. Left to choose, it starts from whichever table it last saw empty,
 * and reads all of that.
 */
export const rowOf = (db: Db, key: PgColumn, value: PgColumn) =>
  db.select().from(key.table).where(eq(key, value)).limit(1).as(getTableName(key.table));

/** Finds one row by its key, with a statement that uses `isAmongKeys`. */
export function lookUp<Row>(
  build: (db: Db) => { execute(values: { keys: string[] }): Promise<Row[]> },
  keyOf: (row: Row) => string,
): (db: Db, key: string) => Promise<Row | undefined> {
  return batched((db) => {
    const statement = build(db);
    return async (keys) => {
      const rows = new Map((await statement.execute({ keys })).map((row) => [keyOf(row), row]));
      return keys.map((key) => rows.get(key));
    };
  });
}
