// Giving papers to learners: a new sitting, or late joiners to one that exists.

import { and, desc, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, MODES, sittings, waivers } from '../../db/schema.ts';
import { users } from '../../db/tables/people.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import { templateKey } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { isEnrolledIn } from '../classes/enrolment.ts';
import { answerRequests, gateOf } from '../courses/gate.ts';
import { randomToken } from '../records/digest.ts';
import { templateNamed } from '../templates/templates.ts';
import { id, remark } from '../use-case/inputs.ts';
import { inBatches } from '../use-case/paging.ts';
import { conflict, enforce, forbidden, found, invalid } from '../use-case/problem.ts';
import { readSittingTimes, sittingTimesInput } from './clock.ts';
import { createAttempts, lockLearner } from './dealing.ts';
import type { Candidate, IssuePlan, NotEligible } from './eligibility.ts';
import { lockClassForIssue, planFor, planIssue, whyNoNewPapers } from './eligibility.ts';
import type { Sitting } from './sitting.ts';
import { isInPlay, lockSitting, unlessWithdrawn } from './sitting.ts';

const learnerIds = z.array(id).min(1, 'Choose at least one learner.').max(LIMITS.learnersPerIssue);
const waiver = z
  .object({ learnerIds: z.array(id).max(LIMITS.learnersPerIssue), reason: remark })
  .optional();

export const issueInput = sittingTimesInput.extend({
  template: templateKey,
  cohortId: id,
  seed: z
    .union([z.string().min(1).max(LIMITS.seedCharacters), z.number()])
    .optional()
    .meta({ description: 'Keep it secret. Left out, Fitmark makes one.' }),
  learnerIds: learnerIds.optional().meta({ description: 'Left out, the whole class.' }),
  mode: z.enum(MODES).default('online'),
  waiver,
});
export type IssueInput = z.output<typeof issueInput>;

export const joiningInput = z.object({ learnerIds, waiver, reason: remark.optional() });

export interface Issued {
  id: string;
  attempts: { id: string; learnerId: string }[];
  notEligible: NotEligible[];
}

async function recordWaivers(
  tx: Db,
  actor: Actor,
  sittingId: string,
  learners: Candidate[],
  reason: string,
): Promise<void> {
  for (const batch of inBatches(learners, 500)) {
    const made = await tx
      .insert(waivers)
      .values(
        batch.map((learner) => ({
          learnerId: learner.id,
          assessmentId: sittingId,
          byId: actor.id,
        })),
      )
      .returning();
    await audit(
      tx,
      actor,
      ...made.map(({ id: recordId, learnerId }) => ({
        action: 'waiver.recorded' as const,
        personId: learnerId,
        subjectId: sittingId,
        reason,
        recordId,
      })),
    );
  }
}

export async function papersHad(db: Db, whose: string[], key: string): Promise<string[]> {
  const earlier = await db
    .select({ fingerprint: attempts.fingerprint })
    .from(attempts)
    .where(and(inArray(attempts.learnerId, whose), eq(attempts.templateKey, key)));
  return earlier.map(({ fingerprint }) => fingerprint);
}

async function handOut(
  tx: Db,
  actor: Actor,
  sitting: Sitting,
  plan: IssuePlan,
  how: { waiverReason?: string; seed?: string; avoid: string[] },
): Promise<Issued> {
  const learners = [...plan.eligible, ...plan.waived];
  await recordWaivers(tx, actor, sitting.id, plan.waived, how.waiverReason ?? '');
  await answerRequests(
    tx,
    sitting.templateKey,
    sitting.cohortId,
    learners.map((learner) => learner.id),
  );
  const template = await templateNamed(tx, sitting.templateKey, sitting.templateVersion);
  const made = await createAttempts(tx, actor, { template, learners, sitting, ...how });
  return { id: sitting.id, attempts: made, notEligible: plan.notEligible };
}

/** The same seed would give the actor their own paper again, with its keys. */
async function refuseOwnSeed(tx: Db, actor: Actor, seed: string): Promise<void> {
  const own = await tx
    .select({ id: attempts.id })
    .from(attempts)
    .innerJoin(sittings, eq(sittings.id, attempts.assessmentId))
    .where(and(eq(attempts.learnerId, actor.id), eq(sittings.seed, seed)));
  if (own.length > 0 || actor.writing.length > 0)
    throw forbidden(
      'You cannot choose this seed, because you have a paper of your own. Leave the seed out.',
    );
}

/** The caller has checked that the actor may issue this. */
export async function openSitting(
  tx: Db,
  actor: Actor,
  input: IssueInput,
  plan: IssuePlan,
): Promise<Issued> {
  const { cohortId: classId, mode } = input;
  const { definition, version } = await templateNamed(tx, input.template);
  const { key, title } = definition;
  const times = readSittingTimes(mode === 'online' ? input : { attemptLimit: input.attemptLimit });
  if (times.closesAt && times.closesAt <= new Date())
    throw invalid('The closing time has already passed.');
  const seed = String(input.seed ?? randomToken());
  if (input.seed !== undefined) await refuseOwnSeed(tx, actor, seed);

  const row = {
    ...times,
    cohortId: classId,
    mode,
    seed,
    title,
    templateKey: key,
    templateVersion: version,
    issuedBy: actor.id,
  };
  const sitting = found(await tx.insert(sittings).values(row).returning(), 'sitting');
  await audit(tx, actor, {
    action: 'assessment.issued',
    subjectId: sitting.id,
    detail: { template: key, version, cohortId: classId },
  });
  // A chosen seed promises the same papers again, so earlier papers are avoided only without one.
  const whose = [...plan.eligible, ...plan.waived].map((learner) => learner.id);
  const avoid = input.seed === undefined ? await papersHad(tx, whose, key) : [];
  return handOut(tx, actor, sitting, plan, { waiverReason: input.waiver?.reason, seed, avoid });
}

export function issueSitting(db: Db, actor: Actor, input: IssueInput): Promise<Issued> {
  requireRole(actor, ...ORGANISERS);
  return db.transaction(async (tx) => {
    await lockClassForIssue(tx, actor, input.cohortId);
    return openSitting(tx, actor, input, await planIssue(tx, actor, input));
  });
}

/**
 * Late joiners get the sitting's own template version, times and rules. Someone who is in it
 * already is left as they are.
 */
export function addLearners(
  db: Db,
  actor: Actor,
  sittingId: string,
  input: z.output<typeof joiningInput>,
): Promise<Issued> {
  return db.transaction(async (tx) => {
    const sitting = await lockSitting(tx, actor, sittingId);
    enforce(unlessWithdrawn(sitting));
    const { cohortId: classId, templateKey: template, closesAt, mode } = sitting;
    if (mode === 'online' && closesAt && closesAt <= new Date())
      throw conflict('This sitting has closed. Move its closing time first.');
    await lockClassForIssue(tx, actor, classId);
    const present = await tx
      .select(pick(attempts, ['learnerId', 'fingerprint', 'stage']))
      .from(attempts)
      .where(eq(attempts.assessmentId, sittingId));
    const inSitting = new Set(
      present.filter(({ stage }) => stage !== 'withdrawn').map(({ learnerId }) => learnerId),
    );
    const plan = await planFor(tx, actor, { ...input, cohortId: classId, template }, inSitting);
    const avoid = [
      ...present.map(({ fingerprint }) => fingerprint),
      ...(await papersHad(tx, input.learnerIds, template)),
    ];
    const issued = await handOut(tx, actor, sitting, plan, {
      waiverReason: input.waiver?.reason,
      avoid,
    });
    await audit(
      tx,
      actor,
      ...issued.attempts.map(({ learnerId }) => ({
        action: 'assessment.joined' as const,
        personId: learnerId,
        subjectId: sittingId,
        reason: input.reason,
      })),
    );
    return issued;
  });
}

/**
 * The learner's paper in a sitting, made now if the sitting issues on arrival. Otherwise why they
 * have none.
 */
export async function paperOnArrival(
  tx: Db,
  actor: Actor,
  sittingId: string,
): Promise<{ id: string } | { reason: string }> {
  const learner = await lockLearner(tx, actor.id);
  const inSitting = eq(attempts.assessmentId, sittingId);
  const [own] = await tx
    .select(pick(attempts, ['id', 'stage']))
    .from(attempts)
    .where(and(inSitting, eq(attempts.learnerId, actor.id)))
    .orderBy(desc(isInPlay), desc(attempts.createdAt));
  if (own && own.stage !== 'withdrawn') return own;

  const sitting = found(
    await tx.select().from(sittings).where(eq(sittings.id, sittingId)).for('share'),
    'assessment',
  );
  const { templateKey: key, cohortId: classId, closesAt } = sitting;
  if (!sitting.issuesOnArrival || sitting.issuedBy === actor.id)
    return {
      reason: `${own ? 'Your paper was withdrawn, so it does not count' : 'You have not been given this paper'}. Ask your trainer.`,
    };
  const archived = await whyNoNewPapers(tx, actor.id, classId);
  if (archived) return { reason: archived.message };
  if ((await tx.$count(users, and(eq(users.id, actor.id), isEnrolledIn(classId)))) === 0)
    return { reason: 'You have left the class that this test is for. Ask your trainer.' };
  if (sitting.withdrawnAt || (closesAt && closesAt <= new Date()))
    return { reason: 'This sitting has closed.' };
  const objection = (await gateOf(tx, key, classId, [actor.id]))(actor.id);
  if (objection) return { reason: `You cannot take this sitting now. ${objection.reason}` };

  const classmates = await tx
    .select(pick(attempts, ['fingerprint']))
    .from(attempts)
    .where(inSitting);
  const avoid = [
    ...classmates.map(({ fingerprint }) => fingerprint),
    ...(await papersHad(tx, [actor.id], key)),
  ];
  const template = await templateNamed(tx, key, sitting.templateVersion);
  await answerRequests(tx, key, classId, [actor.id]);
  return found(
    await createAttempts(tx, actor, { template, learners: [learner], sitting, avoid }),
    'paper',
  );
}
