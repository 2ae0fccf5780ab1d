// This folder is for the site: pages drawn on the server, whose forms post to themselves.

import { Hono } from 'hono';
import type { Call } from '../http/call.ts';
import { type Context, callFrom, type Env, type Services } from '../http/call.ts';
import { FILE_ROUTES, sendFile } from '../http/downloads.ts';
import { asProblem, problemJson } from '../http/failure.ts';
import { allowLms, identify, refuseCrossSite } from '../http/guards.ts';
import { whenHeavyWorkHasRoom } from '../http/heavy.ts';
import { readBytes } from '../http/input.ts';
import { hashOf, respondOnce } from '../http/once.ts';
import { receivePile } from '../http/piles.ts';
import { LIMITS } from '../limits.ts';
import type { Actor } from '../training/access/actor.ts';
import { hasRole, STAFF } from '../training/access/actor.ts';
import { answersInput, clockOf, saveAnswers } from '../training/attempts/answering.ts';
import { centreOf } from '../training/centre/centre.ts';
import { sitesOf } from '../training/lms/platforms.ts';
import { pageQuery, parseInput } from '../training/use-case/inputs.ts';
import { jsonIn } from '../training/use-case/json.ts';
import { notFound, Problem } from '../training/use-case/problem.ts';
import { sendAsset } from './assets.ts';
import { browserKeysOf, cameByLms, deviceTokenOf, isLtiStep, sessionToken } from './cookies.ts';
import { FormValues } from './form-values.ts';
import type { OpenPage, Page, Visit } from './page.ts';
import { accountPage } from './pages/access/account.tsx';
import { errorScreen } from './pages/access/error.tsx';
import { loginPage, loginScreen } from './pages/access/login.tsx';
import { OPEN_PAGES, PAGES, REDIRECTS } from './pages/index.ts';
import { endedScreen } from './pages/lms/ended.tsx';
import { readForm } from './read-form.ts';
import { ownAddress, sendOutcome, sendScreen, type Viewer } from './respond.tsx';

async function show<Who extends Actor | undefined>(
  c: Context,
  page: Page<Who>,
  visit: Visit<Who>,
): Promise<Response> {
  const shown = await page.show(visit);
  // A page with nothing left to show must not swallow the reason why its form was refused.
  if ('goTo' in shown && visit.refused) throw visit.refused.problem;
  return 'goTo' in shown ? c.redirect(shown.goTo, 303) : sendScreen(c, visit, shown);
}

/**
 * A refused form comes back on its own page, with the reason and with everything that was typed.
 */
async function act<Who extends Actor | undefined>(
  c: Context,
  services: Services,
  page: Page<Who>,
  visit: Visit<Who>,
  form: FormValues,
): Promise<Response> {
  const { actions = {} } = page;
  const action = Object.hasOwn(actions, form.text('do')) ? actions[form.text('do')] : undefined;
  if (!action) throw notFound('form');
  try {
    const respond = async (acting: Visit<Who>): Promise<Response> =>
      sendOutcome(c, acting, await action(acting, form));
    if (!visit.actor || !form.has('once')) return await respond(visit);
    const sending = hashOf([ownAddress(c), form.fingerprint()]);
    return await respondOnce(visit as Visit<Who> & Visit, sending, sending, respond);
  } catch (error) {
    const problem = asProblem(error, c, services);
    if (problem.status >= 500) throw problem;
    return show(c, page, { ...visit, refused: { form, problem } });
  }
}

/**
 * Where someone who is not ready for a page goes first. A form that they sent is kept through the
 * log-in.
 */
function detour(
  c: Context,
  viewer: Viewer,
  form?: FormValues,
): Response | Promise<Response> | undefined {
  if (viewer.actor)
    return viewer.actor.mustChangePassword && c.req.path !== accountPage.path
      ? c.redirect(accountPage.path, 303)
      : undefined;
  if (cameByLms(c)) return sendScreen(c, viewer, endedScreen(form));
  if (!form)
    return c.redirect(
      c.req.path === '/' ? '/login' : `/login?next=${encodeURIComponent(ownAddress(c))}`,
      303,
    );
  return sendScreen(
    c,
    viewer,
    loginScreen(ownAddress(c), form),
    new Problem(401, 'Your log-in has ended. Log in again to go on. What you typed is kept.'),
  );
}

type Serve<Who> = (c: Context, visit: Visit<Who>, form?: FormValues) => Promise<Response>;

function handler(
  services: Services,
  serve: Serve<Actor | undefined>,
  { mostBytes, receive }: Pick<Page, 'mostBytes'> & { receive?: unknown } = {},
): (c: Context) => Promise<Response> {
  return async (c) => {
    let viewer: Viewer = {};
    let form: FormValues | undefined;
    try {
      if (isLtiStep(c)) allowLms(c, await sitesOf(services.db));
      if (c.req.method === 'POST') {
        if (!receive) refuseCrossSite(c, services);
        const sender = mostBytes && (await identify(c, services, sessionToken(c)));
        form = await readForm(
          c.env.incoming,
          sender && hasRole(sender, ...STAFF) ? mostBytes : undefined,
        );
      }
      const [actor, centre] = await Promise.all([
        identify(c, services, sessionToken(c)),
        centreOf(services.db),
      ]);
      viewer = { actor, centre };
      // The log-in page takes a password, so it is never framed.
      const framed =
        (actor ? actor.lms : cameByLms(c)) && !isLtiStep(c) && c.req.path !== loginPage.path;
      if (framed) allowLms(c, await sitesOf(services.db, actor?.lms));
      const call = callFrom(c, services, actor);
      const browser = { keys: browserKeysOf(c), sentFrom: c.req.header('origin') };
      const { page } = parseInput(pageQuery, call.query);
      return await serve(
        c,
        { ...call, centre, page, browser, deviceToken: deviceTokenOf(c) },
        form,
      );
    } catch (error) {
      const problem = asProblem(error, c, services);
      return sendScreen(
        c,
        { ...viewer, refused: form && { form, problem } },
        errorScreen(problem, form),
        problem,
      );
    }
  };
}

const loggedIn =
  (serve: Serve<Actor>): Serve<Actor | undefined> =>
  async (c, visit, form) =>
    detour(c, visit, form) ?? serve(c, visit as Visit, form);

/** For a page's script: the API's rules, with the page's cookie. */
function forScript(
  services: Services,
  reply: (c: Context, call: Call) => Promise<object | Response>,
): (c: Context) => Promise<Response> {
  return async (c) => {
    try {
      if (c.req.method !== 'GET') refuseCrossSite(c, services);
      const actor = await identify(c, services, sessionToken(c));
      if (!actor || actor.mustChangePassword) throw new Problem(401, 'Your log-in has ended.');
      const replied = await reply(c, callFrom(c, services, actor));
      return replied instanceof Response ? replied : c.json(replied);
    } catch (error) {
      return problemJson(c, asProblem(error, c, services));
    }
  };
}

const autosave = async (c: Context, { db, actor, id }: Call): Promise<object> =>
  saveAnswers(
    db,
    actor,
    id,
    parseInput(answersInput, jsonIn(await readBytes(c.env.incoming, LIMITS.bodyBytes))),
  );

export function createSite(services: Services): Hono<Env> {
  const site = new Hono<Env>();
  const servePage =
    <Who extends Actor | undefined>(page: Page<Who>): Serve<Who> =>
    async (c, visit, form) => {
      const query = new URLSearchParams(visit.query);
      if (page.receive && (form || query.size > 0))
        return sendOutcome(c, visit, await page.receive(visit, form ?? new FormValues(query)));
      if (!form) return show(c, page, visit);
      // Only the editors and the imports send this type.
      const isHeavy = c.req.header('content-type')?.startsWith('multipart/');
      return isHeavy
        ? whenHeavyWorkHasRoom(() => act(c, services, page, visit, form))
        : act(c, services, page, visit, form);
    };
  const methodsOf = ({ actions, receive }: Page | OpenPage): string[] =>
    actions || receive ? ['GET', 'POST'] : ['GET'];
  const missing = handler(services, () => Promise.reject(notFound('page')));

  site.get('/assets/:key', (c) => sendAsset(c, c.req.param('key')) ?? missing(c));
  site.put('/attempts/:id/answers', forScript(services, autosave));
  site.get(
    '/attempts/:id/clock',
    forScript(services, (_, { db, actor, id }) => clockOf(db, actor, id)),
  );
  site.put('/scans/upload', forScript(services, receivePile));
  for (const { path, make } of FILE_ROUTES)
    site.get(
      path,
      handler(
        services,
        loggedIn(async (c, visit) => sendFile(c, await make(visit))),
      ),
    );
  for (const page of OPEN_PAGES)
    site.on(methodsOf(page), page.path, handler(services, servePage(page), page));
  for (const page of [...PAGES, ...REDIRECTS])
    site.on(methodsOf(page), page.path, handler(services, loggedIn(servePage(page)), page));
  return site.all('*', missing);
}
