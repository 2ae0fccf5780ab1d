// Pages that the reader could not use, and what staff can do about each.

import { and, desc, eq, isNotNull, isNull, ne, or, type SQL, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { attempts, scanPages, scans, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import { type Actor, hasRole } from '../access/actor.ts';
import { othersReachedBy } from '../access/reach.ts';
import { readCode, requireAttempt } from '../attempts/attempt.ts';
import { whyNotAnswer } from '../attempts/rules.ts';
import { audit } from '../audit/audit.ts';
import type { Download } from '../printing/download.ts';
import { line } from '../use-case/inputs.ts';
import { conflict, enforce, found, invalid, notFound } from '../use-case/problem.ts';
import { layoutOf } from './layouts.ts';
import { isInUse, lockPagesOf, matchPage, paperWithCode, storePage } from './matching.ts';
import { requireScanner } from './uploads.ts';

export const placeInput = z.object({ code: line(30), page: z.int().min(1).max(999) });

export type ScannedPage = Omit<
  typeof scanPages.$inferSelect,
  'image' | 'digest' | 'printing' | 'signatures'
> & {
  name: string | null;
  code: string | null;
  hasImage: boolean;
};

/** A page with no paper is its uploader's alone. */
function pagesWhere(db: Db, actor: Actor, which: SQL | undefined): Promise<ScannedPage[]> {
  requireScanner(actor);
  const isOwnUpload = hasRole(actor, 'admin') ? undefined : eq(scans.byId, actor.id);
  return db
    .select({
      ...pick(scanPages, [
        'id',
        'scanId',
        'position',
        'attemptId',
        'page',
        'problem',
        'state',
        'straightened',
        'hasCode',
        'at',
      ]),
      name: users.name,
      code: attempts.code,
      hasImage: sql<boolean>`${scanPages.image} is not null`,
    })
    .from(scanPages)
    .innerJoin(scans, eq(scans.id, scanPages.scanId))
    .leftJoin(attempts, eq(attempts.id, scanPages.attemptId))
    .leftJoin(users, eq(users.id, attempts.learnerId))
    .where(
      and(
        which,
        or(
          and(isNull(attempts.id), isOwnUpload),
          and(isNotNull(attempts.id), othersReachedBy(actor)),
        ),
      ),
    )
    .orderBy(desc(scans.at), scanPages.position)
    .limit(LIMITS.problemPagesListed);
}

export const problemPages = (db: Db, actor: Actor): Promise<ScannedPage[]> =>
  pagesWhere(db, actor, and(eq(scanPages.state, 'new'), isNotNull(scanPages.problem)));
export const pagesSetAside = (db: Db, actor: Actor): Promise<ScannedPage[]> =>
  pagesWhere(db, actor, eq(scanPages.state, 'aside'));

export const requirePage = async (db: Db, actor: Actor, pageId: string): Promise<ScannedPage> =>
  found(await pagesWhere(db, actor, eq(scanPages.id, pageId)), 'page');

/** The other copy of the same page, which is the one being read. */
export async function rivalOf(
  db: Db,
  actor: Actor,
  { id, attemptId, page }: ScannedPage,
): Promise<ScannedPage | undefined> {
  return attemptId && page
    ? (await pagesWhere(db, actor, and(isInUse(attemptId, page), ne(scanPages.id, id))))[0]
    : undefined;
}

/** A filed page is seen by all who may see its paper. */
export async function pageImage(db: Db, actor: Actor, pageId: string): Promise<Download> {
  const { state, attemptId, image } = found(
    await db.select().from(scanPages).where(eq(scanPages.id, pageId)),
    'page',
  );
  await (state === 'filed' && attemptId
    ? requireAttempt(db, actor, attemptId)
    : requirePage(db, actor, pageId));
  if (!image) throw notFound('picture');
  return { name: 'page', format: 'jpg', content: image };
}

async function lockUnfiled(tx: Db, actor: Actor, pageId: string): Promise<ScannedPage> {
  const { attemptId } = await requirePage(tx, actor, pageId);
  if (attemptId) await lockPagesOf(tx, attemptId);
  const page = await requirePage(tx, actor, pageId);
  if (page.state === 'filed') throw conflict('This page is already part of its paper’s record.');
  return page;
}

export function setPageAside(db: Db, actor: Actor, pageId: string): Promise<void> {
  return db.transaction(async (tx) => {
    await lockUnfiled(tx, actor, pageId);
    await tx.update(scanPages).set({ state: 'aside' }).where(eq(scanPages.id, pageId));
    await audit(tx, actor, { action: 'scan.page-set-aside', subjectId: pageId });
  });
}

/**
 * Reads it as this page of this paper. Any other copy of that page is set aside, so placing also
 * settles a double.
 */
export function placePage(
  db: Db,
  actor: Actor,
  pageId: string,
  input: z.output<typeof placeInput>,
): Promise<void> {
  return db.transaction(async (tx) => {
    const { scanId, position, attemptId, page } = await lockUnfiled(tx, actor, pageId);
    const { image, printing, straightened, hasCode } = found(
      await tx.select().from(scanPages).where(eq(scanPages.id, pageId)),
      'page',
    );
    if (!image) throw conflict('There is no picture of this page. Scan it again.');
    const attempt = await paperWithCode(tx, actor, readCode(input.code));
    if (!attempt) throw invalid('None of your papers has that code.');
    enforce(whyNotAnswer(actor, attempt));
    const isSamePlace = attempt.id === attemptId && input.page === page;
    // Its questions are those of the paper that its code names, so any other paper would mark it
    // against the wrong key.
    if (hasCode && !isSamePlace)
      throw conflict('The code on this page names another paper or page.');
    const printed = await layoutOf(tx, attempt.code, isSamePlace ? printing : undefined);
    if (!printed) throw conflict('This paper was printed without scanning marks. Type it in.');
    if (input.page > printed.layout.pages)
      throw invalid(`That paper has ${printed.layout.pages} pages.`);

    const matched = await matchPage(tx, actor, {
      name: { ...printed, page: input.page },
      jpeg: image,
      isStraight: straightened,
    });
    await lockPagesOf(tx, attempt.id);
    await tx.delete(scanPages).where(eq(scanPages.id, pageId));
    await tx.update(scanPages).set({ state: 'aside' }).where(isInUse(attempt.id, input.page));
    await storePage(
      tx,
      { id: pageId, scanId, position },
      { ...matched, row: { ...matched.row, hasCode } },
    );
    await audit(tx, actor, {
      action: 'scan.page-placed',
      personId: attempt.learnerId,
      subjectId: pageId,
    });
  });
}
