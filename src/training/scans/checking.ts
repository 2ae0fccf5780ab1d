// A person's check of each reading against its ink. Until then a reading is no answer.

import { and, eq, inArray, isNotNull, isNull, not, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, scanBoxes, scanPages, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import { isPresent } from '../../present.ts';
import { findField, readAnswer } from '../../questions/marking/reading.ts';
import type { Actor } from '../access/actor.ts';
import { othersReachedBy } from '../access/reach.ts';
import { lockReachable, PRINT_ORDER } from '../attempts/attempt.ts';
import { fieldId, id } from '../use-case/inputs.ts';
import { conflict, found, invalid } from '../use-case/problem.ts';
import type { Crop } from './images.ts';
import { requirePage } from './problem-pages.ts';
import { requireScanner } from './uploads.ts';

export const boxName = z.object({ pageId: id, fieldId });
export const checksInput = z.object({
  boxes: z
    .array(
      boxName.extend({
        answer: z.string().max(LIMITS.numberCharacters).nullable().meta({
          description: 'What the ink says. Null sends the box to be looked at on its own.',
        }),
      }),
    )
    .min(1)
    .max(LIMITS.boxesPerCheck),
});

export interface BoxToCheck
  extends Crop,
    Pick<typeof scanBoxes.$inferSelect, 'fieldId' | 'reading' | 'doubt' | 'doubtful' | 'answer'> {
  attemptId: string;
  name: string;
  /** What the paper already holds in this box, from typing or from the learner. */
  saved: string | null;
}

/**
 * Pages that are not yet filed, of open papers that the actor may answer for. It needs `attempts`
 * and `users` joined.
 */
export const isOnDeskOf = (actor: Actor): SQL | undefined =>
  and(eq(scanPages.state, 'new'), eq(attempts.stage, 'open'), othersReachedBy(actor));

const saved = sql<string | null>`nullif(${attempts.answers} ->> ${scanBoxes.fieldId}, '')`;
export const isUnchecked: SQL = isNull(scanBoxes.answer);
/** Right, plainly wrong, or blank. Nothing about it needs a look of its own. */
export const isClear: SQL = sql`(coalesce(${scanBoxes.doubt}, 'blank') = 'blank' and coalesce(${saved}, ${scanBoxes.reading}) = ${scanBoxes.reading})`;

async function boxesWhere(
  db: Db,
  actor: Actor,
  which: SQL | undefined,
  most: number,
): Promise<BoxToCheck[]> {
  requireScanner(actor);
  const rows = await db
    .select({
      ...pick(scanBoxes, ['pageId', 'fieldId', 'reading', 'doubt', 'doubtful', 'answer', 'area']),
      saved,
      attemptId: attempts.id,
      name: users.name,
      straightened: scanPages.straightened,
    })
    .from(scanBoxes)
    .innerJoin(scanPages, eq(scanPages.id, scanBoxes.pageId))
    .innerJoin(attempts, eq(attempts.id, scanPages.attemptId))
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(and(isOnDeskOf(actor), isNull(scanPages.problem), which))
    .orderBy(...PRINT_ORDER, scanBoxes.position)
    .limit(most);
  return rows.map(({ straightened, area, ...box }) => ({
    ...box,
    area: straightened && box.doubt !== 'not-found' ? area : undefined,
  }));
}

const READINGS_PER_SCREEN = 60;
const isNamed = ({ pageId, fieldId }: z.output<typeof boxName>): SQL | undefined =>
  and(eq(scanBoxes.pageId, pageId), eq(scanBoxes.fieldId, fieldId));

/** The next screenful. */
export const clearReadings = (db: Db, actor: Actor): Promise<BoxToCheck[]> =>
  boxesWhere(db, actor, and(isUnchecked, isClear), READINGS_PER_SCREEN);

/** The next box that needs a look of its own, or the one named. */
export async function boxToCheck(
  db: Db,
  actor: Actor,
  named?: z.output<typeof boxName>,
): Promise<BoxToCheck | undefined> {
  return (
    await boxesWhere(db, actor, named ? isNamed(named) : and(isUnchecked, not(isClear)), 1)
  )[0];
}

/**
 * All are kept, or none. A check that is made `atAGlance` gives way to anyone who has doubted or
 * checked that box since.
 */
export function checkBoxes(
  db: Db,
  actor: Actor,
  { boxes }: z.output<typeof checksInput>,
  { atAGlance = false } = {},
): Promise<void> {
  requireScanner(actor);
  return db.transaction(async (tx) => {
    const pages = await Promise.all(
      [...new Set(boxes.map(({ pageId }) => pageId))].map((pageId) =>
        requirePage(tx, actor, pageId),
      ),
    );
    const papers = await lockReachable(
      tx,
      actor,
      pages.map(({ attemptId }) => attemptId).filter(isPresent),
    );
    for (const { answer, ...named } of boxes) {
      const box = await boxToCheck(tx, actor, named);
      if (!box)
        throw conflict(
          'One of these boxes is no longer waiting to be checked. Someone else may have done it.',
        );
      const isDoubted = box.doubt !== null && box.doubt !== 'blank';
      if (atAGlance && answer !== null && (isDoubted || box.answer !== null)) continue;
      const field = findField(
        found(
          papers.filter((paper) => paper.id === box.attemptId),
          'paper',
        ).paper,
        box.fieldId,
      );
      if (!field || field.type === 'written')
        throw invalid('A written answer goes to its marker as a picture.');
      const reading = readAnswer(field, answer ?? '');
      if (reading.status === 'unreadable') throw invalid(reading.reason);
      await tx
        .update(scanBoxes)
        .set(
          answer === null
            ? { answer, checkedBy: null, doubt: 'queried' }
            : { answer: answer.trim(), checkedBy: actor.id },
        )
        .where(isNamed(named));
    }
  });
}

/** Undoes the checks of a paper that is not marked yet. */
export function checkAgain(db: Db, actor: Actor, attemptId: string): Promise<void> {
  requireScanner(actor);
  return db.transaction(async (tx) => {
    await lockReachable(tx, actor, [attemptId]);
    const pages = tx
      .select({ id: scanPages.id })
      .from(scanPages)
      .where(and(eq(scanPages.attemptId, attemptId), eq(scanPages.state, 'new')));
    await tx
      .update(scanBoxes)
      .set({ answer: null, checkedBy: null })
      .where(and(inArray(scanBoxes.pageId, pages), isNotNull(scanBoxes.checkedBy)));
  });
}
