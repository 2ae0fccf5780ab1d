import { expect, test } from 'vitest';
import { createApp } from '../../src/operations/app.ts';
import { OPEN_PAGES, PAGES, REDIRECTS } from '../../src/web/pages/index.ts';
import { startFitmark } from '../support/fitmark.ts';
import { buildWorld, request, WHO } from '../support/routes.ts';
import { sampled } from '../support/scale.mjs';

const fitmark = await startFitmark();
const { ids, tokenFor, routes } = await buildWorld(fitmark);
const shapeOf = (route) => route.replace(/\?\S*/, '').replace(/\{\w+\}|:\w+/g, '*');
const covered = new Set(routes.map(({ route }) => shapeOf(route)));

test('the table has every route, and every action of every page', () => {
  const pages = [...OPEN_PAGES, ...PAGES, ...REDIRECTS];
  const actions = pages.flatMap(({ path, actions = {} }) =>
    Object.keys(actions).map((action) => `POST ${path} ${action}`),
  );
  const others = createApp({})
    .routes.filter(
      ({ method, path }) =>
        method !== 'ALL' &&
        path !== '/assets/:key' &&
        !(method === 'POST' && pages.some((page) => page.path === path)),
    )
    .map(({ method, path }) => `${method} ${path}`);
  expect(covered).toEqual(new Set([...actions, ...others].map(shapeOf)));
});

test('the OpenAPI document has every endpoint, with the schemas that validate it', async () => {
  const { paths } = await fitmark.anyone.get('/openapi.json');
  const documented = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => shapeOf(`${method.toUpperCase()} /api/v1${path}`)),
  );
  expect(new Set([...documented, 'GET /api/v1/openapi.json'])).toEqual(
    new Set([...covered].filter((route) => route.includes('/api/'))),
  );
  expect(paths['/users'].post.requestBody.content['application/json'].schema).toMatchObject({
    required: ['username', 'name', 'roles'],
    properties: { password: { minLength: 8 } },
  });
});

test.each(sampled(routes, 5))('$route is for $allowed', async (route) => {
  const admitted = [];
  for (const who of WHO) {
    const response = await request(fitmark.url, route, ids, await tokenFor(who));
    await response.arrayBuffer();
    expect(response.status).toBeLessThan(500);
    const sentToLogIn =
      who === 'anonymous' &&
      route.action !== 'log-out' &&
      response.headers.get('location')?.startsWith('/login');
    if (![401, 403, 404].includes(response.status) && !sentToLogIn) admitted.push(who);
  }
  expect(admitted).toEqual(WHO.filter((who) => route.allowed.includes(who)));
});
