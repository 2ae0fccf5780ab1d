// When a learner may see a result, and whether they have.

import type { SQL } from 'drizzle-orm';
import { and, inArray, isNotNull, isNull, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole, STAFF } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { enforce } from '../use-case/problem.ts';
import { lockReachable } from './attempt.ts';
import { isHeld } from './life.ts';
import { whyNotJudge } from './rules.ts';

/** For a row of `attempts`. A paper that a learner starts alone has no assessor to release it. */
export const releasedFromTheStart: SQL<boolean> = sql`(attempts.assessment_id is null or exists (
  select from templates where templates.key = attempts.template_key and templates.version = attempts.template_version
    and templates.definition ->> 'feedback' = 'immediate'))`;

export async function releaseAttempts(tx: Db, actor: Actor, ids: string[]): Promise<number> {
  const released = await tx
    .update(attempts)
    .set({ released: true })
    .where(and(inArray(attempts.id, ids), isHeld))
    .returning({ subjectId: attempts.id, personId: attempts.learnerId });
  await audit(
    tx,
    actor,
    ...released.map((row) => ({ action: 'attempt.released' as const, ...row })),
  );
  return released.length;
}

/**
 * Call it before keys go to a learner, on a screen or on paper. Such a paper can no longer be
 * reopened.
 */
export async function noteKeysSeen(db: Db, ids: string[]): Promise<void> {
  await db
    .update(attempts)
    .set({ keysSeenAt: sql`now()` })
    .where(
      and(inArray(attempts.id, ids), isNull(attempts.keysSeenAt), isNotNull(attempts.submittedAt)),
    );
}

/**
 * Any staff may release a self-test, which a trainer must see signed. An assessment takes an
 * organiser.
 */
export function releaseChosen(db: Db, actor: Actor, ids: string[]): Promise<{ released: number }> {
  requireRole(actor, ...STAFF);
  return db.transaction(async (tx) => {
    for (const attempt of await lockReachable(tx, actor, ids))
      enforce(
        whyNotJudge(actor, attempt, ...(attempt.purpose === 'assessment' ? ORGANISERS : STAFF)),
      );
    return { released: await releaseAttempts(tx, actor, ids) };
  });
}
