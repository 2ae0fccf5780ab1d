import { describe, expect, test } from 'vitest';
import { mm } from '../../src/engine/length.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { markingRule, writeValue } from '../../src/questions/marking/reading.ts';
import { adjustmentsFor, paperUnder } from '../../src/questions/marking/sitting-rules.ts';
import { toleranceWarnings } from '../../src/questions/marking/tolerance-warnings.ts';
import { fieldsOf } from '../../src/questions/question.ts';
import { KINDS } from '../../src/questions/registry.ts';
import { keyOf, paperOf, papersOf, templateOf } from '../support/papers.ts';

const formula = (answers, tolerance) =>
  paperOf(templateOf('formula', 1, { prompt: 'Work it out.', answers }, { tolerance }), 1);
const answer = (text, more) => ({ name: 'x', label: 'Result', formula: text, ...more });
const isRight = (paper, typed, rules) =>
  markPaper(paper, { 'q1-x': typed }, rules).marks['q1-x'].correct;

describe('1/8 to hundredths, within 0.002', () => {
  const issued = formula([answer('1/8')], '0.002');
  const regraded = formula([answer('1/8')]);

  test.each([
    ['0.125', true],
    ['0.123', true],
    ['0.127', true],
    ['0.13', true],
    ['0.1229', false],
    ['0.128', false],
    ['0.132', false],
  ])('%s is right: %s', (typed, right) => {
    expect(isRight(issued, typed), 'as issued').toBe(right);
    expect(isRight(regraded, typed, { tolerance: mm('0.002') }), 'in a regrade').toBe(right);
  });
});

test('a value that follows from an earlier mistake is measured from its own exact value', () => {
  const paper = formula([answer('1'), answer('x/8', { name: 'y' })], '0.002');
  expect(markPaper(paper, { 'q1-x': '1.1', 'q1-y': '0.1365' }).marks['q1-y']).toMatchObject({
    correct: true,
    carried: true,
    expected: '0.14',
  });
});

test('a regrade says that its tolerance does not reach a box in rpm', () => {
  const paper = formula([answer('300', { unit: 'rpm' })]);
  expect(toleranceWarnings([paper], mm('0.2'))).toEqual([
    'This tolerance is for lengths. It does not change answers in rpm.',
  ]);
});

/** In ten-millionths, so that the sums here are exact and owe nothing to the engine. */
const scaled = (decimal) => BigInt(Math.round(Number(decimal) * 1e7));
const written = (count) => (Number(count) / 1e7).toFixed(7);

function expectMarkedAsPrinted(paper, rules) {
  const shown = paperUnder(paper, rules);
  const adjustments = adjustmentsFor(paper, rules, {});
  for (const field of fieldsOf(shown).filter(({ type }) => type === 'length')) {
    const rule = markingRule([field]);
    const [, how, amount] = /(rounded to|up to) ([\d.]*\d)/.exec(rule);
    const reach = how === 'up to' ? scaled(amount) : (scaled(amount) * 4n) / 10n;
    const key = scaled(writeValue(field, field.key));
    const markFor = (offset) =>
      markPaper(paper, { ...keyOf(paper), [field.id]: written(key + offset) }, adjustments).marks[
        field.id
      ];
    const earnsKey = ({ correct, expected }) => correct && scaled(expected) === key;

    for (const side of [1n, -1n]) {
      expect(earnsKey(markFor(side * reach)), `${field.id} at the edge of “${rule}”`).toBe(true);
      expect(earnsKey(markFor((side * reach * 3n) / 2n)), `${field.id} past “${rule}”`).toBe(false);
    }
  }
}

const inUnit = (unit) => [
  'formula',
  { prompt: 'Work it out.', answers: [answer('300', { unit, resolution: '0.1' })] },
];
const CASES = [
  ...KINDS.map(({ id }) => [id, undefined]),
  ...['mm', 'µm', 'cm', 'in', 'thou', 'rpm', '°C', ''].map(inUnit),
];

test.each(CASES)(
  '%s is marked by the rule that it prints, before and after a regrade (%#)',
  (kind, parameters) => {
    for (const tolerance of [undefined, '0.002']) {
      for (const paper of papersOf(templateOf(kind, 1, parameters, { tolerance }), 3)) {
        expectMarkedAsPrinted(paper, {});
        expectMarkedAsPrinted(paper, { tolerance: mm('0.2') });
      }
    }
  },
);

test('boxes of one unit with different rules are named', () => {
  const paper = formula([
    answer('1', { label: 'Gap' }),
    answer('2', { name: 'y', label: 'Play', resolution: '0.1' }),
  ]);
  expect(markingRule(fieldsOf(paper))).toBe(
    'Gap: Answers are rounded to 0.01 mm. Play: Answers are rounded to 0.1 mm.',
  );
});
