// Finds the papers whose keys an author has corrected since they were issued.

import { and, desc, eq, inArray, ne, type SQL, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, classes, papers } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { sourceOf, wordingOf } from '../../questions/corrected-keys.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import type { CorrectedKeys } from '../../questions/marking/keys.ts';
import { kindNamed } from '../../questions/registry.ts';
import type { Actor } from '../access/actor.ts';
import { inOwnClasses } from '../access/reach.ts';
import { type Attempt, inSmallBatches, loadAttempts } from '../attempts/attempt.ts';
import { requireQuestion } from '../bank/bank.ts';
import { templatesDrawingFrom } from '../bank/drawing-from.ts';
import { contentDigestOf } from '../bank/question-input.ts';
import { forLearners } from '../papers/workers.ts';
import { digestOf } from '../records/digest.ts';
import { templateNamed, viewTemplate } from '../templates/templates.ts';
import { withRests } from '../use-case/rests.ts';
import { questionsOn } from '../workshop/workshop.ts';

type Sources = Map<string, OneQuestion[]>;

function byWording(questions: OneQuestion[]): Sources {
  const sources: Sources = new Map();
  for (const question of questions)
    sources.set(wordingOf(question), [...(sources.get(wordingOf(question)) ?? []), question]);
  return sources;
}

/** Gives a function that says which corrected keys a paper should have. It reads each source once. */
export function keyFinder(db: Db): (attempt: Attempt) => Promise<CorrectedKeys | undefined> {
  const read = new Map<string, Sources>();

  async function sourcesIn(templateKey: string, subject?: string): Promise<Sources> {
    const name = subject ? `subject ${subject}` : `template ${templateKey}`;
    const load = async (): Promise<OneQuestion[]> =>
      subject
        ? questionsOn(db, [subject])
        : (await templateNamed(db, templateKey)).definition.sections;
    const sources = read.get(name) ?? byWording(await load());
    read.set(name, sources);
    return sources;
  }

  return async ({ paper, templateKey, adjustments: { keys: current }, stage }) => {
    if (stage === 'withdrawn') return current;
    const inUse: OneQuestion[] = [];
    let isAnyChanged = current !== undefined;
    for (const question of paper.questions.filter(({ topic }) => topic === 'own')) {
      const source = sourceOf(question);
      const sources = await sourcesIn(templateKey, question.tags?.subject);
      const alike = sources.get(wordingOf(source)) ?? [];
      inUse.push(...alike);
      isAnyChanged ||=
        alike.length > 0 && !alike.map(contentDigestOf).includes(contentDigestOf(source));
    }
    if (!isAnyChanged) return undefined;
    const keys = await forLearners('correctedKeysFor', [paper, inUse, current]);
    return Object.keys(keys).length > 0 ? keys : undefined;
  };
}

export const hasKeys = ({ adjustments }: Attempt, keys?: CorrectedKeys): boolean =>
  digestOf(keys ?? {}) === digestOf(adjustments.keys ?? {});

export interface RoundWithOldKeys {
  /** Null for the papers that learners started alone. */
  id: string | null;
  template: string;
  title: string;
  className: string | null;
  papers: number;
}

/** Of the actor's classes, the latest first. */
async function roundsAmong(
  db: Db,
  actor: Actor,
  which: SQL | undefined,
): Promise<RoundWithOldKeys[]> {
  const candidates = await db
    .select({ id: attempts.id, className: classes.name })
    .from(attempts)
    .innerJoin(papers, eq(papers.attemptId, attempts.id))
    .leftJoin(classes, eq(classes.id, attempts.cohortId))
    .where(and(which, regradableBy(actor)))
    .orderBy(desc(attempts.createdAt))
    .limit(LIMITS.papersCheckedForKeys);
  const classNames = new Map(candidates.map(({ id, className }) => [id, className]));

  const keysFor = keyFinder(db);
  const rounds = new Map<string, RoundWithOldKeys>();
  for await (const batch of withRests(inSmallBatches([...classNames.keys()]))) {
    for (const attempt of await loadAttempts(db, batch)) {
      if (hasKeys(attempt, await keysFor(attempt))) continue;
      const { assessmentId: id, templateKey: template, title } = attempt;
      const className = (id && classNames.get(attempt.id)) || null;
      const round = rounds.get(id ?? template) ?? { id, template, title, className, papers: 0 };
      rounds.set(id ?? template, { ...round, papers: round.papers + 1 });
    }
  }
  return [...rounds.values()];
}

export const regradableBy = (actor: Actor): SQL | undefined =>
  and(
    inOwnClasses(actor, attempts.cohortId),
    ne(attempts.learnerId, actor.id),
    ne(attempts.purpose, 'practice'),
  );

const asks = (question: object): SQL =>
  sql`${papers.content}::jsonb @> ${JSON.stringify({ questions: [question] })}::text::jsonb`;

export async function roundsWithOldKeyOf(
  db: Db,
  actor: Actor,
  questionId: string,
): Promise<RoundWithOldKeys[]> {
  const { subject, parameters } = await requireQuestion(db, actor, questionId);
  const tests = (await templatesDrawingFrom(db, subject)).map(({ key }) => key);
  const isOnPaper = asks({ practise: { prompt: parameters.prompt ?? null } });
  return roundsAmong(db, actor, and(inArray(attempts.templateKey, tests), isOnPaper));
}

export async function roundsWithOldKeysIn(
  db: Db,
  actor: Actor,
  templateKey: string,
): Promise<RoundWithOldKeys[]> {
  const { sections } = (await viewTemplate(db, actor, templateKey)).definition;
  const hasOwn = sections.some(({ kind }) => kindNamed(kind).topic === 'own');
  return hasOwn ? roundsAmong(db, actor, eq(attempts.templateKey, templateKey)) : [];
}
