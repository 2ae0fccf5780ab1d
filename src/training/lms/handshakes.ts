// Secrets that work once, and not for long. Each carries one step of a launch or a registration to
// the next.

import type { SQL } from 'drizzle-orm';
import { and, eq, gt, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { lmsHandshakes } from '../../db/schema.ts';
import type { Launch } from '../../lti/launch.ts';
import { randomToken, sha256 } from '../records/digest.ts';

export interface Contents {
  /** From an admin, to be pasted into an LMS. */
  invitation: { byId: string };
  /** The `state` of a launch that has gone to the LMS to be signed. */
  state: { platformId: string; nonce: string; target: string; browserHash: string };
  /** A launch that has been checked, while its user answers a question. */
  ticket: { platformId: string; launch: Launch };
}
type Kind = keyof Contents;

const LIFE_MINUTES: Record<Kind, number> = { invitation: 7 * 24 * 60, state: 10, ticket: 30 };

const hashOf = (kind: Kind, token: string): string => sha256(`${kind} ${token}`);
const isLive = (kind: Kind, token: string): SQL | undefined =>
  and(eq(lmsHandshakes.tokenHash, hashOf(kind, token)), gt(lmsHandshakes.expiresAt, sql`now()`));

export async function issueHandshake<K extends Kind>(
  db: Db,
  kind: K,
  content: Contents[K],
): Promise<string> {
  const token = randomToken();
  const expiresAt = sql`now() + make_interval(mins => ${LIFE_MINUTES[kind]})`;
  await db.insert(lmsHandshakes).values({ tokenHash: hashOf(kind, token), content, expiresAt });
  return token;
}

export async function readHandshake<K extends Kind>(
  db: Db,
  kind: K,
  token: string,
): Promise<Contents[K] | undefined> {
  const [row] = await db.select().from(lmsHandshakes).where(isLive(kind, token));
  return row?.content as Contents[K] | undefined;
}

/** Of two callers with one token, only one gets it. */
export async function spendHandshake<K extends Kind>(
  db: Db,
  kind: K,
  token: string,
): Promise<Contents[K] | undefined> {
  const [row] = await db.delete(lmsHandshakes).where(isLive(kind, token)).returning();
  return row?.content as Contents[K] | undefined;
}
