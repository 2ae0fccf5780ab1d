// A step that a learner need not do, because of what they learnt before.

import { and, eq, getTableColumns, inArray, isNull, lt, or, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { credits, remarks, users } from '../../db/schema.ts';
import { nameAt } from '../people/names.ts';

export type Credit = typeof credits.$inferSelect & {
  holderId: string;
  name: string;
  reason: string | null;
};

/** The credits that stand, with those of any double who was merged into these learners. */
export function creditsOf(db: Db, learnerIds: string[], before?: Date): Promise<Credit[]> {
  const holderId = sql<string>`coalesce(${users.mergedInto}, ${users.id})`;
  return db
    .select({
      ...getTableColumns(credits),
      holderId,
      name: nameAt(credits.byId, credits.at),
      reason: remarks.text,
    })
    .from(credits)
    .innerJoin(users, eq(users.id, credits.learnerId))
    .leftJoin(remarks, eq(remarks.recordId, credits.id))
    .where(
      and(
        or(inArray(users.id, learnerIds), inArray(users.mergedInto, learnerIds)),
        isNull(credits.targetId),
        before && lt(credits.at, before),
        sql`not exists (select from credits later where later.learner_id = ${credits.learnerId} and later.target_id = ${credits.id})`,
      ),
    )
    .orderBy(credits.at);
}
