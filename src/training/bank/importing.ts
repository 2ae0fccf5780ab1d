// Importing a file of questions: a preview, then adding them, and undoing that.

import { randomUUID } from 'node:crypto';
import { and, desc, eq, inArray, isNotNull, isNull, lt, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { bankQuestions, questionImports } from '../../db/schema.ts';
import type { ImportEntry } from '../../db/tables/imports.ts';
import { questionsInFile } from '../../importing/reader.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { OneQuestion } from '../../questions/kind.ts';
import { subjectName } from '../../questions/kinds/own/inputs.ts';
import { inTurns } from '../../workers/turns.ts';
import type { Actor } from '../access/actor.ts';
import { ORGANISERS, requireRole } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import type { PaperView } from '../attempts/paper-view.ts';
import { viewPaper } from '../attempts/paper-view.ts';
import { audit } from '../audit/audit.ts';
import { centreOf } from '../centre/centre.ts';
import { forAuthors } from '../papers/workers.ts';
import { conflict, found } from '../use-case/problem.ts';
import { workshopOf } from '../workshop/workshop.ts';
import { shortfallWarnings } from './drawing-from.ts';
import {
  entriesOf,
  type GivenKeys,
  questionsIn,
  type Sorted,
  sortedAgainst,
  withGivenKeys,
} from './import-entries.ts';
import { savePicture, tidiedPicture } from './pictures.ts';
import { contentDigestOf } from './question-input.ts';

export const importInput = z.object({ subject: subjectName });

export type QuestionImport = typeof questionImports.$inferSelect;

const DAYS_KEPT = 30;
const IMPORTS_LISTED = 5;
const ROWS_AT_ONCE = 200;

function requireImporter(actor: Actor): void {
  requireRole(actor, ...ORGANISERS);
  requireKeyHolder(actor);
}

/** With those that are out of use, so that an import does not bring one back. */
const allOn = (
  db: Db,
  subject: string,
): Promise<(OneQuestion & { id: string; active: boolean })[]> =>
  db
    .select(pick(bankQuestions, ['id', 'kind', 'parameters', 'active']))
    .from(bankQuestions)
    .where(eq(bankQuestions.subject, subject));

/** Reads the file, and adds nothing to the bank yet. */
export async function startImport(
  db: Db,
  actor: Actor,
  bytes: Uint8Array,
  subject: string,
): Promise<{ id: string }> {
  requireImporter(actor);
  const keep = async (picture: Uint8Array): Promise<string> =>
    (await savePicture(db, actor, picture)).id;
  const entries = await entriesOf(await questionsInFile(bytes), keep);
  await db
    .delete(questionImports)
    .where(lt(questionImports.createdAt, sql`now() - make_interval(days => ${DAYS_KEPT})`));
  const id = randomUUID();
  await db.insert(questionImports).values({ id, byId: actor.id, subject, entries });
  return { id };
}

export async function requireImport(db: Db, actor: Actor, id: string): Promise<QuestionImport> {
  requireImporter(actor);
  const isOwn = and(eq(questionImports.id, id), eq(questionImports.byId, actor.id));
  return found(await db.select().from(questionImports).where(isOwn), 'import');
}

export const sortImport = async (
  db: Db,
  { subject, entries }: Pick<QuestionImport, 'subject' | 'entries'>,
): Promise<Sorted> => sortedAgainst(await allOn(db, subject), entries);

/** Each as a learner will see it, with its key. */
export async function previewsOf(db: Db, entries: ImportEntry[]): Promise<(PaperView | null)[]> {
  const { decimalMark } = await centreOf(db);
  const order = {
    questions: questionsIn(entries),
    seed: 'preview',
    workshop: await workshopOf(db),
    mayRepeat: true,
  };
  const papers = await forAuthors('drawEach', order);
  return papers.map((paper) => paper && viewPaper(paper, decimalMark, true));
}

export async function giveKeys(db: Db, actor: Actor, id: string, keys: GivenKeys): Promise<void> {
  const { entries, addedAt } = await requireImport(db, actor, id);
  if (addedAt || keys.size === 0) return;
  await db
    .update(questionImports)
    .set({ entries: await withGivenKeys(entries, keys) })
    .where(and(eq(questionImports.id, id), isNull(questionImports.addedAt)));
}

export function addImport(db: Db, actor: Actor, id: string): Promise<Sorted> {
  return db.transaction(async (tx) => {
    await takeTurn(tx, 'bank');
    const { subject, entries, addedAt } = await requireImport(tx, actor, id);
    const bank = await allOn(tx, subject);
    const sorted = await sortedAgainst(bank, entries);
    if (addedAt || sorted.fresh.length === 0) return sorted;
    if (
      bank.filter(({ active }) => active).length + sorted.fresh.length >
      LIMITS.questionsPerSubject
    )
      throw conflict(
        `A subject holds at most ${LIMITS.questionsPerSubject} questions. Choose another subject.`,
      );

    for (const entry of sorted.fresh) entry.addedAs = randomUUID();
    // A seed draws by the order of the bank, so each gets a moment of its own.
    const rows = sorted.fresh.map(({ question, addedAs }, index) => ({
      ...(question as OneQuestion),
      id: addedAs,
      subject,
      createdAt: sql`now() + ${index} * interval '1 microsecond'`,
    }));
    for (let start = 0; start < rows.length; start += ROWS_AT_ONCE)
      await tx.insert(bankQuestions).values(rows.slice(start, start + ROWS_AT_ONCE));
    await tx
      .update(questionImports)
      .set({ entries, addedAt: sql`now()` })
      .where(eq(questionImports.id, id));
    await audit(tx, actor, {
      action: 'questions.imported',
      subjectId: id,
      detail: { subject, added: rows.length },
    });
    return sorted;
  });
}

export interface ImportReply {
  id?: string;
  questions: OneQuestion[];
  skipped: { where: string; reason: string }[];
  added: number;
}

/** In one step, for a program. A question with no key is skipped. */
export async function importQuestions(
  db: Db,
  actor: Actor,
  bytes: Uint8Array,
  subject: string,
  dryRun: boolean,
): Promise<ImportReply> {
  requireImporter(actor);
  const id = dryRun ? undefined : (await startImport(db, actor, bytes, subject)).id;
  const idOf = async (picture: Uint8Array): Promise<string> => (await tidiedPicture(picture)).id;
  const { fresh, known, keyless, refused } = id
    ? await addImport(db, actor, id)
    : await sortImport(db, {
        subject,
        entries: await entriesOf(await questionsInFile(bytes), idOf),
      });
  const skipped = [...keyless.map(({ entry }) => entry), ...refused];
  return {
    id,
    questions: questionsIn([...fresh, ...known]),
    skipped: skipped.map(({ where, reason = '' }) => ({ where, reason })),
    added: fresh.length,
  };
}

/** Takes out what it added. A question that has been edited since stays, and issued papers keep theirs. */
export async function undoImport(
  db: Db,
  actor: Actor,
  id: string,
): Promise<{ removed: number; kept: number; warnings: string[] }> {
  const { subject, ...counts } = await db.transaction(async (tx) => {
    await takeTurn(tx, 'bank');
    const { subject, entries, addedAt } = await requireImport(tx, actor, id);
    if (!addedAt) throw conflict('This import has added nothing, or is undone already.');
    const stored = new Map((await allOn(tx, subject)).map((question) => [question.id, question]));
    const added = entries.filter(({ addedAs }) => addedAs);
    const unchanged: string[] = [];
    for await (const { addedAs = '', question } of inTurns(added)) {
      const now = stored.get(addedAs);
      if (now && question && contentDigestOf(now) === contentDigestOf(question))
        unchanged.push(addedAs);
    }
    await tx.delete(bankQuestions).where(inArray(bankQuestions.id, unchanged));
    const asPreviewed = entries.map(({ addedAs: _, ...entry }) => entry);
    await tx
      .update(questionImports)
      .set({ entries: asPreviewed, addedAt: null })
      .where(eq(questionImports.id, id));
    const removed = unchanged.length;
    await audit(tx, actor, {
      action: 'questions.unimported',
      subjectId: id,
      detail: { subject, removed },
    });
    return { subject, removed, kept: added.length - removed };
  });
  return { ...counts, warnings: await shortfallWarnings(db, subject) };
}

/** The actor's own, that can be undone. */
export function latestImports(
  db: Db,
  actor: Actor,
): Promise<Pick<QuestionImport, 'id' | 'subject' | 'addedAt'>[]> {
  return db
    .select(pick(questionImports, ['id', 'subject', 'addedAt']))
    .from(questionImports)
    .where(and(eq(questionImports.byId, actor.id), isNotNull(questionImports.addedAt)))
    .orderBy(desc(questionImports.addedAt))
    .limit(IMPORTS_LISTED);
}
