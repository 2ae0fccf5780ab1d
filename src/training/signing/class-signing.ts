// Signing or deciding many papers at once: while logged in, or as ink signatures that staff record.

import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { LIMITS } from '../../limits.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { lockReachable } from '../attempts/attempt.ts';
import { releaseAttempts } from '../attempts/releasing.ts';
import {
  whyNotDecide,
  whyNotDecideFromList,
  whyNotRecordInk,
  whyNotSign,
} from '../attempts/rules.ts';
import { centreOf, dayOf } from '../centre/centre.ts';
import type { Entered, Signing } from '../records/entries.ts';
import { addReviews, addSignoff, signingOf, unlessStillShown } from '../records/entries.ts';
import { id } from '../use-case/inputs.ts';
import { conflict, forbidden, invalid, Problem } from '../use-case/problem.ts';
import { noteBatch } from './batches.ts';
import type { Signer } from './signers.ts';
import { trainerWhoSigned } from './signers.ts';

const DAY_MS = 86_400_000;

const digest = z.string().max(64);

export const manySignoffsInput = z.object({
  papers: z
    .array(z.object({ attemptId: id, digest }))
    .min(1, 'Tick at least one paper.')
    .max(LIMITS.papersSignedAtOnce),
});

export const inkSignoffsInput = z.object({
  attemptIds: z.array(id).min(1, 'Tick at least one paper.').max(LIMITS.papersSignedAtOnce),
  signedOn: z.iso
    .date('Give the date, such as 2027-03-01.')
    .meta({ description: 'The date beside the signatures.' }),
  trainerSigns: z.enum(['in-ink', 'on-screen', 'later']).default('in-ink').meta({
    description:
      'The learner signed in ink. With `on-screen`, you sign beside that as trainer now.',
  }),
  trainerId: id.optional().meta({ description: 'The trainer who signed. Left out, you did.' }),
  digests: z
    .record(z.string(), digest)
    .optional()
    .meta({ description: 'By attempt id, the result that you looked at.' }),
});

export interface ManySigned {
  /** Undoes them together. Missing if none was signed. */
  batchId?: string;
  signed: string[];
  skipped: { attemptId: string; name: string; reason: string }[];
}

/** An empty digest must not pass for "any". */
const digestsIn = (papers: { attemptId: string; digest: string }[]): Map<string, string> =>
  new Map(papers.map(({ attemptId, digest: seen }) => [attemptId, seen || 'none']));

const skippedFor = (
  { id: attemptId, learner }: Attempt,
  { message }: Problem,
): ManySigned['skipped'][number] => ({
  attemptId,
  name: learner.name,
  reason: message,
});

/** Signs each paper that still has the marks that were shown, and says why the others were left. */
export function signMany(
  db: Db,
  actor: Actor,
  { papers }: z.output<typeof manySignoffsInput>,
): Promise<ManySigned> {
  requireRole(actor, 'trainer');
  const shown = digestsIn(papers);
  return db.transaction(async (tx) => {
    const outcome: ManySigned = { signed: [], skipped: [] };
    const signoffIds: string[] = [];
    for (const attempt of await lockReachable(tx, actor, [...shown.keys()])) {
      const now = await signingOf(tx, actor, attempt);
      const objection =
        unlessStillShown(now, shown.get(attempt.id)) ??
        whyNotSign(actor, attempt, now.standing, 'trainer');
      if (objection) {
        outcome.skipped.push(skippedFor(attempt, objection));
        continue;
      }
      signoffIds.push((await addSignoff(now, 'trainer')).id);
      outcome.signed.push(attempt.id);
    }
    return signoffIds.length > 0
      ? { ...outcome, batchId: await noteBatch(tx, actor, { signoffIds }) }
      : outcome;
  });
}

/** Finds each learner competent whose paper still has the full marks that were shown. */
export function decideMany(
  db: Db,
  actor: Actor,
  { papers }: z.output<typeof manySignoffsInput>,
): Promise<ManySigned> {
  requireRole(actor, 'assessor');
  const shown = digestsIn(papers);
  return db.transaction(async (tx) => {
    const skipped: ManySigned['skipped'] = [];
    const decidable: Signing[] = [];
    for (const attempt of await lockReachable(tx, actor, [...shown.keys()])) {
      const now = await signingOf(tx, actor, attempt);
      const objection =
        unlessStillShown(now, shown.get(attempt.id)) ??
        whyNotDecide(actor, attempt) ??
        whyNotDecideFromList({ ...attempt, disputed: now.standing.moderation !== undefined });
      if (objection) skipped.push(skippedFor(attempt, objection));
      else decidable.push(now);
    }
    const signed = decidable.map(({ attempt }) => attempt.id);
    if (signed.length === 0) return { signed, skipped };

    await releaseAttempts(tx, actor, signed);
    const decisions = await addReviews(tx, actor, decidable, 'competent', '', signed.length);
    const reviewIds = decisions.map((decision) => decision.id);
    return { signed, skipped, batchId: await noteBatch(tx, actor, { reviewIds }) };
  });
}

async function trainerOf(
  tx: Db,
  actor: Actor,
  { trainerSigns, trainerId }: z.output<typeof inkSignoffsInput>,
): Promise<Signer | undefined> {
  if (trainerSigns === 'in-ink') return trainerWhoSigned(tx, actor, trainerId);
  if (trainerId && trainerId !== actor.id)
    throw invalid('Name a trainer only if they signed in ink.');
  if (trainerSigns === 'later') return undefined;
  requireRole(actor, 'trainer');
  return actor;
}

/**
 * All of them or none. The date is recorded as it was written. One that is earlier than the paper
 * itself is flagged on the record; one in the future, or over a year earlier, can only be a mistake
 * in typing.
 */
export function recordInkSignoffs(
  db: Db,
  actor: Actor,
  input: z.output<typeof inkSignoffsInput>,
): Promise<{ signed: string[]; batchId: string; signer?: string }> {
  requireRole(actor, ...STAFF);
  const { signedOn } = input;
  return db.transaction(async (tx) => {
    const all = await lockReachable(tx, actor, input.attemptIds);
    const trainer = await trainerOf(tx, actor, input);
    if (signedOn > dayOf(new Date(), await centreOf(tx)))
      throw invalid('That date is in the future.');
    const entered: Entered[] = [];
    for (const attempt of all) {
      const now = await signingOf(tx, actor, attempt);
      const objection =
        whyNotRecordInk(actor, attempt, now.standing) ??
        unlessStillShown(now, input.digests?.[attempt.id]) ??
        (!trainer && now.standing.learner
          ? conflict('The learner has already signed.')
          : undefined) ??
        (trainer?.id === attempt.learnerId
          ? forbidden('No one can be the trainer on their own paper.')
          : undefined) ??
        (+attempt.createdAt - Date.parse(signedOn) > 366 * DAY_MS
          ? invalid('That date is over a year before the paper was issued.')
          : undefined);
      if (objection)
        throw new Problem(
          objection.status,
          `${attempt.learner.name}: ${objection.message} Nothing was recorded.`,
        );
      await releaseAttempts(tx, actor, [attempt.id]);
      if (!now.standing.learner)
        entered.push(
          await addSignoff(now, 'learner', { id: attempt.learnerId, registration: '' }, signedOn),
        );
      const inkDate = input.trainerSigns === 'in-ink' ? signedOn : undefined;
      if (trainer) entered.push(await addSignoff(now, 'trainer', trainer, inkDate));
    }
    const batchId = await noteBatch(tx, actor, {
      signoffIds: entered.map((signoff) => signoff.id),
    });
    return { signed: all.map((attempt) => attempt.id), batchId, signer: trainer?.name };
  });
}
