import { expect, test } from 'vitest';
import { echo } from '../../src/engine/echo.ts';
import { microns, mm } from '../../src/engine/length.ts';
import { readNumber } from '../../src/engine/read-length.ts';

const RPM = { unit: 'mm', otherUnit: 'rpm', resolution: mm(1) };
const MICRONS = { unit: 'µm', resolution: microns(1) };
const HUNDREDTHS = { unit: 'mm', resolution: mm('0.01') };

test.each([
  ['1 194', RPM, mm(1194)],
  ['1\u00a0194 rpm', RPM, mm(1194)],
  ['1’194', RPM, mm(1194)],
  ['-1 194', RPM, mm(-1194)],
  ['1,194,000', RPM, mm(1194000)],
  ['1.194.000', RPM, mm(1194000)],
  ['1,194.0', RPM, mm(1194)],
  ['1 194,4', RPM, mm('1194.4')],
  ['0,194', RPM, mm('0.194')],
  ['1,1940', RPM, mm('1.194')],
  ['1 200 µm', MICRONS, microns(1200)],
  ['1,200 mm', MICRONS, microns(1200)],
  ['25,105', HUNDREDTHS, mm('25.105')],
])('%s is read as one number', (typed, box, value) => {
  expect(readNumber(typed, box)).toEqual({ status: 'read', value });
});

test.each([
  ['1,194', RPM, 'Do you mean 1194, or about 1?'],
  ['1.694 rpm', RPM, 'Do you mean 1694, or about 2?'],
  ['12,500 µm', MICRONS, 'Do you mean 12500, or about 13?'],
  ['25 105', HUNDREDTHS, 'Is the decimal mark missing'],
])('%s is asked about', (typed, box, question) => {
  expect(readNumber(typed, box).reason).toContain(question);
  expect(echo({ type: 'length', ...box }, typed, '.').text).toContain(question);
});
