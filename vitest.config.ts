import { defineConfig } from 'vitest/config';
import { FULL, FULL_ONLY } from './test/support/scale.mjs';
import { SkipsReporter } from './test/support/skips-reporter.mjs';

/** These need no database or browser, and take seconds. */
const QUICK = [
  'test/attempts/rules.test.ts',
  'test/access/{actor,reach}.test.ts',
  'test/courses/{ideas,progress}.test.ts',
  'test/lti/*.test.ts',
  'test/records/standing.test.ts',
  'test/{engine,importing,sheets}/*.test.ts',
  'test/questions/!(fairness|field-types).test.ts',
];

const LEFT_OUT = FULL ? [] : Object.values(FULL_ONLY).flat();

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
    // The short run has few browsers, and much waiting for the database.
    maxWorkers: FULL ? 2 : 3,
    reporters: ['dot', new SkipsReporter()],
    // Each file has its own database, so they can share one import of the source.
    isolate: false,
    projects: [
      { extends: true, test: { name: 'quick', include: QUICK } },
      {
        extends: true,
        test: {
          name: 'service',
          include: ['test/**/*.test.ts'],
          exclude: [...QUICK, ...LEFT_OUT],
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});
