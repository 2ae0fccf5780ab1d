import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { shafts } from '../../db/schema.ts';
import type { Upload } from '../../sheets/read-sheet.ts';
import { type ListedShaft, readShaft, readShaftList } from '../../sheets/shaft-list.ts';
import { type Actor, requireKeyHolder, requireRole, STAFF } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { line } from '../use-case/inputs.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import { found } from '../use-case/problem.ts';

export type Shaft = typeof shafts.$inferSelect;
export const shaftInput = z.object({ number: line(20), diameter: line(30), tolerance: line(30) });
export const inNumberOrder = sql`length(${shafts.number}), ${shafts.number}`;

export function listShafts(db: Db, actor: Actor, page: number): Promise<Page<Shaft>> {
  requireKeyHolder(actor);
  return pageOf(db.select().from(shafts).where(eq(shafts.active, true)).orderBy(inNumberOrder), page);
}

/** A number already in the register gets the new values, for papers issued from now on. */
function register(db: Db, actor: Actor, listed: ListedShaft[]): Promise<Shaft[]> {
  return db.transaction(async (tx) => {
    const set = { diameter: sql`excluded.diameter`, tolerance: sql`excluded.tolerance`, active: true };
    const saved = await tx
      .insert(shafts)
      .values(listed)
      .onConflictDoUpdate({ target: shafts.number, set })
      .returning();
    await audit(
      tx,
      actor,
      ...saved.map(({ id, ...detail }) => ({ action: 'shaft.registered' as const, subjectId: id, detail })),
    );
    return saved;
  });
}

export async function registerShaft(db: Db, actor: Actor, input: z.output<typeof shaftInput>): Promise<Shaft> {
  requireRole(actor, ...STAFF);
  requireKeyHolder(actor);
  return found(await register(db, actor, [readShaft(input)]), 'shaft');
}

export async function importShafts(db: Db, actor: Actor, upload: Upload, dryRun: boolean): Promise<ListedShaft[]> {
  requireRole(actor, ...STAFF);
  requireKeyHolder(actor);
  const listed = await readShaftList(upload);
  if (!dryRun) await register(db, actor, listed);
  return listed;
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
