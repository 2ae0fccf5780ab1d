import { Hono } from 'hono';
import { callFrom, type Env, type Services } from '../http/call.ts';
import { FILE_ROUTES, sendFile } from '../http/downloads.ts';
import { asProblem, problemJson } from '../http/failure.ts';
import { identify } from '../http/guards.ts';
import type { Actor } from '../training/access/actor.ts';
import type { Download } from '../training/printing/download.ts';
import { forbidden, notFound, Problem } from '../training/use-case/problem.ts';
import type { Endpoint } from './endpoint.ts';
import { ATTEMPTS } from './routes/attempts.ts';
import { COHORTS } from './routes/cohorts.ts';
import { COURSES } from './routes/courses.ts';
import { FITS } from './routes/fits.ts';
import { LIBRARY } from './routes/library.ts';
import { LMS } from './routes/lms.ts';
import { PEOPLE } from './routes/people.ts';
import { RECORDS } from './routes/records.ts';
import { SCANS } from './routes/scans.ts';
import { ASSESSMENTS } from './routes/sittings.ts';

const FILES = FILE_ROUTES.map(
  ({ path, make, ...description }): Endpoint => ({
    ...description,
    route: `GET /${path.slice(1)}`,
    file: path.split('.').at(-1) as Download['format'],
    respond: async (c, call) => sendFile(c, await make(call)),
  }),
);

export const ENDPOINTS: Record<string, Endpoint[]> = {
  People: PEOPLE,
  Cohorts: COHORTS,
  Assessments: ASSESSMENTS,
  Attempts: ATTEMPTS,
  Scans: SCANS,
  Records: RECORDS,
  Library: LIBRARY,
  Courses: COURSES,
  LMS,
  Fits: FITS,
  Files: FILES,
};

function admit(actor: Actor | undefined, { access }: Endpoint): Actor {
  // The handlers that are open to anyone do not use the actor.
  if (access === 'anyone') return actor as Actor;
  if (!actor)
    throw new Problem(
      401,
      'Log in with POST /api/v1/sessions, and send the token as “Authorization: Bearer <token>”.',
    );
  if (actor.mustChangePassword && access !== 'one-time')
    throw forbidden('Replace your one-time password first, with PUT /api/v1/me/password.');
  return actor;
}

export function createApi(services: Services): Hono<Env> {
  const api = new Hono<Env>();
  for (const each of Object.values(ENDPOINTS).flat()) {
    const [method = '', path = ''] = each.route.split(' ');
    api.on(method, path, async (c) => {
      const token = /^bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1];
      return each.respond(c, callFrom(c, services, admit(await identify(c, services, token), each)));
    });
  }

  let document: Promise<object> | undefined;
  api.get('/openapi.json', async (c) => {
    document ??= import('./openapi.ts').then(({ openApiDocument }) => openApiDocument(ENDPOINTS));
    return c.json(await document);
  });
  api.all('*', (c) => problemJson(c, notFound('endpoint')));
  return api.onError((error, c) => problemJson(c, asProblem(error, c, services)));
}
