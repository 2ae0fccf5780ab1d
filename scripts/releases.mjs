// Builds an earlier release from the project's history, with its own dependencies, to try upgrades
// from it and to measure against it.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';

const COMMITS = { '1.0.0': 'cf0cfee', '1.1.0': '6ee4d28' };

/** Gives the program and first argument that run it. */
export function commandOf(release) {
  const commit = COMMITS[release];
  const cwd = resolve('.releases', commit);
  if (!existsSync(resolve(cwd, 'dist/.built'))) {
    mkdirSync(cwd, { recursive: true });
    execSync('tar -x', { cwd, input: execSync(`git archive ${commit}`, { maxBuffer: 1e9 }) });
    execSync('npm ci --include=dev --loglevel=error', {
      cwd,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }
  return [process.execPath, resolve(cwd, 'dist/cli.js')];
}
