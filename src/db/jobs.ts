// Work that waits in a table. Any process may take a row's lease, and take it over when that runs
// out.

import { randomUUID } from 'node:crypto';
import { eq, type SQL, sql } from 'drizzle-orm';
import type { Db } from './connection.ts';
import type { lmsScores, scans } from './schema.ts';

type JobTable = typeof scans | typeof lmsScores;

const LEASE = sql`now() + interval '6 seconds'`;
const RENEW_EVERY_MS = 1500;

/**
 * Takes waiting rows one by one, the longest due first, and holds each one's lease while `work`
 * runs.
 * `work` makes its writes conditional on `isOurs`, and must leave its row finished or not yet due.
 */
export async function workThrough<Table extends JobTable>(
  db: Db,
  jobs: Table,
  isWaiting: SQL,
  stopping: AbortSignal,
  work: (job: Table['$inferSelect'], isOurs: SQL) => Promise<void>,
): Promise<void> {
  const table: JobTable = jobs;
  const next = sql`(select id from ${table} where ${isWaiting} and leased_until <= now()
    order by leased_until limit 1 for no key update skip locked)`;
  while (!stopping.aborted) {
    const lease = randomUUID();
    const [job] = await db
      .update(table)
      .set({ lease, leasedUntil: LEASE, tries: sql`${table.tries} + 1` })
      .where(eq(table.id, next))
      .returning();
    if (!job) return;
    const isOurs = sql`(${eq(table.id, job.id)} and ${eq(table.lease, lease)})`;
    const leaseUntil = (leasedUntil: SQL): Promise<unknown> =>
      db
        .update(table)
        .set({ leasedUntil })
        .where(isOurs)
        .catch(() => {});
    const renewing = setInterval(() => leaseUntil(LEASE), RENEW_EVERY_MS);
    await work(job as Table['$inferSelect'], isOurs).finally(() => clearInterval(renewing));
    if (stopping.aborted) await leaseUntil(sql`now()`);
  }
}
