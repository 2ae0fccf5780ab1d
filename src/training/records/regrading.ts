// Corrections that reach many attempts.
import { and, arrayContains, eq, isNotNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { papers, shafts } from '../../db/schema.ts';
import type { Length } from '../../engine/length.ts';
import { LIMITS } from '../../limits.ts';
import type { Adjustments } from '../../questions/marking.ts';
import { fieldsOf } from '../../questions/question.ts';
import { readTolerance } from '../../questions/template.ts';
import { readDiameter } from '../../sheets/shaft-list.ts';
import { type Actor, isStaffOf, requireRole } from '../actor.ts';
import { attemptIdsIn, requireAssessment } from '../attempts/assessments.ts';
import { type Attempt, lockAttempts } from '../attempts/attempt.ts';
import { isOwn } from '../attempts/rules.ts';
import { audit } from '../audit.ts';
import { line, remark } from '../inputs.ts';
import { requireShaft } from '../library/workshop.ts';
import { inBatches } from '../paging.ts';
import { forbidden } from '../problem.ts';
import { amend, type Change, withVoided } from './amend.ts';

const question = z.int().min(1).max(LIMITS.questionsPerPaper);

export const regradeInput = z.object({
  voidQuestion: question.optional(),
  tolerance: line(30).optional(),
  passMark: z.int().min(1).max(100).optional(),
  reason: remark,
});
export const referenceInput = z.object({
  diameter: line(30),
  wrong: line(30)
    .optional()
    .meta({ description: 'The size that the papers were issued with. Left out, the one in the register now.' }),
  reason: remark,
});

async function amendEach(
  tx: Db,
  actor: Actor,
  ids: string[],
  reason: string,
  dryRun: boolean,
  adjust: (attempt: Attempt) => Adjustments | undefined,
): Promise<Change[]> {
  const changes: Change[] = [];
  for (const batch of inBatches(ids.toSorted(), 100)) {
    for (const attempt of await lockAttempts(tx, batch)) {
      const adjustments = adjust(attempt);
      if (adjustments) changes.push(...(await amend(tx, actor, attempt, { adjustments, reason }, dryRun)));
    }
  }
  return changes.sort((a, b) => a.name.localeCompare(b.name));
}

/** Marks every paper of an assessment again, under any new rule that is given. */
export function regrade(
  db: Db,
  actor: Actor,
  assessmentId: string,
  { voidQuestion, tolerance, passMark, reason }: z.output<typeof regradeInput>,
  dryRun: boolean,
): Promise<Change[]> {
  requireRole(actor, 'assessor');
  return db.transaction(async (tx) => {
    await requireAssessment(tx, actor, assessmentId);
    const rules = { ...(tolerance && { tolerance: readTolerance(tolerance) }), ...(passMark && { passMark }) };
    return amendEach(tx, actor, await attemptIdsIn(tx, actor, assessmentId), reason, dryRun, (attempt) => ({
      ...(voidQuestion ? withVoided(attempt, voidQuestion, true) : attempt.adjustments),
      ...rules,
    }));
  });
}

function referenceIn({ paper, adjustments }: Attempt, shaftId: string): Length | undefined {
  const field = fieldsOf(paper).find((each) => each.type === 'length' && each.shaftId === shaftId);
  return adjustments.references?.[shaftId] ?? (field?.type === 'length' ? field.key : undefined);
}

/** For a reference size that was wrong all along: marks again every paper that was issued with it. */
export function correctReference(
  db: Db,
  actor: Actor,
  shaftId: string,
  input: z.output<typeof referenceInput>,
  dryRun: boolean,
): Promise<Change[]> {
  requireRole(actor, 'assessor');
  return db.transaction(async (tx) => {
    const shaft = await requireShaft(tx, actor, shaftId);
    const [diameter, wrong] = [
      readDiameter(input.diameter),
      input.wrong ? readDiameter(input.wrong) : shaft.diameter,
    ];
    const using = await tx
      .select({ id: papers.attemptId })
      .from(papers)
      .where(and(isNotNull(papers.shaftIds), arrayContains(papers.shaftIds, [shaftId])));
    if (!dryRun) {
      await tx
        .update(shafts)
        .set({ diameter })
        .where(and(eq(shafts.id, shaftId), eq(shafts.diameter, wrong)));
      await audit(tx, actor, { action: 'shaft.corrected', subjectId: shaftId, detail: { wrong, diameter } });
    }
    return amendEach(
      tx,
      actor,
      using.map(({ id }) => id),
      input.reason,
      dryRun,
      (attempt) => {
        if (referenceIn(attempt, shaftId) !== wrong) return undefined;
        if (!isStaffOf(actor, attempt.learner.cohortId) || isOwn(actor, attempt)) {
          throw forbidden(
            'Papers outside your cohorts used this size too. Ask an assessor who is also an admin to correct it.',
          );
        }
        return { ...attempt.adjustments, references: { ...attempt.adjustments.references, [shaftId]: diameter } };
      },
    );
  });
}
