// Corrections that reach many attempts.

import type { SQL } from 'drizzle-orm';
import { and, arrayContains, eq, isNotNull, isNull } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, papers, shafts, sittings } from '../../db/schema.ts';
import type { Length } from '../../engine/length.ts';
import { LIMITS } from '../../limits.ts';
import { kindId, questionId } from '../../questions/identity.ts';
import type { Exceptions, SittingRules } from '../../questions/marking/sitting-rules.ts';
import { toleranceWarnings } from '../../questions/marking/tolerance-warnings.ts';
import { localiseQuestion } from '../../questions/presentation.ts';
import type { Paper } from '../../questions/question.ts';
import { fieldsOf } from '../../questions/question.ts';
import { kindNamed } from '../../questions/registry.ts';
import { readTolerance } from '../../questions/template.ts';
import { readDiameter } from '../../sheets/shaft-list.ts';
import { type Actor, requireRole } from '../access/actor.ts';
import { isStaffFor } from '../access/reach.ts';
import { type Attempt, inSmallBatches, loadAttempts, lockAttempts } from '../attempts/attempt.ts';
import { audit } from '../audit/audit.ts';
import { centreOf } from '../centre/centre.ts';
import {
  attemptIdsIn,
  attemptIdsWhere,
  attemptsIn,
  freezeSitting,
  lockSitting,
  requireSitting,
} from '../sittings/sitting.ts';
import { templateNamed } from '../templates/templates.ts';
import { line, remark } from '../use-case/inputs.ts';
import { forbidden, invalid } from '../use-case/problem.ts';
import { withRests } from '../use-case/rests.ts';
import { requireShaft } from '../workshop/shafts.ts';
import type { Amending, Amendment, Change } from './amend.ts';
import { amendAll } from './amend.ts';
import { hasKeys, keyFinder, regradableBy } from './old-keys.ts';

const question = z.int().min(1).max(LIMITS.questionsPerPaper);

const questionIds = z.array(z.string().max(100)).max(2000).optional();

export const regradeInput = z.object({
  voidQuestion: question
    .optional()
    .meta({ description: 'That number on every paper, whichever question it is.' }),
  restoreQuestion: question.optional(),
  voidQuestionIds: questionIds.meta({
    description: 'Ids from the sitting’s questions, on whichever papers have them.',
  }),
  restoreQuestionIds: questionIds,
  tolerance: line(LIMITS.sizeCharacters)
    .nullish()
    .meta({ description: 'Null goes back to the template’s own rule.' }),
  passMark: z
    .int()
    .min(1)
    .max(100)
    .nullish()
    .meta({ description: 'Null goes back to the template’s.' }),
  useCorrectedKeys: z.boolean().optional().meta({
    description:
      'Marks by the keys that your own questions have now, where their words are the same.',
  }),
  useIssuedKeys: z.boolean().optional().meta({ description: 'Undoes `useCorrectedKeys`.' }),
  reason: remark,
});
export const referenceInput = z.object({
  diameter: line(LIMITS.sizeCharacters),
  wrong: line(LIMITS.sizeCharacters).optional().meta({
    description:
      'The size that the papers were issued with. Left out, the one in the register now.',
  }),
  reason: remark,
});

/** A preview locks nothing. */
async function amendEach(
  tx: Db,
  actor: Actor,
  ids: string[],
  dryRun: boolean,
  amendmentFor: (attempt: Attempt) => Amendment | undefined | Promise<Amendment | undefined>,
): Promise<Change[]> {
  const changes: Change[] = [];
  for await (const batch of dryRun
    ? withRests(inSmallBatches(ids))
    : inSmallBatches(ids.toSorted())) {
    const amending: Amending[] = [];
    for (const attempt of await (dryRun ? loadAttempts : lockAttempts)(tx, batch)) {
      const amendment = await amendmentFor(attempt);
      if (amendment) amending.push({ attempt, amendment });
    }
    changes.push(...(await amendAll(tx, actor, amending, dryRun)));
  }
  return changes;
}

const { compare } = new Intl.Collator();
const byName = (a: Change, b: Change): number => compare(a.name, b.name);

function changedRules(rules: SittingRules, input: z.output<typeof regradeInput>): SittingRules {
  const { tolerance, passMark = rules.passMark } = input;
  const changed = <Item>(
    list: Item[] = [],
    added: Item | Item[] = [],
    removed: Item | Item[] = [],
  ): Item[] =>
    [...new Set(list.concat(added))].filter(
      (item) => !([] as Item[]).concat(removed).includes(item),
    );
  return {
    passMark: passMark ?? undefined,
    tolerance: toleranceAfter(rules, tolerance),
    voided: changed(rules.voided, input.voidQuestion, input.restoreQuestion),
    voidedQuestions: changed(
      rules.voidedQuestions,
      input.voidQuestionIds,
      input.restoreQuestionIds,
    ),
  };
}

type KeyChoice = Pick<z.output<typeof regradeInput>, 'useCorrectedKeys' | 'useIssuedKeys'>;

/** Gives a function for a paper's exceptions with the chosen keys: the same object if none changes. */
function withChosenKeys(db: Db, choice: KeyChoice): (attempt: Attempt) => Promise<Exceptions> {
  if (choice.useCorrectedKeys && choice.useIssuedKeys)
    throw invalid('Choose the corrected keys or the issued ones, and not both.');
  const correctedKeysOf = keyFinder(db);
  return async (attempt) => {
    const { adjustments, stage } = attempt;
    if (stage === 'withdrawn' || !(choice.useCorrectedKeys || choice.useIssuedKeys))
      return adjustments;
    const keys = choice.useCorrectedKeys ? await correctedKeysOf(attempt) : undefined;
    return hasKeys(attempt, keys) ? adjustments : { ...adjustments, keys };
  };
}

export interface Regraded {
  changes: Change[];
  warnings: string[];
}

/**
 * Changes the sitting's rules, and marks its papers again under them, in one transaction.
 * Open papers are only read, so learners save and submit meanwhile. The last step holds the
 * sitting, and catches those up.
 */
export function regrade(
  db: Db,
  actor: Actor,
  sittingId: string,
  input: z.output<typeof regradeInput>,
  dryRun: boolean,
): Promise<Regraded> {
  requireRole(actor, 'assessor');
  const { reason, voidQuestion = 0, voidQuestionIds = [] } = input;
  return db.transaction(async (tx) => {
    const sitting = await lockSitting(tx, actor, sittingId, { hold: false, preview: dryRun });
    const rules = changedRules(sitting.rules, input);
    const samples: Paper[] = [];
    const unknown = new Set(voidQuestionIds);
    const exceptionsOf = withChosenKeys(tx, input);
    const rekeyed = new Set<string>();

    async function underNewRules(attempt: Attempt): Promise<Amendment> {
      const { paper } = attempt;
      if (voidQuestion > paper.questions.length)
        throw invalid(`This paper has only ${paper.questions.length} questions.`);
      for (const asked of unknown.size > 0 ? paper.questions : [])
        for (const id of [questionId(asked), kindId(asked)]) unknown.delete(id);
      if (samples.length < LIMITS.pageSize) samples.push(paper);
      attempt.sitting = { ...sitting, rules };
      const exceptions = await exceptionsOf(attempt);
      if (exceptions !== attempt.adjustments) rekeyed.add(attempt.id);
      return { exceptions, reason, afresh: true };
    }
    const idsWhere = (which: SQL): Promise<string[]> =>
      attemptIdsWhere(tx, attemptsIn(actor, sittingId), which);
    const done = new Set<string>();
    async function markSubmitted(): Promise<Change[]> {
      const ids = (await idsWhere(isNotNull(attempts.submittedAt))).filter((id) => !done.has(id));
      for (const id of ids) done.add(id);
      return amendEach(tx, actor, ids, dryRun, underNewRules);
    }

    await amendEach(tx, actor, await idsWhere(isNull(attempts.submittedAt)), true, underNewRules);
    const changes = await markSubmitted();
    if (unknown.size > 0)
      throw invalid(`No paper in this sitting has the question “${[...unknown][0]}”.`);
    if (!dryRun) {
      await freezeSitting(tx, sittingId);
      changes.push(...(await markSubmitted()));
      const stillOpen = [...rekeyed].filter((id) => !done.has(id));
      changes.push(...(await amendEach(tx, actor, stillOpen, false, underNewRules)));
      await tx.update(sittings).set({ rules }).where(eq(sittings.id, sittingId));
      await audit(tx, actor, {
        action: 'assessment.regraded',
        subjectId: sittingId,
        detail: { rules, rekeyed: rekeyed.size || undefined },
        reason,
      });
    }
    return { changes: changes.sort(byName), warnings: toleranceWarnings(samples, rules.tolerance) };
  });
}

export const keysInput = regradeInput.pick({
  useCorrectedKeys: true,
  useIssuedKeys: true,
  reason: true,
});

/** For the papers of a self-test that learners started alone, which are in no sitting. */
export function regradeOwnTries(
  db: Db,
  actor: Actor,
  templateKey: string,
  input: z.output<typeof keysInput>,
  dryRun: boolean,
): Promise<Regraded> {
  requireRole(actor, 'assessor');
  return db.transaction(async (tx) => {
    await templateNamed(tx, templateKey);
    const exceptionsOf = withChosenKeys(tx, input);
    const isOwnTry = and(eq(attempts.templateKey, templateKey), isNull(attempts.assessmentId));
    const rekeyed: string[] = [];
    async function withNewKeys(attempt: Attempt): Promise<Amendment | undefined> {
      const exceptions = await exceptionsOf(attempt);
      if (exceptions === attempt.adjustments) return undefined;
      rekeyed.push(attempt.id);
      return { exceptions, reason: input.reason };
    }
    const ids = await attemptIdsWhere(tx, isOwnTry, regradableBy(actor));
    const previewed = await amendEach(tx, actor, ids, true, withNewKeys);
    const changes = dryRun
      ? previewed
      : await amendEach(tx, actor, [...rekeyed], false, withNewKeys);
    return { changes: changes.sort(byName), warnings: [] };
  });
}

export interface AskedQuestion {
  id: string;
  text: string;
  papers: number;
  voided: boolean;
}

/**
 * Each kind of question in a sitting, and under it the questions themselves, the most widely asked
 * first.
 */
export async function questionsIn(
  db: Db,
  actor: Actor,
  sittingId: string,
): Promise<(AskedQuestion & { questions: AskedQuestion[] })[]> {
  const { rules } = await requireSitting(db, actor, sittingId);
  const { decimalMark } = await centreOf(db);
  const kinds = new Map<string, { papers: Set<string>; questions: Map<string, AskedQuestion> }>();
  const voided = (id: string): boolean => rules.voidedQuestions?.includes(id) ?? false;
  for await (const batch of withRests(inSmallBatches(await attemptIdsIn(db, actor, sittingId)))) {
    for (const { id: attemptId, paper, learner } of await loadAttempts(db, batch)) {
      for (const asked of paper.questions) {
        const kind = kinds.get(asked.kind) ?? { papers: new Set(), questions: new Map() };
        const id = questionId(asked);
        const papers = (kind.questions.get(id)?.papers ?? 0) + 1;
        const { prompt } = localiseQuestion(asked, decimalMark);
        // Questions that differ only in their drawing read alike, so one that a single learner has
        // says whose it is.
        kind.questions.set(id, {
          id,
          papers,
          voided: voided(id),
          text: papers > 1 ? prompt : `${prompt} (${learner.name})`,
        });
        kinds.set(asked.kind, { ...kind, papers: kind.papers.add(attemptId) });
      }
    }
  }
  return [...kinds].map(([kind, { papers, questions }]) => ({
    id: kindId({ kind }),
    text: kindNamed(kind).title,
    papers: papers.size,
    voided: voided(kindId({ kind })),
    questions: [...questions.values()]
      .sort((a, b) => Number(b.voided) - Number(a.voided) || b.papers - a.papers)
      .slice(0, LIMITS.learnersListed),
  }));
}

function referenceIn({ paper, adjustments }: Attempt, shaftId: string): Length | undefined {
  const field = fieldsOf(paper).find((each) => each.type === 'length' && each.shaftId === shaftId);
  return adjustments.references?.[shaftId] ?? (field?.type === 'length' ? field.key : undefined);
}

/**
 * For a reference size that was wrong all along: marks again every paper that was issued with it.
 */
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
    const diameter = readDiameter(input.diameter);
    const wrong = input.wrong ? readDiameter(input.wrong) : shaft.diameter;
    const using = await tx
      .select({ id: papers.attemptId })
      .from(papers)
      .where(and(isNotNull(papers.shaftIds), arrayContains(papers.shaftIds, [shaftId])));
    if (!dryRun) {
      await tx
        .update(shafts)
        .set({ diameter })
        .where(and(eq(shafts.id, shaftId), eq(shafts.diameter, wrong)));
      await audit(tx, actor, {
        action: 'shaft.corrected',
        subjectId: shaftId,
        detail: { wrong, diameter },
      });
    }
    const changes = await amendEach(
      tx,
      actor,
      using.map(({ id }) => id),
      dryRun,
      (attempt) => {
        if (referenceIn(attempt, shaftId) !== wrong) return undefined;
        if (!isStaffFor(actor, attempt)) {
          throw forbidden(
            'Papers outside your classes used this size too. Ask an assessor who is also an admin to correct it.',
          );
        }
        const references = { ...attempt.adjustments.references, [shaftId]: diameter };
        return { exceptions: { ...attempt.adjustments, references }, reason: input.reason };
      },
    );
    return changes.sort(byName);
  });
}

function toleranceAfter(rules: SittingRules, asked?: string | null): SittingRules['tolerance'] {
  if (asked === undefined) return rules.tolerance;
  return asked === null ? undefined : readTolerance(asked);
}
