// The rules of docs/marking.md, on small questions whose marks can be worked out by hand.
import { expect, test } from 'vitest';
import { markCorrection, markPaper } from '../../src/questions/marking/marking.ts';

const nm = (millimetres) => Math.round(millimetres * 1e6);

const box = (id, key, { mistakes = {}, ...more } = {}) => ({
  id,
  name: id,
  type: 'length',
  unit: 'mm',
  resolution: nm(0.01),
  key: nm(key),
  mistakes: Object.fromEntries(
    Object.entries(mistakes).map(([mistake, ways]) => [
      mistake,
      ways.map((way) => (way === null ? null : nm(way))),
    ]),
  ),
  ...more,
});
const choice = (key, carry, mistakes = {}) => ({
  id: 'choice',
  name: 'choice',
  type: 'choice',
  options: ['One', 'Two', 'Three'],
  key,
  carry,
  mistakes,
});
const written = { id: 'text', name: 'text', type: 'written', rubric: ['This', 'That'] };
const sumOf = (plus, minus = [], factor) => ({ rule: 'sum', plus, minus, factor });

const paperOf = (fields, format = 2) => ({ format, passMark: 50, questions: [{ fields }] });

/** Answers are in the order of the boxes, and a dash is a blank. */
function marked(fields, typed, adjustments, format) {
  const answers = Object.fromEntries(
    typed.split(' ').map((text, at) => [fields[at].id, text === '-' ? '' : text]),
  );
  return markPaper(paperOf(fields, format), answers, adjustments);
}

const wordFor = ({ correct, carried }) => (carried ? 'carried' : correct ? 'right' : 'wrong');

const chain = (first) => [box('a', 10, first), box('b', 15, { carry: sumOf(['a']) })];
const BANDS = {
  rule: 'bands',
  reading: 'shaft',
  bands: [
    { from: 10, to: 20, offset: nm(0.1) },
    { from: 21, to: 30, offset: nm(0.2) },
  ],
};
const bore = (shaft, more) => [
  box('shaft', shaft, { shaftId: 'real', ...more }),
  box('bore', shaft + 0.1, { carry: BANDS, mistakes: { 'wrong-row': [shaft + 0.3, null] } }),
];
const PAIR = [
  box('max', 20.1, { mistakes: { 'wrong-row': [20.3, 20.5], 'wrong-fit': [20.3] } }),
  box('min', 20, { mistakes: { 'wrong-row': [20.2, 20.4], 'wrong-fit': [19.9] } }),
];
const LIMITS = [
  box('holeMax', 20.02),
  box('holeMin', 20),
  box('shaftMax', 19.99),
  box('shaftMin', 19.98),
];
const FIT = [...LIMITS, box('least', 0.01, { carry: { rule: 'fit-size', size: 'least' } })];
const SIGNED = [
  box('least', 0.01),
  box('greatest', 0.04),
  choice(0, { rule: 'fit-type', least: 'least', greatest: 'greatest' }),
];
const LIMITED = [box('a', 10), choice(0, { rule: 'at-most', field: 'a', limit: nm(10.01) })];
const THRICE = [
  box('a', 3.33, { exact: 3_333_333 }),
  box('b', 10, {
    carry: { rule: 'formula', formula: 'a * 3', scope: { a: '10/3' }, uses: { a: 'mm' } },
  }),
];
const MIXED = [
  THRICE[0],
  box('b', 1),
  box('c', 11, {
    carry: {
      rule: 'formula',
      formula: 'a * 3 + b',
      scope: { a: '10/3', b: '1' },
      uses: { a: 'mm', b: 'mm' },
    },
  }),
];
const meeting = (alsoRight) => [
  box('a', 0.02),
  box('b', 0.05, { alsoRight, carry: sumOf([], ['a'], 2) }),
  box('c', 1),
];
const EITHER = [
  box('a', 0.02),
  box('b', 0.05, { alsoRight: [nm(0.02), nm(0.03)], carry: sumOf(['a']) }),
];
const THREE = [
  box('a', 10),
  box('b', 10.02),
  box('c', 10.04),
  box('d', 15, { carry: sumOf(['a']) }),
];

test.each([
  ['five steps out is believable', chain(), '10.05 15.05', 'wrong carried'],
  ['six steps out is not', chain(), '10.06 15.06', 'wrong wrong'],
  ['the true key is always right', chain(), '10.05 15', 'wrong right'],
  ['a blank carries nothing', chain(), '- 5', 'wrong wrong'],
  ['an author’s reach counts', chain({ reach: nm(2) }), '12 17', 'wrong carried'],
  [
    'twice a named mistake is believable',
    chain({ mistakes: { 'wrong-row': [10.2] } }),
    '10.4 15.4',
    'wrong carried',
  ],
  ['but no further', chain({ mistakes: { 'wrong-row': [10.2] } }), '10.41 15.41', 'wrong wrong'],
  [
    'a decimal place sets no scale',
    chain({ mistakes: { 'decimal-place': [100] } }),
    '11 16',
    'wrong wrong',
  ],
  [
    'yet it is carried',
    chain({ mistakes: { 'decimal-place': [100] } }),
    '100 105',
    'wrong carried',
  ],
  [
    'zero is filler',
    [box('a', 0.02), box('b', 5.02, { carry: sumOf(['a']) })],
    '0 5',
    'wrong wrong',
  ],
  [
    'unless it is a named mistake',
    [box('a', 0.02, { mistakes: { 'wrong-row': [0] } }), box('b', 5.02, { carry: sumOf(['a']) })],
    '0 5',
    'wrong carried',
  ],
  [
    'a row of zeros is no working',
    [
      box('a', 1, { mistakes: { 'wrong-row': [0] } }),
      box('b', 2, { mistakes: { 'wrong-row': [0] } }),
    ],
    '0 0',
    'wrong wrong',
  ],
  [
    'two equal answers can be working',
    THREE,
    '10.01 10.01 10.04 15.01',
    'wrong wrong right carried',
  ],
  ['three cannot', THREE, '10.01 10.01 10.01 15.01', 'wrong wrong wrong wrong'],
  [
    'nor two, if they are all',
    [box('a', 10), box('b', 10.02, { carry: sumOf([], ['a']) }), choice(0)],
    '10.01 10.01 A',
    'wrong wrong right',
  ],
  [
    'boxes with one key may share a value',
    [box('a', 10), box('again', 10), box('b', 15, { carry: sumOf(['a']) })],
    '10.01 10.01 15.01',
    'wrong wrong carried',
  ],
  [
    'an error that is taken away',
    [box('a', 10), box('b', 15, { carry: sumOf([], ['a']) })],
    '10.02 14.98',
    'wrong carried',
  ],
  [
    'a halved error, rounded up',
    [box('a', 10), box('b', 5, { carry: sumOf(['a'], [], 0.5) })],
    '10.03 5.02',
    'wrong carried',
  ],
  ['one named mistake costs one mark', PAIR, '20.3 20.2', 'wrong carried'],
  ['two ways to make it cost two', PAIR, '20.5 20.2', 'wrong wrong'],
  ['and so do two mistakes', PAIR, '20.5 19.9', 'wrong wrong'],
  ['a reading may be a millimetre out', bore(15), '16 16.1', 'wrong carried'],
  ['a reading in the first size of the next row', bore(20.4), '21 21.2', 'wrong carried'],
  ['and in the last size of its own', bore(19), '20 20.1', 'wrong carried'],
  ['a reading below every row', bore(10), '9 9.1', 'wrong wrong'],
  [
    'a clearance from the learner’s limits',
    FIT,
    '20.02 20.02 19.99 19.98 0.03',
    'right wrong right right carried',
  ],
  [
    'a type from the learner’s limits',
    [...LIMITS, choice(0, { rule: 'type-from-limits' })],
    '20.02 20 20.01 19.98 B',
    'right right wrong right carried',
  ],
  ['a type from signed clearances', SIGNED, '-0.01 0.04 B', 'wrong right carried'],
  ['none from a blank least', SIGNED, '- 0.04 B', 'wrong right wrong'],
  ['none from a blank greatest', SIGNED, '-0.01 - B', 'wrong wrong wrong'],
  ['none from clearances the wrong way round', SIGNED, '0.02 -0.01 C', 'wrong wrong wrong'],
  ['a value on the limit is within it', LIMITED, '10.01 B', 'wrong wrong'],
  ['one past it is not', LIMITED, '10.02 B', 'wrong carried'],
  ['a right choice is not carried', LIMITED, '10 A', 'right right'],
  ['a blank choice follows from nothing', [choice(0)], '-', 'wrong'],
  ['going on from an answer as written', THRICE, '3.33 9.99', 'right carried'],
  ['going on from a wrong one', THRICE, '3.35 10.05', 'wrong carried'],
  ['from one exact answer and one wrong one', MIXED, '3.33 1.02 11.02', 'right wrong carried'],
  [
    'one mistake that gives two boxes one value',
    [
      box('a', 1, { mistakes: { 'wrong-row': [5] } }),
      box('b', 2, { mistakes: { 'wrong-row': [5] } }),
    ],
    '5 5',
    'wrong carried',
  ],
  [
    'none from a least above the greatest',
    SIGNED.with(2, { ...SIGNED[2], key: 1 }),
    '0.03 0.02 A',
    'wrong wrong wrong',
  ],
  [
    'a carried value may equal an earlier answer',
    meeting([]),
    '0.03 0.03 1',
    'wrong carried right',
  ],
  ['unless it is also another right form', meeting([nm(0.03)]), '0.03 0.03 1', 'wrong wrong right'],
  ['another right form', EITHER, '0.02 0.03', 'right right'],
  ['but one number earns one mark', EITHER, '0.02 0.02', 'right wrong'],
  ['even in an earlier box', EITHER.toReversed(), '0.02 0.02', 'wrong right'],
  ['or after a wrong one', EITHER, '0.03 0.03', 'wrong wrong'],
  ['though before a wrong one it counts', EITHER.toReversed(), '0.03 0.03', 'right wrong'],
])('%s', (_, fields, typed, expected) => {
  expect(Object.values(marked(fields, typed).marks).map(wordFor).join(' ')).toBe(expected);
});

test.each([
  [
    'the mistake that explains both boxes',
    PAIR,
    '20.3 19.9',
    { max: { mistake: 'wrong-fit' }, min: { expected: '19.90' } },
  ],
  [
    'each that explains one',
    PAIR,
    '20.3 20',
    { max: { possibleMistakes: ['wrong-row', 'wrong-fit'] } },
  ],
  [
    'a box’s own, if none explains both',
    PAIR,
    '20.5 19.9',
    { max: { mistake: 'wrong-row' }, min: { mistake: 'wrong-fit' } },
  ],
  ['a mistake in a value with more places', PAIR, '20.501 20', { max: { mistake: 'wrong-row' } }],
  [
    'a mistake that moves with the reading',
    bore(15),
    '15.2 15.5',
    { bore: { mistake: 'wrong-row' } },
  ],
  ['the nominal size for the reading', bore(15), '15.2 15.1', { bore: { correct: true } }],
  [
    'copying, though it is no working',
    [box('a', 10, { mistakes: { 'basic-for-limit': [9] } })],
    '9',
    { a: { mistake: 'basic-for-limit' } },
  ],
  [
    'a mistaken option',
    [choice(0, undefined, { 'wrong-fit': [1] })],
    'B',
    { choice: { mistake: 'wrong-fit', expected: 'A' } },
  ],
  ['a carried option', LIMITED, '10.02 B', { choice: { expected: 'B' } }],
  ['how a number was read', chain(), '10,0 -', { a: { read: '10.00' } }],
  ['why it could not be', chain(), 'x -', { a: { unreadable: expect.any(String) } }],
])('a mark names %s', (_, fields, typed, expected) => {
  expect(marked(fields, typed).marks).toMatchObject(expected);
});

test.each([
  ['a blank', chain(), '10 -', 'b', { correct: false, points: 0, outOf: 1, expected: '15.00' }],
  [
    'a reading of another size',
    bore(15),
    '15.6 15.9',
    'bore',
    { correct: false, points: 0, outOf: 1, expected: '15.10', read: '15.90' },
  ],
  [
    'a carried value that looks like a mistake',
    [box('a', 10), box('b', 15, { carry: sumOf(['a']), mistakes: { 'wrong-row': [15.02] } })],
    '10.02 15.02',
    'b',
    { correct: true, carried: true, points: 1, outOf: 1, expected: '15.02', read: '15.02' },
  ],
])('%s is blamed on no mistake', (_, fields, typed, id, expected) => {
  expect(marked(fields, typed).marks[id]).toEqual(expected);
});

test.each([
  ['half is a pass', chain(), '10 1', {}, { score: 1, outOf: 2, passed: true }],
  ['under a higher pass mark it is not', chain(), '10 1', { passMark: 51 }, { passed: false }],
  [
    'an override',
    chain(),
    '1 1',
    { overrides: { a: 1 } },
    { score: 1, marks: { a: { correct: true, overridden: true } } },
  ],
  [
    'a paper with every question voided',
    chain(),
    '10 15',
    { voided: [1], overrides: { a: 1 } },
    { score: 0, outOf: 0, passed: false },
  ],
  [
    'a corrected shaft',
    bore(15),
    '17 17.1',
    { references: { real: nm(17) } },
    { score: 2, marks: { bore: { expected: '17.10' } } },
  ],
  [
    'a regrade’s tolerance reaches a length',
    [box('a', 10)],
    '10.5',
    { tolerance: nm(1) },
    { score: 1 },
  ],
  [
    'but not a real shaft',
    [box('a', 10, { shaftId: 'real' })],
    '10.5',
    { tolerance: nm(1) },
    { score: 0 },
  ],
  ['nor a speed', [box('a', 10, { otherUnit: 'rpm' })], '10.5', { tolerance: nm(1) }, { score: 0 }],
  ['a written answer waits', [written], 'Words', {}, { passed: null, outOf: 2 }],
  ['a blank one does not', [written], '-', {}, { passed: false }],
  [
    'half a rubric',
    [written],
    'Words',
    { rubrics: { text: [true, false] } },
    { score: 1, marks: { text: { correct: false } } },
  ],
])('totals: %s', (_, fields, typed, adjustments, expected) => {
  expect(marked(fields, typed, adjustments)).toMatchObject(expected);
});

test('a paper of format 1 loses each spoilt box', () => {
  expect(marked(PAIR, '20.3 20.2', {}, 1).score).toBe(0);
});

test('a correction leaves the stored marks of the other boxes alone', () => {
  const generous = { correct: true, points: 1, outOf: 1 };
  const stored = {
    answers: { a: '1', b: '1' },
    adjustments: {},
    marks: { a: { ...generous, points: 0 }, b: generous },
  };
  expect(markCorrection(paperOf(chain()), stored, { a: '10', b: '1' }, {}).score).toBe(2);
});

test('a bore that fits a corrected shaft is right, and not merely carried', () => {
  const { marks } = marked(bore(15), '17 17.1', { references: { real: nm(17) } });
  expect(wordFor(marks.bore)).toBe('right');
});

test('a mistake that cannot happen does not move with the reading', () => {
  expect(marked(bore(15), '15.2 0.2').marks.bore.mistake).toBeUndefined();
});
