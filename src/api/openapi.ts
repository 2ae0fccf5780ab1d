import { OpenAPIHono, type RouteConfig } from '@hono/zod-openapi';
import { z } from 'zod';
import { MEDIA_TYPES } from '../http/downloads.ts';
import { VERSION } from '../paths.ts';
import type { Endpoint } from './endpoint.ts';
import { actsOnce } from './endpoint.ts';
import { problem } from './replies.ts';

const BYTES = { schema: { type: 'string', format: 'binary' } } as const;

const ONCE = z.object({
  'Idempotency-Key': z.string().optional().meta({
    description:
      'A random string. For a day, the same request with the same key gets the first reply, and does nothing.',
  }),
});

function routeConfig(tag: string, endpoint: Endpoint): RouteConfig {
  const { route, summary, access, body, query, upload, reply, file, created, accepted } = endpoint;
  const [method = '', path = ''] = route.split(' ');
  const params = z.object({
    ...(path.includes(':id') && { id: z.uuid() }),
    ...(path.includes(':key') && { key: z.string() }),
  });
  const sent = body
    ? { 'application/json': { schema: body } }
    : upload && { 'application/octet-stream': BYTES };
  const given = reply
    ? { 'application/json': { schema: reply } }
    : file && { [MEDIA_TYPES[file]]: BYTES };
  return {
    method: method.toLowerCase() as RouteConfig['method'],
    path: path.replace(/:(\w+)/g, '{$1}'),
    summary,
    tags: [tag],
    security: access === 'anyone' ? [] : [{ bearer: [] }],
    request: {
      params,
      query,
      headers: actsOnce(endpoint) ? ONCE : undefined,
      body: sent && { required: true, content: sent },
    },
    responses: {
      [successStatus({ accepted, created, hasContent: Boolean(given) })]: {
        description: 'Done.',
        content: given,
      },
      default: {
        description: 'Refused, with the reason.',
        content: { 'application/problem+json': { schema: problem } },
      },
    },
  };
}

export function openApiDocument(groups: Record<string, Endpoint[]>): object {
  const api = new OpenAPIHono();
  api.openAPIRegistry.registerComponent('securitySchemes', 'bearer', {
    type: 'http',
    scheme: 'bearer',
  });
  for (const [tag, endpoints] of Object.entries(groups)) {
    for (const each of endpoints) api.openAPIRegistry.registerPath(routeConfig(tag, each));
  }
  const document = api.getOpenAPI31Document({
    openapi: '3.1.0',
    info: { title: 'Fitmark', version: VERSION },
    servers: [{ url: '/api/v1' }],
  });
  // The generator leaves a JavaScript pattern's flags on its end. JSON Schema has none, and is
  // always Unicode-aware.
  return JSON.parse(JSON.stringify(document), (name, value) =>
    name === 'pattern' && typeof value === 'string' ? value.replace(/\/[a-z]+$/, '') : value,
  );
}

function successStatus(reply: {
  accepted?: boolean;
  created?: boolean;
  hasContent: boolean;
}): number {
  if (reply.accepted) return 202;
  if (reply.created) return 201;
  return reply.hasContent ? 200 : 204;
}
