// Installs and builds when either is missing or out of date. Runs before any dependency exists.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: 'inherit' });

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
  run('npm ci --include=dev');

const sources = readdirSync('src', { recursive: true }).map((name) => join('src', name));
if (changedAt('dist/.built') < Math.max(...sources.map(changedAt))) run('npm run build');
