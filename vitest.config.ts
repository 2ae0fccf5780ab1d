import { defineConfig } from 'vitest/config';

/** These need no database or browser, and take seconds. */
const QUICK = ['test/{engine,sheets}/*.test.ts', 'test/questions/!(fairness).test.ts'];

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
    maxWorkers: 2,
    // Each file has its own database, so they can share one import of the source.
    isolate: false,
    projects: [
      { extends: true, test: { name: 'quick', include: QUICK } },
      {
        extends: true,
        test: {
          name: 'service',
          include: ['test/**/*.test.ts'],
          exclude: QUICK,
          globalSetup: 'test/support/global-setup.ts',
        },
      },
    ],
  },
});
