import { expect, test } from 'vitest';
import { sharedAmong } from '../../src/workers/sharing.ts';

test('work goes to the first worker, unless that one has more in hand', async () => {
  const withWorker = sharedAmong(['first', 'second']);
  const ask = () => withWorker(async (worker) => worker);
  expect(await Promise.all([ask(), ask(), ask()])).toEqual(['first', 'second', 'first']);
  expect(await ask()).toBe('first');
});

test('work that fails leaves its worker free', async () => {
  const withWorker = sharedAmong(['first', 'second']);
  await expect(withWorker(() => Promise.reject(new Error('Jammed')))).rejects.toThrow('Jammed');
  expect(await withWorker(async (worker) => worker)).toBe('first');
});
