// A service worker with one job: when a paper cannot be loaded, it says why, and tries again by
// itself.
// It stores nothing, so it can never show a stale paper, or one learner's paper to the next.
interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

/** What a proxy answers while Fitmark restarts. */
const GATEWAY_ERRORS = [502, 504];

// With no signal nothing else can be fetched, so the page carries its own style and script.
const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>No connection · Fitmark</title>
<style>
  body { margin: 0; background: #f3f5f7; color: #16202a; font: 1rem/1.5 system-ui, sans-serif }
  header { padding: 0.75rem; background: #12304a; color: #fff; font-size: 1.2rem; font-weight: bold }
  main { max-width: 34rem; margin: auto; padding: 0 0.75rem }
  h1 { color: #12304a; font-size: 1.4rem }
</style>
<header>Fitmark</header>
<main>
  <h1>No connection</h1>
  <p>Your answers are not lost. Any that are not saved yet are kept on this device.</p>
  <p>Keep this page open. When the connection is back, your paper opens again and they are sent.</p>
  <p>In a timed test, the clock keeps running. Tell your trainer.</p>
</main>
<script>
  const check = () => fetch('/healthz').then(({ ok }) => ok, () => false)
    .then((back) => back ? location.reload() : setTimeout(check, 3000));
  setTimeout(check, 1000);
</script>`;

async function paperOrNotice(request: Request): Promise<Response> {
  const response = await fetch(request).catch(() => undefined);
  return response && !GATEWAY_ERRORS.includes(response.status)
    ? response
    : new Response(PAGE, { status: 503, headers: { 'Content-Type': 'text/html; charset=utf-8' } });
}

addEventListener('fetch', (event) => {
  const { request } = event as FetchEvent;
  const opensPaper =
    request.mode === 'navigate' &&
    request.method === 'GET' &&
    /^\/attempts\/[^/]+$/.test(new URL(request.url).pathname);
  if (opensPaper) (event as FetchEvent).respondWith(paperOrNotice(request));
});
