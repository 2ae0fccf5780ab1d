import { randomUUID } from 'node:crypto';
import { eq, inArray } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, papers, users } from '../../db/schema.ts';
import type { Workshop } from '../../questions/kind.ts';
import { type GeneratedPaper, generatePaper } from '../../questions/paper.ts';
import { fieldsOf } from '../../questions/question.ts';
import type { Template } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { newCode } from '../attempts/attempt.ts';
import { audit } from '../audit/audit.ts';
import { digestOf, randomToken, sha256 } from '../records/digest.ts';
import type { StoredTemplate } from '../templates/templates.ts';
import { inBatches } from '../use-case/paging.ts';
import { found } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { resetDeadlines } from './clock.ts';
import type { Assessment } from './sitting.ts';

/** Small, so that other requests are served between the batches of a large issue. */
const PAPERS_AT_A_TIME = 25;

/** Papers from one secret seed, each different from those before it. One paper's own seed tells nothing of another's. */
export function paperSeries(
  template: Template,
  secret: string,
  workshop: Workshop,
  avoid: string[] = [],
): (givenDiameters: boolean) => GeneratedPaper & { seed: string } {
  const seen = new Set(avoid);
  let position = 0;
  return (givenDiameters) => {
    const seed = sha256(`${position++} ${secret}`);
    const generated = generatePaper(template, seed, { ...workshop, givenDiameters }, seen);
    seen.add(generated.fingerprint);
    return { ...generated, seed };
  };
}

/** Holds the learner's row, so that a double tap starts one paper, not two. */
export async function lockLearner(tx: Db, learnerId: string): Promise<{ id: string; givenDiameters: boolean }> {
  return found(
    await tx
      .select({ id: users.id, givenDiameters: users.givenDiameters })
      .from(users)
      .where(eq(users.id, learnerId))
      .for('no key update'),
    'learner',
  );
}

interface Issue {
  template: StoredTemplate;
  learners: { id: string; givenDiameters: boolean }[];
  assessment?: Assessment;
  seed?: string;
  /** Fingerprints of papers that these learners have had. */
  avoid?: string[];
}

export async function createAttempts(
  tx: Db,
  actor: Actor,
  { template, learners, assessment, seed, avoid }: Issue,
): Promise<{ id: string; learnerId: string }[]> {
  const { key, title, purpose, feedback } = template.definition;
  const nextPaper = paperSeries(
    template.definition,
    seed ?? randomToken(),
    await workshopOf(tx, template.definition.sections),
    avoid,
  );
  const mode = assessment?.mode ?? 'online';
  const common = {
    assessmentId: assessment?.id,
    templateKey: key,
    templateVersion: template.version,
    title,
    purpose,
    mode,
    released: feedback === 'immediate' || !assessment,
  };

  const created: { id: string; learnerId: string }[] = [];
  for (const batch of inBatches(learners, PAPERS_AT_A_TIME)) {
    const made = batch.map((learner) => ({
      id: randomUUID(),
      learnerId: learner.id,
      ...nextPaper(learner.givenDiameters),
    }));
    await tx.insert(attempts).values(
      made.map(({ id, learnerId, paper, fingerprint }) => ({
        ...common,
        id,
        learnerId,
        fingerprint,
        code: newCode(),
        versions: Object.fromEntries(fieldsOf(paper).map((field) => [field.id, 0])),
      })),
    );
    await tx.insert(papers).values(
      made.map(({ id, paper, seed: paperSeed }) => {
        const shaftIds = fieldsOf(paper).flatMap((field) => (field.type === 'length' && field.shaftId) || []);
        return {
          attemptId: id,
          content: paper,
          digest: digestOf(paper),
          seed: paperSeed,
          shaftIds: shaftIds.length > 0 ? shaftIds : null,
        };
      }),
    );
    await audit(
      tx,
      actor,
      ...made.map(({ id, learnerId }) => ({
        action: 'attempt.issued' as const,
        personId: learnerId,
        subjectId: id,
      })),
    );
    if (assessment?.closesAt)
      await resetDeadlines(
        tx,
        inArray(
          attempts.id,
          made.map(({ id }) => id),
        ),
      );
    created.push(...made.map(({ id, learnerId }) => ({ id, learnerId })));
  }
  return created;
}
