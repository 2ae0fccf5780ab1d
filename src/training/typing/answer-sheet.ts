// Typing in a pile of papers through a spreadsheet.

import { and, eq, sql } from 'drizzle-orm';
import { takeTurnAt } from '../../db/attempt-locks.ts';
import type { Db } from '../../db/connection.ts';
import { attempts, users } from '../../db/schema.ts';
import { explained, Refusal } from '../../engine/refusal.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import { unreadableAnswers } from '../../questions/marking/reading.ts';
import type { Answers } from '../../questions/question.ts';
import { inListReader } from '../../sheets/reader.ts';
import type { SheetRow } from '../../sheets/rows.ts';
import { RowFaults, uniqueIn } from '../../sheets/rows.ts';
import type { Upload } from '../../sheets/upload.ts';
import type { SheetFormat } from '../../sheets/write-sheet.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole, STAFF } from '../access/actor.ts';
import { sameAnswers } from '../attempts/answering.ts';
import {
  type Attempt,
  adjustmentsOf,
  inSmallBatches,
  loadAttempts,
  lockAttempts,
  PRINT_ORDER,
  readCode,
} from '../attempts/attempt.ts';
import { closeAttempt } from '../attempts/closing.ts';
import { whyNotAnswer } from '../attempts/rules.ts';
import { centreOf } from '../centre/centre.ts';
import { markWithoutStalling } from '../papers/workers.ts';
import { type Download, sheetDownload } from '../printing/download.ts';
import { attemptsIn, isInPlay, requireSitting } from '../sittings/sitting.ts';
import { conflict, found } from '../use-case/problem.ts';
import { withRests } from '../use-case/rests.ts';

export interface CapturedPaper {
  attemptId: string;
  code: string;
  name: string;
  /**
   * `skipped` is a row with no answers, such as an absent learner's. `unchanged` was captured
   * before.
   */
  outcome: 'captured' | 'skipped' | 'unchanged';
  score: number | null;
  outOf: number | null;
}

/** Without their papers, so that a large sitting fits in memory. */
const papersIn = (db: Db, actor: Actor, sittingId: string) =>
  db
    .select({
      ...pick(attempts, ['id', 'code', 'stage']),
      ...pick(users, ['username', 'name', 'active']),
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(and(attemptsIn(actor, sittingId), isInPlay))
    .orderBy(...PRINT_ORDER);

/**
 * In paper order. Shuffled sections can give learners different boxes under one question number.
 */
async function fieldIdsOf(db: Db, all: { id: string }[]): Promise<string[]> {
  const numbers = new Map<string, number>();
  for await (const batch of withRests(inSmallBatches(all.map(({ id }) => id))))
    for (const { paper } of await loadAttempts(db, batch))
      for (const [index, { fields }] of paper.questions.entries())
        for (const { id } of fields) numbers.set(id, index);
  return [...numbers].sort(([, a], [, b]) => a - b).map(([id]) => id);
}

export async function captureSheet(
  db: Db,
  actor: Actor,
  sittingId: string,
  format: SheetFormat,
): Promise<Download> {
  requireRole(actor, ...STAFF);
  const { title } = await requireSitting(db, actor, sittingId);
  const all = await papersIn(db, actor, sittingId);
  const fieldIds = await fieldIdsOf(db, all);
  const rows = all
    .filter(({ stage, active }) => stage === 'open' && active)
    .map(({ code, username, name }) => [code, username, name, ...fieldIds.map(() => '')]);
  return sheetDownload(
    `${title} answers`,
    [['Paper code', 'Learner number', 'Name', ...fieldIds], ...rows],
    format,
    await centreOf(db),
  );
}

/** The row's answers, or undefined when there is nothing to do. */
function answersIn(
  { cells: { code: _, username, name, ...cells } }: SheetRow,
  actor: Actor,
  attempt: Attempt,
): Answers | undefined {
  const { learner } = attempt;
  // Excel drops leading zeros. A name settles it only where there is no number, because names are
  // retyped freely.
  const plain = (text: string): string => text.toLowerCase().replace(/^0+|\s/g, '');
  if (
    username
      ? plain(username) !== plain(learner.username)
      : name && plain(name) !== plain(learner.name)
  )
    throw new Refusal(
      `Paper ${attempt.code} belongs to ${learner.name} (${learner.username}), but this row says ${(username || name)?.slice(0, 60)}.`,
    );
  const typed = Object.fromEntries(Object.entries(cells).filter(([, text]) => text !== ''));
  if (
    Object.keys(typed).length === 0 ||
    (attempt.submittedAt && sameAnswers(attempt.answers, typed))
  )
    return undefined;
  const stray = Object.keys(typed).find((id) => !Object.hasOwn(attempt.versions, id));
  const [unreadable] = unreadableAnswers(attempt.paper, { ...attempt.answers, ...typed });
  const fault =
    whyNotAnswer(actor, attempt)?.message ??
    (stray && `Paper ${attempt.code} has no answer box ${stray}.`) ??
    (unreadable &&
      `${unreadable.where} (“${typed[unreadable.fieldId]?.slice(0, 30)}”): ${unreadable.reason}`);
  if (fault) throw new Refusal(fault);
  return { ...attempt.answers, ...typed };
}

type Checked = { row: SheetRow; paper: CapturedPaper; answers?: Answers };

async function previewScore(
  { paper, answers }: Checked,
  attempt: Attempt | undefined,
): Promise<void> {
  if (!answers || !attempt) return;
  const marked = await markWithoutStalling(attempt.paper, answers, adjustmentsOf(attempt));
  Object.assign(paper, pick(marked, ['score', 'outOf']));
}

/**
 * Reads every row against its paper, and locks nothing. It refuses with all the faults at once.
 * Only a preview is marked here.
 */
async function checkRows(
  db: Db,
  actor: Actor,
  sittingId: string,
  upload: Upload,
  dryRun: boolean,
): Promise<Checked[]> {
  const all = await papersIn(db, actor, sittingId);
  const idsByCode = new Map(all.map(({ code, id }) => [code, id]));
  const boxes = await db.execute<{ id: string }>(
    sql`select distinct jsonb_object_keys(versions) as id from attempts where assessment_id = ${sittingId}`,
  );
  const rows = await inListReader(
    'readAnswerList',
    upload,
    boxes.map(({ id }) => id).sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
  );
  const idOf = ({ cells }: SheetRow): string | undefined =>
    idsByCode.get(readCode(cells.code ?? ''));
  const checkUnique = uniqueIn('paper');

  function check(row: SheetRow, attempt: Attempt | undefined): Checked {
    if (!attempt)
      throw new Refusal(
        `This sitting has no paper with the code “${row.cells.code?.slice(0, 30)}”.`,
      );
    checkUnique(attempt.code, row);
    const answers = answersIn(row, actor, attempt);
    const { score, outOf } = attempt;
    const outcome = answers ? 'captured' : attempt.submittedAt ? 'unchanged' : 'skipped';
    return {
      row,
      answers,
      paper: {
        attemptId: attempt.id,
        code: attempt.code,
        name: attempt.learner.name,
        outcome,
        score,
        outOf,
      },
    };
  }

  const checked: Checked[] = [];
  const faults = new RowFaults();
  for await (const batch of withRests(inSmallBatches(rows))) {
    const loaded = new Map(
      (await loadAttempts(db, batch.map((row) => idOf(row)).filter(isPresent))).map((each) => [
        each.id,
        each,
      ]),
    );
    const sound = faults.read(batch, (row) => check(row, loaded.get(idOf(row) ?? '')));
    if (dryRun)
      for (const each of sound) await previewScore(each, loaded.get(each.paper.attemptId));
    checked.push(...sound);
  }
  faults.refuseAny();
  return checked;
}

/** A learner may have saved since the check, so each paper is read again under its lock. */
async function capture(tx: Db, actor: Actor, batch: Checked[]): Promise<void> {
  const locked = await lockAttempts(
    tx,
    batch.map(({ paper }) => paper.attemptId),
    { closing: true },
  );
  const closing = batch.map(({ row, paper }) => {
    const attempt = found(
      locked.filter(({ id }) => id === paper.attemptId),
      'paper',
    );
    return {
      attempt,
      paper,
      answers: explained(`Paper ${attempt.code}`, () => answersIn(row, actor, attempt)),
    };
  });
  // Started together, they share one statement.
  const marks = await Promise.all(
    closing.map(({ attempt, answers }) => answers && closeAttempt(tx, actor, attempt, answers)),
  );
  for (const [index, { paper }] of closing.entries()) {
    const marked = marks[index];
    if (!marked)
      throw conflict(`Paper ${paper.code} changed just now. Nothing was captured: try again.`);
    Object.assign(paper, pick(marked, ['score', 'outOf']));
  }
}

/** All rows or none. */
export function captureAnswers(
  db: Db,
  actor: Actor,
  sittingId: string,
  upload: Upload,
  dryRun: boolean,
): Promise<CapturedPaper[]> {
  requireRole(actor, ...STAFF);
  return db.transaction(async (tx) => {
    await requireSitting(tx, actor, sittingId);
    if (!dryRun) await takeTurnAt(tx, sittingId);
    const checked = await checkRows(tx, actor, sittingId, upload, dryRun);
    const toCapture = checked.filter(({ paper }) => !dryRun && paper.outcome === 'captured');
    toCapture.sort((a, b) => (a.paper.attemptId < b.paper.attemptId ? -1 : 1));
    for (const batch of inSmallBatches(toCapture)) await capture(tx, actor, batch);
    return checked.map(({ paper }) => paper);
  });
}
