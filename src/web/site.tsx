import { Hono } from 'hono';
import { type Context, callFrom, type Env, type Services } from '../http/call.ts';
import { FILE_ROUTES, sendFile } from '../http/downloads.ts';
import { asProblem, problemJson } from '../http/failure.ts';
import { identify, refuseCrossSite } from '../http/guards.ts';
import { readJson } from '../http/input.ts';
import type { Actor } from '../training/actor.ts';
import { answersInput, saveAnswers } from '../training/attempts/answering.ts';
import { centreOf } from '../training/centre.ts';
import { pageQuery, parseInput } from '../training/inputs.ts';
import { notFound, Problem } from '../training/problem.ts';
import { sendAsset } from './assets.ts';
import { type FormValues, readForm } from './form-values.ts';
import type { OpenPage, Page, Visit } from './page.ts';
import { accountPage } from './pages/access/account.tsx';
import { errorScreen } from './pages/access/error.tsx';
import { loginScreen } from './pages/access/login.tsx';
import { OPEN_PAGES, PAGES } from './pages/index.ts';
import { ownAddress, sendOutcome, sendScreen, sessionToken, type Viewer } from './respond.tsx';

async function show<Who extends Actor | undefined>(
  c: Context,
  page: Page<Who>,
  visit: Visit<Who>,
): Promise<Response> {
  const shown = await page.show(visit);
  return 'goTo' in shown ? c.redirect(shown.goTo, 303) : sendScreen(c, visit, shown);
}

/** A refused form comes back on its own page, with the reason and with everything that was typed. */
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
    return await sendOutcome(c, visit, await action(visit, form));
  } catch (error) {
    const problem = asProblem(error, c, services);
    if (problem.status >= 500) throw problem;
    return show(c, page, { ...visit, refused: { form, problem } });
  }
}

/** Where someone who is not ready for a page goes first. A form that they sent is kept through the log-in. */
function detour(c: Context, viewer: Viewer, form?: FormValues): Response | undefined {
  if (viewer.actor)
    return viewer.actor.mustChangePassword && c.req.path !== accountPage.path
      ? c.redirect(accountPage.path, 303)
      : undefined;
  if (!form)
    return c.redirect(c.req.path === '/' ? '/login' : `/login?next=${encodeURIComponent(ownAddress(c))}`, 303);
  return sendScreen(
    c,
    viewer,
    loginScreen(ownAddress(c), form),
    new Problem(401, 'Your log-in has ended. Log in again to go on. What you typed is kept.'),
  );
}

type Serve<Who> = (c: Context, visit: Visit<Who>, form?: FormValues) => Promise<Response>;

function handler(services: Services, serve: Serve<Actor | undefined>): (c: Context) => Promise<Response> {
  return async (c) => {
    let viewer: Viewer = {};
    let form: FormValues | undefined;
    try {
      if (c.req.method === 'POST') {
        refuseCrossSite(c, services);
        form = await readForm(c.env.incoming);
      }
      const [actor, centre] = await Promise.all([identify(c, services, sessionToken(c)), centreOf(services.db)]);
      viewer = { actor, centre };
      const call = callFrom(c, services, actor);
      return await serve(c, { ...call, centre, page: parseInput(pageQuery, call.query).page }, form);
    } catch (error) {
      const problem = asProblem(error, c, services);
      return sendScreen(c, viewer, errorScreen(problem, form), problem);
    }
  };
}

const loggedIn =
  (serve: Serve<Actor>): Serve<Actor | undefined> =>
  async (c, visit, form) =>
    detour(c, visit, form) ?? serve(c, visit as Visit, form);

/** The answer form's autosave: the API's rules, with the page's cookie. */
async function autosave(c: Context, services: Services): Promise<Response> {
  try {
    refuseCrossSite(c, services);
    const actor = await identify(c, services, sessionToken(c));
    if (!actor || actor.mustChangePassword) throw new Problem(401, 'Your log-in has ended.');
    const { db, id } = callFrom(c, services, actor);
    return c.json(await saveAnswers(db, actor, id, parseInput(answersInput, await readJson(c.env.incoming))));
  } catch (error) {
    return problemJson(c, asProblem(error, c, services));
  }
}

export function createSite(services: Services): Hono<Env> {
  const site = new Hono<Env>();
  const servePage =
    <Who extends Actor | undefined>(page: Page<Who>): Serve<Who> =>
    (c, visit, form) =>
      form ? act(c, services, page, visit, form) : show(c, page, visit);
  const methodsOf = ({ actions }: Page | OpenPage): string[] => (actions ? ['GET', 'POST'] : ['GET']);
  const missing = handler(services, () => Promise.reject(notFound('page')));

  site.get('/assets/:key', (c) => sendAsset(c, c.req.param('key')) ?? missing(c));
  site.put('/attempts/:id/answers', (c) => autosave(c, services));
  for (const { path, make } of FILE_ROUTES)
    site.get(
      path,
      handler(
        services,
        loggedIn(async (c, visit) => sendFile(c, await make(visit))),
      ),
    );
  for (const page of OPEN_PAGES) site.on(methodsOf(page), page.path, handler(services, servePage(page)));
  for (const page of PAGES) site.on(methodsOf(page), page.path, handler(services, loggedIn(servePage(page))));
  return site.all('*', missing);
}
