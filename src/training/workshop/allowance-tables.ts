import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { allowanceTables } from '../../db/schema.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { LIMITS } from '../../limits.ts';
import { allowanceCells } from '../../sheets/allowance-list.ts';
import { inListReader } from '../../sheets/reader.ts';
import type { Upload } from '../../sheets/upload.ts';
import { type Actor, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { differencesBetween } from '../use-case/differences.ts';
import { line } from '../use-case/inputs.ts';

export const tableName = z.object({ name: line(LIMITS.tableNameCharacters) });

export function listAllowanceTables(
  db: Db,
  actor: Actor,
): Promise<{ name: string; rows: AllowanceRow[] }[]> {
  requireRole(actor, ...READERS);
  return db.select().from(allowanceTables).orderBy(allowanceTables.name).limit(LIMITS.tablesListed);
}

export async function importAllowanceTable(
  db: Db,
  actor: Actor,
  name: string,
  upload: Upload,
  dryRun: boolean,
): Promise<AllowanceRow[]> {
  requireRole(actor, ...ORGANISERS);
  const rows = await inListReader('readAllowanceList', upload);
  if (!dryRun) await db.transaction((tx) => storeAllowanceTable(tx, actor, name, rows));
  return rows;
}

export async function storeAllowanceTable(
  tx: Db,
  actor: Actor,
  name: string,
  rows: readonly AllowanceRow[],
): Promise<void> {
  const set = { rows: [...rows] };
  await tx
    .insert(allowanceTables)
    .values({ name, ...set })
    .onConflictDoUpdate({ target: allowanceTables.name, set });
  await audit(tx, actor, { action: 'table.loaded', subjectId: name, detail: { rows } });
}

export function tableDifferences(
  ours: readonly AllowanceRow[],
  theirs: readonly AllowanceRow[],
): string[] {
  return differencesBetween(
    { rows: ours.map(allowanceCells) },
    { rows: theirs.map(allowanceCells) },
    ['Ours', 'The file'],
  );
}
