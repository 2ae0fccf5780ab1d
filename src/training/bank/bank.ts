// This folder is for a centre's own questions and their pictures.
// The centre's own questions, by subject.

import { randomUUID } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { bankQuestions } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { sampleTemplate } from '../../questions/template.ts';
import { inTurns } from '../../workers/turns.ts';
import { type Actor, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { audit } from '../audit/audit.ts';
import { checkTemplate } from '../templates/samples.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import { conflict, found } from '../use-case/problem.ts';
import { questionsOn } from '../workshop/workshop.ts';
import { shortfallWarnings } from './drawing-from.ts';
import { requirePictures } from './pictures.ts';
import { contentDigestOf, parseQuestion } from './question-input.ts';

export type BankQuestion = typeof bankQuestions.$inferSelect;

export function listSubjects(
  db: Db,
  actor: Actor,
): Promise<{ subject: string; questions: number }[]> {
  requireRole(actor, ...READERS);
  return db
    .select({
      subject: bankQuestions.subject,
      questions: sql<number>`count(*) filter (where active)::int`,
    })
    .from(bankQuestions)
    .groupBy(bankQuestions.subject)
    .orderBy(bankQuestions.subject)
    .limit(LIMITS.subjectsListed);
}

export function listQuestions(
  db: Db,
  actor: Actor,
  { subject, page }: { subject?: string; page: number },
): Promise<Page<BankQuestion>> {
  requireKeyHolder(actor);
  const query = db
    .select()
    .from(bankQuestions)
    .where(subject ? eq(bankQuestions.subject, subject) : undefined);
  return pageOf(
    query.orderBy(bankQuestions.subject, bankQuestions.createdAt, bankQuestions.id),
    page,
  );
}

export async function requireQuestion(
  db: Db,
  actor: Actor,
  questionId: string,
): Promise<BankQuestion> {
  requireKeyHolder(actor);
  return found(
    await db.select().from(bankQuestions).where(eq(bankQuestions.id, questionId)),
    'question',
  );
}

async function findTwin<Stored extends OneQuestion>(
  among: Stored[],
  question: OneQuestion,
): Promise<Stored | undefined> {
  const wanted = contentDigestOf(question);
  for await (const other of inTurns(among)) if (contentDigestOf(other) === wanted) return other;
  return undefined;
}

/**
 * Adds a question, or changes one for papers issued from now on. Adding one that is already there
 * adds nothing.
 */
export async function saveQuestion(
  db: Db,
  actor: Actor,
  data: unknown,
  questionId?: string,
): Promise<{ id: string; warnings: string[] }> {
  requireRole(actor, ...ORGANISERS);
  requireKeyHolder(actor);
  const question = parseQuestion(data);
  const warnings = await checkTemplate(db, sampleTemplate([question]));
  await requirePictures(db, question);
  return db.transaction(async (tx) => {
    await takeTurn(tx, 'bank');
    const others = (await questionsOn(tx, [question.subject])).filter(
      ({ id }) => id !== questionId,
    );
    const twin = await findTwin(others, question);
    if (twin && questionId) throw conflict('The bank already has this very question.');
    if (twin) return { id: twin.id, warnings };
    if (others.length >= LIMITS.questionsPerSubject)
      throw conflict(`A subject holds at most ${LIMITS.questionsPerSubject} questions.`);

    const before = questionId && (await requireQuestion(tx, actor, questionId));
    const saved = { id: before ? before.id : randomUUID() };
    await tx
      .insert(bankQuestions)
      .values({ ...question, ...saved })
      .onConflictDoUpdate({ target: bankQuestions.id, set: question });
    await audit(tx, actor, { action: 'question.saved', subjectId: saved.id });
    return { ...saved, warnings };
  });
}

/** Gives a warning for each test that this leaves with too few questions. */
export async function setQuestionInUse(
  db: Db,
  actor: Actor,
  questionId: string,
  active: boolean,
): Promise<string[]> {
  requireRole(actor, ...ORGANISERS);
  const { subject } = await requireQuestion(db, actor, questionId);
  await db.transaction(async (tx) => {
    await tx.update(bankQuestions).set({ active }).where(eq(bankQuestions.id, questionId));
    await audit(tx, actor, {
      action: active ? 'question.restored' : 'question.retired',
      subjectId: questionId,
    });
  });
  return active ? [] : shortfallWarnings(db, subject);
}
