import { existsSync } from 'node:fs';
import { isDatabaseAway, type Pool, rootCause, withPool } from '../db/connection.ts';
import { type Database, openEmbedded } from '../db/embedded/server.ts';
import { Refusal } from '../engine/refusal.ts';
import type { Settings } from './settings.ts';

export async function openDatabase(
  { databaseUrl, dataDir }: Settings,
  { share = false } = {},
): Promise<Database> {
  return databaseUrl
    ? { url: databaseUrl, revive: async () => {}, close: async () => {} }
    : openEmbedded(dataDir, { share });
}

export function explainConnectionFailure(error: unknown): never {
  const { code = '', message } = rootCause(error);
  const cannotConnect = isDatabaseAway(error) || /^(28|3D)/.test(code);
  throw cannotConnect
    ? new Refusal(
        `Cannot use the database: ${message || code}. Check DATABASE_URL, and that Postgres is running.`,
      )
    : error;
}

/**
 * For a command. It works beside a running service, or starts the embedded server just for itself.
 */
export async function withDatabase<Result>(
  settings: Settings,
  work: (pool: Pool) => Promise<Result>,
  { mayCreate = false } = {},
): Promise<Result> {
  if (!settings.databaseUrl && !mayCreate && !existsSync(settings.dataDir)) {
    throw new Refusal(
      `There is no data folder at ${settings.dataDir}. Set FITMARK_DATA_DIR or DATABASE_URL.`,
    );
  }
  const database = await openDatabase(settings, { share: true });
  try {
    return await withPool(database.url, work).catch(explainConnectionFailure);
  } finally {
    await database.close();
  }
}
