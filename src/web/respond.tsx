// Turns screens and outcomes into HTTP responses.

import { Readable } from 'node:stream';
import { createGzip, gzipSync } from 'node:zlib';
import { html as markup, raw } from 'hono/html';
import type { Context } from '../http/call.ts';
import { sendFile } from '../http/downloads.ts';
import { problemHeaders } from '../http/failure.ts';
import { allowLms } from '../http/guards.ts';
import type { Problem } from '../training/use-case/problem.ts';
import { acceptsGzip } from './assets.ts';
import { type Frame, FrameContext } from './components/frame.ts';
import { renderInTurns } from './components/later.tsx';
import { Layout } from './components/layout.tsx';
import { isLtiStep, keepLogIn, leaveMessages, takeMessages } from './cookies.ts';
import type { FormValues } from './form-values.ts';
import type { Outcome, Screen } from './page.ts';

export function ownAddress(c: Context): string {
  const { pathname, search } = new URL(c.req.url);
  return pathname + search;
}

export type Viewer = Omit<Frame, 'address' | 'isLtiStep'> & { origin?: string };

/** Larger pages are packed on another thread. */
const QUICK_TO_PACK = 50_000;

function packed(pieces: Buffer[]): Buffer<ArrayBuffer> | ReadableStream {
  const size = pieces.reduce((sum, { length }) => sum + length, 0);
  if (size < QUICK_TO_PACK) return gzipSync(Buffer.concat(pieces));
  return Readable.toWeb(Readable.from(pieces).pipe(createGzip())) as ReadableStream;
}

/** The fields in which people write their own words. */
const PROSE_FIELDS = ['feedback', 'comment', 'reason', 'answer', 'text'];

/** A refused form may be gone from its page, as when a colleague has decided that paper first. */
function wordsMissingFrom(page: Buffer[], form?: FormValues): string[] {
  const typed = PROSE_FIELDS.map((name) => form?.text(name) ?? '').filter(
    (text) => text.trim() !== '',
  );
  return typed.filter((text) => !page.some((piece) => piece.includes(String(markup`${text}`))));
}

export async function sendScreen(
  c: Context,
  viewer: Viewer,
  screen: Screen,
  problem: Problem | undefined = viewer.refused?.problem,
): Promise<Response> {
  if (screen.framedBy) allowLms(c, screen.framedBy);
  const messages = takeMessages(c);
  const frame = { ...viewer, address: ownAddress(c), isLtiStep: isLtiStep(c) };
  const render = (unsent: string[]): Promise<Buffer[]> =>
    renderInTurns(
      [
        raw('<!doctype html>'),
        <Layout screen={screen} {...messages} error={problem?.message} unsent={unsent} />,
      ],
      (node) => <FrameContext value={frame}>{node}</FrameContext>,
    );
  const plain = await render([]);
  const unsent = wordsMissingFrom(plain, viewer.refused?.form);
  const html = unsent.length > 0 ? await render(unsent) : plain;
  const status = problem?.status ?? screen.status ?? 200;
  const headers = {
    'Content-Type': 'text/html; charset=utf-8',
    Vary: 'Accept-Encoding',
    ...(problem && problemHeaders(problem)),
  };
  return acceptsGzip(c)
    ? c.body(packed(html), status, { ...headers, 'Content-Encoding': 'gzip' })
    : c.body(Buffer.concat(html), status, headers);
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
