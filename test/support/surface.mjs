// Everything that a program may rely on, one line each: routes, fields, exports, flags and
// settings.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/**
 * A field is named with its type. One that a request must send, or that a reply always holds, has a
 * second line.
 */
function* fieldsOf(schema = {}, path, sent) {
  for (const variant of [schema.anyOf, schema.oneOf, schema.allOf].flat())
    if (variant) yield* fieldsOf(variant, path, sent);
  for (const type of [schema.type ?? []].flat()) if (type !== 'null') yield `${path} is ${type}`;
  if (sent) for (const value of schema.enum ?? []) yield `${path} takes ${value}`;
  if (schema.items) yield* fieldsOf(schema.items, `${path}[]`, sent);
  if (typeof schema.additionalProperties === 'object')
    yield* fieldsOf(schema.additionalProperties, `${path}{}`, sent);
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    const required = schema.required?.includes(name) ?? false;
    if (required !== sent) yield `${path}.${name} ${sent ? 'may be left out' : 'is always there'}`;
    yield* fieldsOf(field, `${path}.${name}`, sent);
  }
}

function* apiOf({ paths }) {
  for (const [path, methods] of Object.entries(paths))
    for (const [method, { parameters = [], requestBody, responses }] of Object.entries(methods)) {
      const route = `${method.toUpperCase()} ${path}`;
      for (const { name, schema, in: place } of parameters)
        yield* fieldsOf(schema, `${route} ${place}.${name}`, true);
      for (const { schema } of Object.values(requestBody?.content ?? {}))
        yield* fieldsOf(schema, `${route} body`, true);
      for (const [status, { content = {} }] of Object.entries(responses).filter(
        ([code]) => code !== 'default',
      )) {
        yield `${route} gives ${status}`;
        for (const { schema } of Object.values(content))
          yield* fieldsOf(schema, `${route} reply`, false);
      }
    }
}

function* commandLineOf(root) {
  const help = (...words) =>
    execFileSync(process.execPath, [resolve(root, 'dist/cli.js'), ...words, '--help'], {
      encoding: 'utf8',
    });
  const all = help();
  for (const [setting] of all.matchAll(/(?<=^ {2})[A-Z_]{4,}(?= )/gm)) yield `setting ${setting}`;
  for (const [command] of /Commands:[\s\S]*?\n\n/
    .exec(all)[0]
    .matchAll(/(?<=^ {2})(?!help)[a-z-]+/gm))
    for (const [flag] of help(command).matchAll(/--[a-z-]+(?=.*\s{2})/g))
      yield `fitmark ${command} ${flag}`;
}

/** `root` is a built copy of Fitmark. */
export async function surfaceOf(root) {
  const load = (path) => import(resolve(root, 'dist', path));
  const app = (await load('operations/app.js')).createApp({});
  const document = (await load('api/openapi.js')).openApiDocument(
    (await load('api/api.js')).ENDPOINTS,
  );
  const declared = readFileSync(resolve(root, 'dist/engine/index.d.ts'), 'utf8');
  const { exports, bin } = JSON.parse(readFileSync(resolve(root, 'package.json'), 'utf8'));
  const lines = [
    ...app.routes
      .filter(({ method }) => method !== 'ALL')
      .map(({ method, path }) => `route ${method} ${path}`),
    ...apiOf(document),
    ...[...Object.keys(exports), ...Object.keys(bin)].map((name) => `entry ${name}`),
    ...Object.keys(await load('engine/index.js')).map((name) => `export ${name}`),
    ...[...declared.matchAll(/export (?:type )?\{([^}]*)\}/g)]
      .flatMap(([, names]) => names.match(/\w+(?=\s*(,|$))/g) ?? [])
      .map((name) => `export ${name}`),
    ...commandLineOf(root),
  ];
  return [...new Set(lines)].sort();
}
