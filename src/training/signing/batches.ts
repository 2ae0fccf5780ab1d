// Signatures or decisions that were made or recorded together, so that they can be undone together.

import { randomUUID } from 'node:crypto';
import type { SQL } from 'drizzle-orm';
import { and, desc, eq, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from '../../db/connection.ts';
import { users } from '../../db/tables/people.ts';
import { auditEvents, reviews, signoffs } from '../../db/tables/records.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole, STAFF } from '../access/actor.ts';
import { lockReachable } from '../attempts/attempt.ts';
import { whyNotJudge } from '../attempts/rules.ts';
import { audit } from '../audit/audit.ts';
import { isNear } from '../classes/enrolment.ts';
import type { Entered, Signing } from '../records/entries.ts';
import { addReview, revokeSignatures, signingOf } from '../records/entries.ts';
import type { Reason } from '../use-case/inputs.ts';
import { conflict, enforce, found } from '../use-case/problem.ts';

export interface Batch {
  id: string;
  at: Date;
  papers: number;
  /** The trainer or assessor. Null where only learners signed. */
  signer: string | null;
  /** For a trainer's signature in ink. */
  signedOn: string | null;
}

const BATCHES_LISTED = 3;
const isBatch = eq(auditEvents.action, 'signatures.batch-recorded');

/** Gives the batch's id. */
export async function noteBatch(
  tx: Db,
  actor: Actor,
  rows: { signoffIds: string[] } | { reviewIds: string[] },
): Promise<string> {
  const id = randomUUID();
  await audit(tx, actor, {
    action: 'signatures.batch-recorded',
    personId: actor.id,
    subjectId: id,
    detail: rows,
  });
  return id;
}

const isInBatch = (column: PgColumn, list: 'signoffIds' | 'reviewIds'): SQL =>
  sql`${column} = any(array(select jsonb_array_elements_text(${auditEvents.detail} -> ${list}::text)::uuid))`;

const isUnrevoked = ({ id, attemptId }: typeof signoffs | typeof reviews): SQL =>
  sql`not exists (select from reviews later
    where later.attempt_id = ${attemptId} and later.target_id = ${id} and later.verdict = 'revoked')`;

const isRecentOf = (actor: Actor): SQL | undefined =>
  and(
    isBatch,
    eq(auditEvents.personId, actor.id),
    sql`${auditEvents.at} > now() - interval '7 days'`,
  );

const touches = (classId: string | undefined, attemptId: PgColumn): SQL | undefined =>
  classId
    ? sql`bool_or(${attemptId} in (select id from attempts where ${isNear([classId])}))`
    : undefined;

const BATCH = { id: sql<string>`${auditEvents.subjectId}`, at: auditEvents.at };

/** The actor's own newest batches of the past week that still have a signature standing. */
export function recentSignatureBatches(db: Db, actor: Actor, classId?: string): Promise<Batch[]> {
  return db
    .select({
      ...BATCH,
      papers: sql<number>`count(distinct ${signoffs.attemptId})::int`,
      signer: sql<string | null>`max(${users.name}) filter (where role = 'trainer')`,
      signedOn: sql<string | null>`max(${signoffs.signedOn}::text) filter (where role = 'trainer')`,
    })
    .from(auditEvents)
    .innerJoin(signoffs, and(isInBatch(signoffs.id, 'signoffIds'), isUnrevoked(signoffs)))
    .innerJoin(users, eq(users.id, signoffs.byId))
    .where(isRecentOf(actor))
    .groupBy(auditEvents.id)
    .having(touches(classId, signoffs.attemptId))
    .orderBy(desc(auditEvents.id))
    .limit(BATCHES_LISTED);
}

export function recentDecisionBatches(
  db: Db,
  actor: Actor,
  classId?: string,
): Promise<Pick<Batch, 'id' | 'at' | 'papers'>[]> {
  return db
    .select({ ...BATCH, papers: sql<number>`count(*)::int` })
    .from(auditEvents)
    .innerJoin(reviews, and(isInBatch(reviews.id, 'reviewIds'), isUnrevoked(reviews)))
    .where(isRecentOf(actor))
    .groupBy(auditEvents.id)
    .having(touches(classId, reviews.attemptId))
    .orderBy(desc(auditEvents.id))
    .limit(BATCHES_LISTED);
}

async function rowsOfBatch(db: Db, batchId: string): Promise<{ id: string; attemptId: string }[]> {
  const isThisOne = and(isBatch, eq(auditEvents.subjectId, batchId));
  const signed = await db
    .select(pick(signoffs, ['id', 'attemptId']))
    .from(auditEvents)
    .innerJoin(signoffs, isInBatch(signoffs.id, 'signoffIds'))
    .where(isThisOne);
  const decided = await db
    .select(pick(reviews, ['id', 'attemptId']))
    .from(auditEvents)
    .innerJoin(reviews, isInBatch(reviews.id, 'reviewIds'))
    .where(isThisOne);
  return [...signed, ...decided];
}

async function revokeDecision(
  now: Signing,
  isChosen: (decision: { id: string }) => boolean,
  reason: string,
): Promise<Entered | undefined> {
  const { decision } = now.standing;
  if (!decision || !isChosen(decision) || now.standing.withdrawal) return undefined;
  enforce(whyNotJudge(now.actor, now.attempt, ...ORGANISERS));
  return addReview(now, 'revoked', reason, decision.id);
}

/**
 * Revokes each signature or decision of the batch that still stands. One that was made before it, on screen,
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
    const signed = await rowsOfBatch(tx, batchId);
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
      const now = await signingOf(tx, actor, attempt);
      const revoked =
        (await revokeSignatures(now, isOfBatch, reason)) ??
        (await revokeDecision(now, isOfBatch, reason));
      if (revoked) papers++;
    }
    if (papers === 0)
      throw conflict('None of those signatures still stands, so there is nothing to undo.');
    await audit(tx, actor, { action: 'signatures.batch-undone', subjectId: batchId });
    return { papers };
  });
}
