// The conditions on a course's closing assessment.

import { and, inArray, isNull, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { requests } from '../../db/schema.ts';
import type { Course } from './course.ts';
import { coursesOfClass } from './course.ts';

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

const coursesClosedBy = async (db: Db, template: string, classId: string): Promise<Course[]> =>
  (await coursesOfClass(db, classId)).filter(({ assessment }) => assessment === template);

export const isGated = async (db: Db, template: string, classId: string): Promise<boolean> =>
  (await coursesClosedBy(db, template, classId)).length > 0;

/**
 * Why each learner may not have this template. One that closes none of the class's courses has no
 * conditions.
 * Where it closes several, being ready in any one of them is enough.
 */
export async function gateOf(
  db: Db,
  template: string,
  classId: string,
  learnerIds: string[],
): Promise<(learnerId: string) => Objection | undefined> {
  const closed = await coursesClosedBy(db, template, classId);
  const onEach = await Promise.all(closed.map((course) => progressOf(db, course, learnerIds)));
  return (learnerId) => {
    const objections = onEach.map((progress) => objectionTo(progress(learnerId)));
    return objections.includes(undefined) ? undefined : objections[0];
  };
}

export async function answerRequests(
  tx: Db,
  template: string,
  classId: string,
  learnerIds: string[],
): Promise<void> {
  const keys = (await coursesClosedBy(tx, template, classId)).map(({ key }) => key);
  if (keys.length === 0) return;
  await tx
    .update(requests)
    .set({ answeredAt: sql`now()` })
    .where(
      and(
        inArray(requests.learnerId, learnerIds),
        inArray(requests.course, keys),
        isNull(requests.answeredAt),
      ),
    );
}
