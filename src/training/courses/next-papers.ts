// "Everyone's next paper": each learner's own next self-test, on paper.

import type { Db } from '../../db/connection.ts';
import { isPresent } from '../../present.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { courseStandingOf } from '../reports/standings.ts';
import { lockClassForIssue, planFor } from '../sittings/eligibility.ts';
import type { Issued } from '../sittings/issuing.ts';
import { openSitting } from '../sittings/issuing.ts';
import type { Progress } from './progress.ts';
import { needsNewTry } from './progress.ts';

/** The self-test that the learner should be given on paper now, if any. */
export function nextPaperOf(progress: Progress, classId: string): string | undefined {
  const { current, assessment, papersOut } = progress;
  if (!current || current === assessment) return undefined;
  const isOut = papersOut.some(
    ({ cohortId, templateKey }) => cohortId === classId && templateKey === current.template,
  );
  // One that they began online and left must not keep them from writing it in class.
  const isDue = needsNewTry(current) || current.state === 'open';
  return isDue && !isOut ? current.template : undefined;
}

/** Opens one sitting for each self-test that someone needs. Asking again issues nothing twice. */
export function issueNextPapers(
  db: Db,
  actor: Actor,
  classId: string,
  courseKey?: string,
): Promise<Issued[]> {
  requireRole(actor, ...STAFF);
  return db.transaction(async (tx) => {
    await lockClassForIssue(tx, actor, classId);
    const { learners } = await courseStandingOf(tx, actor, classId, courseKey);
    const due = learners
      .filter(({ id }) => id !== actor.id)
      .map((learner) => ({ id: learner.id, template: nextPaperOf(learner, classId) }));

    const issued: Issued[] = [];
    for (const template of new Set(due.map((each) => each.template).filter(isPresent))) {
      const learnerIds = due.filter((each) => each.template === template).map(({ id }) => id);
      const input = {
        template,
        cohortId: classId,
        learnerIds,
        mode: 'paper',
        attemptLimit: 1,
      } as const;
      issued.push(await openSitting(tx, actor, input, await planFor(tx, actor, input)));
    }
    return issued;
  });
}
