// Turns screens and outcomes into HTTP responses.

import { gzipSync } from 'node:zlib';
import type { Context } from '../http/call.ts';
import { sendFile } from '../http/downloads.ts';
import { problemHeaders } from '../http/failure.ts';
import { allowLms } from '../http/guards.ts';
import type { Problem } from '../training/use-case/problem.ts';
import { acceptsGzip } from './assets.ts';
import { type Frame, FrameContext } from './components/frame.ts';
import { Layout } from './components/layout.tsx';
import { isLtiStep, keepLogIn, leaveMessages, takeMessages } from './cookies.ts';
import type { Outcome, Screen } from './page.ts';

export function ownAddress(c: Context): string {
  const { pathname, search } = new URL(c.req.url);
  return pathname + search;
}

export type Viewer = Omit<Frame, 'address' | 'isLtiStep'> & { origin?: string };

export function sendScreen(
  c: Context,
  viewer: Viewer,
  screen: Screen,
  problem: Problem | undefined = viewer.refused?.problem,
): Response {
  if (screen.framedBy) allowLms(c, screen.framedBy);
  const page = (
    <FrameContext value={{ ...viewer, address: ownAddress(c), isLtiStep: isLtiStep(c) }}>
      <Layout screen={screen} {...takeMessages(c)} error={problem?.message} />
    </FrameContext>
  );
  const html = `<!doctype html>${page}`;
  const status = problem?.status ?? screen.status ?? 200;
  const headers = {
    'Content-Type': 'text/html; charset=utf-8',
    Vary: 'Accept-Encoding',
    ...(problem && problemHeaders(problem)),
  };
  return acceptsGzip(c)
    ? c.body(gzipSync(html), status, { ...headers, 'Content-Encoding': 'gzip' })
    : c.body(html, status, headers);
}

export async function sendOutcome(c: Context, viewer: Viewer, outcome: Outcome): Promise<Response> {
  const { goTo = ownAddress(c), screen, download, browserKey } = outcome;
  keepLogIn(c, viewer.origin, outcome);
  if (download) return sendFile(c, download);
  if (screen) return sendScreen(c, viewer, screen);
  leaveMessages(c, viewer.origin, outcome);
  // OpenID Connect sends the browser to the LMS with a 302.
  return c.redirect(goTo, browserKey ? 302 : 303);
}
