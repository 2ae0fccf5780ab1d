// One real Postgres for the whole run. Each test file makes its own database on it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withPool } from '../../src/db/connection.ts';
import { openEmbedded } from '../../src/db/embedded/server.ts';
import { migrate } from '../../src/db/migrate.ts';

async function startServer() {
  if (process.env.FITMARK_TEST_DATABASE_URL)
    return { url: process.env.FITMARK_TEST_DATABASE_URL, close: async () => {} };
  const folder = mkdtempSync(join(tmpdir(), 'fitmark-test-'));
  const { url, close } = await openEmbedded(folder);
  await withPool(url, async ({ $client: sql }) => {
    // No test cuts the power to this server.
    for (const setting of ['fsync', 'full_page_writes'])
      await sql.unsafe(`alter system set ${setting} = off`);
    await sql`select pg_reload_conf()`;
  });
  return { url, close: () => close().then(() => rmSync(folder, { recursive: true })) };
}

export default async function setUp({ provide }) {
  const { url, close } = await startServer();
  const pathname = `migrated_${Date.now()}`;
  await withPool(url, ({ $client: sql }) => sql`create database ${sql(pathname)}`);
  await withPool(Object.assign(new URL(url), { pathname }).href, ({ $client }) => migrate($client));
  provide('postgresUrl', url);
  provide('migratedDatabase', pathname);
  return close;
}
