import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A file that ships with Fitmark, wherever it is installed. */
export const packagePath = (...parts: string[]): string => join(PACKAGE_ROOT, ...parts);

export const VERSION: string = JSON.parse(
  readFileSync(packagePath('package.json'), 'utf8'),
).version;
