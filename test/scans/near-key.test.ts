import { expect, test } from 'vitest';
import { warningFor } from '../../src/training/scans/near-key.ts';

/** `others` gives, by place in the text, another digit that the ink has one chance in 100 of being. */
function read(reading, others = {}) {
  const chancesAt = (digit, at) =>
    Array.from({ length: 10 }, (_, each) =>
      each === Number(digit) ? 0.99 : each === others[at] ? 0.01 : 1e-8,
    );
  const digits = Array.from(reading.matchAll(/\d/g), ({ 0: digit, index: at }) => ({
    at,
    chances: chancesAt(digit, at),
  }));
  return { reading, digits };
}

test.each([
  ['25.13', { 4: 1 }, '25.11', 'unsure', [4]],
  ['25.17', {}, '25.11', 'unsure', [4]],
  ['75.17', { 0: 2, 4: 1 }, '25.11', 'unsure', [0, 4]],
  ['29 45 80', { 6: 3 }, '29° 45′ 30″', 'unsure', [6]],
  ['251.1', {}, '25.11', 'decimal-mark', []],
  ['0.025', {}, '-0.025', 'sign', []],
  ['169.12', {}, '69.12', 'unsure', []],
  ['25.1', {}, '25.11', 'unsure', []],
])(
  '%s, which may be %j, gets a warning where the key is %s',
  (reading, others, key, doubt, places) => {
    const warning = warningFor(read(reading, others), key);
    expect(warning.doubt).toBe(doubt);
    expect(warning.digits.map(({ at }) => at)).toEqual(places);
  },
);

test.each([
  ['25.13', {}],
  ['25.13', { 4: 2 }],
  ['26.17', { 4: 1 }],
])('%s, which may be %j, is plainly not 25.11', (reading, others) =>
  expect(warningFor(read(reading, others), '25.11')).toBeUndefined(),
);
