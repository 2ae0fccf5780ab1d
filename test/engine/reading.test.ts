import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  calculate,
  mm,
  Refusal,
  readAngle,
  readDesignation,
  readLength,
  roundTo,
  toDecimal,
} from '../../src/engine/index.ts';
import { inchFraction, withDecimalMark } from '../../src/engine/notation.ts';
import { scaled } from '../support/scale.mjs';

const SEEDED = { seed: 286, numRuns: scaled({ full: 3000, short: 200 }) };
const noise = (signs) =>
  fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ unit: fc.constantFrom(...signs), maxLength: 30 }),
  );

describe('lengths', () => {
  test.each([
    [
      'mm',
      '25.11',
      [
        '25.11',
        '25,11',
        '25,110',
        ' 25.11 mm ',
        '25.11MM',
        'Ø25,11',
        '⌀ 25.11',
        '２５．１１',
        '25,11\u00a0mm',
        '\u200e25.11',
        '025.11',
        '25.11mm.',
      ],
    ],
    ['mm', '16', ['16,000', '16.', '16,', '1,6 cm']],
    ['mm', '0.07', [',07', '+0.07', '+ 0,07']],
    ['mm', '-0.06', ['−0.06', '–0.06', '- ,06']],
    ['mm', '0', ['-0,00']],
    ['mm', '1250.5', ['1 250,5', '1,250.5', '1.250,5', '1\u202f250.5']],
    ['mm', '0.025', ['25 µm', '25um', '25 μm', '25 micron', '25 microns']],
    ['µm', '25', ['0.025 mm']],
    ['in', '0.5625', ['.5625', '0.5625"', '9/16', '0,5625”', '9/16 inch']],
    ['in', '1.125', ['1-1/8"', '1 1/8 in', '1⅛', '1–1/8']],
    ['in', '0.0006', ['0.6 thou']],
  ])('in a box for %s, reads %s', (unit, value, forms) => {
    for (const typed of forms) {
      expect(typed).toEqual(typed);
      expect(toDecimal(readLength(typed, unit).value, unit)).toEqual(value);
    }
  });

  test.each([
    ['25.1.1', /two decimal marks/],
    ['25,11.', /two decimal marks/],
    ['25.1l', /letter/],
    ['2O.11', /letter/],
    ['25 11', /two numbers/],
    ['25 110', /two numbers/],
    ['25.10 ± 0.01', /one size/],
    ['25.11/25.09', /one size/],
    ['25/11', /one size/],
    ['25.11 kg', /not a unit/],
    ['0x19', /letter/],
    ['Infinity', /no number/],
    ['1e999', /letter/],
    ['25²', /not part of a number/],
    ['9'.repeat(30), /too large/],
    ['1'.repeat(5000), /too long/],
  ])('refuses %.20s', (typed, reason) => {
    expect(readLength(typed, 'mm')).toEqual({
      status: 'unreadable',
      reason: expect.stringMatching(reason),
    });
  });

  test('reads back any decimal exactly, with either mark', () => {
    fc.assert(
      fc.property(fc.nat(3150), fc.nat(999_999), fc.constantFrom('.', ','), (whole, part, mark) => {
        expect(readLength(`${whole}${mark}${String(part).padStart(6, '0')}`, 'mm').value).toBe(
          whole * 1_000_000 + part,
        );
      }),
      SEEDED,
    );
  });

  test('any text gets a reading or a reason', () => {
    fc.assert(
      fc.property(
        noise('0123456789.,-+/ "mµin°\''),
        fc.constantFrom('mm', 'in', 'µm'),
        (typed, unit) => {
          for (const reading of [readLength(typed, unit), readAngle(typed)]) {
            expect(
              reading.status === 'blank' ||
                Number.isSafeInteger(reading.value) ||
                reading.reason.length > 0,
            ).toBe(true);
          }
        },
      ),
      SEEDED,
    );
  });

  test.each([
    ['25.105', '25.11'],
    ['25.114', '25.11'],
    ['25.104', '25.1'],
    ['25.115', '25.12'],
    ['-0.005', '-0.01'],
    ['-0.004', '0'],
  ])('rounds %s to %s', (value, rounded) =>
    expect(toDecimal(roundTo(mm(value), mm('0.01')), 'mm')).toBe(rounded),
  );
});

test.each([
  ['29°45\'30"', 107130],
  ['29 45 30', 107130],
  ['29° 45′ 30″', 107130],
  ['29d45m30s', 107130],
  ['29:45:30', 107130],
  ['29,5', 106200],
  ['29° 30"', 104430],
  ['30', 108000],
])('reads the angle %s', (typed, seconds) =>
  expect(readAngle(typed)).toEqual({ status: 'read', value: seconds }),
);

test('any designation gets limits or a refusal', () => {
  expect(readDesignation('h7-S8')).toMatchObject({
    hole: { letter: 's', grade: '8' },
    shaft: { letter: 'h', grade: '7' },
  });
  fc.assert(
    fc.property(
      fc.oneof(fc.nat(4000).map(String), noise('0123456789./')),
      noise('HhJjSsKkZzcCRN0178/ '),
      (size, fit) => {
        try {
          const { hole, shaft } = calculate(size, fit);
          expect((hole ?? shaft).min).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
        }
      },
    ),
    SEEDED,
  );
});

test('the decimal comma leaves names alone', () => {
  expect(withDecimalMark('ANSI B4.1: Ø25.03 − 0.06.', ',')).toBe('ANSI B4.1: Ø25,03 − 0,06.');
});

test('inch fractions are in lowest terms', () => {
  expect([9, 18, 32, 8].map(inchFraction)).toEqual(['9/16', '1-1/8', '2', '1/2']);
});
