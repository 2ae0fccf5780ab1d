// One real Postgres for the whole run. Each test file makes its own database on it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withPool } from '../../src/db/connection.ts';
import { openEmbedded } from '../../src/db/embedded/server.ts';
import { migrate } from '../../src/db/migrate.ts';
import { QUICK_HASH } from './client.mjs';
import { spawnServer } from './process.mjs';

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

/** A database that tests copy, which is quicker than making each afresh. */
async function modelDatabase(serverUrl, name, fill) {
  const pathname = `${name}_${Date.now()}`;
  await withPool(serverUrl, ({ $client: sql }) => sql`create database ${sql(pathname)}`);
  await fill(Object.assign(new URL(serverUrl), { pathname }).href);
  return pathname;
}

const addTables = (url) => withPool(url, ({ $client }) => migrate($client));

async function startOnce(url) {
  const server = await spawnServer({ DATABASE_URL: url });
  await server.stop();
  await withPool(url, ({ $client: sql }) => sql`update users set password_hash = ${QUICK_HASH}`);
}

export default async function setUp({ provide }) {
  const { url, close } = await startServer();
  provide('postgresUrl', url);
  provide('migratedDatabase', await modelDatabase(url, 'migrated', addTables));
  provide('startedDatabase', await modelDatabase(url, 'started', startOnce));
  return close;
}
