import { readMigrationFiles } from 'drizzle-orm/migrator';
import type { Sql, TransactionSql } from 'postgres';
import { Refusal } from '../engine/refusal.ts';
import { packagePath } from '../paths.ts';

const MIGRATION_LOCK = 286_041;
const OLDEST_POSTGRES = 150_000;

const migrations = (): { sql: string[]; hash: string }[] =>
  readMigrationFiles({ migrationsFolder: packagePath('migrations') });

const newestSchemaVersion = (): number => migrations().length;

export async function schemaVersion(sql: Sql | TransactionSql): Promise<number> {
  const [table] = await sql`select to_regclass('schema_migrations') as name`;
  if (!table?.name) return 0;
  const [newest] = await sql`select coalesce(max(version), 0) as version from schema_migrations`;
  return newest?.version;
}

export function refuseNewer(version: number, what: string): void {
  const known = newestSchemaVersion();
  if (version <= known) return;
  throw new Refusal(
    `${what} comes from a newer Fitmark: its schema is version ${version}, and this release knows up to ${known}. Upgrade Fitmark.`,
  );
}

/** Holds a lock until the transaction ends, so that processes that start together take turns. */
export async function migrateWithin(
  sql: TransactionSql,
  upTo = newestSchemaVersion(),
): Promise<void> {
  await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`;
  const [server] =
    await sql`select current_setting('server_version_num')::int as version, current_setting('server_encoding') as encoding`;
  if (server?.version < OLDEST_POSTGRES) throw new Refusal('Fitmark needs Postgres 15 or later.');
  if (server?.encoding !== 'UTF8')
    throw new Refusal(`Fitmark needs a database with the encoding UTF8, not ${server?.encoding}.`);

  await sql`create table if not exists schema_migrations (version integer primary key, hash text not null, applied_at timestamptz not null default now())`;
  const applied = await schemaVersion(sql);
  refuseNewer(applied, 'This database');
  for (const [index, migration] of migrations().slice(applied, upTo).entries()) {
    for (const statement of migration.sql) await sql.unsafe(statement);
    await sql`insert into schema_migrations (version, hash) values (${applied + index + 1}, ${migration.hash})`;
  }
}

export async function migrate(sql: Sql): Promise<void> {
  await sql.begin((transaction) => migrateWithin(transaction));
}
