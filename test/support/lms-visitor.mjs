// A browser in an LMS's frame, without the browser: it keeps cookies, follows a launch, and posts
// forms.
import { clientFor } from './client.mjs';

const unescaped = (text) =>
  text.replaceAll('&quot;', '"').replaceAll('&#39;', "'").replaceAll('&amp;', '&');
export const hiddenIn = (page, name) =>
  unescaped(new RegExp(`name="${name}" value="([^"]*)"`).exec(page)?.[1] ?? '');

export function visitor(lms, toolUrl) {
  const cookies = new Map();
  async function send(path, fields, origin = toolUrl()) {
    const response = await fetch(toolUrl() + path, {
      method: fields ? 'POST' : 'GET',
      body: fields && new URLSearchParams(fields),
      headers: { origin, cookie: [...cookies].map((pair) => pair.join('=')).join('; ') },
      redirect: 'manual',
    });
    for (const [name, value] of response.headers.getSetCookie().map((line) => line.split(/[=;]/)))
      value ? cookies.set(name, value) : cookies.delete(name);
    const { status, headers } = response;
    return { status, headers, goTo: headers.get('location'), page: await response.text() };
  }

  const self = {
    cookies,
    send,
    /** The API, with this visitor's log-in. */
    api: () => clientFor(toolUrl, cookies.get('fitmark_lms')),
    /** Goes as far as what the LMS would post back. */
    async signedLaunch(person, activity, forged) {
      const { goTo } = await send('/lti/login', lms.loginRequest(person, activity), lms.url);
      return lms.authorise(Object.fromEntries(new URL(goTo).searchParams), forged);
    },
    launch: async (...what) => send('/lti/launch', await self.signedLaunch(...what), lms.url),
    answer: ({ page }, action, fields) =>
      send('/lti/arrive', { do: action, ticket: hiddenIn(page, 'ticket'), ...fields }),
    /** Launches, as a newcomer if asked. */
    async arrive(...what) {
      const reply = await self.launch(...what);
      return reply.page.includes('used Fitmark before') ? self.answer(reply, 'new') : reply;
    },
    async link(teacher, content, more) {
      const { page } = await self.answer(await self.arrive(teacher), 'choose', {
        content,
        ...more,
      });
      return lms.linkFrom(teacher.course, hiddenIn(page, 'JWT'));
    },
  };
  return self;
}
