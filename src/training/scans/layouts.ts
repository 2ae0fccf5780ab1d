import { and, desc, eq, sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { layouts } from '../../db/schema.ts';
import type { Printing } from '../../pdf/scan-marks.ts';

/** `at` is when it last went out, which tells the newest printing of a paper. */
export async function keepLayouts(db: Db, printings: Printing[]): Promise<void> {
  await db
    .insert(layouts)
    .values(printings.map(({ code, printing, layout }) => ({ code, printing, content: layout })))
    .onConflictDoUpdate({ target: [layouts.code, layouts.printing], set: { at: sql`now()` } });
}

/**
 * The newest, unless a printing is named. There is none for a paper that only release 1.0.0 has
 * printed.
 */
export async function layoutOf(
  db: Db,
  code: string,
  printing?: string | null,
): Promise<Printing | undefined> {
  const [stored] = await db
    .select({ code: layouts.code, printing: layouts.printing, layout: layouts.content })
    .from(layouts)
    .where(and(eq(layouts.code, code), printing ? eq(layouts.printing, printing) : undefined))
    .orderBy(desc(layouts.at))
    .limit(1);
  return stored;
}
