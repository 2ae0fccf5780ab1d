// This folder is for taking a scanned pile through checking to marks.
// Taking in a scanned file, and saying how far its reading has got.

import { createReadStream } from 'node:fs';
import { and, desc, eq, isNull, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { storeScanFile } from '../../db/scan-files.ts';
import { type PageProblem, scanBoxes, scanPages, scans } from '../../db/schema.ts';
import { Refusal } from '../../engine/refusal.ts';
import { LIMITS } from '../../limits.ts';
import { machineFaultIn } from '../../machine-fault.ts';
import { pick } from '../../pick.ts';
import { inReader } from '../../scanning/reader.ts';
import { type Actor, hasRole, requireRole, STAFF } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { audit } from '../audit/audit.ts';
import { found } from '../use-case/problem.ts';
import { keepUploadBriefly } from './local-copy.ts';

const CHUNK_BYTES = 1 << 18;

/** A reading says whether it matches its key. */
export function requireScanner(actor: Actor): void {
  requireRole(actor, ...STAFF);
  requireKeyHolder(actor);
}

/** Once this returns, the file is in the database, and some process will read it. */
export async function startScan(db: Db, actor: Actor, path: string): Promise<{ id: string }> {
  requireScanner(actor);
  const pageCount = await inReader('countPages', path).catch((error) => {
    throw error instanceof Refusal || machineFaultIn(error)
      ? error
      : new Refusal('This file could not be opened. Scan it again.');
  });
  return db.transaction(async (tx) => {
    const scan = found(
      await tx.insert(scans).values({ byId: actor.id, pageCount }).returning({ id: scans.id }),
      'scan',
    );
    const chunks = createReadStream(path, { highWaterMark: CHUNK_BYTES });
    // A COPY that cannot start never reads the stream, which would hold the file open.
    await storeScanFile(tx, scan.id, chunks).finally(() => chunks.destroy());
    await audit(tx, actor, { action: 'scan.uploaded', subjectId: scan.id, detail: { pageCount } });
    await keepUploadBriefly(scan.id, path);
    return scan;
  });
}

export interface ScanProgress {
  pageCount: number;
  pagesRead: number;
  /** What is wrong with the machine, while that holds the reading up. */
  problem?: string | null;
}

/** The actor's own uploads that are still being read. */
export function scansBeingRead(db: Db, actor: Actor): Promise<ScanProgress[]> {
  requireScanner(actor);
  return db
    .select(pick(scans, ['pageCount', 'pagesRead', 'problem']))
    .from(scans)
    .where(and(eq(scans.byId, actor.id), sql`pages_read < page_count`))
    .orderBy(desc(scans.at))
    .limit(LIMITS.scansListed);
}

export interface ScanView extends ScanProgress {
  status: 'reading' | 'read';
  pages: {
    id: string;
    position: number;
    attemptId?: string;
    page?: number;
    problem?: PageProblem;
  }[];
  boxes: {
    pageId: string;
    attemptId: string;
    fieldId: string;
    reading: string;
    matchesKey: boolean;
    doubt?: string;
    answer?: string;
  }[];
}

const withoutNulls = <Row extends object>(row: Row): never =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as never;

export async function viewScan(db: Db, actor: Actor, scanId: string): Promise<ScanView> {
  requireScanner(actor);
  const { pageCount, pagesRead, problem } = found(
    await db
      .select()
      .from(scans)
      .where(
        and(eq(scans.id, scanId), hasRole(actor, 'admin') ? undefined : eq(scans.byId, actor.id)),
      ),
    'scan',
  );
  const pages = await db
    .select(pick(scanPages, ['id', 'position', 'attemptId', 'page', 'problem']))
    .from(scanPages)
    .where(eq(scanPages.scanId, scanId))
    .orderBy(scanPages.position, scanPages.id);
  const boxes = await db
    .select({
      attemptId: scanPages.attemptId,
      ...pick(scanBoxes, ['pageId', 'fieldId', 'reading', 'matchesKey', 'doubt', 'answer']),
    })
    .from(scanBoxes)
    .innerJoin(scanPages, eq(scanPages.id, scanBoxes.pageId))
    .where(and(eq(scanPages.scanId, scanId), isNull(scanPages.problem)))
    .orderBy(scanPages.position, scanBoxes.position);
  return {
    status: pagesRead < pageCount ? 'reading' : 'read',
    pageCount,
    pagesRead,
    problem: problem ?? undefined,
    pages: pages.map(withoutNulls),
    boxes: boxes.map(withoutNulls),
  };
}
