// This folder is for the JSON API: it reads a request, calls a use case and shapes the reply.

import { Hono } from 'hono';
import { callFrom, type Env, type Services } from '../http/call.ts';
import { FILE_ROUTES, sendFile } from '../http/downloads.ts';
import { asProblem, problemJson } from '../http/failure.ts';
import { identify } from '../http/guards.ts';
import type { Actor } from '../training/access/actor.ts';
import type { Download } from '../training/printing/download.ts';
import { forbidden, notFound, Problem } from '../training/use-case/problem.ts';
import type { Endpoint } from './endpoint.ts';
import { ACCESS } from './routes/access.ts';
import { ATTEMPTS } from './routes/attempts.ts';
import { AUDIT } from './routes/audit.ts';
import { BANK } from './routes/bank.ts';
import { CENTRE } from './routes/centre.ts';
import { CLASSES } from './routes/classes.ts';
import { CORRECTIONS } from './routes/corrections.ts';
import { COURSES } from './routes/courses.ts';
import { EVIDENCE } from './routes/evidence.ts';
import { FITS } from './routes/fits.ts';
import { LMS } from './routes/lms.ts';
import { PEOPLE } from './routes/people.ts';
import { QUEUES } from './routes/queues.ts';
import { REPORTS } from './routes/reports.ts';
import { SCANS } from './routes/scans.ts';
import { SIGNING } from './routes/signing.ts';
import { SITTINGS } from './routes/sittings.ts';
import { TEMPLATES } from './routes/templates.ts';
import { TYPING } from './routes/typing.ts';
import { WORKSHOP } from './routes/workshop.ts';

const FILES = FILE_ROUTES.map(
  ({ path, make, ...description }): Endpoint => ({
    ...description,
    route: `GET /${path.slice(1)}`,
    file: path.split('.').at(-1) as Download['format'],
    respond: async (c, call) => sendFile(c, await make(call)),
  }),
);

export const ENDPOINTS: Record<string, Endpoint[]> = {
  Access: ACCESS,
  Centre: CENTRE,
  Audit: AUDIT,
  People: PEOPLE,
  Cohorts: CLASSES,
  Templates: TEMPLATES,
  Bank: BANK,
  Workshop: WORKSHOP,
  Courses: COURSES,
  Sittings: SITTINGS,
  Attempts: ATTEMPTS,
  Typing: TYPING,
  Scans: SCANS,
  Corrections: CORRECTIONS,
  Signing: SIGNING,
  Evidence: EVIDENCE,
  Queues: QUEUES,
  Reports: REPORTS,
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
      return each.respond(
        c,
        callFrom(c, services, admit(await identify(c, services, token), each)),
      );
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
