import { getTableColumns, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { PgTable } from 'drizzle-orm/pg-core';
import type { Db } from './connection.ts';

/**
 * Sends the rows as one parameter, where drizzle would build one for each value at several times
 * the cost.
 * The first row's keys name the columns. The rest take their defaults.
 */
export async function insertMany<Table extends PgTable>(
  db: Db,
  table: Table,
  rows: Table['$inferInsert'][],
): Promise<void> {
  const [first] = rows;
  if (!first) return;
  const columns = Object.entries(getTableColumns(table)).filter(([key]) => key in first);
  const names = sql.raw(columns.map(([key]) => `"${toSnakeCase(key)}"`).join());
  const shape = sql.raw(columns.map(([key, column]) => `"${key}" ${column.getSQLType()}`).join());
  await db.execute(
    sql`insert into ${table} (${names}) select * from json_to_recordset(${JSON.stringify(rows)}::json) sent(${shape})`,
  );
}
