// Turns screens and outcomes into HTTP responses.
import { gzipSync } from 'node:zlib';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import type { CookieOptions } from 'hono/utils/cookie';
import type { Context } from '../http/call.ts';
import { sendFile } from '../http/downloads.ts';
import { problemHeaders } from '../http/failure.ts';
import type { Problem } from '../training/problem.ts';
import { acceptsGzip } from './assets.ts';
import { type Frame, FrameContext } from './components/frame.ts';
import { Layout } from './components/layout.tsx';
import type { Outcome, Screen } from './page.ts';

const SESSION_COOKIE = 'fitmark_session';
const NOTICE_COOKIE = 'fitmark_notice';

const WARNING_COOKIE = 'fitmark_warning';
const DEVICE_COOKIE = 'fitmark_device';
const YEAR_SECONDS = 365 * 86_400;
/** Short enough for a cookie in any script. */
const LONGEST_NOTICE = 400;

export const deviceTokenOf = (c: Context): string | undefined => getCookie(c, DEVICE_COOKIE);

export const sessionToken = (c: Context): string | undefined => getCookie(c, SESSION_COOKIE);

export function ownAddress(c: Context): string {
  const { pathname, search } = new URL(c.req.url);
  return pathname + search;
}

export type Viewer = Omit<Frame, 'address'> & { origin?: string };

export function sendScreen(
  c: Context,
  viewer: Viewer,
  screen: Screen,
  problem: Problem | undefined = viewer.refused?.problem,
): Response {
  const [notice, warning] = [NOTICE_COOKIE, WARNING_COOKIE].map(
    (name) => getCookie(c, name) && deleteCookie(c, name, { path: '/' }),
  );
  const page = (
    <FrameContext value={{ ...viewer, address: ownAddress(c) }}>
      <Layout screen={screen} notice={notice} warning={warning} error={problem?.message} />
    </FrameContext>
  );
  const html = `<!doctype html>${page}`;
  const status = problem?.status ?? 200;
  const headers = {
    'Content-Type': 'text/html; charset=utf-8',
    Vary: 'Accept-Encoding',
    ...(problem && problemHeaders(problem)),
  };
  return acceptsGzip(c)
    ? c.body(gzipSync(html), status, { ...headers, 'Content-Encoding': 'gzip' })
    : c.body(html, status, headers);
}

export async function sendOutcome(
  c: Context,
  viewer: Viewer,
  { goTo, notice, warning, screen, download, token, deviceToken }: Outcome,
): Promise<Response> {
  // With no expiry date, the session also ends when a shared device's browser is closed.
  const cookie: CookieOptions = {
    path: '/',
    httpOnly: true,
    sameSite: 'Lax',
    secure: viewer.origin?.startsWith('https:'),
  };
  if (token) setCookie(c, SESSION_COOKIE, token, cookie);
  if (token === null) deleteCookie(c, SESSION_COOKIE, cookie);
  if (deviceToken) setCookie(c, DEVICE_COOKIE, deviceToken, { ...cookie, maxAge: YEAR_SECONDS });
  if (download) return sendFile(c, download);
  if (screen) return sendScreen(c, viewer, screen);
  for (const [name, text] of [
    [NOTICE_COOKIE, notice],
    [WARNING_COOKIE, warning],
  ] as const) {
    const short = text && text.length > LONGEST_NOTICE ? `${text.slice(0, LONGEST_NOTICE).toWellFormed()}…` : text;
    if (short) setCookie(c, name, short, { ...cookie, maxAge: 30 });
  }
  return c.redirect(goTo ?? ownAddress(c), 303);
}
