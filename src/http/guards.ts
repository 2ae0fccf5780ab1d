import type { MiddlewareHandler } from 'hono';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Actor } from '../training/access/actor.ts';
import { actorFor } from '../training/access/sessions.ts';
import { forbidden, Problem } from '../training/use-case/problem.ts';
import { addressOf, type Context, type Env, type Services } from './call.ts';

const policyFor = (lmsSites: string[]): string =>
  `default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action ${["'self'", ...lmsSites].join(' ')}; base-uri 'none'; frame-ancestors ${lmsSites.join(' ') || "'none'"}`;

/** Lets these sites frame this reply, and lets its forms post to them. */
export function allowLms(c: Context, sites: string[]): void {
  c.env.outgoing.setHeader('Content-Security-Policy', policyFor(sites));
}

const HEADERS = new Map([
  ['Content-Security-Policy', policyFor([])],
  ['X-Content-Type-Options', 'nosniff'],
  ['Referrer-Policy', 'same-origin'],
  // A shared phone must not show the last learner's pages from its cache or its Back button.
  ['Cache-Control', 'no-store'],
]);

/**
 * Sets the security headers, and logs each request by its route: a path or query may hold a token.
 */
export function everyRequest({ log }: Services): MiddlewareHandler<Env> {
  return async (c, next) => {
    const started = performance.now();
    c.env.outgoing.setHeaders(HEADERS);
    await next();
    const { method, routePath: route } = c.req;
    const { status } = c.res;
    // The audit trail already has every change that succeeded.
    log[status < 400 ? 'debug' : 'info'](
      { method, route, status, ms: Math.round(performance.now() - started) },
      'request',
    );
  };
}

export function requestCounter(perMinute: number): Services['countRequest'] {
  const limiter = new RateLimiterMemory({ points: perMinute, duration: 60 });
  return async (key) => {
    await limiter.consume(key).catch(({ msBeforeNext }: RateLimiterRes) => {
      throw new Problem(
        429,
        `That is more than ${perMinute} requests in a minute. Wait a moment.`,
        {
          retryAfter: Math.ceil(msBeforeNext / 1000),
        },
      );
    });
  };
}

/**
 * Who holds this token, if anyone. Each log-in has its own allowance of requests, so a class can
 * share an address.
 */
export async function identify(
  c: Context,
  services: Services,
  token: string | undefined,
): Promise<Actor | undefined> {
  const actor = await actorFor(services.db, token);
  await services.countRequest(actor?.tokenHash ?? addressOf(c, services));
  return actor;
}

/**
 * Refuses a change that another site asked the browser to send. Browsers set these headers, and
 * pages cannot.
 */
export function refuseCrossSite(c: Context, { publicUrl }: Services): void {
  const site = c.req.header('sec-fetch-site');
  // Firefox before 70 sends only Referer with a form.
  const origin =
    c.req.header('origin') ?? /^https?:\/\/[^/]+/.exec(c.req.header('referer') ?? '')?.[0];
  const own = [publicUrl, `http://${c.req.header('host')}`, `https://${c.req.header('host')}`];
  if (site ? site !== 'same-origin' : !origin || !own.includes(origin))
    throw forbidden('This form was not sent from a Fitmark page.');
}
