// One learner who was entered twice. The double's papers move, and everything signed keeps the name
// that it was signed under.

import { and, desc, eq, inArray, isNotNull, isNull, ne, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, users } from '../../db/schema.ts';
import { enrolments } from '../../db/tables/people.ts';
import { requests } from '../../db/tables/records.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { dropSessions } from '../access/sessions.ts';
import type { Attempt } from '../attempts/attempt.ts';
import { lockAttempts } from '../attempts/attempt.ts';
import { restorePapers } from '../attempts/putting-right.ts';
import { audit } from '../audit/audit.ts';
import type { Enrolment } from '../classes/enrolment.ts';
import { dropEnrolments, enrolmentsOf } from '../classes/enrolment.ts';
import { courseNamed } from '../courses/course.ts';
import { needsNewTry, progressOfOne } from '../courses/progress.ts';
import { addReview, revokeSignatures, signingOf } from '../records/entries.ts';
import { attemptIdsWhere, isInPlay } from '../sittings/sitting.ts';
import type { Reason } from '../use-case/inputs.ts';
import { id, reasonInput } from '../use-case/inputs.ts';
import { conflict, enforce, found, invalid } from '../use-case/problem.ts';
import { identitiesOf } from './names.ts';
import type { Person } from './users.ts';
import { personColumns, requirePerson, whyNotManage } from './users.ts';

export const mergeInput = reasonInput.extend({
  intoId: id.meta({ description: 'The entry to keep.' }),
});

async function lockPeople(tx: Db, actor: Actor, ids: string[]): Promise<Person[]> {
  requireRole(actor, ...ORGANISERS);
  await tx
    .select({ id: users.id })
    .from(users)
    .where(inArray(users.id, ids))
    .orderBy(users.id)
    .for('no key update');
  const people = await Promise.all(ids.map((personId) => requirePerson(tx, actor, personId)));
  if (people.some((person) => hasRole(person, ...READERS)))
    throw conflict('Only entries that are learners, and nothing else, can be merged.');
  return people;
}

const SECOND_PAPER = 'This learner was entered twice, and had two papers in this sitting.';
const SIGNED_BY_ANOTHER =
  'The merge was undone, so this paper was signed by someone other than its learner.';

/** How far a paper has got. */
const STEPS_TAKEN = sql<number>`case when stage in ('signed-off', 'competent') then 5 when passed then 4
  when submitted_at is not null then 3 when stage = 'open' and saved_at is not null then 2 when stage = 'open' then 1 else 0 end`;

/** In each sitting that both entries are in, the papers of the one that has got less far. */
async function secondPapers(tx: Db, doubleId: string, keptId: string): Promise<string[]> {
  const both = await tx
    .select(pick(attempts, ['id', 'assessmentId', 'learnerId']))
    .from(attempts)
    .where(
      and(
        inArray(attempts.learnerId, [doubleId, keptId]),
        isNotNull(attempts.assessmentId),
        isInPlay,
      ),
    )
    .orderBy(desc(STEPS_TAKEN), sql`score desc nulls last`, desc(eq(attempts.learnerId, keptId)));
  const furthestIn = (wanted: string | null): string | undefined =>
    both.find(({ assessmentId: sittingId }) => sittingId === wanted)?.learnerId;
  return both
    .filter(({ assessmentId: sittingId, learnerId }) => learnerId !== furthestIn(sittingId))
    .map(({ id }) => id);
}

/** The double keeps their own, for if the merge is undone. A copy is known by its time. */
async function copyRequests(tx: Db, doubleId: string, keptId: string): Promise<void> {
  const waiting = await tx
    .select()
    .from(requests)
    .where(and(eq(requests.learnerId, doubleId), isNull(requests.answeredAt)));
  for (const { course, at } of waiting) {
    const { assessment: sitting } = await progressOfOne(tx, await courseNamed(tx, course), keptId);
    if (needsNewTry(sitting) || sitting.state === 'locked')
      await tx.insert(requests).values({ learnerId: keptId, course, at }).onConflictDoNothing();
  }
}

async function dropCopiedRequests(tx: Db, doubleId: string, keptId: string): Promise<void> {
  const isCopy = sql`(course, at) in (select course, at from requests where learner_id = ${doubleId})`;
  await tx
    .delete(requests)
    .where(and(eq(requests.learnerId, keptId), isNull(requests.answeredAt), isCopy));
}

/** The kept entry takes the double's time in each class that it was never in itself. */
async function copyEnrolments(tx: Db, doubleId: string, keptId: string): Promise<void> {
  const own = await enrolmentsOf(tx, keptId);
  const isCovered = ({ cohortId, endedAt }: Enrolment): boolean =>
    own.some((each) => each.cohortId === cohortId && (endedAt || !each.endedAt));
  const copies = (await enrolmentsOf(tx, doubleId))
    .filter((enrolment) => !isCovered(enrolment))
    .map((enrolment) => ({
      ...pick(enrolment, ['cohortId', 'startedAt', 'endedAt']),
      learnerId: keptId,
      copiedFrom: doubleId,
    }));
  if (copies.length > 0) await tx.insert(enrolments).values(copies);
}

export function mergeLearner(
  db: Db,
  actor: Actor,
  doubleId: string,
  { intoId, reason }: z.output<typeof mergeInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    for (const person of await lockPeople(tx, actor, [doubleId, intoId]))
      enforce(whyNotManage(actor, person));
    if (doubleId === intoId) throw invalid('Choose the other entry for this learner.');
    if ((await identitiesOf(tx, doubleId)).length > 1)
      throw conflict(
        'Another entry has been merged into this one. Keep this one, and merge the other way.',
      );
    for (const attempt of await lockAttempts(tx, await secondPapers(tx, doubleId, intoId)))
      await addReview(await signingOf(tx, actor, attempt), 'withdrawn', SECOND_PAPER, doubleId);
    await tx
      .update(attempts)
      .set({ learnerId: intoId, issuedTo: doubleId })
      .where(eq(attempts.learnerId, doubleId));
    await tx.execute(
      sql`insert into extra_time select assessment_id, ${intoId}, minutes from extra_time where learner_id = ${doubleId} on conflict do nothing`,
    );
    await tx.update(users).set({ mergedInto: intoId, active: false }).where(eq(users.id, doubleId));
    await copyRequests(tx, doubleId, intoId);
    await copyEnrolments(tx, doubleId, intoId);
    await dropSessions(tx, doubleId);
    await audit(tx, actor, {
      action: 'user.merged',
      personId: doubleId,
      detail: { into: intoId },
      reason,
    });
  });
}

/**
 * Restores a paper that the merge withdrew, and takes off it any signature of the other entry's.
 */
async function partPaper(
  tx: Db,
  actor: Actor,
  attempt: Attempt,
  doubleId: string,
  reason: string,
): Promise<void> {
  const now = await signingOf(tx, actor, attempt);
  const { learner, withdrawal } = now.standing;
  const owners = await identitiesOf(tx, attempt.learnerId);
  const isAnothers = (signature: { id: string; byId: string }): boolean =>
    signature.id === learner?.id && !owners.includes(signature.byId);
  await revokeSignatures(now, isAnothers, SIGNED_BY_ANOTHER);
  if (withdrawal?.targetId === doubleId && !attempt.sitting?.withdrawnAt)
    await restorePapers(tx, actor, [{ ...now, targetId: withdrawal.id }], reason);
}

export function unmergeLearner(
  db: Db,
  actor: Actor,
  doubleId: string,
  { reason }: Reason,
): Promise<void> {
  return db.transaction(async (tx) => {
    const { mergedInto, deidentifiedAt } = found(await lockPeople(tx, actor, [doubleId]), 'person');
    if (!mergedInto || deidentifiedAt) throw conflict('There is no merge to undo.');
    await tx
      .update(attempts)
      .set({ learnerId: doubleId, issuedTo: null })
      .where(and(eq(attempts.learnerId, mergedInto), eq(attempts.issuedTo, doubleId)));
    await tx.update(users).set({ mergedInto: null, active: true }).where(eq(users.id, doubleId));
    await dropCopiedRequests(tx, doubleId, mergedInto);
    await dropEnrolments(
      tx,
      and(eq(enrolments.learnerId, mergedInto), eq(enrolments.copiedFrom, doubleId)),
    );
    const theirs = await attemptIdsWhere(
      tx,
      inArray(attempts.learnerId, [doubleId, mergedInto]),
      ne(attempts.purpose, 'practice'),
    );
    for (const attempt of await lockAttempts(tx, theirs))
      await partPaper(tx, actor, attempt, doubleId, reason);
    await audit(tx, actor, { action: 'user.unmerged', personId: doubleId, reason });
  });
}

export function doublesOf(db: Db, personId: string): Promise<Person[]> {
  return db.select(personColumns).from(users).where(eq(users.mergedInto, personId));
}
