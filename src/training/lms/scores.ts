// What each cell of a gradebook should hold. It is always worked out afresh from the record, so the
// newest wins.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, notInArray, or, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import type { Stage } from '../../db/schema.ts';
import {
  attempts,
  lmsAccounts,
  lmsActivities,
  lmsChanges,
  lmsCourses,
  lmsMembers,
  lmsPlatforms,
  lmsScores,
  users,
} from '../../db/schema.ts';
import type { Score } from '../../lti/services.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import { courseNamed } from '../courses/course.ts';
import { isFinished, progressOf, STATES } from '../courses/progress.ts';
import { inBatches } from '../use-case/paging.ts';
import { holderId } from './accounts.ts';
import { SEND_AGAIN } from './changes.ts';
import type { Activity } from './courses.ts';

const CHANGES_AT_A_TIME = 200;
const NOT_COUNTED: Stage[] = ['withdrawn', 'to-mark', 'sent-back'];

type ScoreFor = (learnerId: string) => Score | undefined;

/**
 * The sitting's own papers, and its learners' later tries at the same self-test that no other
 * activity shows.
 */
const isTryFor = (
  sittingId: string,
): SQL => sql`(attempts.assessment_id = ${sittingId} or (attempts.purpose = 'self-test'
  and exists (select from attempts first where first.assessment_id = ${sittingId} and first.learner_id = attempts.learner_id
    and first.template_key = attempts.template_key and first.created_at < attempts.created_at)
  and not exists (select from lms_activities where lms_activities.assessment_id = attempts.assessment_id)))`;

/** The best try that is released and fully marked. */
async function sittingScores(db: Db, sittingId: string, learnerIds: string[]): Promise<ScoreFor> {
  const best = await db
    .selectDistinctOn(
      [attempts.learnerId],
      pick(attempts, ['learnerId', 'score', 'outOf', 'submittedAt']),
    )
    .from(attempts)
    .where(
      and(
        isTryFor(sittingId),
        inArray(attempts.learnerId, learnerIds),
        eq(attempts.released, true),
        isNotNull(attempts.score),
        notInArray(attempts.stage, NOT_COUNTED),
      ),
    )
    .orderBy(
      attempts.learnerId,
      sql`score::float / nullif(out_of, 0) desc nulls last`,
      attempts.submittedAt,
    );
  const byLearner = new Map(best.map((attempt) => [attempt.learnerId, attempt]));
  return (learnerId) => {
    const { score, outOf, submittedAt } = byLearner.get(learnerId) ?? {};
    if (!outOf) return undefined;
    return {
      scoreGiven: score ?? 0,
      scoreMaximum: outOf,
      activityProgress: 'Completed',
      comment: `${score} of ${outOf}.`,
      submittedAt: submittedAt?.toISOString(),
    };
  };
}

/** Each self-test that is signed off counts one, and so does the closing assessment. */
async function courseScores(db: Db, key: string, learnerIds: string[]): Promise<ScoreFor> {
  const progress = await progressOf(db, await courseNamed(db, key), learnerIds);
  return (learnerId) => {
    const { selfTests, assessment } = progress(learnerId);
    const steps = [...selfTests, assessment];
    const finished = steps.filter(isFinished).length;
    if (finished === 0) return undefined;
    const competent = isFinished(assessment);
    const lastDone = Math.max(...steps.filter(isFinished).map(({ since }) => Number(since)));
    return {
      scoreGiven: competent ? steps.length : finished,
      scoreMaximum: steps.length,
      activityProgress: competent ? 'Completed' : 'InProgress',
      submittedAt: new Date(lastDone).toISOString(),
      comment: competent
        ? `${STATES[assessment.state].name}.`
        : `${finished} of ${steps.length} steps finished.`,
    };
  };
}

/** Each member of an LMS course, with who they are in Fitmark if that is known. */
export const selectMembers = (db: Db) =>
  db
    .select({
      ...pick(lmsMembers, ['courseId', 'subject', 'isLearner']),
      personId: sql<string | null>`${holderId}`.as('holder_id'),
    })
    .from(lmsMembers)
    .innerJoin(lmsCourses, eq(lmsCourses.id, lmsMembers.courseId))
    .innerJoin(lmsPlatforms, eq(lmsPlatforms.id, lmsCourses.platformId))
    .leftJoin(
      lmsAccounts,
      and(eq(lmsAccounts.issuer, lmsPlatforms.issuer), eq(lmsAccounts.subject, lmsMembers.subject)),
    );

/** A score goes again only when these change. Canvas adds a comment for each that it gets. */
const marksIn = (score: SQL | PgColumn): SQL => sql`(${score} - 'comment' - 'submittedAt')`;

async function refreshActivity(
  tx: Db,
  { id: activityId, assessmentId: sittingId, courseKey }: Activity,
  members: { subject: string; personId: string | null }[],
): Promise<void> {
  const learnerIds = members.map(({ personId }) => personId).filter(isPresent);
  const scoreFor = await (sittingId
    ? sittingScores(tx, sittingId, learnerIds)
    : courseScores(tx, courseKey ?? '', learnerIds));
  const cells = members.map(({ subject, personId }) => ({
    activityId,
    subject,
    score: personId ? scoreFor(personId) : undefined,
  }));
  const scored = cells.filter(({ score }) => score);
  const empty = cells.filter(({ score }) => !score);
  if (scored.length > 0)
    await tx
      .insert(lmsScores)
      .values(scored)
      .onConflictDoUpdate({
        target: [lmsScores.activityId, lmsScores.subject],
        set: { ...SEND_AGAIN, score: sql`excluded.score` },
        setWhere: sql`${marksIn(lmsScores.score)} is distinct from ${marksIn(sql`excluded.score`)}`,
      });
  // A cell that Fitmark never wrote is left alone: the lecturer may have typed in it.
  await tx
    .update(lmsScores)
    .set({ ...SEND_AGAIN, score: null })
    .where(
      and(
        eq(lmsScores.activityId, activityId),
        inArray(
          lmsScores.subject,
          empty.map(({ subject }) => subject),
        ),
        isNotNull(lmsScores.score),
      ),
    );
}

async function refreshSome(tx: Db): Promise<void> {
  // One process at a time, so that an older reading can never be written over a newer.
  await takeTurn(tx, 'lms scores');
  const taken = await tx
    .delete(lmsChanges)
    .where(sql`id in (select id from lms_changes limit ${CHANGES_AT_A_TIME})`)
    .returning();
  const ids = taken.map(({ about }) => about);
  const theirSubjects = tx
    .select({ subject: lmsAccounts.subject })
    .from(lmsAccounts)
    .where(
      inArray(
        lmsAccounts.personId,
        tx
          .select({ id: users.id })
          .from(users)
          .where(or(inArray(users.id, ids), inArray(users.mergedInto, ids))),
      ),
    );
  const members = await selectMembers(tx).where(
    and(
      eq(lmsMembers.isLearner, true),
      or(inArray(lmsMembers.courseId, ids), inArray(lmsMembers.subject, theirSubjects)),
    ),
  );
  const courseIds = [...new Set(members.map(({ courseId }) => courseId))];
  for (const activity of await tx
    .select()
    .from(lmsActivities)
    .where(and(inArray(lmsActivities.courseId, courseIds), isNotNull(lmsActivities.lineItem))))
    for (const batch of inBatches(
      members.filter(({ courseId }) => courseId === activity.courseId),
      500,
    ))
      await refreshActivity(tx, activity, batch);
}

export async function refreshScores(db: Db): Promise<void> {
  while ((await db.select().from(lmsChanges).limit(1)).length > 0)
    await db.transaction(refreshSome);
}
