// A program written against a release keeps working. Never take a line out of these lists to make
// this pass.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { surfaceOf } from '../support/surface.mjs';

const today = new Set(await surfaceOf('.'));

test.each(readdirSync('test/releases/surfaces'))('all of %s is still there', (file) => {
  const released = readFileSync(`test/releases/surfaces/${file}`, 'utf8').trim().split('\n');
  expect(released.length).toBeGreaterThan(1000);
  expect(released.filter((line) => !today.has(line))).toEqual([]);
});
