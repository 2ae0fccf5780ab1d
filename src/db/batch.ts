import { type Db, prepared } from './connection.ts';

/** How long a slow statement may hold up the one after it. */
const LONGEST_WAIT_MS = 10;

interface Waiter<Item, Result> {
  item: Item;
  resolve(result: Result | undefined): void;
  reject(error: unknown): void;
}

/**
 * Turns a statement over many items into a call for one. A call goes out at once, unless one is under way:
 * then it joins the next, so that a busy class shares round trips and flushes to disk. Nothing is cached,
 * and no call returns before its own statement has committed.
 */
export function batched<Item, Result>(
  build: (db: Db) => (items: Item[]) => Promise<(Result | undefined)[]>,
): (db: Db, item: Item) => Promise<Result | undefined> {
  const queueFor = prepared((db) => {
    const run = build(db);
    const waiting: Waiter<Item, Result>[] = [];
    let underWay: NodeJS.Timeout | undefined;

    async function sendWaiting(): Promise<void> {
      clearTimeout(underWay);
      underWay = undefined;
      const batch = waiting.splice(0);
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
        waiting.push({ item, resolve, reject });
        if (!underWay) void sendWaiting();
      });
  });
  return (db, item) => queueFor(db)(item);
}

/** Finds one row by its key, with a statement that takes the placeholder `keys`. */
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
