import type { SQL } from 'drizzle-orm';
import { sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { lmsChanges, lmsScores } from '../../db/schema.ts';

/** For what the triggers do not see. Each id is a learner's or an LMS course's. */
export async function noteChanges(db: Db, ids: string[]): Promise<void> {
  if (ids.length > 0) await db.insert(lmsChanges).values(ids.map((about) => ({ about })));
}

/** Marks scores as not sent, and as due now unless one is on its way. */
export const SEND_AGAIN = {
  version: sql`${lmsScores.version} + 1`,
  changedAt: sql`now()`,
  tries: 0,
  leasedUntil: sql`case when ${lmsScores.lease} is null then now() else ${lmsScores.leasedUntil} end`,
};

export const isUnsent: SQL = sql`(sent_version < lms_scores.version and not stopped)`;

/** For a row of `lms_scores`. `which` is a condition on its LMS course or platform. */
export const isSentTo = (
  which: SQL,
): SQL => sql`activity_id in (select lms_activities.id from lms_activities
  join lms_courses on lms_courses.id = course_id join lms_platforms on lms_platforms.id = platform_id where ${which})`;
