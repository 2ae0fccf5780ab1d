import { sql } from 'drizzle-orm';
import type { Db } from './connection.ts';

/** Reading a table this small from end to end costs next to nothing. */
const FEW_PAGES = 8;
const FEW_ROWS = 200;

/**
 * A prepared statement keeps its plan until its tables are analysed. One planned for a new centre's
 * near-empty tables reads them whole, which is twenty times slower after a large issue. Autovacuum
 * can take a minute to notice.
 * Rows count as well as pages: an analysis during that issue sees its pages, but none of its rows.
 */
export async function analyseGrownTables(db: Db): Promise<void> {
  const grown = await db.execute<{ name: string }>(sql`
    select relname as name from pg_class
    where relnamespace = current_schema()::regnamespace and relkind = 'r' and pg_has_role(relowner, 'usage')
      and (pg_relation_size(oid) / current_setting('block_size')::integer > 2 * relpages + ${FEW_PAGES}
        or pg_stat_get_live_tuples(oid) > 2 * reltuples + ${FEW_ROWS})`);
  for (const { name } of grown)
    await db.execute(sql`analyze (skip_locked) ${sql.identifier(name)}`);
}
