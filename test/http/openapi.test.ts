// A standard validator accepts the document, and real requests and replies against it.
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { buildWorld, request } from '../support/routes.ts';

const fitmark = await startFitmark();
const { ids, tokenFor, routes } = await buildWorld(fitmark);
const document = await fitmark.anyone.get('/openapi.json');
const ajv = addFormats(new Ajv({ strict: false }));
const shapeOf = (path) => path.replace(/\?.*/, '').replace(/\{\w+\}/g, '*');

function expectValid(content, value) {
  const schema = Object.entries(content ?? {}).find(([type]) => type.includes('json'))?.[1].schema;
  if (schema && schema.format !== 'binary')
    expect(ajv.validate(schema, value) || ajv.errorsText()).toBe(true);
}

test('the document is valid OpenAPI 3.1', async () =>
  expect(await new Validator().validate(document)).toEqual({ valid: true }));

test.each(
  routes.filter(({ pattern }) => pattern.startsWith('/api') && !pattern.includes('openapi')),
)('$route', async (route) => {
  const [, methods] = Object.entries(document.paths).find(
    ([path]) => shapeOf(`/api/v1${path}`) === shapeOf(route.pattern),
  );
  const { requestBody, responses } = methods[route.method.toLowerCase()];
  expectValid(requestBody?.content, JSON.parse(JSON.stringify(route.body ?? {})));
  const response = await request(fitmark.url, route, ids, await tokenFor(route.allowed.at(-1)));
  const documented = responses[response.ok ? response.status : 'default'];
  expect(documented).toBeDefined();
  expectValid(
    documented.content,
    response.headers.get('content-type')?.includes('json')
      ? await response.json()
      : await response.arrayBuffer(),
  );
});
