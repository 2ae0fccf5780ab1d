import { randomUUID } from 'node:crypto';
import { eq, inArray, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, papers, users } from '../../db/schema.ts';
import type { Template } from '../../questions/template.ts';
import { questionCountOf } from '../../questions/template.ts';
import type { Actor } from '../access/actor.ts';
import { newCode } from '../attempts/attempt.ts';
import { audit } from '../audit/audit.ts';
import type { PackedPaper } from '../papers/worker.ts';
import { forLearners } from '../papers/workers.ts';
import { randomToken, sha256 } from '../records/digest.ts';
import type { StoredTemplate } from '../templates/templates.ts';
import { inBatches } from '../use-case/paging.ts';
import { found } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { resetDeadlines } from './clock.ts';
import type { Sitting } from './sitting.ts';

/** Small, so that other requests are served between the batches of a large issue. */
const QUESTIONS_AT_A_TIME = 150;
const CHARACTERS_AT_A_TIME = 200_000;

function papersInABatch(template: Template): number {
  const byQuestions = QUESTIONS_AT_A_TIME / questionCountOf(template);
  const bySize = CHARACTERS_AT_A_TIME / JSON.stringify(template).length;
  return Math.ceil(Math.min(byQuestions, bySize));
}

/** One paper's own seed tells nothing of another's. */
export const seedAt = (position: number, secret: string): string => sha256(`${position} ${secret}`);

/** Holds the learner's row, so that a double tap starts one paper, not two. */
export async function lockLearner(
  tx: Db,
  learnerId: string,
): Promise<{ id: string; givenDiameters: boolean }> {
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
  sitting?: Sitting;
  /** For papers that are in no sitting. */
  classId?: string;
  seed?: string;
  /** Fingerprints of papers that these learners have had. */
  avoid?: string[];
  /** For a paper that one learner starts alone. */
  closedQuestions?: ReadonlySet<string>;
}

export async function createAttempts(
  tx: Db,
  actor: Actor,
  {
    template,
    learners,
    sitting,
    classId = sitting?.cohortId,
    seed = randomToken(),
    avoid = [],
    closedQuestions,
  }: Issue,
): Promise<{ id: string; learnerId: string }[]> {
  const { key, title, purpose, feedback } = template.definition;
  const workshop = { ...(await workshopOf(tx, template.definition.sections)), closedQuestions };
  const seen = [...avoid];
  const mode = sitting?.mode ?? 'online';
  const common = {
    cohortId: classId,
    assessmentId: sitting?.id,
    templateKey: key,
    templateVersion: template.version,
    title,
    purpose,
    mode,
    released: feedback === 'immediate' || !sitting,
  };

  const created: { id: string; learnerId: string }[] = [];
  const papersAtATime = papersInABatch(template.definition);
  for (const batch of inBatches(learners, papersAtATime)) {
    const wanted = batch.map(({ id, givenDiameters }, index) => ({
      learnerId: id,
      givenDiameters,
      seed: seedAt(created.length + index, seed),
    }));
    const generated = await forLearners('generatePacked', {
      template: template.definition,
      workshop,
      papers: wanted,
      avoid: seen,
    });
    const made = wanted.map((each, index) => ({
      id: randomUUID(),
      ...each,
      ...(generated[index] as PackedPaper),
    }));
    seen.push(...made.map(({ fingerprint }) => fingerprint));
    await tx.insert(attempts).values(
      made.map(({ id, learnerId, fieldIds, fingerprint }) => ({
        ...common,
        id,
        learnerId,
        fingerprint,
        code: newCode(),
        versions: Object.fromEntries(fieldIds.map((fieldId) => [fieldId, 0])),
      })),
    );
    await tx.insert(papers).values(
      made.map(({ id, json, digest, shaftIds, seed: paperSeed }) => ({
        attemptId: id,
        content: sql`${json}::text::json`,
        digest,
        seed: paperSeed,
        shaftIds: shaftIds.length > 0 ? shaftIds : null,
      })),
    );
    await audit(
      tx,
      actor,
      ...made.map(({ id, learnerId }) => ({
        action: 'attempt.issued' as const,
        personId: learnerId,
        subjectId: id,
        detail: { cohortId: classId ?? null },
      })),
    );
    if (sitting?.closesAt)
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
