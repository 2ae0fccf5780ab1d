// Sends the scores that are waiting. One that fails is tried again, at longer and longer gaps, for
// ever.

import type { SQL } from 'drizzle-orm';
import { eq, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { workThrough } from '../../db/jobs.ts';
import { lmsActivities, lmsCourses, lmsPlatforms, lmsScores } from '../../db/schema.ts';
import { LmsFailure } from '../../lti/platform.ts';
import { sendScore } from '../../lti/services.ts';
import { found } from '../use-case/problem.ts';
import { isSentTo, isUnsent } from './changes.ts';
import { signingKey } from './keys.ts';

type Job = typeof lmsScores.$inferSelect;

const LONGEST_GAP_SECONDS = 300;
const GAP_AFTER_REFUSAL_SECONDS = 3600;

const isOutage = ({ status }: LmsFailure): boolean => !status || status >= 500 || status === 429;

async function send(
  db: Db,
  { activityId, subject, score, version, tries }: Job,
  isOurs: SQL,
): Promise<void> {
  const { platform, lineItem } = found(
    await db
      .select({ platform: lmsPlatforms, lineItem: lmsActivities.lineItem })
      .from(lmsActivities)
      .innerJoin(lmsCourses, eq(lmsCourses.id, lmsActivities.courseId))
      .innerJoin(lmsPlatforms, eq(lmsPlatforms.id, lmsCourses.platformId))
      .where(eq(lmsActivities.id, activityId)),
    'activity',
  );
  try {
    await sendScore({ platform, key: await signingKey(db) }, lineItem ?? '', subject, score);
  } catch (error) {
    if (!(error instanceof LmsFailure)) throw error;
    const passing = isOutage(error) || error.status === 409;
    const gap = passing
      ? Math.min(2 ** (tries - 1), LONGEST_GAP_SECONDS)
      : GAP_AFTER_REFUSAL_SECONDS;
    const problem = error.message;
    const later = sql`now() + make_interval(secs => ${gap})`;
    await db
      .update(lmsScores)
      .set({
        problem,
        lease: null,
        leasedUntil: sql`case when version = ${version} then ${later} else now() end`,
      })
      .where(isOurs);
    // The rest would each wait out the same silence, and hold up every other LMS.
    const idle = sql`(select id from lms_scores where ${isUnsent} and lease is null and leased_until < ${later}
      and ${isSentTo(eq(lmsPlatforms.id, platform.id))} for no key update skip locked)`;
    if (!error.status)
      await db
        .update(lmsScores)
        .set({ problem, leasedUntil: later, tries })
        .where(inArray(lmsScores.id, idle));
    return;
  }
  await db
    .update(lmsScores)
    .set({ sentVersion: version, problem: null, lease: null, leasedUntil: sql`now()` })
    .where(isOurs);
}

export const sendWaitingScores = (db: Db, stopping: AbortSignal): Promise<void> =>
  workThrough(
    db,
    lmsScores,
    sql`${isUnsent} and ${isSentTo(sql`active`)}`,
    stopping,
    (job, isOurs) => send(db, job, isOurs),
  );
