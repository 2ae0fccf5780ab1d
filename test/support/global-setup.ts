// One real Postgres for the whole run. Each test file makes its own database on it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { openEmbedded } from '../../src/db/embedded/server.ts';

export default async function setUp({ provide }) {
  if (process.env.FITMARK_TEST_DATABASE_URL) return provide('postgresUrl', process.env.FITMARK_TEST_DATABASE_URL);
  const folder = mkdtempSync(join(tmpdir(), 'fitmark-test-'));
  const server = await openEmbedded(folder);
  // No test cuts the power to this server.
  const sql = postgres(server.url, { max: 1 });
  for (const setting of ['fsync', 'full_page_writes']) await sql.unsafe(`alter system set ${setting} = off`);
  await sql`select pg_reload_conf()`;
  await sql.end();
  provide('postgresUrl', server.url);
  return async () => {
    await server.close();
    rmSync(folder, { recursive: true });
  };
}
