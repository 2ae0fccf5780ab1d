import { and, eq, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { Actor } from '../actor.ts';
import { attemptsIn, requireAssessment } from '../attempts/assessments.ts';
import { STAGE_NAMES } from '../attempts/stage.ts';
import { historyOf, standingOf } from './history.ts';

export interface Sampled {
  attemptId: string;
  name: string;
  decision: string;
  moderation: string | null;
}

const SHARE = 1 / 4;
const FEWEST = 2;

/** A quarter of each outcome, and at least two of each. The order of random ids picks them, so no one chooses their own sample. */
export async function moderationSample(db: Db, actor: Actor, assessmentId: string): Promise<Sampled[]> {
  await requireAssessment(db, actor, assessmentId);
  const decided = await db
    .select({
      attemptId: attempts.id,
      name: users.name,
      stage: attempts.stage,
      place: sql<number>`row_number() over (partition by ${attempts.stage} order by ${attempts.id})::int`,
      alike: sql<number>`count(*) over (partition by ${attempts.stage})::int`,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(and(attemptsIn(actor, assessmentId), inArray(attempts.stage, ['competent', 'not-yet-competent'])));
  const chosen = decided.filter(
    ({ place, alike }) => place <= Math.min(LIMITS.pageSize / 2, Math.max(FEWEST, Math.ceil(alike * SHARE))),
  );

  const sample: Sampled[] = [];
  for (const { attemptId, name, stage } of chosen) {
    sample.push({
      attemptId,
      name,
      decision: STAGE_NAMES[stage],
      moderation: standingOf(await historyOf(db, attemptId)).moderation?.verdict ?? null,
    });
  }
  return sample;
}
