// The pictures of scanned pages: reading them back, and deleting those that are no longer wanted.

import { and, eq, inArray, ne, type SQLWrapper, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { type Scanned, scanBoxes, scanPages } from '../../db/schema.ts';
import { isPresent } from '../../present.ts';
import type { Rect } from '../../scanning/raster.ts';

/** A page that never joined a record may show anyone's name, so it is not kept for good. */
const UNFILED_DAYS = 30;

/** By page id, in the order of the pages. One that has been deleted is left out. */
export async function imagesOf(
  db: Db,
  scanned: Pick<Scanned, 'pages'> | null,
): Promise<Map<string, Buffer>> {
  const ids = scanned?.pages.map(({ id }) => id) ?? [];
  const stored =
    ids.length > 0
      ? await db
          .select({ id: scanPages.id, image: scanPages.image })
          .from(scanPages)
          .where(inArray(scanPages.id, ids))
      : [];
  return new Map(
    ids.flatMap((id) =>
      stored.flatMap((page) => (page.id === id && page.image ? [[id, page.image] as const] : [])),
    ),
  );
}

export interface Crop {
  pageId: string;
  /** Missing when the page could not be straightened, so that all of it must be shown. */
  area?: Rect;
}

export interface PaperInk {
  pages: { pageId: string; page: number }[];
  /** By field id. */
  crops: Record<string, Crop>;
}

/** What there is to show of a paper's scans. The caller has checked who may see the paper. */
export async function inkOf(db: Db, scanned: Scanned | null): Promise<PaperInk> {
  if (!scanned) return { pages: [], crops: {} };
  const rows = await db
    .select({
      pageId: scanPages.id,
      straightened: scanPages.straightened,
      fieldId: scanBoxes.fieldId,
      area: scanBoxes.area,
    })
    .from(scanPages)
    .leftJoin(scanBoxes, eq(scanBoxes.pageId, scanPages.id))
    .where(
      and(
        inArray(
          scanPages.id,
          scanned.pages.map(({ id }) => id),
        ),
        sql`${scanPages.image} is not null`,
      ),
    );
  return {
    pages: scanned.pages
      .map(({ id, page }) =>
        rows.some(({ pageId }) => pageId === id) ? { pageId: id, page } : null,
      )
      .filter(isPresent),
    crops: Object.fromEntries(
      rows.flatMap(({ fieldId, pageId, straightened, area }) =>
        fieldId ? [[fieldId, { pageId, area: straightened && area ? area : undefined }]] : [],
      ),
    ),
  };
}

export async function forgetScansOf(tx: Db, attemptIds: SQLWrapper): Promise<void> {
  await tx
    .delete(scanPages)
    .where(and(inArray(scanPages.attemptId, attemptIds), ne(scanPages.state, 'filed')));
  await tx.update(scanPages).set({ image: null }).where(inArray(scanPages.attemptId, attemptIds));
}

/** Keeps the pages of a paper that is still open, which may be the only copy of its answers. */
export async function forgetUnfiledPages(db: Db): Promise<void> {
  await db
    .delete(scanPages)
    .where(
      and(
        ne(scanPages.state, 'filed'),
        sql`${scanPages.at} < now() - make_interval(days => ${UNFILED_DAYS})`,
        sql`not exists (select from attempts where attempts.id = scan_pages.attempt_id and stage = 'open')`,
      ),
    );
}
