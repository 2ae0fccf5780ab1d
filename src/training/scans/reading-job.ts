// Reads uploaded files, a page at a time.

import { mkdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SQL } from 'drizzle-orm';
import { eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { workThrough } from '../../db/jobs.ts';
import { scanChunks, scans } from '../../db/schema.ts';
import { machineFaultIn, unlessMachineFault } from '../../machine-fault.ts';
import type { Reader } from '../../scanning/reader.ts';
import { SCAN_READERS, withFreestReader } from '../../scanning/reader.ts';
import { actorWithId } from '../access/sessions.ts';
import { placeScanAt } from './local-copy.ts';
import { type MatchedPage, matchPage, storePage } from './matching.ts';

type Job = typeof scans.$inferSelect & { isOurs: SQL };
const AFTER_A_PAUSE = sql`now() + interval '3 seconds'`;
const UNREADABLE: MatchedPage = { row: { problem: 'unreadable' }, boxes: [] };

const DAMAGED: MatchedPage = { row: { problem: 'damaged' }, boxes: [] };
/** Further pages keep a reader busy while its last is matched to a paper. */
const AHEAD_FOR_A_READER = 3;

/** The page and the count are written together, so a page is never lost and never read twice. */
function finishPage(db: Db, job: Job, index: number, pages: MatchedPage[]): Promise<boolean> {
  return db.transaction(async (tx) => {
    const ours = await tx
      .update(scans)
      .set({ pagesRead: index + 1, tries: 1, problem: null })
      .where(job.isOurs)
      .returning({ id: scans.id });
    if (ours.length === 0) return false;
    for (const page of pages) await storePage(tx, { scanId: job.id, position: index + 1 }, page);
    if (index + 1 === job.pageCount)
      await tx.delete(scanChunks).where(eq(scanChunks.scanId, job.id));
    return true;
  });
}

async function readPages(db: Db, job: Job, path: string, stopping: AbortSignal): Promise<void> {
  const uploader = await actorWithId(db, job.byId);
  async function read(index: number, reader: Reader): Promise<MatchedPage[]> {
    const found = await reader('findPages', { path, index }).catch(unlessMachineFault([]));
    if (found === 'damaged') return [DAMAGED];
    const pages: MatchedPage[] = [];
    for (const page of found) pages.push(await matchPage(db, uploader, page, reader));
    return pages.length > 0 ? pages : [UNREADABLE];
  }

  function startReading(index: number): Promise<MatchedPage[]> {
    const reading = withFreestReader((reader) => read(index, reader));
    // It may fail before its turn comes to be awaited.
    reading.catch(() => {});
    return reading;
  }

  // Pages are read ahead, and stored in their order.
  const ahead: Promise<MatchedPage[]>[] = [];
  try {
    for (let index = job.pagesRead; index < job.pageCount && !stopping.aborted; index++) {
      const wanted = Math.min(AHEAD_FOR_A_READER * SCAN_READERS.length, job.pageCount - index);
      while (ahead.length < wanted) ahead.push(startReading(index + ahead.length));
      const pages = await (ahead.shift() as Promise<MatchedPage[]>);
      const isStillOurs = await finishPage(db, job, index, pages);
      if (!isStillOurs) return;
    }
  } finally {
    // They still use the file and the database.
    await Promise.allSettled(ahead);
  }
}

async function work(db: Db, job: Job, stopping: AbortSignal): Promise<void> {
  // Named after the job, so that whoever finishes it also removes a copy that a killed process
  // left.
  const folder = join(tmpdir(), `fitmark-scan-${job.id}`);
  const path = join(folder, job.lease ?? '');
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await placeScanAt(db, job.id, path);
    await readPages(db, job, path, stopping);
  } catch (error) {
    const fault = machineFaultIn(error);
    if (!fault) throw error;
    await db
      .update(scans)
      .set({ problem: fault.message, leasedUntil: AFTER_A_PAUSE })
      .where(job.isOurs);
  } finally {
    const stillOurs = await db.$count(scans, job.isOurs).catch(() => 0);
    await rm(stillOurs ? folder : path, { recursive: true, force: true }).catch(() => {});
  }
}

export const readWaitingScans = (db: Db, stopping: AbortSignal): Promise<void> =>
  workThrough(db, scans, sql`pages_read < page_count`, stopping, (scan, isOurs) =>
    work(db, { ...scan, isOurs }, stopping),
  );
