import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { shafts } from '../../db/schema.ts';
import { LIMITS } from '../../limits.ts';
import { inListReader } from '../../sheets/reader.ts';
import { type ListedShaft, readShaft } from '../../sheets/shaft-list.ts';
import type { Upload } from '../../sheets/upload.ts';
import { type Actor, requireRole, STAFF } from '../access/actor.ts';
import { requireKeyHolder } from '../access/closed.ts';
import { audit } from '../audit/audit.ts';
import { line } from '../use-case/inputs.ts';
import { inBatches, type Page, pageOf } from '../use-case/paging.ts';
import { found } from '../use-case/problem.ts';

export type Shaft = typeof shafts.$inferSelect;
export const shaftInput = z.object({
  number: line(LIMITS.shaftNumberCharacters),
  diameter: line(LIMITS.sizeCharacters),
  tolerance: line(LIMITS.sizeCharacters),
});
const SHAFTS_AT_A_TIME = 100;

export const inNumberOrder = sql`length(${shafts.number}), ${shafts.number}`;

export function listShafts(db: Db, actor: Actor, page: number): Promise<Page<Shaft>> {
  requireKeyHolder(actor);
  return pageOf(
    db.select().from(shafts).where(eq(shafts.active, true)).orderBy(inNumberOrder),
    page,
  );
}

/** A number already in the register gets the new values, for papers issued from now on. */
function register(db: Db, actor: Actor, listed: ListedShaft[]): Promise<Shaft[]> {
  return db.transaction(async (tx) => {
    const set = {
      diameter: sql`excluded.diameter`,
      tolerance: sql`excluded.tolerance`,
      active: true,
    };
    const saved = await tx
      .insert(shafts)
      .values(listed)
      .onConflictDoUpdate({ target: shafts.number, set })
      .returning();
    await audit(
      tx,
      actor,
      ...saved.map(({ id, ...detail }) => ({
        action: 'shaft.registered' as const,
        subjectId: id,
        detail,
      })),
    );
    return saved;
  });
}

export async function registerShaft(
  db: Db,
  actor: Actor,
  input: z.output<typeof shaftInput>,
): Promise<Shaft> {
  requireRole(actor, ...STAFF);
  requireKeyHolder(actor);
  return found(await register(db, actor, [readShaft(input)]), 'shaft');
}

/** `before` is what the register held under its number. */
export type ImportedShaft = ListedShaft & { before?: Shaft };
export async function importShafts(
  db: Db,
  actor: Actor,
  upload: Upload,
  dryRun: boolean,
): Promise<ImportedShaft[]> {
  requireRole(actor, ...STAFF);
  requireKeyHolder(actor);
  const listed = await inListReader('readShaftList', upload);
  const registered = new Map(
    (await db.select().from(shafts)).map((shaft) => [shaft.number, shaft]),
  );
  if (!dryRun)
    await db.transaction(async (tx) => {
      for (const batch of inBatches(listed, SHAFTS_AT_A_TIME)) await register(tx, actor, batch);
    });
  return listed.map((shaft) => ({ ...shaft, before: registered.get(shaft.number) }));
}

export async function requireShaft(db: Db, actor: Actor, shaftId: string): Promise<Shaft> {
  requireRole(actor, ...STAFF);
  requireKeyHolder(actor);
  return found(await db.select().from(shafts).where(eq(shafts.id, shaftId)), 'shaft');
}

export function retireShaft(db: Db, actor: Actor, shaftId: string): Promise<void> {
  return db.transaction(async (tx) => {
    await requireShaft(tx, actor, shaftId);
    await tx.update(shafts).set({ active: false }).where(eq(shafts.id, shaftId));
    await audit(tx, actor, { action: 'shaft.retired', subjectId: shaftId });
  });
}
