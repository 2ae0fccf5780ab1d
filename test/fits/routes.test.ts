import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();

test.each([
  [
    'workshop?shaft=25,03&fit=running',
    { nominal: '25', allowance: '0.07', bore: { max: '25.11', min: '25.09' } },
  ],
  [
    'iso?size=40&hole=H8&shaft=f8',
    {
      hole: { max: '40.039', min: '40.000' },
      shaft: { max: '39.975', min: '39.936' },
      clearance: { max: '0.103', min: '0.025' },
      type: 'clearance',
    },
  ],
  ['iso?size=25&shaft=js7', { shaft: { max: '25.0105', min: '24.9895' } }],
  [
    'ansi?size=0.5625&class=RC4',
    {
      hole: { max: '0.5635', min: '0.5625' },
      shaft: { max: '0.5619', min: '0.5612' },
      clearance: { max: '0.0023', min: '0.0006' },
      type: 'clearance',
    },
  ],
])('GET /fits/%s', async (query, expected) => {
  expect(await fitmark.admin.get(`/fits/${query}`)).toEqual(expected);
});

test('an undefined fit gets its reason', async () => {
  await expect(fitmark.admin.get('/fits/iso?size=25&hole=K9')).rejects.toThrow(/422 .*K above IT8/);
});
