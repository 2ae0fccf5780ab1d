// What a learner can set going without staff: a self-test, practice, another try, or a request to
// be assessed.

import { and, eq, isNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, extraTime, requests, sittings, WORKSHOP_COURSE } from '../../db/schema.ts';
import { templateKey } from '../../questions/template.ts';
import { type Actor, requireRole } from '../access/actor.ts';
import { closedQuestionsOf } from '../access/closed.ts';
import { type Attempt, requireAttempt } from '../attempts/attempt.ts';
import { LIFE } from '../attempts/life.ts';
import { isOwn } from '../attempts/rules.ts';
import { audit } from '../audit/audit.ts';
import { requirePerson } from '../people/users.ts';
import { createAttempts, lockLearner } from '../sittings/dealing.ts';
import { whyNoNewPapers } from '../sittings/eligibility.ts';
import { papersHad } from '../sittings/issuing.ts';
import type { Sitting } from '../sittings/sitting.ts';
import { type StoredTemplate, templateNamed } from '../templates/templates.ts';
import { conflict, enforce, forbidden, found, type Problem } from '../use-case/problem.ts';
import { chosenAmong, classTeaching, courseNamed, coursesOfLearner } from './course.ts';
import { withOwnDueDates } from './due-dates.ts';
import {
  needsNewTry,
  type Progress,
  progressOfOne,
  stepsWith,
  whyNotEligible,
} from './progress.ts';

export const startInput = z.object({
  template: templateKey,
  course: templateKey.optional().meta({
    description: 'For a self-test of several courses. The paper goes to a class that follows it.',
  }),
});

/**
 * The learner's open paper of this template if they have one, and otherwise a paper that they have
 * not had.
 */
export async function openOrFresh(
  tx: Db,
  actor: Actor,
  learnerId: string,
  template: StoredTemplate,
  { sitting, course }: { sitting?: Sitting; course?: string } = {},
): Promise<{ id: string }> {
  const learner = await lockLearner(tx, learnerId);
  const { key } = template.definition;
  const sameSitting = sitting
    ? eq(attempts.assessmentId, sitting.id)
    : isNull(attempts.assessmentId);
  const [open] = await tx
    .select({ id: attempts.id })
    .from(attempts)
    .where(
      and(
        eq(attempts.learnerId, learnerId),
        eq(attempts.templateKey, key),
        eq(attempts.stage, 'open'),
        sameSitting,
      ),
    );
  if (open) return open;
  const classId =
    sitting?.cohortId ?? (await classTeaching(tx, learnerId, { template: key, course }));
  enforce(await whyNoNewPapers(tx, learnerId, classId));
  const { id } = found(
    await createAttempts(tx, actor, {
      template,
      learners: [learner],
      classId,
      sitting,
      avoid: await papersHad(tx, [learnerId], key),
      closedQuestions: await closedQuestionsOf(tx, learnerId),
    }),
    'paper',
  );
  return { id };
}

async function whyNotStartAlone(
  db: Db,
  actor: Actor,
  key: string,
  purpose: string,
): Promise<Problem | undefined> {
  if (purpose === 'practice') return undefined;
  const steps = await stepsWith(db, actor.id, key);
  const step = steps.find(({ state }) => state !== 'locked') ?? steps[0];
  if (!step) return forbidden('An assessor must issue this one to you.');
  if (step.state === 'locked')
    return conflict('This self-test opens when the one before it is signed off.');
  return needsNewTry(step) || step.state === 'open'
    ? undefined
    : conflict('You have already done this self-test.');
}

export function startFromCourse(
  db: Db,
  actor: Actor,
  input: z.output<typeof startInput>,
): Promise<{ id: string }> {
  requireRole(actor, 'learner');
  return db.transaction(async (tx) => {
    const template = await templateNamed(tx, input.template);
    enforce(await whyNotStartAlone(tx, actor, input.template, template.definition.purpose));
    if (template.authorId === actor.id && template.definition.purpose !== 'practice')
      throw forbidden('You wrote this version of the test, so someone else must issue it to you.');
    return openOrFresh(tx, actor, actor.id, template, { course: input.course });
  });
}

/** The attempt's own sitting, if that still allows this learner another try. */
async function sittingToRetry(
  db: Db,
  { assessmentId: sittingId, learnerId, mode }: Attempt,
): Promise<Sitting | undefined> {
  if (!sittingId || mode === 'paper') return undefined;
  const sitting = found(
    await db.select().from(sittings).where(eq(sittings.id, sittingId)),
    'assessment',
  );
  const tries = await db
    .select({ stage: attempts.stage })
    .from(attempts)
    .where(and(eq(attempts.assessmentId, sittingId), eq(attempts.learnerId, learnerId)));
  const used = tries.filter(({ stage }) => !['open', 'absent', 'withdrawn'].includes(stage));
  const extra = await db
    .select()
    .from(extraTime)
    .where(and(eq(extraTime.assessmentId, sittingId), eq(extraTime.learnerId, learnerId)));
  const closesAt = sitting.closesAt && +sitting.closesAt + (extra[0]?.minutes ?? 0) * 60_000;
  const closed = sitting.withdrawnAt !== null || (closesAt !== null && closesAt <= Date.now());
  return used.length < sitting.attemptLimit && !closed ? sitting : undefined;
}

export async function whyNotRetry(
  db: Db,
  actor: Actor,
  attempt: Attempt,
): Promise<Problem | undefined> {
  if (!isOwn(actor, attempt)) return forbidden('Only the learner can do this.');
  if (attempt.stage === 'withdrawn') return conflict(LIFE.withdrawn.standing);
  const fellShort =
    attempt.passed === false || ['done', 'sent-back', 'not-yet-competent'].includes(attempt.stage);
  if (!attempt.released || !fellShort)
    return conflict('Another try comes after a result that was not passed.');
  const sitting = await sittingToRetry(db, attempt);
  const classId =
    sitting?.cohortId ?? (await classTeaching(db, actor.id, { template: attempt.templateKey }));
  const archived = await whyNoNewPapers(db, actor.id, classId);
  if (archived || sitting) return archived;
  if (attempt.templateVersion === 0) return conflict('Ask for new practice on your mistakes.');
  return (
    (await whyNotStartAlone(db, actor, attempt.templateKey, attempt.purpose)) &&
    conflict('You have no more tries at this one.')
  );
}

export function retryAttempt(db: Db, actor: Actor, attemptId: string): Promise<{ id: string }> {
  return db.transaction(async (tx) => {
    const attempt = await requireAttempt(tx, actor, attemptId);
    await lockLearner(tx, attempt.learnerId);
    enforce(await whyNotRetry(tx, actor, attempt));
    const sitting = await sittingToRetry(tx, attempt);
    if (!sitting) return startFromCourse(tx, actor, { template: attempt.templateKey });
    return openOrFresh(
      tx,
      actor,
      actor.id,
      await templateNamed(tx, attempt.templateKey, sitting.templateVersion),
      { sitting },
    );
  });
}

/** Why the learner can start nothing more on this course. */
export async function whyNotGoOn(
  db: Db,
  learnerId: string,
  course: string,
): Promise<Problem | undefined> {
  return whyNoNewPapers(db, learnerId, await classTeaching(db, learnerId, { course }));
}

export function requestAssessment(db: Db, actor: Actor, courseKey?: string): Promise<void> {
  requireRole(actor, 'learner');
  return db.transaction(async (tx) => {
    await lockLearner(tx, actor.id);
    const course = chosenAmong(await coursesOfLearner(tx, actor.id), courseKey);
    enforce(await whyNotGoOn(tx, actor.id, course.key));
    const progress = await progressOfOne(tx, course, actor.id);
    if (progress.assessment.state === 'requested') return;
    const reason = whyNotEligible(progress);
    if (reason) throw conflict(reason);
    if (!needsNewTry(progress.assessment)) throw conflict('You already have this assessment.');
    await tx.insert(requests).values({ learnerId: actor.id, course: course.key });
    await audit(tx, actor, {
      action: 'assessment.requested',
      personId: actor.id,
      subjectId: course.key,
    });
  });
}

export async function viewProgress(
  db: Db,
  actor: Actor,
  learnerId: string,
  courseKey: string = WORKSHOP_COURSE,
): Promise<Progress> {
  await requirePerson(db, actor, learnerId);
  const progress = await progressOfOne(db, await courseNamed(db, courseKey), learnerId);
  return withOwnDueDates(db, learnerId, progress);
}
