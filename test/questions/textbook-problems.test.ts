// Each expected value was worked out apart from the code, by hand or in floating point.
import { expect, test } from 'vitest';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { writeValue } from '../../src/questions/marking/reading.ts';
import { fieldsOf } from '../../src/questions/question.ts';
import { paperOf, papersOf, templateOf } from '../support/papers.ts';

const paperFor = (kind, parameters) => paperOf(templateOf(kind, 1, parameters), 1);
const keysOf = (paper) =>
  fieldsOf(paper)
    .map((field) => writeValue(field, field.key))
    .join('; ');
const HOLE = { part: 'hole', size: '25', upper: '0.04', lower: '0' };
const FIT = { size: '25', holeUpper: '40', holeLower: '20', shaftUpper: '0', shaftLower: '-13' };
const DESIGN = {
  size: '20',
  minClearance: '0.002',
  holeTolerance: '0.005',
  shaftTolerance: '0.003',
};

test.each([
  ['sine-bar', { set: { bar: '200', angle: '30' } }, '100.000'],
  ['sine-bar', { set: { bar: '250', angle: '23° 30′' } }, '99.687'],
  ['sine-bar', { set: { bar: '100', height: '25' } }, '14° 29′'],
  ['taper', { set: { large: '50', small: '40', length: '80' } }, '3° 35′; 7° 9′'],
  ['taper', { set: { large: '50', ratio: '20', length: '90' } }, '45.50'],
  ['slip-gauges', { set: { size: '61.18' } }, '1.180; 60.000'],
  ['slip-gauges', { set: { size: '32.345' } }, '1.005; 1.340; 30.000'],
  ['slip-gauges', { pieces: 'M45', set: { size: '58.975' } }, '1.005; 1.070; 1.900; 5.000; 50.000'],
  [
    'slip-gauges',
    { pieces: 'M112', set: { size: '29.7585' } },
    '1.0005; 1.0080; 1.2500; 1.5000; 25.0000',
  ],
  ['instrument-reading', { set: { reading: '12.46', zeroError: '-0.02' } }, '12.46; 12.48'],
  ['least-count', { set: { division: '0.5', parts: 50, main: '8.5', line: 22 } }, '0.010; 8.720'],
  ['gauge-limits', { wearPercent: 0, set: HOLE }, '0.0040; 25.0000; 25.0040; 25.0400; 25.0360'],
  [
    'gauge-limits',
    { gaugePercent: 5, wearPercent: 20, set: HOLE },
    '0.0020; 0.0004; 25.0004; 25.0024; 25.0400; 25.0380',
  ],
  [
    'gauge-sizes',
    { unit: 'in', set: { size: '1-1/4', upper: '0', lower: '-0.002' } },
    '1.2500; 1.2480',
  ],
  [
    'fit-from-deviations',
    { set: { ...FIT, writtenAs: 'micrometres' } },
    '25.040; 25.020; 25.000; 24.987; 0.020; 0.053; A',
  ],
  [
    'iso-limits',
    { alsoAsk: ['deviations', 'tolerances'], set: { size: '34', class: 'g6' } },
    '33.991; 33.975; -0.009; -0.025; 0.016',
  ],
  [
    'design-from-allowance',
    { alsoAsk: ['clearances'], set: DESIGN },
    '20.005; 20.000; 19.998; 19.995; 0.002; 0.010',
  ],
])('%s %j', (kind, parameters, keys) => expect(keysOf(paperFor(kind, parameters))).toBe(keys));

test.each([
  ['slip-gauges', { size: '29.7585' }, 'The set M87 cannot make 29.7585 mm'],
  ['fit-from-deviations', FIT, 'A deviation is half of the size or more'],
  ['instrument-reading', { instrument: 'vernier-0.05', reading: '12.46' }, 'reads to 0.05 mm'],
  ['sine-bar', { bar: '100', height: '120' }, 'less than the length of the bar'],
  ['taper', { large: '10', ratio: '2', length: '90' }, 'comes to a point'],
])('%s %j is refused', (kind, set, reason) =>
  expect(() => paperFor(kind, { set })).toThrow(reason),
);

test.each([
  ['sine-bar', { bar: '200', angle: '30' }, ['115.470'], ['wrong-ratio']],
  ['sine-bar', { bar: '250', angle: '23 30' }, ['98.886'], ['minutes-as-decimals']],
  [
    'taper',
    { large: '50', small: '40', length: '80' },
    ['7 8', '14 16'],
    ['diameter-for-radius', 'carried'],
  ],
])('%s %j names the mistake in %j', (kind, set, typed, named) => {
  const paper = paperFor(kind, { set });
  const answers = Object.fromEntries(fieldsOf(paper).map(({ id }, at) => [id, typed[at]]));
  const marks = Object.values(markPaper(paper, answers).marks);
  expect(marks.map(({ mistake, carried }) => (carried ? 'carried' : mistake))).toEqual(named);
});

test('drawn sine bars agree with floating point', () => {
  for (const { questions } of papersOf(templateOf('sine-bar', 1, { asks: ['angle'] }), 40)) {
    const [{ given, fields }] = questions;
    const minutes = (Math.asin(given.height / given.bar) * 180 * 60) / Math.PI;
    expect(fields[0].key).toBe(Math.round(minutes) * 60);
  }
});

test.each(['dimension-limits', 'in-tolerance', 'gauge-sizes', 'gauge-limits'])(
  '%s is drawn in inches',
  (kind) => {
    for (const { questions } of papersOf(templateOf(kind, 1, { unit: 'in' }), 20))
      expect(JSON.stringify([questions[0].prompt, questions[0].steps])).not.toContain('mm');
  },
);
