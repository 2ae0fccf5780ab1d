// Keeps docs/schema.sql true. After a migration, run: npm test -- test/db --update
import postgres from 'postgres';
import { expect, onTestFinished, test } from 'vitest';
import { emptyDatabase } from '../support/fitmark.ts';

const OURS = "'public'::regnamespace";

const TABLES = `select format(E'CREATE TABLE %I (\\n  %s\\n);', relname, concat_ws(E',\\n  ',
    (select string_agg(
        concat_ws(' ', quote_ident(attname), format_type(atttypid, atttypmod),
          case when attnotnull then 'NOT NULL' end,
          case when attidentity <> '' then 'GENERATED AS IDENTITY' end,
          'DEFAULT ' || pg_get_expr(adbin, adrelid)),
        E',\\n  ' order by attnum)
      from pg_attribute left join pg_attrdef on adrelid = attrelid and adnum = attnum
      where attrelid = pg_class.oid and attnum > 0 and not attisdropped),
    (select string_agg(pg_get_constraintdef(oid), E',\\n  ' order by conname)
      from pg_constraint where conrelid = pg_class.oid and contype <> 'n')))
  from pg_class where relnamespace = ${OURS} and relkind = 'r'`;

const SECTIONS = {
  Tables: TABLES,
  Indexes: `select pg_get_indexdef(oid) || ';' from pg_class
    where relnamespace = ${OURS} and relkind = 'i' and oid not in (select conindid from pg_constraint)`,
  Types: `select format('CREATE TYPE %I AS (%s);', relname,
      string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' order by attnum))
    from pg_class join pg_attribute on attrelid = oid
    where relnamespace = ${OURS} and relkind = 'c' group by relname`,
  Functions: `select rtrim(pg_get_functiondef(oid), E'\\n') || E';\\n' from pg_proc where pronamespace = ${OURS}`,
  Views: `select format(E'CREATE VIEW %I AS\\n%s', relname, pg_get_viewdef(oid, true))
    from pg_class where relnamespace = ${OURS} and relkind = 'v'`,
  Triggers: `select pg_get_triggerdef(oid, true) || ';' from pg_trigger where not tgisinternal`,
};

test('docs/schema.sql is what the migrations make', async () => {
  const sql = postgres(await emptyDatabase({ migrated: true }));
  onTestFinished(() => sql.end());
  const parts = [
    '-- What the migrations add up to, for reading. test/db/schema.test.ts writes it.',
  ];
  for (const [title, query] of Object.entries(SECTIONS)) {
    const statements = (await sql.unsafe(query).values()).flat().sort();
    parts.push(`-- ${title}\n\n${statements.join('\n')}`);
  }
  await expect(`${parts.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/schema.sql');
});
