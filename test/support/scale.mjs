// `npm test` runs each sweep and class at a small size. FITMARK_TEST_FULL=1 restores them, as CI
// does.

export const FULL = Boolean(process.env.FITMARK_TEST_FULL);

export const scaled = ({ full, short }) => (FULL ? full : short);

/**
 * All of them, or one in `step`. Callers that pass different `offset`s cover the list between them.
 */
export const sampled = (items, step, offset = 0) =>
  FULL ? [...items] : [...items].filter((_, index) => (index + offset) % step === 0);

/** These run only in full, because no part of them can be made small. */
export const FULL_ONLY = {
  'they start, stop and kill whole servers': [
    'test/operations/{commands,daily-backup,surroundings,two-processes}.test.ts',
    'test/lms/killed.test.ts',
  ],
  'they drive a browser through long journeys, or wait for real clocks': [
    'test/{attempts,bank,classes,lms,practice,queues,scans}/*.browser.test.ts',
  ],
  'it compiles the whole source': ['test/questions/field-types.test.ts'],
};
