// Who would get a paper, and why the others would not.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, not, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { users } from '../../db/schema.ts';
import { classes } from '../../db/tables/people.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole } from '../access/actor.ts';
import { requireClass } from '../classes/classes.ts';
import { enrolmentsOf, isEnrolledIn } from '../classes/enrolment.ts';
import { gateOf } from '../courses/gate.ts';
import { isActiveLearner } from '../people/users.ts';
import { conflict, invalid, type Problem } from '../use-case/problem.ts';
import type { SittingSummary } from './sitting.ts';

export interface Candidate {
  id: string;
  name: string;
  username: string;
  givenDiameters: boolean;
  /** They already have a paper of this template to write. */
  hasOpen: boolean;
  /** They have passed this template, whether or not it is signed yet. */
  hasPassed: boolean;
}

export interface NotEligible {
  learnerId: string;
  name: string;
  username: string;
  reason: string;
  waivable: boolean;
}

export interface IssuePlan {
  eligible: Candidate[];
  waived: Candidate[];
  notEligible: NotEligible[];
}

type Wanted = {
  template: string;
  cohortId: string;
  learnerIds?: string[];
  waiver?: { learnerIds: string[] };
};

/** The class's active learners, in the order in which papers are dealt. */
export async function candidatesFor(
  db: Db,
  { template, cohortId: classId, learnerIds }: Wanted,
): Promise<Candidate[]> {
  const has = (condition: SQL): SQL<boolean> =>
    sql`exists (select from attempts where learner_id = users.id and template_key = ${template} and ${condition})`;
  return db
    .select({
      ...pick(users, ['id', 'name', 'username', 'givenDiameters']),
      hasOpen: has(sql`stage = 'open'`),
      hasPassed: has(sql`passed and stage not in ('withdrawn', 'sent-back', 'not-yet-competent')`),
    })
    .from(users)
    .where(and(isEnrolledIn(classId), isActiveLearner, learnerIds && inArray(users.id, learnerIds)))
    .orderBy(sql`${users.username} collate "C"`)
    .limit(LIMITS.learnersPerIssue + 1);
}

/**
 * Only a course's own assessment has conditions. `inSitting` are those who have a paper in this
 * very sitting.
 */
export async function planFor(
  db: Db,
  actor: Actor,
  wanted: Wanted,
  inSitting = new Set<string>(),
): Promise<IssuePlan> {
  const learners = await candidatesFor(db, wanted);
  if (wanted.learnerIds && learners.length < new Set(wanted.learnerIds).size)
    throw invalid('Some of those people are not active learners in this class.');
  if (learners.length === 0) throw invalid('This class has no learners yet.');
  if (learners.length > LIMITS.learnersPerIssue)
    throw invalid(`One issue covers at most ${LIMITS.learnersPerIssue} learners.`);

  const gate = await gateOf(
    db,
    wanted.template,
    wanted.cohortId,
    learners.map((learner) => learner.id),
  );
  const toWaive = new Set(wanted.waiver?.learnerIds);
  function whyBarred(learnerId: string): string | undefined {
    if (learnerId === actor.id) return 'Someone else must issue your own paper.';
    return inSitting.has(learnerId) ? 'Already in this sitting.' : undefined;
  }
  const plan: IssuePlan = { eligible: [], waived: [], notEligible: [] };
  for (const learner of learners) {
    const { id: learnerId, name, username } = learner;
    const barred = whyBarred(learnerId);
    const objection = barred ? { reason: barred, waivable: false } : gate(learnerId);
    if (!objection) plan.eligible.push(learner);
    else if (objection.waivable && toWaive.has(learnerId)) plan.waived.push(learner);
    else plan.notEligible.push({ learnerId, name, username, ...objection });
  }
  return plan;
}

export async function planIssue(db: Db, actor: Actor, wanted: Wanted): Promise<IssuePlan> {
  requireRole(actor, ...ORGANISERS);
  await requireClass(db, actor, wanted.cohortId);
  return planFor(db, actor, wanted);
}

/** Issues to one class take turns, so that each sees who the one before has served. */
export async function lockClassForIssue(tx: Db, actor: Actor, classId: string): Promise<void> {
  if ((await requireClass(tx, actor, classId)).archivedAt)
    throw conflict('This class is archived. Bring it back first.');
  await takeTurn(tx, `issue ${classId}`);
}

/** For what a learner sets going alone. `classId` is the class that it would belong to, if any. */
export async function whyNoNewPapers(
  db: Db,
  learnerId: string,
  classId: string | undefined,
): Promise<Problem | undefined> {
  if (!classId) {
    const hasLeft = (await enrolmentsOf(db, learnerId)).length > 0;
    return hasLeft
      ? conflict('You are not in a class now, so you get no new papers. Ask your trainer.')
      : undefined;
  }
  const [archived] = await db
    .select()
    .from(classes)
    .where(and(eq(classes.id, classId), isNotNull(classes.archivedAt)));
  return (
    archived &&
    conflict(
      `The class “${archived.name}” has ended and is archived, so it gets no new papers. Ask your trainer.`,
    )
  );
}

/** The class's active learners who have no paper in this sitting. */
export function learnersOutside(
  db: Db,
  { id, cohortId: classId }: SittingSummary,
): Promise<Pick<Candidate, 'id' | 'name' | 'username'>[]> {
  const inSitting = sql`exists (select from attempts where learner_id = users.id and assessment_id = ${id} and stage <> 'withdrawn')`;
  return db
    .select(pick(users, ['id', 'name', 'username']))
    .from(users)
    .where(and(isEnrolledIn(classId), isActiveLearner, not(inSitting)))
    .orderBy(users.name)
    .limit(LIMITS.learnersListed);
}
