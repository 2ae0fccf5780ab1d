// The key that Fitmark signs with. It is made when it is first needed.

import { desc, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { lmsKeys } from '../../db/schema.ts';
import type { ToolKey } from '../../lti/signing.ts';
import { newToolKey, publicPart, publicPem } from '../../lti/signing.ts';
import type { Actor } from '../access/actor.ts';
import { requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { found } from '../use-case/problem.ts';

/** An LMS may be checking a message that was signed just before the change. */
const isStillPublished = sql`not exists (select from lms_keys newer where newer.at > lms_keys.at and newer.at < now() - interval '1 day')`;

async function publishedKeys(db: Db): Promise<(typeof lmsKeys.$inferSelect)[]> {
  const stored = await db.select().from(lmsKeys).where(isStillPublished).orderBy(desc(lmsKeys.at));
  if (stored.length > 0) return stored;
  const key = await newToolKey();
  await db.transaction(async (tx) => {
    await takeTurn(tx, 'lms keys');
    if ((await tx.$count(lmsKeys)) === 0) await tx.insert(lmsKeys).values({ key });
  });
  return publishedKeys(db);
}

export const signingKey = async (db: Db): Promise<ToolKey> =>
  found(await publishedKeys(db), 'key').key;

export const publicKeys = async (db: Db): Promise<{ keys: ToolKey[] }> => ({
  keys: (await publishedKeys(db)).map(({ key }) => publicPart(key)),
});

/** For an LMS that cannot fetch it. */
export async function keyToPaste(db: Db): Promise<{ pem: string; since: Date }> {
  const { key, at } = found(await publishedKeys(db), 'key');
  return { pem: publicPem(key), since: at };
}

/** Only the key before this one is kept, so rotating twice withdraws a key at once. */
export async function rotateKey(db: Db, actor: Actor): Promise<{ kid: string }> {
  requireRole(actor, 'admin');
  const key = await newToolKey();
  return db.transaction(async (tx) => {
    await tx.delete(lmsKeys).where(sql`at < (select max(at) from lms_keys)`);
    await tx.insert(lmsKeys).values({ key, at: sql`clock_timestamp()` });
    await audit(tx, actor, { action: 'lms.key-rotated', subjectId: key.kid });
    return { kid: key.kid };
  });
}
