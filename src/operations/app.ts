import { sql } from 'drizzle-orm';
import { Hono } from 'hono';
import { createApi } from '../api/api.ts';
import type { Env, Services } from '../http/call.ts';
import { asProblem, problemJson } from '../http/failure.ts';
import { everyRequest } from '../http/guards.ts';
import { publicKeys } from '../training/lms/keys.ts';
import { createSite } from '../web/site.tsx';

export function createApp(services: Services): Hono<Env> {
  return new Hono<Env>()
    .use(everyRequest(services))
    .get('/healthz', async (c) => {
      await services.db.execute(sql`select 1`);
      return c.json({ status: 'ok' });
    })
    .get('/lti/jwks', async (c) => c.json(await publicKeys(services.db)))
    .route('/api/v1', createApi(services))
    .route('/', createSite(services))
    .onError((error, c) => problemJson(c, asProblem(error, c, services)));
}
