// Makes a request act once, however often it is sent: a double click, or a client that did not hear
// the reply.

import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import pLimit from 'p-limit';
import type { Db } from '../../db/connection.ts';
import { replies } from '../../db/schema.ts';
import type { Actor } from '../access/actor.ts';
import { sha256 } from '../records/digest.ts';
import { invalid, Problem } from './problem.ts';

/** Each holds a connection while it works, and other transactions must still get one. */
const inTurn = pLimit(5);

/**
 * A reply can hold a one-time password. Only the sender has the key, because only its hash is
 * stored.
 */
const secretOf = (key: string): Buffer => createHash('sha256').update(`secret ${key}`).digest();

function encrypt(key: string, plain: Buffer): Buffer {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', secretOf(key), nonce);
  const body = Buffer.concat([cipher.update(plain), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), body]);
}

function decrypt(key: string, stored: Buffer): Buffer {
  const decipher = createDecipheriv(
    'aes-256-gcm',
    secretOf(key),
    stored.subarray(0, 12),
  ).setAuthTag(stored.subarray(12, 28));
  return Buffer.concat([decipher.update(stored.subarray(28)), decipher.final()]);
}

/**
 * Runs `act` and stores its reply in one transaction, or gives the stored reply.
 * A refusal is not stored, so the request can be put right and sent again. Nor is a reply that
 * changed nothing.
 */
export async function actOnce(
  db: Db,
  actor: Actor,
  senderKey: string,
  requestHash: string,
  act: (tx: Db) => Promise<Buffer>,
): Promise<Buffer> {
  const key = `${actor.id} ${senderKey}`;
  const keyHash = sha256(key);
  const outcome = await inTurn(() =>
    db.transaction(async (tx): Promise<Buffer | Error> => {
      await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${keyHash}, 0))`);
      const [earlier] = await tx.select().from(replies).where(eq(replies.keyHash, keyHash));
      if (earlier)
        return earlier.requestHash === requestHash
          ? decrypt(key, earlier.reply)
          : invalid('This Idempotency-Key was used for a different request.');
      // A refusal may have kept something on purpose, such as the answers of a submission that
      // cannot be read.
      const reply = await act(tx).catch((error) =>
        error instanceof Problem ? error : Promise.reject(error),
      );
      const wrote =
        (await tx.execute(sql`select where pg_current_xact_id_if_assigned() is not null`)).length >
        0;
      if (wrote && !(reply instanceof Error))
        await tx.insert(replies).values({ keyHash, requestHash, reply: encrypt(key, reply) });
      return reply;
    }),
  );
  if (outcome instanceof Error) throw outcome;
  return outcome;
}
