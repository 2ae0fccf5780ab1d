import { expect, test } from 'vitest';
import { bushBore, mm, toDecimal, WORKSHOP_FITS, WORKSHOP_TABLE } from '../../src/engine/index.ts';
import { tableFaults } from '../../src/engine/workshop.ts';
import { boreOf, decimal } from '../support/workshop-oracle.mjs';

function bore(shaft, fit) {
  const { max, min } = bushBore(mm(shaft), fit).bore;
  return { max: toDecimal(max, 'mm', 2), min: toDecimal(min, 'mm', 2) };
}

test.each([
  ['running', '38.03', '38.13', '38.09'],
  ['running', '19.03', '19.10', '19.08'],
  ['running', '75.03', '75.17', '75.13'],
  ['running', '100.04', '100.20', '100.16'],
  ['running', '50.04', '50.15', '50.11'],
  ['running', '6.01', '6.05', '6.03'],
  ['push', '25.01', '25.03', '25.02'],
  ['push', '38.01', '38.04', '38.02'],
  ['push', '19.00', '19.02', '19.01'],
  ['push', '100.02', '100.06', '100.04'],
  ['push', '63.02', '63.05', '63.03'],
  ['shrink', '50.05', '50.00', '49.98'],
  ['force', '50.05', '50.03', '50.01'],
  ['drive', '50.05', '50.05', '50.03'],
  ['push', '50.05', '50.08', '50.06'],
  ['running', '50.05', '50.16', '50.12'],
  ['running', '25.03', '25.11', '25.09'],
])('the guide: a %s fit on %s is %s / %s', (fit, shaft, max, min) => {
  expect(bore(shaft, fit)).toEqual({ max, min });
});

test('every shaft from 3.50 to 100.49 agrees with whole-number arithmetic', () => {
  const shafts = Array.from({ length: 9700 }, (_, index) => decimal(350 + index));
  for (const fit of WORKSHOP_FITS)
    expect(shafts.map((shaft) => bore(shaft, fit))).toEqual(
      shafts.map((shaft) => boreOf({ shaft, fit })),
    );
});

test.each(['3.49', '100.50', '0', '-25'])('%s is outside the tables', (shaft) => {
  expect(() => bore(shaft, 'push')).toThrow(/covers nominal sizes from 4 to 100 mm/);
});

test('gaps and overlaps are found', () => {
  const row = (from, to) => ({ ...WORKSHOP_TABLE[0], from, to });
  expect(tableFaults(WORKSHOP_TABLE)).toEqual([]);
  expect(tableFaults([row(4, 6), row(8, 12), row(12, 20)]).map(({ fault }) => fault)).toEqual([
    'There is a gap in the running fit table between 6 mm and 8 mm.',
    'The running fit rows 8–12 and 12–20 overlap.',
  ]);
});
