import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from '../../db/connection.ts';
import { names, users } from '../../db/schema.ts';

/**
 * A person's name at a moment, or their first known name before that.
 * The query must have a join, so that drizzle writes the columns with their tables.
 */
export const nameAt = (
  person: PgColumn | SQL,
  at: PgColumn | SQL,
  part: 'name' | 'username' = 'name',
): SQL<string> =>
  sql`(select held.${sql.raw(part)} from names held where held.person_id = ${person}
    order by case when held.since <= ${at} then held.since end desc nulls last, held.since limit 1)`;

/** Call it with every change to a name or number. A trigger records the first. */
export async function recordName(
  tx: Db,
  { id, name, username }: { id: string; name: string; username: string },
): Promise<void> {
  await tx.insert(names).values({ personId: id, name, username, since: sql`clock_timestamp()` });
}

/** The person's own id, and those of any doubles that were merged into them. */
export async function identitiesOf(db: Db, personId: string): Promise<string[]> {
  const doubles = await db
    .select({ id: users.id })
    .from(users)
    .where(eq(users.mergedInto, personId));
  return [personId, ...doubles.map(({ id }) => id)];
}
