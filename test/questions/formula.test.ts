import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../src/engine/formula/evaluate.ts';
import { textIn } from '../../src/engine/formula/functions.ts';
import { Refusal } from '../../src/engine/index.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { checkSatisfiable } from '../../src/questions/paper.ts';
import { feedbackOn } from '../../src/questions/presentation.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { paperOf, papersOf, templateOf, WORKSHOP } from '../support/papers.ts';
import { scaled } from '../support/scale.mjs';

const worked = (formula) => textIn(evaluate(formula, new Map()));
const formulaOf = (changes) => templateOf('formula', 1, { ...OWN_SAMPLES.formula, ...changes });
const ringAt = (d, t, changes) =>
  paperOf(formulaOf({ variables: { d: { oneOf: [d] }, t: { oneOf: [t] } }, ...changes }), 1);
const answer = (formula, more) => ({ answers: [{ name: 'x', label: 'X', formula, ...more }] });

test.each([
  ['0.1 + 0.2 == 0.3', 'true'],
  ['1 / 3 * 3', '1'],
  ['round(1.005, 0.01)', '1.01'],
  ['round(-2.5)', '-3'],
  ['-2^2', '-4'],
  ['(-2)^2', '4'],
  ['2 * 3^2', '18'],
  ['2^3^2', '512'],
  ['10^-3', '0.001'],
  ['sqrt(2.25) + abs (−1)', '2.5'],
  ['round(sqrt(2) * pi, 0.000001)', '4.442883'],
  ['floor(-1.5) + ceil(1.2) + min(3, 1, 2) + max(1, 9)', '10'],
  ['1 > 2 && 1 / 0 > 1 ? 5 : 6', '6'],
  ['isoUpper(40, "f8") + isoLower(40, "f8")', '-0.089'],
  ['isoGrade(40, 8)', '0.039'],
  ['ansiLower(9/16, "RC4", "shaft")', '-0.0013'],
  ['boreMax(25.03, "running") - allowance(25.03, "running")', '25.04'],
  ['general(120, "m")', '0.3'],
])('%s is %s', (formula, value) => expect(worked(formula)).toBe(value));

test.each([
  ['process.exit()', /Use numbers/],
  ['constructor', /not a variable/],
  ['toString(1)', /no function/],
  ['[1][0]', /Use numbers/],
  ['1e999', /whole power/],
  ['9^9^9', /power must be/],
  ['((9^12)^12)^12', /150 digits/],
  ['sqrt(-1)', /minus number/],
  ['round(1, 0)', /divides by zero/],
  ['abs(1, 2)', /Write it as abs\(x\)/],
  ['(1 + 2', /closing bracket/],
  [`1${'+1'.repeat(200)}`, /longer than 300/],
])('%s is refused', (formula, reason) => expect(() => worked(formula)).toThrow(reason));

test('any text gives a value or a refusal', () => {
  const piece = fc.constantFrom(
    ...'1 0 .5 x pi ( ) + - * / ^ % , ? : < == && ! " \' [ ] . $ this null sqrt( min( isoUpper( "H7"'.split(
      ' ',
    ),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      try {
        expect(worked(pieces.join(''))).toBeTypeOf('string');
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    }),
    { seed: 10, numRuns: scaled({ full: 5000, short: 200 }) },
  );
});

test('keys agree with whole-number arithmetic, and every draw keeps to its range and conditions', () => {
  for (const {
    questions: [{ given, fields }],
  } of papersOf(formulaOf({ conditions: ['t > 2 * d'] }), 200)) {
    const d = Number(given.d);
    const t = Number(given.t);
    expect(d % 5).toBe(0);
    expect(t % 10).toBe(0);
    expect(d >= 40 && d <= 90).toBe(true);
    expect(t > 2 * d).toBe(true);
    expect(fields[0].key).toBe(Math.round((d * t * 12) / 1000) * 1000);
  }
});

test('an error carries forward by itself, a named mistake gets the author’s advice, and nonsense earns nothing', () => {
  const paper = ringAt('50', '200');
  const marksFor = (growth, hot) => markPaper(paper, { 'q1-growth': growth, 'q1-hot': hot }).marks;
  expect(marksFor('0,130', '50,130')).toMatchObject({
    'q1-growth': { correct: false },
    'q1-hot': { correct: true, carried: true },
  });
  expect(marksFor('0.130', '50.120')['q1-hot'].correct).toBe(true);
  expect(marksFor('30', '80')['q1-hot'].correct).toBe(false);
  expect(
    feedbackOn(paper.questions[0].fields[0], marksFor('0.060', '')['q1-growth'], '0.060', '.'),
  ).toMatchObject({
    mistake: 'Radius used',
    notes: ['Use the whole diameter.'],
  });
});

test('a learner may go on from an earlier answer as rounded, or from its exact value', () => {
  const answers = [
    { name: 'third', label: 'A third', formula: 'd / 3' },
    { name: 'all', label: 'Thirty of them', formula: 'third * 30' },
  ];
  const paper = ringAt('50', '1', { answers });
  const scores = ['500', '500.10', '500.05'].map(
    (all) => markPaper(paper, { 'q1-third': '16.67', 'q1-all': all }).score,
  );
  expect(scores).toEqual([2, 2, 1]);
});

test('an answer need not be a length', () => {
  const paper = ringAt('50', '200', answer('t + 20', { unit: '°C', resolution: '1' }));
  const marks = ['220', '220,4 °C', '220 mm'].map(
    (typed) => markPaper(paper, { 'q1-x': typed }).marks['q1-x'],
  );
  expect(marks).toMatchObject([
    { correct: true },
    { correct: true },
    { unreadable: 'Type only the number.' },
  ]);
});

test('a worked-out variable reaches the learner only if the question prints it', () => {
  const variables = { d: { oneOf: ['50'] }, t: { formula: 'd * 2' }, hidden: { formula: 'd * t' } };
  expect(paperOf(formulaOf({ variables }), 1).questions[0].given).toEqual({ d: '50', t: '100' });
});

test.each([
  [answer('100 / (d - 65)'), /With d = 65, t = \d+, answer x: It divides by zero/],
  [answer('isoUpper(d * 100, "H7")'), /With d = \d+.*answer x/],
  [answer('d + e'), /“e” is not a variable/],
  [
    answer('d', { mistakes: [{ name: 'Slip', formula: 'd +' }] }),
    /mistake “Slip”: It cannot be read/,
  ],
  [{ conditions: ['d > 1000'] }, /0 of \d+ draws met the conditions/],
  [{ conditions: ['d + 1'] }, /needs a comparison/],
  [{ prompt: 'It grows by {growth}.' }, /\{growth\} is not a variable/],
  [{ variables: { d: { from: '9', to: '1' } } }, /Variable d: “To” is less/],
  [
    { variables: { d: { from: '1', to: '2' }, t: { from: '1', to: '2' }, hot: { oneOf: ['1'] } } },
    /a name of its own/,
  ],
])('saving names the fault in %j', (changes, reason) =>
  expect(() => checkSatisfiable(formulaOf(changes), WORKSHOP)).toThrow(reason),
);
