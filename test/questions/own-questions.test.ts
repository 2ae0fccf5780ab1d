import { describe, expect, test } from 'vitest';
import { clozeText } from '../../src/moodle/cloze.ts';
import { printWarnings } from '../../src/pdf/coverage.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { markingRule } from '../../src/questions/marking/reading.ts';
import { checkSatisfiable } from '../../src/questions/paper.ts';
import { optionLetter } from '../../src/questions/question.ts';
import { paperOf, papersOf, templateOf, WORKSHOP } from '../support/papers.ts';

const saved = (kind, parameters) => checkSatisfiable(templateOf(kind, 1, parameters), WORKSHOP);
const drawn = (kind, parameters, more) => paperOf(templateOf(kind, 1, parameters, more), 1);
const firstOf = ({ questions: [question] }) => question;
const verdicts = (paper, ...typed) => {
  const answers = Object.fromEntries(firstOf(paper).fields.map(({ id }, at) => [id, typed[at]]));
  return Object.values(markPaper(paper, answers).marks).map(({ correct }) => correct);
};
const formula = (text, more = {}, variables = {}) => ({
  prompt: `How much? ${Object.keys(variables).map((name) => `{${name}}`)}`,
  variables,
  answers: [{ name: 'x', label: 'X', formula: text, ...more }],
});
const one = (value) => ({ oneOf: [value] });

describe('options', () => {
  const paper = drawn('own-choices', {
    prompt: 'Holes?',
    right: ['H7', 'K7'],
    wrong: ['g6', 'p6'],
  });
  const letters = (...texts) =>
    texts.map((text) => optionLetter(firstOf(paper).fields[0].options.indexOf(text)));

  test.each([
    [letters('H7', 'K7').sort().join(''), true],
    [letters('K7', 'H7').join(', ').toLowerCase(), true],
    [letters('H7').join(''), false],
    [letters('H7', 'K7', 'g6').join(''), false],
    ['ABCD', false],
    ['AE', false],
  ])('of several right ones, %s earns the mark: %s', (typed, isRight) =>
    expect(verdicts(paper, typed)).toEqual([isRight]),
  );

  test('in Moodle, a wrong one takes all the marks away', () => {
    const gap = clozeText(firstOf(paper), [], '');
    for (const part of ['{1:MULTIRESPONSE:', '%50%H7', '%50%K7', '%-100%g6'])
      expect(gap).toContain(part);
  });

  test.each([
    [{ right: 'None of the above', wrong: ['a', 'b', 'c'] }, ['None of the above']],
    [{ right: 'a', wrong: ['b', 'Nie een nie'], last: ['Nie een nie'] }, ['Nie een nie']],
    [{ right: 'False', wrong: ['True'] }, ['True', 'False']],
  ])('%j ends in %j', (answers, last) => {
    const papers = papersOf(templateOf('own-choice', 1, { prompt: 'Which?', ...answers }), 12);
    for (const each of papers)
      expect(firstOf(each).fields[0].options.slice(-last.length)).toEqual(last);
  });

  test('two that differ only by a space are refused', () =>
    expect(() =>
      saved('own-choice', { prompt: 'Which?', right: '25 mm', wrong: ['25mm'] }),
    ).toThrow('Two options are the same'));

  test('equal items of an ordering are one option', () => {
    const { fields } = firstOf(
      drawn('own-ordering', { prompt: 'Order.', order: ['Measure', 'Cut', 'Measure', 'Deburr'] }),
    );
    expect(fields.map(({ options, key }) => options[key])).toEqual([
      'Measure',
      'Cut',
      'Measure',
      'Deburr',
    ]);
    expect(fields[0].options).toHaveLength(3);
  });
});

describe('an answer’s own tolerance', () => {
  test.each([
    [{ tolerance: '0.5' }, '200.5', '200.51', 'up to 0.5 mm out'],
    [{ tolerance: '± 1 %', unit: 'rpm' }, '198', '197.99', 'up to 1% out'],
    [{ tolerance: '20 µm' }, '199.98', '199.97', 'up to 0.02 mm out'],
    [{ tolerance: '0', unit: '', resolution: '1' }, '200', '200.2', 'must be exact'],
    [{ unit: 'deg min', tolerance: '2′' }, '200 2', '200 3', 'up to 0° 2′ out'],
  ])('%j takes %s and not %s, whatever the template’s', (settings, near, far, rule) => {
    const paper = drawn('formula', formula('200', settings), { tolerance: '5' });
    expect([verdicts(paper, near), verdicts(paper, far)]).toEqual([[true], [false]]);
    expect(markingRule(firstOf(paper).fields)).toContain(rule);
  });
});

test('an angle is given in degrees and minutes, and a later answer follows from it', () => {
  const answers = [
    { name: 'a', label: 'Angle', formula: 'atan(1/8)', unit: 'deg min' },
    { name: 'h', label: 'Height', formula: '100 sin(a)' },
  ];
  const paper = drawn('formula', { prompt: 'A slope of 1 in 8.', answers });
  expect(verdicts(paper, '7°08′', '12.40')).toEqual([true, true]);
  expect(verdicts(paper, '7 8', '12.42')).toEqual([true, true]);
  expect(verdicts(paper, '7 13', '12.56')).toEqual([false, true]);
  expect(verdicts(paper, '7.125', '12.56')).toEqual([true, false]);
});

test.each([
  [formula('d*0.000012', {}, { d: one('50') }), 'The answer x can round to 0'],
  [formula('round(25.347,3)'), 'write decimals(x, 3)'],
  [formula('sin(30*PI()/180)'), 'in degrees already'],
  [{ ...formula('a*b', {}, { a: one('2'), b: one('3') }), prompt: '{ a }?' }, 'never told b'],
])('a likely mistake is warned of: %#', (parameters, warning) =>
  expect(saved('formula', parameters)).toEqual([expect.stringContaining(warning)]),
);

test.each([
  [formula('d', {}, { d: one('100,150') }), 'Is “100,150” 100150, or 100.150, or a list?'],
  [formula('d', {}, { d: { from: '1', to: '1,000' } }), 'Variable d: Is “1,000”'],
  [formula('1', { tolerance: 'a bit' }), 'Write it as 0.5, or as 1%'],
  [{ ...formula('1'), variables: { '': { from: '1' } } }, 'Use a letter, then letters or digits'],
  [{ ...formula('1'), colour: 'red' }, 'There is no setting called “colour”'],
])('an unclear input is asked about: %#', (parameters, question) =>
  expect(() => saved('formula', parameters)).toThrow(question),
);

test('a plain number saves with the blank row for a variable left', () =>
  expect(saved('formula', { ...formula('25.4'), variables: { '': {} } })).toEqual([]));

test.each([
  [formula('d^2', { resolution: '0.001' }, { d: one('3/8') }), 'X: (3/8)^2 ≈ 0.141 mm.'],
  [formula('d^2', {}, { d: one('−2') }), 'X: (−2)^2 = 4.00 mm.'],
  [formula('=2d', {}, { d: one('4') }), 'X: 2 × 4 = 8.00 mm.'],
  [
    {
      prompt: 'So?',
      answers: [
        { name: 'a', label: 'A', formula: '10/3' },
        { name: 'x', label: 'X', formula: 'a*300' },
      ],
    },
    'X: 3.33333333… × 300 = 1000.00 mm.',
  ],
])('a printed sum is true: %#', (parameters, step) =>
  expect(firstOf(drawn('formula', parameters)).steps.at(-1)).toBe(step),
);

test('Word’s Symbol signs are mapped, and one that cannot be printed is warned of', () => {
  const question = firstOf(
    drawn('own-written', { prompt: '\uf0c625 \uf0b15 \uf06dm ⌖', rubric: ['x'] }),
  );
  expect(question.prompt).toBe('Ø25 ±5 µm ⌖');
  expect(printWarnings(question)).toEqual([
    'A printed paper cannot show ⌖. Use a word or a picture.',
  ]);
});
