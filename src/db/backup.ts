// A back-up is gzipped lines of JSON: a header, then each table's name and rows, then a checksum of
// all the lines.
import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { access, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import type { Sql, TransactionSql } from 'postgres';
import { Refusal } from '../engine/refusal.ts';
import { migrateWithin, refuseNewer, schemaVersion } from './migrate.ts';

const FORMAT = 'fitmark-backup-1';
/** A row of these holds a picture or a piece of a file. */
const HEAVY_TABLES = ['pictures', 'scan_chunks', 'scan_pages'];
const rowsAtATime = (table: string): number => (HEAVY_TABLES.includes(table) ? 4 : 200);

/**
 * Each table comes after those that it refers to. Log-ins and throttles are left behind on purpose.
 */
export const BACKED_UP_TABLES = [
  'centre',
  'cohorts',
  'users',
  'names',
  'cohort_staff',
  'enrolments',
  'due_dates',
  'templates',
  'courses',
  'bank_questions',
  'question_imports',
  'pictures',
  'allowance_tables',
  'shafts',
  'assessments',
  'extra_time',
  'attempts',
  'papers',
  'practice_runs',
  'layouts',
  'scans',
  'scan_chunks',
  'scan_pages',
  'scan_boxes',
  'results',
  'signoffs',
  'reviews',
  'waivers',
  'credits',
  'remarks',
  'requests',
  'queries',
  'evidence',
  'lms_platforms',
  'lms_keys',
  'lms_accounts',
  'lms_courses',
  'lms_members',
  'lms_activities',
  'lms_changes',
  'lms_scores',
  'audit_events',
  'seals',
  'chain',
];

async function storedTables(sql: TransactionSql): Promise<string[]> {
  const found =
    await sql`select name from unnest(${BACKED_UP_TABLES}::text[]) name where to_regclass(name) is not null`;
  return found.map(({ name }) => name);
}

export type Progress = (what: string, count: number) => void;

async function* backupLines(sql: TransactionSql, progress: Progress): AsyncGenerator<string> {
  const checksum = createHash('sha256');
  const counted = (lines: string): string => {
    checksum.update(lines);
    return lines;
  };
  yield counted(
    `${JSON.stringify({ format: FORMAT, schemaVersion: await schemaVersion(sql), takenAt: new Date() })}\n`,
  );
  for (const table of await storedTables(sql)) {
    yield counted(`${JSON.stringify({ $table: table })}\n`);
    let count = 0;
    for await (const rows of sql`select translate(row_to_json(stored)::text, e'\r\n', '  ') as line from ${sql(table)} stored`.cursor(
      rowsAtATime(table),
    )) {
      yield counted(rows.map((row) => `${row.line}\n`).join(''));
      count += rows.length;
      progress(table, count);
    }
  }
  yield `${JSON.stringify({ $sha256: checksum.digest('hex') })}\n`;
}

/** Reads one snapshot, so the copy is consistent while the service goes on working. */
export async function backUp(sql: Sql, file: string, progress: Progress): Promise<void> {
  if (
    await access(file).then(
      () => true,
      () => false,
    )
  )
    throw new Refusal(`${file} already exists. Choose another name.`);
  const partial = `${file}.partial`;
  try {
    await sql.begin('isolation level repeatable read read only', (snapshot) =>
      pipeline(
        backupLines(snapshot, progress),
        createGzip(),
        createWriteStream(partial, { mode: 0o600, flush: true }),
      ),
    );
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

async function* readLines(file: string): AsyncGenerator<string> {
  await access(file).catch(() => {
    throw new Refusal(`There is no file ${file}.`);
  });
  const unzipped = createGunzip();
  createReadStream(file)
    .on('error', (error) => unzipped.destroy(error))
    .pipe(unzipped);
  try {
    // Not readline, which also ends a line at U+2028, and an answer may hold one.
    let rest = '';
    for await (const chunk of unzipped.setEncoding('utf8')) {
      const lines = (chunk as string).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield* lines;
    }
    if (rest) yield rest;
  } catch {
    throw new Refusal(`${file} is damaged, or is not a Fitmark back-up. Nothing was restored.`);
  }
}

async function setTriggers(sql: TransactionSql, state: 'enable' | 'disable'): Promise<void> {
  for (const table of await storedTables(sql))
    await sql`alter table ${sql(table)} ${sql.unsafe(state)} trigger user`;
}

async function prepareTarget(sql: TransactionSql, header: string): Promise<void> {
  if (!header.startsWith(`{"format":"${FORMAT}"`))
    throw new Refusal('This is not a Fitmark back-up, or it comes from a newer Fitmark.');
  const version: number = JSON.parse(header).schemaVersion;
  refuseNewer(version, 'This back-up');
  await migrateWithin(sql, version);
  await sql`lock table users`;
  const [someone] = await sql`select 1 from users limit 1`;
  if (someone)
    throw new Refusal(
      'This database already holds data, and a restore never overwrites it. Use a new data folder or an empty database.',
    );
  if ((await schemaVersion(sql)) > version)
    throw new Refusal(
      'This back-up is older than the tables already in this database. Use a new data folder or an empty database.',
    );
  // The back-up brings its own seals. A first start writes a few rows before anyone has set the
  // centre up.
  await setTriggers(sql, 'disable');
  for (const table of (await storedTables(sql)).reverse()) await sql`delete from ${sql(table)}`;
}

/**
 * Loads the rows into the schema that they came from, then migrates. All of it happens, or none.
 */
export async function restore(client: Sql, file: string, progress: Progress): Promise<void> {
  await client.begin(async (sql) => {
    const checksum = createHash('sha256');
    let table = '';
    let count = 0;
    let started = false;
    let whole = false;
    const rows: string[] = [];
    const flush = async (): Promise<void> => {
      if (rows.length === 0) return;
      count += rows.length;
      await sql`insert into ${sql(table)} select * from json_populate_recordset(null::${sql(table)}, ${`[${rows.splice(0).join()}]`}::text::json)`;
      progress(table, count);
    };

    for await (const line of readLines(file)) {
      if (line.startsWith('{"$sha256"')) {
        whole = JSON.parse(line).$sha256 === checksum.copy().digest('hex');
        continue;
      }
      checksum.update(`${line}\n`);
      whole = false;
      if (!started) {
        await prepareTarget(sql, line);
        started = true;
      } else if (line.startsWith('{"$table"')) {
        await flush();
        table = JSON.parse(line).$table;
        count = 0;
      } else if (rows.push(line) >= rowsAtATime(table)) await flush();
    }
    if (!whole)
      throw new Refusal(`${file} is cut short or has been changed. Nothing was restored.`);
    await flush();
    await setTriggers(sql, 'enable');
    for (const numbered of (await storedTables(sql)).filter((name) =>
      ['audit_events', 'seals'].includes(name),
    ))
      await sql`select setval(pg_get_serial_sequence(${numbered}, 'id'), coalesce(max(id), 0) + 1, false) from ${sql(numbered)}`;
    await migrateWithin(sql);
    await sql`analyze`;
  });
}
