// Where each scanned paper stands, from its first page to its signatures.

import type { SQL } from 'drizzle-orm';
import { and, eq, inArray, isNotNull, isNull, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { attempts, layouts, scanBoxes, scanPages, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { pick } from '../../pick.ts';
import type { Layout } from '../../scanning/sheet.ts';
import type { Actor } from '../access/actor.ts';
import { PRINT_ORDER } from '../attempts/attempt.ts';
import { othersReachedBy } from '../attempts/reach.ts';
import { isClearMatch, isOnDeskOf, isUnchecked } from './checking.ts';
import type { Crop } from './images.ts';
import { requireScanner } from './uploads.ts';

export interface ScannedPaper {
  attemptId: string;
  assessmentId: string | null;
  name: string;
  username: string;
  title: string;
  /** Readings that equal the key, and can be confirmed by the screenful. */
  uncheckedMatches: number;
  /** The rest, which must be seen one by one. */
  uncheckedDoubts: number;
  /** Pages with answer boxes that have not come. */
  missingPages: number[];
  hasDoubledPage: boolean;
}

export function isReadyToMark(paper: ScannedPaper): boolean {
  const allChecked = paper.uncheckedMatches === 0 && paper.uncheckedDoubts === 0;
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
  const waiting = (clearMatches: boolean): SQL<number> =>
    sql`(select count(*)::int from ${scanBoxes} where ${scanBoxes.pageId} = ${scanPages.id} and ${isUnchecked} and ${isClearMatch} = ${clearMatches})`;
  const pages = await db
    .select({
      ...who,
      ...pick(attempts, ['assessmentId', 'scanned']),
      ...pick(scanPages, ['page', 'problem']),
      uncheckedMatches: waiting(true),
      uncheckedDoubts: waiting(false),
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
      uncheckedMatches: used.reduce((sum, page) => sum + page.uncheckedMatches, 0),
      uncheckedDoubts: used.reduce((sum, page) => sum + page.uncheckedDoubts, 0),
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

export interface SignatureBlock extends Crop, Pick<ScannedPaper, keyof typeof who> {
  cohortId: string | null;
  /** Of the result, as for any signature. */
  digest: string;
}

/** Passed self-tests that wait for signatures, each with the ink of its signature blocks. */
export async function signatureBlocks(db: Db, actor: Actor): Promise<SignatureBlock[]> {
  requireScanner(actor);
  const rows = await db
    .select({
      ...who,
      cohortId: users.cohortId,
      pageId: scanPages.id,
      straightened: scanPages.straightened,
      area: sql<Layout['signatures']>`${layouts.content} -> 'signatures'`,
      digest: sql<string>`(select digest from results where attempt_id = attempts.id and version = attempts.result_version)`,
    })
    .from(attempts)
    .innerJoin(users, eq(users.id, attempts.learnerId))
    .innerJoin(
      scanPages,
      and(
        eq(scanPages.attemptId, attempts.id),
        sql`${attempts.scanned}::jsonb -> 'pages' @> jsonb_build_array(jsonb_build_object('id', ${scanPages.id}))`,
      ),
    )
    .innerJoin(layouts, hasLayout)
    .where(
      and(
        eq(attempts.mode, 'paper'),
        eq(attempts.stage, 'learner-to-sign'),
        othersReachedBy(actor),
        isNotNull(scanPages.image),
        isNull(scanPages.problem),
        sql`${scanPages.page} = (${layouts.content} -> 'signatures' ->> 'page')::int`,
      ),
    )
    .orderBy(...PRINT_ORDER)
    .limit(LIMITS.signatureBlocksListed);
  return rows.map(({ straightened, area, ...block }) => ({
    ...block,
    area: straightened ? area : undefined,
  }));
}
