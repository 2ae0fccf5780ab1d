// A password's log-in and an LMS's have a cookie each. Only the LMS's is sent inside another site's
// frame.

import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import type { CookieOptions } from 'hono/utils/cookie';
import type { Context } from '../http/call.ts';
import { sha256 } from '../training/records/digest.ts';
import type { Outcome } from './page.ts';

const SESSION = 'fitmark_session';
const LMS_SESSION = 'fitmark_lms';
const BROWSER = 'fitmark_browser';
const DEVICE = 'fitmark_device';
const MESSAGES = ['notice', 'warning'] as const;
const YEAR_SECONDS = 365 * 86_400;
/** Short enough for a cookie in any script. */
const LONGEST_MESSAGE = 400;

/** With no expiry date, a log-in also ends when a shared device's browser is closed. */
const ordinary = (origin = ''): CookieOptions => ({
  path: '/',
  httpOnly: true,
  sameSite: 'Lax',
  secure: origin.startsWith('https:'),
});
/** Kept apart for each site that frames Fitmark, so it works with third-party cookies blocked. */
const FRAMED: CookieOptions = {
  path: '/',
  httpOnly: true,
  sameSite: 'None',
  secure: true,
  partitioned: true,
};

export const isLtiStep = (c: Context): boolean => c.req.path.startsWith('/lti/');
export const cameByLms = (c: Context): boolean =>
  isLtiStep(c) || getCookie(c, LMS_SESSION) !== undefined;

export const sessionToken = (c: Context): string | undefined =>
  getCookie(c, LMS_SESSION) ?? getCookie(c, SESSION);
export const deviceTokenOf = (c: Context): string | undefined => getCookie(c, DEVICE);
export function browserKeysOf(c: Context): string[] {
  const own = Object.entries(getCookie(c)).filter(([name]) => name.startsWith(BROWSER));
  return own.map(([, key]) => key);
}

/** Named after its key, so that two first launches at once do not overwrite each other's. */
const browserCookieFor = (key: string): string => `${BROWSER}_${sha256(key).slice(0, 6)}`;

/** A new log-in of either kind replaces both. */
export function keepLogIn(
  c: Context,
  origin: string | undefined,
  { token, deviceToken, browserKey }: Outcome,
): void {
  if (browserKey)
    setCookie(c, browserCookieFor(browserKey), browserKey, { ...FRAMED, path: '/lti/' });
  if (deviceToken) setCookie(c, DEVICE, deviceToken, { ...ordinary(origin), maxAge: YEAR_SECONDS });
  if (token === undefined) return;
  if (token && !isLtiStep(c)) setCookie(c, SESSION, token, ordinary(origin));
  else deleteCookie(c, SESSION, ordinary(origin));
  if (token && isLtiStep(c)) setCookie(c, LMS_SESSION, token, FRAMED);
  else if (cameByLms(c)) deleteCookie(c, LMS_SESSION, FRAMED);
}

/** For the page that a redirect leads to. */
export function leaveMessages(c: Context, origin: string | undefined, outcome: Outcome): void {
  for (const kind of MESSAGES) {
    const text = outcome[kind] ?? '';
    const short =
      text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE).toWellFormed()}…` : text;
    if (short)
      setCookie(c, `fitmark_${kind}`, short, {
        ...(cameByLms(c) ? FRAMED : ordinary(origin)),
        maxAge: 30,
      });
  }
}

export function takeMessages(c: Context): Pick<Outcome, 'notice' | 'warning'> {
  const take = (name: string): string | undefined =>
    getCookie(c, name) && deleteCookie(c, name, cameByLms(c) ? FRAMED : { path: '/' });
  return Object.fromEntries(MESSAGES.map((kind) => [kind, take(`fitmark_${kind}`)]));
}
