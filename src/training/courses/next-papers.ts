// "Everyone's next paper": each learner's own next self-test, on paper.

import { and, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, users } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { learnersOf } from '../people/users.ts';
import { lockClassForIssue, planFor } from '../sittings/eligibility.ts';
import type { Issued } from '../sittings/issuing.ts';
import { openSitting } from '../sittings/issuing.ts';
import { onPaperIn } from '../typing/pile.ts';
import { chosenAmong, coursesOfClass } from './course.ts';
import type { StepProgress, StepState } from './progress.ts';
import { needsNewTry, progressOf } from './progress.ts';

export interface NextPaper {
  learnerId: string;
  name: string;
  username: string;
  /** Missing when there is nothing to print for them. */
  step?: Pick<StepProgress, 'template' | 'name'>;
  /**
   * `new` and `fresh` are issued now; `fresh` follows a try that was not passed. `printed` was
   * issued before.
   */
  paper: 'new' | 'fresh' | 'printed' | 'none';
  state: StepState;
}

export async function planNextPapers(
  db: Db,
  actor: Actor,
  classId: string,
  courseKey?: string,
): Promise<NextPaper[]> {
  requireRole(actor, ...STAFF);
  const learners = (await learnersOf(db, actor, classId)).filter(
    ({ active, id }) => active && id !== actor.id,
  );
  const progress = await progressOf(
    db,
    chosenAmong(await coursesOfClass(db, classId), courseKey),
    learners.map(({ id }) => id),
  );
  const waiting = await db
    .select(pick(attempts, ['learnerId', 'templateKey']))
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(and(onPaperIn(actor, classId), eq(attempts.stage, 'open')));
  return learners.map(({ id: learnerId, name, username }) => {
    const { current, assessment } = progress(learnerId);
    const who = { learnerId, name, username, state: (current ?? assessment).state };
    if (!current) return { ...who, paper: 'none' };
    const step = pick(current, ['template', 'name']);
    if (
      waiting.some((paper) => paper.learnerId === learnerId && paper.templateKey === step.template)
    )
      return { ...who, step, paper: 'printed' };
    // One that they began online and left must not keep them from writing it in class.
    const due = current !== assessment && (needsNewTry(current) || current.state === 'open');
    return { ...who, step, paper: !due ? 'none' : current.misses > 0 ? 'fresh' : 'new' };
  });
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
    const due = (await planNextPapers(tx, actor, classId, courseKey)).filter(
      ({ paper }) => paper === 'new' || paper === 'fresh',
    );
    const issued: Issued[] = [];
    for (const template of new Set(due.map(({ step }) => step?.template).filter(isPresent))) {
      const learnerIds = due
        .filter(({ step }) => step?.template === template)
        .map(({ learnerId }) => learnerId);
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
