// Compiles the server into dist/, and bundles the browser's scripts and styles into dist/assets/.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
await build({
  entryPoints: [
    'answer-form.ts',
    'lesson.ts',
    'live.ts',
    'lms.ts',
    'other-forms.ts',
    'scans.ts',
    'no-signal-worker.ts',
    'styles.css',
    'icon.svg',
  ].map((name) => `src/browser/${name}`),
  loader: { '.svg': 'copy' },
  outdir: 'dist/assets',
  bundle: true,
  minify: true,
  target: ['chrome80', 'firefox78', 'safari14.1'],
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
writeFileSync('dist/.built', '');
