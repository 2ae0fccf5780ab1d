// Typing in a pile of papers through a spreadsheet.

import type { Db } from '../../db/connection.ts';
import { Refusal } from '../../engine/refusal.ts';
import { markPaper } from '../../questions/marking.ts';
import type { Answers } from '../../questions/question.ts';
import { unreadableAnswers } from '../../questions/reading.ts';
import { readAnswerList } from '../../sheets/answer-list.ts';
import { readEach, type SheetRow, type Upload, uniqueIn } from '../../sheets/read-sheet.ts';
import type { SheetFormat } from '../../sheets/write-sheet.ts';
import type { Actor } from '../actor.ts';
import { requireRole, STAFF } from '../actor.ts';
import { centreOf } from '../centre.ts';
import { type Download, sheetDownload } from '../download.ts';
import { conflict } from '../problem.ts';
import { attemptIdsIn, requireAssessment } from '../sittings/sitting.ts';
import { sameAnswers } from './answering.ts';
import { type Attempt, adjustmentsOf, loadAttempts, lockAttempts, readCode } from './attempt.ts';
import { closeAttempt } from './closing.ts';
import { whyNotAnswer } from './rules.ts';

export interface CapturedPaper {
  attemptId: string;
  code: string;
  name: string;
  /** `skipped` is a row with no answers, such as an absent learner's. `unchanged` was captured before. */
  outcome: 'captured' | 'skipped' | 'unchanged';
  score: number | null;
  outOf: number | null;
}

/** In paper order. Shuffled sections can give learners different boxes under one question number. */
function fieldIdsOf(all: Attempt[]): string[] {
  const numbered = all.flatMap(({ paper }) =>
    paper.questions.flatMap(({ fields }, index) => fields.map(({ id }) => ({ id, index }))),
  );
  return [...new Set(numbered.sort((a, b) => a.index - b.index).map(({ id }) => id))];
}

export async function captureSheet(
  db: Db,
  actor: Actor,
  assessmentId: string,
  format: SheetFormat,
): Promise<Download> {
  requireRole(actor, ...STAFF);
  const { title } = await requireAssessment(db, actor, assessmentId);
  const all = await loadAttempts(db, await attemptIdsIn(db, actor, assessmentId));
  const fieldIds = fieldIdsOf(all);
  const rows = all
    .filter(({ stage, learner }) => stage === 'open' && learner.active)
    .map(({ code, learner }) => [code, learner.username, learner.name, ...fieldIds.map(() => '')]);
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
  // Excel drops leading zeros. A name settles it only where there is no number, because names are retyped freely.
  const plain = (text: string): string => text.toLowerCase().replace(/^0+|\s/g, '');
  if (username ? plain(username) !== plain(learner.username) : name && plain(name) !== plain(learner.name))
    throw new Refusal(
      `Paper ${attempt.code} belongs to ${learner.name} (${learner.username}), but this row says ${(username || name)?.slice(0, 60)}.`,
    );
  const typed = Object.fromEntries(Object.entries(cells).filter(([, text]) => text !== ''));
  if (Object.keys(typed).length === 0 || (attempt.submittedAt && sameAnswers(attempt.answers, typed)))
    return undefined;
  const stray = Object.keys(typed).find((id) => !Object.hasOwn(attempt.versions, id));
  const [unreadable] = unreadableAnswers(attempt.paper, { ...attempt.answers, ...typed });
  const fault =
    whyNotAnswer(actor, attempt)?.message ??
    (stray && `Paper ${attempt.code} has no answer box ${stray}.`) ??
    (unreadable && `${unreadable.where} (“${typed[unreadable.fieldId]?.slice(0, 30)}”): ${unreadable.reason}`);
  if (fault) throw new Refusal(fault);
  return { ...attempt.answers, ...typed };
}

/** All rows or none. */
export function captureAnswers(
  db: Db,
  actor: Actor,
  assessmentId: string,
  upload: Upload,
  dryRun: boolean,
): Promise<CapturedPaper[]> {
  requireRole(actor, ...STAFF);
  return db.transaction(async (tx) => {
    await requireAssessment(tx, actor, assessmentId);
    const all = await lockAttempts(tx, await attemptIdsIn(tx, actor, assessmentId));
    const byCode = new Map(all.map((attempt) => [attempt.code, attempt]));
    const checkUnique = uniqueIn('paper');
    const rows = readEach(await readAnswerList(upload, fieldIdsOf(all)), (row) => {
      const attempt = byCode.get(readCode(row.cells.code ?? ''));
      if (!attempt)
        throw new Refusal(`This assessment has no paper with the code “${row.cells.code?.slice(0, 30)}”.`);
      checkUnique(attempt.code, row);
      return { attempt, answers: answersIn(row, actor, attempt) };
    });

    const captured: CapturedPaper[] = [];
    for (const { attempt, answers } of rows) {
      const marked =
        answers &&
        (dryRun
          ? markPaper(attempt.paper, answers, adjustmentsOf(attempt))
          : await closeAttempt(tx, actor, attempt, answers));
      if (answers && !marked)
        throw conflict(`Paper ${attempt.code} changed just now. Nothing was captured: try again.`);
      const { score, outOf } = marked ?? attempt;
      const outcome = marked ? 'captured' : attempt.submittedAt ? 'unchanged' : 'skipped';
      captured.push({
        attemptId: attempt.id,
        code: attempt.code,
        name: attempt.learner.name,
        outcome,
        score,
        outOf,
      });
    }
    return captured;
  });
}
