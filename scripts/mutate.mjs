// Mutation testing: does some test fail for each small fault in a guard? No file on disk is changed.
// Usage: npm run mutate -- [area or file ...]. CONTRIBUTING.md has the method.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createVitest } from 'vitest/node';
import { mutantsOf } from './mutants.mjs';

const TARGET_PERCENT = 90;

const RULES = ['attempts/rules', 'records/standing'];
const MARKING = ['questions/judging', 'questions/marking', 'questions/tolerance'];

/** Each source file, and the test files that must catch its faults, quickest first. */
const AREAS = {
  marking: {
    'questions/marking/marking': MARKING,
    'questions/marking/judging': MARKING,
    'questions/marking/believable': MARKING,
    'questions/marking/carry': MARKING,
    'questions/marking/tolerance': MARKING,
  },
  access: {
    'training/access/actor': ['access/actor', 'access/reach', 'attempts/rules'],
    'training/access/closed': ['access/actor', 'access/closed'],
    'training/access/reach': ['access/reach', 'access/lists'],
    'training/attempts/rules': RULES,
  },
  release: {
    'training/attempts/releasing': ['attempts/releasing'],
    'training/attempts/life': RULES,
  },
  signing: {
    'training/records/standing': ['records/standing'],
    'training/signing/signing': [
      'signing/deciding',
      'signing/signing',
      'attempts/releasing',
      'attempts/putting-right',
    ],
  },
  progress: { 'training/courses/progress': ['courses/progress', 'courses/progress-of'] },
  scans: {
    'training/scans/checking': ['scans/checking'],
    'training/scans/filing': ['scans/checking'],
  },
  launch: { 'lti/launch': ['lti/launch'] },
};

let inPlace;
const plugin = {
  name: 'mutant',
  enforce: 'pre',
  load: (path) => (path === inPlace?.path ? inPlace.source : undefined),
};
const vitest = await createVitest(
  'test',
  {
    config: false,
    watch: false,
    reporters: [{}],
    silent: true,
    bail: 1,
    testTimeout: 20_000,
    globalSetup: 'test/support/global-setup.ts',
  },
  { plugins: [plugin] },
);
await vitest.standalone();

async function anyFails(tests) {
  for (const name of tests) {
    const path = resolve(`test/${name}.test.ts`);
    const specification = vitest.getRootProject().createSpecification(path);
    const { testModules } = await vitest.runTestSpecifications([specification]);
    if (testModules.find(({ moduleId }) => moduleId === path).state() !== 'passed') return true;
  }
  return false;
}

function putInPlace(path, source) {
  inPlace = { path, source };
  vitest.invalidateFile(path);
}

/** Prints each mutant that survives. */
async function tryFile(file, tests) {
  const path = resolve(`src/${file}.ts`);
  const original = readFileSync(path, 'utf8');
  if (await anyFails(tests)) throw new Error(`The tests of ${file} fail with no fault put in.`);

  const mutants = mutantsOf(original);
  let caught = 0;
  for (const { line, change, source } of mutants) {
    putInPlace(path, source);
    if (await anyFails(tests)) caught++;
    else console.log(`  survived: ${file}.ts:${line} ${change}`);
  }
  putInPlace(path, original);
  return { caught, tried: mutants.length };
}

const chosen = process.argv.slice(2);
const isChosen = (...names) => chosen.length === 0 || names.some((name) => chosen.includes(name));

let caught = 0;
let tried = 0;
for (const [area, files] of Object.entries(AREAS)) {
  for (const [file, tests] of Object.entries(files)) {
    if (!isChosen(area, file)) continue;
    const outcome = await tryFile(file, tests);
    console.log(`${area}, ${file}: ${outcome.caught} of ${outcome.tried} caught`);
    caught += outcome.caught;
    tried += outcome.tried;
  }
}
await vitest.close();

const percent = (100 * caught) / tried;
console.log(`In all: ${caught} of ${tried} caught, ${percent.toFixed(1)}%.`);
process.exit(percent >= TARGET_PERCENT ? 0 : 1);
