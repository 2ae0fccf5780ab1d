// One real Postgres for the whole run. Each test file makes its own database on it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openEmbedded } from '../../src/db/embedded/server.ts';

export default async function setUp({ provide }) {
  if (process.env.FITMARK_TEST_DATABASE_URL) return provide('postgresUrl', process.env.FITMARK_TEST_DATABASE_URL);
  const folder = mkdtempSync(join(tmpdir(), 'fitmark-test-'));
  const server = await openEmbedded(folder);
  provide('postgresUrl', server.url);
  return async () => {
    await server.close();
    rmSync(folder, { recursive: true });
  };
}
