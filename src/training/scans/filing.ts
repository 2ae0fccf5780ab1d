// Checked readings become a paper's answers, and its pages become part of its record.

import { and, eq, inArray, isNull } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, type Scanned, scanBoxes, scanPages } from '../../db/schema.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import type { Actor } from '../access/actor.ts';
import { saveAnswers, submitAnswers } from '../attempts/answering.ts';
import { type Attempt, lockAttempt } from '../attempts/attempt.ts';
import { whyNotAnswer } from '../attempts/rules.ts';
import { audit } from '../audit/audit.ts';
import { conflict, enforce, Problem } from '../use-case/problem.ts';
import { isReadyToMark, scannedPapers } from './desk.ts';
import { HANDWRITTEN } from './matching.ts';
import { requireScanner } from './uploads.ts';

/** A box that no one has checked gives no answer. */
async function file(tx: Db, actor: Actor, attempt: Attempt): Promise<void> {
  enforce(whyNotAnswer(actor, attempt));
  const filed = await tx
    .update(scanPages)
    .set({ state: 'filed' })
    .where(
      and(
        eq(scanPages.attemptId, attempt.id),
        eq(scanPages.state, 'new'),
        isNull(scanPages.problem),
      ),
    )
    .returning(pick(scanPages, ['id', 'page', 'digest']));
  if (filed.length === 0) return;
  const boxes = await tx
    .select()
    .from(scanBoxes)
    .where(
      inArray(
        scanBoxes.pageId,
        filed.map(({ id }) => id),
      ),
    );
  const before = attempt.scanned ?? { pages: [], checkedBy: [] };
  const pages = [
    ...before.pages.filter(({ page }) => !filed.some((each) => each.page === page)),
    ...(filed as Scanned['pages']),
  ];
  const scanned = {
    pages: pages.sort((a, b) => a.page - b.page),
    checkedBy: [
      ...new Set([
        ...before.checkedBy,
        ...boxes.map(({ checkedBy }) => checkedBy).filter(isPresent),
      ]),
    ],
  };
  await tx.update(attempts).set({ scanned }).where(eq(attempts.id, attempt.id));
  const answers = Object.fromEntries(
    // No one checks a written box, so its stand-in must not replace words that were already typed.
    boxes.flatMap(({ fieldId, answer }) =>
      answer === null || (answer === HANDWRITTEN && attempt.answers[fieldId])
        ? []
        : [[fieldId, answer]],
    ),
  );
  await saveAnswers(tx, actor, attempt.id, { answers, seen: {} });
  await audit(tx, actor, {
    action: 'scan.filed',
    personId: attempt.learnerId,
    subjectId: attempt.id,
  });
}

/**
 * For a paper that scanning cannot finish: what has been checked is filled in, and the rest is left
 * to be typed.
 */
export function fileForTyping(db: Db, actor: Actor, attemptId: string): Promise<void> {
  requireScanner(actor);
  return db.transaction(async (tx) => file(tx, actor, await lockAttempt(tx, actor, attemptId)));
}

export interface MarkedPile {
  marked: { attemptId: string; score: number | null; outOf: number; passed: boolean | null }[];
  skipped: { attemptId: string; name: string; reason: string }[];
}

/** Marks every paper that is whole and checked. One that fails does not stop the rest. */
export async function markScanned(db: Db, actor: Actor): Promise<MarkedPile> {
  const pile: MarkedPile = { marked: [], skipped: [] };
  for (const { attemptId, name } of (await scannedPapers(db, actor)).filter(isReadyToMark)) {
    try {
      const result = await db.transaction(async (tx) => {
        const attempt = await lockAttempt(tx, actor, attemptId);
        if (!(await scannedPapers(tx, actor, attemptId)).some(isReadyToMark))
          throw conflict('It changed just now.');
        await file(tx, actor, attempt);
        return submitAnswers(tx, actor, attemptId, { answers: {}, seen: {} });
      });
      pile.marked.push({ attemptId, ...pick(result, ['score', 'outOf', 'passed']) });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      pile.skipped.push({ attemptId, name, reason: error.message });
    }
  }
  return pile;
}
