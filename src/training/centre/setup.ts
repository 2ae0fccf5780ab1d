// The first admin. There is no default password.

import { eq, sql } from 'drizzle-orm';
import type { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { centre, users } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { STAFF } from '../access/actor.ts';
import { hashPassword, newPassword } from '../access/passwords.ts';
import { startSession } from '../access/sessions.ts';
import { audit } from '../audit/audit.ts';
import { randomToken } from '../records/digest.ts';
import { line } from '../use-case/inputs.ts';
import { found } from '../use-case/problem.ts';
import { centreInput, saveCentre } from './centre.ts';

export const setupInput = centreInput.extend({
  adminName: line(LIMITS.nameCharacters),
  password: newPassword,
});

async function createFirstAdmin(db: Db, name: string, password: string): Promise<string> {
  const { id } = found(
    await db
      .insert(users)
      .values({
        username: 'admin',
        name,
        roles: [...STAFF],
        passwordHash: await hashPassword(password),
      })
      .returning(),
    'admin',
  );
  await db.update(centre).set({ setupToken: null });
  await audit(db, null, { action: 'user.created', personId: id, detail: { roles: STAFF } });
  return id;
}

/**
 * On an empty database: makes the admin if there is a password, and otherwise gives the set-up
 * link's token.
 */
export function prepareFirstAdmin(
  db: Db,
  password: string | undefined,
): Promise<string | undefined> {
  return db.transaction(async (tx) => {
    await tx.select().from(centre).for('update');
    if ((await tx.select({ id: users.id }).from(users).limit(1)).length > 0) return undefined;
    if (password) return createFirstAdmin(tx, 'Administrator', password).then(() => undefined);
    const [row] = await tx
      .update(centre)
      .set({ setupToken: sql`coalesce(${centre.setupToken}, ${randomToken()})` })
      .returning();
    return row?.setupToken ?? undefined;
  });
}

export async function checkSetupToken(db: Db, token: string): Promise<void> {
  found(
    await db.select().from(centre).where(eq(centre.setupToken, token)).for('update'),
    'set-up link',
  );
}

/** Gives the new admin's session token. */
export function completeSetup(
  db: Db,
  token: string,
  { adminName, password, ...settings }: z.output<typeof setupInput>,
): Promise<string> {
  return db.transaction(async (tx) => {
    await checkSetupToken(tx, token);
    await saveCentre(tx, null, settings);
    return startSession(tx, await createFirstAdmin(tx, adminName, password));
  });
}
