// The floor: a bare Hono route doing one select and one insert through postgres.js.
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import postgres from 'postgres';

const sql = postgres(process.env.DATABASE_URL, { max: 10, onnotice: () => {} });
await sql`create table if not exists floor_users as select id, md5(id::text) as token from generate_series(1, 1000) id`;
await sql`create unique index if not exists floor_users_id on floor_users (id)`;
await sql`create table if not exists floor_saves (id bigserial primary key, user_id integer, body text)`;

const app = new Hono().put('/:id', async (c) => {
  const body = JSON.stringify(await c.req.json());
  const [user] =
    await sql`select id, token from floor_users where id = ${Number(c.req.param('id'))}`;
  await sql`insert into floor_saves (user_id, body) values (${user.id}, ${body})`;
  return c.json({ ok: true });
});
serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, ({ port }) =>
  console.log(`serving at http://127.0.0.1:${port}`),
);
