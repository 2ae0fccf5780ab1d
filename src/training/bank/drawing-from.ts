// The tests that draw from a subject of the bank.

import { sql } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { Refusal } from '../../engine/refusal.ts';
import { parseTemplate, type Template } from '../../questions/template.ts';
import { checkTemplate } from '../templates/samples.ts';

/** The newest version of each that has ever done so. */
export async function templatesDrawingFrom(db: Db, subject: string): Promise<Template[]> {
  const section = JSON.stringify({ sections: [{ kind: 'bank', parameters: { subject } }] });
  const rows = await db.execute<{ definition: unknown }>(sql`
    select distinct on (key) definition from templates
    where key in (select key from templates where definition::jsonb @> ${section}::text::jsonb)
    order by key, version desc`);
  return rows.map(({ definition }) => parseTemplate(definition));
}

/** One for each test that the subject now has too few questions for. */
export async function shortfallWarnings(db: Db, subject: string): Promise<string[]> {
  const warnings: string[] = [];
  for (const template of await templatesDrawingFrom(db, subject)) {
    await checkTemplate(db, template, { isSaved: true }).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      warnings.push(`No one can start “${template.title}” now. ${error.message}`);
    });
  }
  return warnings;
}
