// Where each scanned paper stands, from its first page to its signatures.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, isNull, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, layouts, scanBoxes, scanPages, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { Signatures } from '../../scanning/boxes/read-boxes.ts';
import type { Layout } from '../../scanning/sheet.ts';
import type { Actor } from '../access/actor.ts';
import { whyToolsAreClosed } from '../access/closed.ts';
import { othersReachedBy } from '../access/reach.ts';
import { PRINT_ORDER } from '../attempts/attempt.ts';
import { isClear, isOnDeskOf, isUnchecked } from './checking.ts';
import type { Crop } from './images.ts';
import { requireScanner } from './uploads.ts';

export interface ScannedPaper {
  attemptId: string;
  assessmentId: string | null;
  cohortId: string | null;
  name: string;
  username: string;
  title: string;
  /** Readings that can be confirmed by the screenful. */
  uncheckedClear: number;
  /** The rest, which must be seen one by one. */
  uncheckedDoubts: number;
  /** Those of the clear readings that equal the key. */
  uncheckedMatches: number;
  isAnyChecked: boolean;
  /** Pages with answer boxes that have not come. */
  missingPages: number[];
  hasDoubledPage: boolean;
}

export function isReadyToMark(paper: ScannedPaper): boolean {
  const allChecked = paper.uncheckedClear === 0 && paper.uncheckedDoubts === 0;
  return allChecked && paper.missingPages.length === 0 && !paper.hasDoubledPage;
}

const hasLayout = and(eq(layouts.code, attempts.code), eq(layouts.printing, scanPages.printing));
const who = { attemptId: attempts.id, ...pick(users, ['name', 'username']), title: attempts.title };

export async function scannedPapers(
  db: Db,
  actor: Actor,
  attemptId?: string,
): Promise<ScannedPaper[]> {
  requireScanner(actor);
  const waiting = (which: SQL): SQL<number> =>
    sql`(select count(*)::int from ${scanBoxes} where ${scanBoxes.pageId} = ${scanPages.id} and ${isUnchecked} and ${which})`;
  const pages = await db
    .select({
      ...who,
      ...pick(attempts, ['assessmentId', 'cohortId', 'scanned']),
      ...pick(scanPages, ['page', 'problem']),
      uncheckedClear: waiting(isClear),
      uncheckedMatches: waiting(sql`${isClear} and ${scanBoxes.matchesKey}`),
      uncheckedDoubts: waiting(sql`not ${isClear}`),
      isAnyChecked: sql<boolean>`exists (select from ${scanBoxes} where ${scanBoxes.pageId} = ${scanPages.id} and ${scanBoxes.checkedBy} is not null)`,
      needed: sql<
        number[]
      >`(select coalesce(json_agg(distinct (box ->> 'page')::int), '[]') from json_array_elements(${layouts.content} -> 'boxes') box)`,
    })
    .from(scanPages)
    .innerJoin(attempts, eq(attempts.id, scanPages.attemptId))
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .innerJoin(layouts, hasLayout)
    .where(and(isOnDeskOf(actor), attemptId ? eq(attempts.id, attemptId) : undefined))
    .orderBy(...PRINT_ORDER);
  const papers = [...new Map(pages.map((page) => [page.attemptId, page])).values()].slice(
    0,
    LIMITS.scannedPapersListed,
  );
  return papers.map(({ needed, scanned, page: _, problem: __, ...paper }) => {
    const own = pages.filter((page) => page.attemptId === paper.attemptId);
    const used = own.filter(({ problem }) => !problem);
    return {
      ...paper,
      uncheckedClear: used.reduce((sum, page) => sum + page.uncheckedClear, 0),
      uncheckedDoubts: used.reduce((sum, page) => sum + page.uncheckedDoubts, 0),
      uncheckedMatches: used.reduce((sum, page) => sum + page.uncheckedMatches, 0),
      isAnyChecked: used.some((page) => page.isAnyChecked),
      missingPages: needed.filter(
        (number) => ![...used, ...(scanned?.pages ?? [])].some(({ page }) => page === number),
      ),
      hasDoubledPage: used.length < own.length,
    };
  });
}

/**
 * The other open papers of sittings that are being scanned. A sheet that the copier swallowed shows
 * up here.
 */
export function papersWithNoPage(
  db: Db,
  actor: Actor,
): Promise<Pick<ScannedPaper, keyof typeof who>[]> {
  requireScanner(actor);
  const beingScanned = sql`(select sibling.assessment_id from scan_pages seen join attempts sibling on sibling.id = seen.attempt_id
    where seen.scan_id in (select id from scans where by_id = ${actor.id} and at > now() - interval '1 day'))`;
  return db
    .select(who)
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .where(
      and(
        inArray(attempts.assessmentId, beingScanned),
        eq(attempts.stage, 'open'),
        eq(attempts.mode, 'paper'),
        othersReachedBy(actor),
        sql`${users.active} and not exists (select from scan_pages where attempt_id = attempts.id and state = 'new' and problem is null)`,
      ),
    )
    .orderBy(...PRINT_ORDER)
    .limit(LIMITS.scannedPapersListed);
}

/** The ink of the signature blocks of those papers that were scanned, by paper. */
export async function signatureBlocks(
  db: Db,
  actor: Actor,
  attemptIds: string[],
): Promise<Map<string, Crop & Signatures>> {
  if (whyToolsAreClosed(actor)) return new Map();
  const isUsedPage = sql`${attempts.scanned}::jsonb -> 'pages' @> jsonb_build_array(jsonb_build_object('id', ${scanPages.id}))`;
  const rows = await db
    .select({
      attemptId: attempts.id,
      pageId: scanPages.id,
      ...pick(scanPages, ['straightened', 'signatures']),
      area: sql<Layout['signatures']>`${layouts.content} -> 'signatures'`,
    })
    .from(attempts)
    .innerJoin(scanPages, and(eq(scanPages.attemptId, attempts.id), isUsedPage))
    .innerJoin(layouts, hasLayout)
    .where(
      and(
        inArray(attempts.id, attemptIds),
        othersReachedBy(actor),
        isNotNull(scanPages.image),
        isNull(scanPages.problem),
        sql`${scanPages.page} = (${layouts.content} -> 'signatures' ->> 'page')::int`,
      ),
    );
  return new Map(
    rows.map(({ attemptId, pageId, straightened, signatures, area }) => [
      attemptId,
      { ...signatures, pageId, area: straightened ? area : undefined },
    ]),
  );
}

/** Passed self-tests that were scanned, and wait for their signatures. */
export function countScannedToSign(db: Db, actor: Actor): Promise<number> {
  requireScanner(actor);
  const isWaiting = sql`mode = 'paper' and stage = 'learner-to-sign' and scanned is not null`;
  return db.$count(attempts, and(isWaiting, othersReachedBy(actor)));
}
