// Written papers that are still out, though a credit, a correction or a move has made them needless.

import { and, eq, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { Actor } from '../access/actor.ts';
import { hasRole, requireRole, STAFF } from '../access/actor.ts';
import { othersReachedBy } from '../access/reach.ts';
import { lockReachable, PRINT_ORDER } from '../attempts/attempt.ts';
import { whyNotWithdraw } from '../attempts/rules.ts';
import { currentClassIds } from '../classes/enrolment.ts';
import { addReview, signingOf } from '../records/entries.ts';
import { id, reasonInput } from '../use-case/inputs.ts';
import { conflict, enforce } from '../use-case/problem.ts';
import { coursesOfClass, coursesOfLearner } from './course.ts';
import type { Progress, StepState } from './progress.ts';
import { isFinished, needsNewTry, progressOf } from './progress.ts';

export interface NeedlessPaper {
  attemptId: string;
  name: string;
  title: string;
  why: string;
}

export const withdrawalsInput = reasonInput.extend({
  attemptIds: z.array(id).min(1, 'Tick at least one paper.').max(LIMITS.learnersPerIssue),
});

const PASSED: StepState[] = ['learner-to-sign', 'trainer-to-sign'];

function whyNeedless({ selfTests, assessment }: Progress, template: string): string | undefined {
  const step = [...selfTests, assessment].find((each) => each.template === template);
  if (!step) return undefined;
  if (step.state === 'credited') return 'This step is credited.';
  if (isFinished(step) || PASSED.includes(step.state)) return 'They have passed another paper.';
  const before = selfTests[selfTests.indexOf(step) - 1];
  return before && needsNewTry(before) ? `They must pass ${before.name} first.` : undefined;
}

export async function needlessPapers(
  db: Db,
  actor: Actor,
  of: { classId: string } | { learnerId: string },
): Promise<NeedlessPaper[]> {
  if (!hasRole(actor, ...STAFF)) return [];
  const whose: SQL =
    'classId' in of ? eq(attempts.cohortId, of.classId) : eq(attempts.learnerId, of.learnerId);
  const out = await db
    .select({
      ...pick(attempts, ['id', 'learnerId', 'templateKey', 'title', 'cohortId']),
      name: users.name,
      classIds: currentClassIds,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(
      and(whose, othersReachedBy(actor), sql`mode = 'paper' and stage = 'open' and users.active`),
    )
    .orderBy(...PRINT_ORDER)
    .limit(LIMITS.learnersListed);
  if (out.length === 0) return [];

  const courses = await ('classId' in of
    ? coursesOfClass(db, of.classId)
    : coursesOfLearner(db, of.learnerId));
  const learnerIds = out.map(({ learnerId }) => learnerId);
  const onEach = await Promise.all(courses.map((course) => progressOf(db, course, learnerIds)));
  const judged = out.map(
    ({ id: attemptId, learnerId, templateKey, cohortId, classIds, name, title }) => {
      const whys = onEach.map((progress) => whyNeedless(progress(learnerId), templateKey));
      const why = classIds.includes(cohortId ?? '')
        ? whys.find(isPresent)
        : 'They have left the class.';
      return why ? { attemptId, name, title, why } : null;
    },
  );
  return judged.filter(isPresent);
}

/** All of them or none, and only while they are unmarked. */
export function withdrawUnmarked(
  db: Db,
  actor: Actor,
  { attemptIds, reason }: z.output<typeof withdrawalsInput>,
): Promise<void> {
  requireRole(actor, ...STAFF);
  return db.transaction(async (tx) => {
    for (const attempt of await lockReachable(tx, actor, attemptIds)) {
      if (attempt.stage !== 'open')
        throw conflict(
          `The paper of ${attempt.learner.name} is no longer out. Nothing was withdrawn.`,
        );
      enforce(whyNotWithdraw(actor, attempt));
      await addReview(await signingOf(tx, actor, attempt), 'withdrawn', reason);
    }
  });
}
