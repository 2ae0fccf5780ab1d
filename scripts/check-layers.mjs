// Fails if a folder of src imports one that it may not. docs/architecture.md draws the same order.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

/** Every folder may also import `engine`, and the single files at the top of src. */
const MAY_IMPORT = {
  engine: [],
  browser: ['figures', 'questions'],
  figures: [],
  questions: ['figures'],
  moodle: ['questions', 'figures'],
  workers: ['node'],
  lti: ['node'],
  sheets: ['node', 'workers'],
  pictures: ['node', 'workers'],
  importing: ['node', 'workers', 'sheets', 'questions'],
  scanning: ['node', 'workers'],
  pdf: ['node', 'workers', 'scanning', 'questions', 'figures'],
  db: ['node', 'scanning', 'questions', 'lti'],
  training: [
    'node',
    'workers',
    'db',
    'pdf',
    'moodle',
    'sheets',
    'importing',
    'pictures',
    'scanning',
    'lti',
    'questions',
    'figures',
  ],
  http: ['node', 'training', 'db', 'scanning'],
  api: ['http', 'training', 'scanning', 'questions'],
  web: ['node', 'workers', 'http', 'training', 'scanning', 'questions', 'figures'],
  operations: ['node', 'api', 'web', 'http', 'training', 'db', 'questions'],
};

const folderOf = (path) => (path.includes(sep) ? path.split(sep)[0] : null);

/** The folder that an import leads to. Null for a package, or a file at the top. */
function targetOf(file, specifier) {
  if (specifier.startsWith('node:')) return 'node';
  return specifier.startsWith('.') ? folderOf(join(dirname(file), specifier)) : null;
}

const root = process.argv[2] ?? 'src';
for (const file of readdirSync(root, { recursive: true })) {
  const folder = folderOf(file);
  if (!folder || !/\.tsx?$/.test(file)) continue;
  const allowed = [null, 'engine', folder, ...(MAY_IMPORT[folder] ?? [])];
  const source = readFileSync(join(root, file), 'utf8');
  for (const [, specifier] of source.matchAll(/(?:from |import |import\()'([^']+)'/g)) {
    const target = targetOf(file, specifier);
    if (allowed.includes(target)) continue;
    console.error(`${file} imports ${specifier}, but ${folder} may not import ${target}.`);
    process.exitCode = 1;
  }
}
