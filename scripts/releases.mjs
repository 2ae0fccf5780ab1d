// Builds release 1.0.0 from the project's history, with its own dependencies, for trying upgrades
// on its data.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';

const COMMIT = 'cf0cfee';

/** Gives the program and first argument that run it. */
export function firstRelease() {
  const cwd = resolve('.releases', COMMIT);
  if (!existsSync(resolve(cwd, 'dist/.built'))) {
    mkdirSync(cwd, { recursive: true });
    execSync('tar -x', { cwd, input: execSync(`git archive ${COMMIT}`, { maxBuffer: 1e9 }) });
    execSync('npm ci --include=dev --loglevel=error', {
      cwd,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  }
  return [process.execPath, resolve(cwd, 'dist/cli.js')];
}
