import { and, eq, inArray, isNull, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { assessments, attempts, MODES, remarks, requests, users, waivers } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { templateKey } from '../../questions/template.ts';
import { type Actor, ORGANISERS, requireRole } from '../actor.ts';
import { audit } from '../audit.ts';
import { COURSE } from '../course/course.ts';
import { isFinished, progressOf, whyNotEligible } from '../course/progress.ts';
import { randomToken } from '../digest.ts';
import { id, remark } from '../inputs.ts';
import { templateNamed } from '../library/templates.ts';
import { inBatches } from '../paging.ts';
import { requireCohort } from '../people/cohorts.ts';
import { isActiveLearner } from '../people/users.ts';
import { found, invalid } from '../problem.ts';
import { createAttempts } from './new-attempts.ts';
import { readSitting, sittingInput } from './sittings.ts';

export const issueInput = sittingInput.extend({
  template: templateKey,
  cohortId: id,
  seed: z
    .union([z.string().min(1).max(200), z.number()])
    .optional()
    .meta({ description: 'Keep it secret. Left out, Fitmark makes one.' }),
  learnerIds: z
    .array(id)
    .min(1)
    .max(LIMITS.learnersPerIssue)
    .optional()
    .meta({ description: 'Left out, the whole cohort.' }),
  mode: z.enum(MODES).default('online'),
  waiver: z.object({ learnerIds: z.array(id).max(LIMITS.learnersPerIssue), reason: remark }).optional(),
});
export type IssueInput = z.output<typeof issueInput>;

interface Candidate {
  id: string;
  name: string;
  username: string;
  givenDiameters: boolean;
}

export interface NotEligible {
  learnerId: string;
  name: string;
  username: string;
  reason: string;
}

export interface IssuePlan {
  eligible: Candidate[];
  waived: Candidate[];
  notEligible: NotEligible[];
}

/** Who would get a paper. Only the course's own assessment has conditions. */
export async function planIssue(
  db: Db,
  actor: Actor,
  { template, cohortId, learnerIds, waiver }: IssueInput,
): Promise<IssuePlan> {
  requireRole(actor, ...ORGANISERS);
  await requireCohort(db, actor, cohortId);
  const learners: Candidate[] = await db
    .select({ id: users.id, name: users.name, username: users.username, givenDiameters: users.givenDiameters })
    .from(users)
    .where(and(eq(users.cohortId, cohortId), isActiveLearner, learnerIds && inArray(users.id, learnerIds)))
    .orderBy(sql`${users.username} collate "C"`)
    .limit(LIMITS.learnersPerIssue + 1);
  if (learnerIds && learners.length < new Set(learnerIds).size)
    throw invalid('Some of those people are not active learners in this cohort.');
  if (learners.length === 0) throw invalid('This cohort has no learners yet.');
  if (learners.length > LIMITS.learnersPerIssue)
    throw invalid(`One issue covers at most ${LIMITS.learnersPerIssue} learners.`);
  if (template !== COURSE.assessment) return { eligible: learners, waived: [], notEligible: [] };

  const progress = await progressOf(
    db,
    learners.map((learner) => learner.id),
  );
  const toWaive = new Set(waiver?.learnerIds);
  const plan: IssuePlan = { eligible: [], waived: [], notEligible: [] };
  for (const learner of learners) {
    const standing = progress(learner.id);
    const reason = isFinished(standing.assessment) ? 'Already competent.' : whyNotEligible(standing);
    if (!reason) plan.eligible.push(learner);
    else if (toWaive.has(learner.id)) plan.waived.push(learner);
    else plan.notEligible.push({ learnerId: learner.id, name: learner.name, username: learner.username, reason });
  }
  return plan;
}

async function recordWaivers(
  tx: Db,
  actor: Actor,
  assessmentId: string,
  learners: Candidate[],
  reason: string,
): Promise<void> {
  for (const batch of inBatches(learners, 500)) {
    const made = await tx
      .insert(waivers)
      .values(batch.map((learner) => ({ learnerId: learner.id, assessmentId, byId: actor.id })))
      .returning();
    await tx
      .insert(remarks)
      .values(made.map(({ id: recordId, learnerId }) => ({ recordId, learnerId, text: reason })));
    await audit(
      tx,
      actor,
      ...made.map(({ learnerId }) => ({
        action: 'waiver.recorded' as const,
        personId: learnerId,
        subjectId: assessmentId,
      })),
    );
  }
}

export async function papersHad(db: Db, learnerIds: string[], key: string): Promise<string[]> {
  const earlier = await db
    .select({ fingerprint: attempts.fingerprint })
    .from(attempts)
    .where(and(inArray(attempts.learnerId, learnerIds), eq(attempts.templateKey, key)));
  return earlier.map(({ fingerprint }) => fingerprint);
}

export interface Issued {
  id: string;
  attempts: { id: string; learnerId: string }[];
  notEligible: NotEligible[];
}

export function issueAssessment(db: Db, actor: Actor, input: IssueInput): Promise<Issued> {
  return db.transaction(async (tx) => {
    const { eligible, waived, notEligible } = await planIssue(tx, actor, input);
    const template = await templateNamed(tx, input.template);
    const sitting = readSitting(input);
    if (sitting.closesAt && sitting.closesAt <= new Date()) throw invalid('The closing time has already passed.');

    const { cohortId, mode } = input;
    const { key, title } = template.definition;
    const seed = String(input.seed ?? randomToken());
    const row = {
      ...sitting,
      cohortId,
      mode,
      seed,
      title,
      templateKey: key,
      templateVersion: template.version,
      issuedBy: actor.id,
    };
    const assessment = found(await tx.insert(assessments).values(row).returning(), 'assessment');
    await audit(tx, actor, {
      action: 'assessment.issued',
      subjectId: assessment.id,
      detail: { template: key, version: template.version, cohortId },
    });
    await recordWaivers(tx, actor, assessment.id, waived, input.waiver?.reason ?? '');

    const learners = [...eligible, ...waived];
    const learnerIds = learners.map((learner) => learner.id);
    if (key === COURSE.assessment)
      await tx
        .update(requests)
        .set({ answeredAt: sql`now()` })
        .where(and(inArray(requests.learnerId, learnerIds), isNull(requests.answeredAt)));
    // A chosen seed promises the same papers again, so earlier papers are avoided only without one.
    const avoid = input.seed === undefined ? await papersHad(tx, learnerIds, key) : [];
    return {
      id: assessment.id,
      attempts: await createAttempts(tx, actor, { template, learners, assessment, seed, avoid }),
      notEligible,
    };
  });
}
