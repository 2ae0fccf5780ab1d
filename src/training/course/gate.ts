// The conditions on a course's closing assessment.

import { and, inArray, isNull, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { requests } from '../../db/schema.ts';
import { COURSE } from './course.ts';
import type { Progress, StepState } from './progress.ts';
import { isFinished, progressOf, whyNotEligible } from './progress.ts';

type Objection = { reason: string; waivable: boolean };

const UNDER_WAY: StepState[] = ['open', 'held', 'to-mark', 'to-decide'];

function objectionTo(progress: Progress): Objection | undefined {
  const { assessment } = progress;
  if (UNDER_WAY.includes(assessment.state))
    return { reason: 'Already has this assessment under way.', waivable: false };
  const reason = isFinished(assessment) ? 'Already competent.' : whyNotEligible(progress);
  return reason ? { reason, waivable: true } : undefined;
}

/** Why each learner may not have this template. A template that closes no course has no conditions. */
export async function gateOf(
  db: Db,
  template: string,
  _cohortId: string,
  learnerIds: string[],
): Promise<(learnerId: string) => Objection | undefined> {
  if (template !== COURSE.assessment) return () => undefined;
  const progress = await progressOf(db, learnerIds);
  return (learnerId) => objectionTo(progress(learnerId));
}

export async function answerRequests(tx: Db, template: string, learnerIds: string[]): Promise<void> {
  if (template !== COURSE.assessment) return;
  await tx
    .update(requests)
    .set({ answeredAt: sql`now()` })
    .where(and(inArray(requests.learnerId, learnerIds), isNull(requests.answeredAt)));
}
