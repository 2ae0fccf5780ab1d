// The centre's own shafts and allowance tables. A paper keeps its own copy of what it used.

import { and, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { allowanceTables, bankQuestions, shafts } from '../../db/schema.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { pick } from '../../pick.ts';
import type { OneQuestion, Workshop } from '../../questions/kind.ts';
import { kindNamed } from '../../questions/registry.ts';
import { bankSubjectsIn } from '../../questions/template.ts';
import { readAllowanceList } from '../../sheets/allowance-list.ts';
import type { Upload } from '../../sheets/read-sheet.ts';
import { type ListedShaft, readShaft, readShaftList } from '../../sheets/shaft-list.ts';
import { type Actor, ORGANISERS, READERS, requireKeyHolder, requireRole, STAFF } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { line } from '../use-case/inputs.ts';
import { type Page, pageOf } from '../use-case/paging.ts';
import { found } from '../use-case/problem.ts';

export type Shaft = typeof shafts.$inferSelect;
export const shaftInput = z.object({ number: line(20), diameter: line(30), tolerance: line(30) });
export const tableName = z.object({ name: line(60) });

const MOST_TABLES_LISTED = 50;
const inNumberOrder = sql`length(${shafts.number}), ${shafts.number}`;

/** Those in use, oldest first, so that a seed draws the same ones again. */
export async function questionsOn(
  db: Db,
  subjects: string[],
): Promise<(OneQuestion & { id: string; subject: string })[]> {
  if (subjects.length === 0) return [];
  return db
    .select(pick(bankQuestions, ['id', 'subject', 'kind', 'parameters']))
    .from(bankQuestions)
    .where(and(inArray(bankQuestions.subject, subjects), eq(bankQuestions.active, true)))
    .orderBy(bankQuestions.createdAt, bankQuestions.id);
}

/** Parsed again, which fills in parameters that a later release has added. */
const withDefaults = ({ kind, parameters }: OneQuestion): OneQuestion => ({
  kind,
  parameters: kindNamed(kind).parameters.parse(parameters),
});

/** With as much of the bank as these sections draw from. */
export async function workshopOf(db: Db, sections: OneQuestion[] = []): Promise<Workshop> {
  const subjects = bankSubjectsIn(sections);
  const [banked, registered, tables] = await Promise.all([
    questionsOn(db, subjects),
    db.select().from(shafts).where(eq(shafts.active, true)).orderBy(inNumberOrder),
    db.select().from(allowanceTables),
  ]);
  return {
    shafts: registered,
    tables: new Map(tables.map(({ name, rows }) => [name, rows])),
    bank: new Map(
      subjects.map((name) => [name, banked.filter(({ subject }) => subject === name).map(withDefaults)]),
    ),
    givenDiameters: false,
  };
}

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

export function listAllowanceTables(db: Db, actor: Actor): Promise<{ name: string; rows: AllowanceRow[] }[]> {
  requireRole(actor, ...READERS);
  return db.select().from(allowanceTables).orderBy(allowanceTables.name).limit(MOST_TABLES_LISTED);
}

export async function importAllowanceTable(
  db: Db,
  actor: Actor,
  name: string,
  upload: Upload,
  dryRun: boolean,
): Promise<AllowanceRow[]> {
  requireRole(actor, ...ORGANISERS);
  const rows = await readAllowanceList(upload);
  if (dryRun) return rows;
  await db.transaction(async (tx) => {
    await tx
      .insert(allowanceTables)
      .values({ name, rows })
      .onConflictDoUpdate({ target: allowanceTables.name, set: { rows } });
    await audit(tx, actor, { action: 'table.loaded', subjectId: name, detail: { rows } });
  });
  return rows;
}
