// Signatures that were made or recorded together, so that they can be undone together.

import { randomUUID } from 'node:crypto';
import { and, desc, eq, not, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/tables/people.ts';
import { auditEvents, signoffs } from '../../db/tables/records.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { lockReachable } from '../attempts/attempt.ts';
import { whyNotJudge } from '../attempts/rules.ts';
import { audit } from '../audit/audit.ts';
import { revokeSignatures, signingOf } from '../records/entries.ts';
import type { Reason } from '../use-case/inputs.ts';
import { conflict, enforce, found } from '../use-case/problem.ts';

export interface Batch {
  id: string;
  at: Date;
  papers: number;
  signer: string;
  /** For signatures in ink. */
  signedOn: string | null;
}

const BATCHES_LISTED = 3;
const isBatch = eq(auditEvents.action, 'signatures.batch-recorded');

/** Gives the batch's id. */
export async function noteBatch(tx: Db, actor: Actor, signoffIds: string[]): Promise<string> {
  const id = randomUUID();
  await audit(tx, actor, {
    action: 'signatures.batch-recorded',
    personId: actor.id,
    subjectId: id,
    detail: { signoffIds },
  });
  return id;
}

const isInBatch = sql`${signoffs.id} = any(array(select jsonb_array_elements_text(${auditEvents.detail} -> 'signoffIds')::uuid))`;
const isRevoked = sql`exists (select from reviews where attempt_id = signoffs.attempt_id and target_id = signoffs.id and verdict = 'revoked')`;

/** The actor's own newest batches of the past week that still have a signature standing. */
export function recentBatches(db: Db, actor: Actor): Promise<Batch[]> {
  return db
    .select({
      id: sql<string>`${auditEvents.subjectId}`,
      at: auditEvents.at,
      papers: sql<number>`count(*)::int`,
      signer: users.name,
      signedOn: signoffs.signedOn,
    })
    .from(auditEvents)
    .innerJoin(signoffs, and(isInBatch, eq(signoffs.role, 'trainer'), not(isRevoked)))
    .innerJoin(users, eq(users.id, signoffs.byId))
    .where(
      and(
        isBatch,
        eq(auditEvents.personId, actor.id),
        sql`${auditEvents.at} > now() - interval '7 days'`,
      ),
    )
    .groupBy(auditEvents.id, users.id, signoffs.signedOn)
    .orderBy(desc(auditEvents.id))
    .limit(BATCHES_LISTED);
}

/**
 * Revokes each signature of the batch that still stands. One that was made before it, on screen,
 * stays.
 */
export function undoBatch(
  db: Db,
  actor: Actor,
  batchId: string,
  { reason }: Reason,
): Promise<{ papers: number }> {
  requireRole(actor, ...STAFF);
  return db.transaction(async (tx) => {
    const signed = await tx
      .select(pick(signoffs, ['id', 'attemptId']))
      .from(auditEvents)
      .innerJoin(signoffs, isInBatch)
      .where(and(isBatch, eq(auditEvents.subjectId, batchId)));
    found(signed, 'batch of signatures');
    const isOfBatch = (signature: { id: string }): boolean =>
      signed.some(({ id }) => id === signature.id);

    let papers = 0;
    for (const attempt of await lockReachable(
      tx,
      actor,
      signed.map(({ attemptId }) => attemptId),
    )) {
      enforce(whyNotJudge(actor, attempt, ...STAFF));
      if (await revokeSignatures(await signingOf(tx, actor, attempt), isOfBatch, reason)) papers++;
    }
    if (papers === 0)
      throw conflict('None of those signatures still stands, so there is nothing to undo.');
    await audit(tx, actor, { action: 'signatures.batch-undone', subjectId: batchId });
    return { papers };
  });
}
