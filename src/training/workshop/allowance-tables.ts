import { z } from 'zod';
import type { Db } from '../../db/connection.ts';
import { allowanceTables } from '../../db/schema.ts';
import type { AllowanceRow } from '../../engine/workshop.ts';
import { readAllowanceList } from '../../sheets/allowance-list.ts';
import type { Upload } from '../../sheets/read-sheet.ts';
import { type Actor, ORGANISERS, READERS, requireRole } from '../access/actor.ts';
import { audit } from '../audit/audit.ts';
import { line } from '../use-case/inputs.ts';

export const tableName = z.object({ name: line(60) });

const MOST_TABLES_LISTED = 50;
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
