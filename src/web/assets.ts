import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Context } from '../http/call.ts';
import { packagePath } from '../paths.ts';

const TYPES = {
  'styles.css': 'text/css',
  'answer-form.js': 'text/javascript',
  'lesson.js': 'text/javascript',
  'live.js': 'text/javascript',
  'lms.js': 'text/javascript',
  'other-forms.js': 'text/javascript',
  'scans.js': 'text/javascript',
  'no-signal-worker.js': 'text/javascript',
  'icon.svg': 'image/svg+xml',
};
export type AssetName = keyof typeof TYPES;

const ASSETS = new Map(
  Object.entries(TYPES).map(([name, type]) => {
    const plain = readFileSync(packagePath('dist', 'assets', name));
    return [
      name,
      {
        type,
        plain,
        zipped: gzipSync(plain, { level: 9 }),
        version: createHash('sha256').update(plain).digest('hex').slice(0, 10),
      },
    ];
  }),
);

/** The address changes with the content, so a phone can keep the file for good. */
export const assetUrl = (name: AssetName): string =>
  `/assets/${name}?v=${ASSETS.get(name)?.version}`;

export const acceptsGzip = (c: Context): boolean =>
  /\bgzip\b/.test(c.req.header('accept-encoding') ?? '');

export function sendAsset(c: Context, name: string): Response | undefined {
  const asset = ASSETS.get(name);
  if (!asset) return undefined;
  const headers = {
    'Content-Type': `${asset.type}; charset=utf-8`,
    'Cache-Control': 'public, max-age=31536000, immutable',
    Vary: 'Accept-Encoding',
    'Service-Worker-Allowed': '/attempts/',
  };
  return acceptsGzip(c)
    ? c.body(asset.zipped, 200, { ...headers, 'Content-Encoding': 'gzip' })
    : c.body(asset.plain, 200, headers);
}
