// The reader needs a scan as a file. It lives in the database, so that any process can read it.

import { appendFile, link, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { and, eq } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { scanChunks } from '../../db/schema.ts';

const UPLOAD_KEPT_MS = 30_000;

const keptUploadOf = (scanId: string): string => join(tmpdir(), `fitmark-upload-${scanId}`);

/** Reading mostly starts at once, on this machine, and so need not fetch the file back. */
export async function keepUploadBriefly(scanId: string, path: string): Promise<void> {
  const kept = keptUploadOf(scanId);
  await link(path, kept).catch(() => {});
  setTimeout(() => rm(kept, { force: true }).catch(() => {}), UPLOAD_KEPT_MS).unref();
}

async function fetchTo(db: Db, scanId: string, path: string): Promise<void> {
  for (let position = 0; ; position++) {
    const [chunk] = await db
      .select()
      .from(scanChunks)
      .where(and(eq(scanChunks.scanId, scanId), eq(scanChunks.position, position)));
    if (!chunk) return;
    await appendFile(path, chunk.content);
  }
}

export const placeScanAt = (db: Db, scanId: string, path: string): Promise<void> =>
  rename(keptUploadOf(scanId), path).catch(() => fetchTo(db, scanId, path));
