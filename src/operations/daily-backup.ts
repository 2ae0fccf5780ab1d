// The embedded service backs itself up. A second process does the work, so that no learner waits
// for it.

import { execFile } from 'node:child_process';
import type { StatsFs } from 'node:fs';
import { mkdir, readdir, rm, statfs } from 'node:fs/promises';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { sql } from 'drizzle-orm';
import type { Db } from '../db/connection.ts';
import { users } from '../db/schema.ts';
import type { BackupStatus } from '../http/call.ts';
import { MachineFault } from '../machine-fault.ts';
import { packagePath } from '../paths.ts';
import type { Settings } from './settings.ts';

const HOUR_MS = 3_600_000;
const DAY_MS = 86_400_000;
/** Only files named like this are counted, or ever removed. */
const OWN_FILE = /^daily-(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d)Z\.backup\.gz(\.partial)?$/;

const nameAt = (at: Date): string =>
  `daily-${at.toISOString().slice(0, 19).replaceAll(':', '')}Z.backup.gz`;
const timeOf = (name: string): Date => new Date(name.replace(OWN_FILE, '$1:$2:$3Z'));

const MEGABYTE = 1e6;
/** The folder is usually on the database's own disk, which must be left with room to work. */
const ROOM_TO_SPARE = 200 * MEGABYTE;

/** A back-up is compressed, so the tables' own size is the most that it can need. */
export async function requireRoom(
  db: Db,
  { bavail, bsize }: Pick<StatsFs, 'bavail' | 'bsize'>,
): Promise<void> {
  const [tables] = await db.execute<{ bytes: string }>(sql`
    select sum(pg_table_size(oid)) as bytes from pg_class
    where relkind = 'r' and relnamespace = current_schema()::regnamespace`);
  const needed = Number(tables?.bytes) + ROOM_TO_SPARE;

  const free = bavail * bsize;
  if (free >= needed) return;
  throw new MachineFault(
    `Its disk has too little room: ${Math.floor(free / MEGABYTE)} MB is free, and it may need ${Math.ceil(needed / MEGABYTE)} MB. Free some space, or set FITMARK_BACKUP_DIR.`,
  );
}

export class DailyBackups {
  private readonly folder: string;
  private readonly kept: number;
  private failed?: { at: number; reason: string };

  constructor({ backupDir, backupsKept }: Settings) {
    this.folder = backupDir;
    this.kept = backupsKept;
  }

  /** The newest first. */
  private async files(ending: '.gz' | '.partial'): Promise<string[]> {
    const names = await readdir(this.folder).catch(() => []);
    return names
      .filter((name) => OWN_FILE.test(name) && name.endsWith(ending))
      .sort()
      .reverse();
  }

  /** One from the future, after the clock was wrong, must not stop today's. */
  private async newestAt(): Promise<Date | undefined> {
    return (await this.files('.gz')).map(timeOf).find((at) => +at <= Date.now());
  }

  async status(): Promise<BackupStatus> {
    const { folder, kept, failed } = this;
    return {
      folder,
      kept,
      lastAt: (await this.newestAt()) ?? null,
      problem: failed?.reason ?? null,
    };
  }

  async takeIfDue(db: Db, databaseUrl: string, stopping: AbortSignal): Promise<void> {
    const now = Date.now();
    if (this.failed && now - this.failed.at < HOUR_MS) return;
    if (now - Number((await this.newestAt()) ?? 0) < DAY_MS || (await db.$count(users)) === 0)
      return;
    const name = nameAt(new Date(now));
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await this.remove(await this.files('.partial'));
      await requireRoom(db, await statfs(this.folder));
      const command = [packagePath('dist', 'cli.js'), 'backup', join(this.folder, name)];
      const running = promisify(execFile)(process.execPath, command, {
        env: { ...process.env, DATABASE_URL: databaseUrl },
        signal: stopping,
        maxBuffer: 1e8,
        windowsHide: true,
      });
      if (running.child.pid) setPriority(running.child.pid, constants.priority.PRIORITY_LOW);
      await running;
      // Only now, so that a failure never costs an older copy.
      await this.remove(
        (await this.files('.gz')).filter((other) => other !== name).slice(this.kept - 1),
      );
      this.failed = undefined;
    } catch (error) {
      if (stopping.aborted) return;
      const { stderr = '', message } = error as Error & { stderr?: string };
      this.failed = {
        at: now,
        reason: /^fitmark: (.*)/m.exec(stderr)?.[1] ?? message.split('\n')[0] ?? '',
      };
      throw new Error(this.failed.reason);
    }
  }

  private async remove(names: string[]): Promise<void> {
    for (const name of names) await rm(join(this.folder, name), { force: true });
  }
}
