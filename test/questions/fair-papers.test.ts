// Papers that a fitter would accept, each checked against figures worked by hand or from the
// tables.
import { expect, test } from 'vitest';
import { calculate, isoFit, mm, readLength } from '../../src/engine/index.ts';
import { draw } from '../../src/figures/figure.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { checkSatisfiable } from '../../src/questions/paper.ts';
import { paperOf, papersOf, shipped, templateOf, WORKSHOP } from '../support/papers.ts';

const scoreOf = (paper, answers) =>
  markPaper(
    paper,
    Object.fromEntries(Object.entries(answers).map(([name, text]) => [`q1-${name}`, text])),
  ).score;
const isoPaper = (kind, fit, size) =>
  paperOf(templateOf(kind, 1, { fits: [fit], minSize: size, maxSize: size }), 1);
const questionsOf = (kind, count, parameters) =>
  papersOf(templateOf(kind, 1, parameters), count).map(({ questions, tables }) => ({
    ...questions[0],
    tables,
  }));

test('only the key has the clearances of the fit that is given', () => {
  for (const { given, fields } of questionsOf('iso-equivalent', 300)) {
    const clearanceOf = (fit) =>
      JSON.stringify(isoFit(mm(given.size), ...fit.split('/')).clearance);
    const [{ options, key }] = fields;
    expect(options).toHaveLength(4);
    expect(options.filter((option) => clearanceOf(option) === clearanceOf(given.fit))).toEqual([
      options[key],
    ]);
  }
});

test('a part that was set level shows no tilt', () => {
  const levelled = questionsOf('geometric-reading', 200).filter(({ prompt }) =>
    prompt.includes('set level'),
  );
  expect(levelled.length).toBeGreaterThan(50);
  for (const { given } of levelled) {
    const [first, ...rest] = given.readings.split(' ').map(Number);
    expect(rest.at(-1)).toBe(first);
    expect(rest.every((each) => each >= first) || rest.every((each) => each <= first)).toBe(true);
  }
});

test('a misread micrometer with the true bores gets 2 of 3', () => {
  const paper = paperOf(templateOf('micrometer-bore'), 1);
  const [reading, max, min] = paper.questions[0].fields.map(({ key }) => (key / 1e6).toFixed(2));
  expect(reading).toBe('48.95');
  expect(scoreOf(paper, { reading: '49.95', max, min })).toBe(2);
});

test('a reading finds its row before it is rounded, and the paper says where a half goes', () => {
  const shafts = [{ id: 'a', number: '1', diameter: mm('12.49'), tolerance: mm('0.01') }];
  const paper = paperOf(templateOf('real-shaft-bore', 1, { fits: ['running'] }), 1, {
    ...WORKSHOP,
    shafts,
  });
  expect(scoreOf(paper, { reading: '12.495', max: '12.545', min: '12.525' })).toBe(3);
  expect(scoreOf(paper, { reading: '12.50', max: '12.57', min: '12.55' })).toBe(3);
  expect(paper.questions[0].prompt).toContain('half a millimetre goes up');
});

test('40 f7 with one wrong deviation gets 1 of 2', () => {
  expect(
    scoreOf(isoPaper('iso-limits', 'f7', 40), { shaftMax: '39.980', shaftMin: '39.955' }),
  ).toBe(1);
});

test.each([
  ['0.018', '0.059', 'Interference', 7],
  ['-0.018', '-0.059', 'Interference', 7],
  ['-0.059', '-0.018', 'Interference', 7],
  ['0.018', '0.059', 'Clearance', 6],
  ['0.059', '0.018', 'Interference', 6],
  ['-0.059', '-0.059', 'Interference', 6],
  ['0', '0', 'Clearance', 4],
])('50 H7/s6 with %s, %s and %s gets %i of 7', (least, greatest, type, score) => {
  const limits = { holeMax: '50.025', holeMin: '50', shaftMax: '50.059', shaftMin: '50.043' };
  expect(scoreOf(isoPaper('iso-fit', 'H7/s6', 50), { ...limits, least, greatest, type })).toBe(
    score,
  );
});

test('the basic size in every limit and zeros after it carry nothing', () => {
  const limits = { holeMax: '50', holeMin: '50', shaftMax: '50', shaftMin: '50' };
  expect(
    scoreOf(isoPaper('iso-fit', 'H7/s6', 50), {
      ...limits,
      least: '0',
      greatest: '0',
      type: 'Clearance',
    }),
  ).toBe(1);
});

test('the words of a fit question do not tell its type, and an ANSI class is not asked for its own', () => {
  const wording = ({ prompt, fields }) =>
    prompt.replace(/Ø\S+ \S+/, '') + fields.map(({ label }) => label);
  expect(new Set(questionsOf('iso-fit', 60).map(wording)).size).toBe(1);
  expect(
    questionsOf('ansi-fit', 5).flatMap(({ fields }) => fields.filter(({ options }) => options)),
  ).toEqual([]);
});

test('a js paper says what js means', () => {
  expect(isoPaper('iso-limits', 'js6', 25).tables[0].note).toContain('±IT/2');
});

test('a tolerance that lets a named mistake pass is warned of', () => {
  expect(checkSatisfiable({ ...shipped('self-test-2'), tolerance: '0.01' }, WORKSHOP)).toEqual([
    expect.stringContaining('tolerance left out'),
  ]);
  expect(checkSatisfiable({ ...shipped('self-test-2'), tolerance: '0.004' }, WORKSHOP)).toEqual([]);
});

test('no grip is heavier than a shrink fit, and no vernier sizes a bore finer than it reads', () => {
  for (const { given } of questionsOf('fit-from-deviations', 400))
    expect((given.shaftUpper - given.holeLower) / given.size).toBeLessThan(0.0035);
  for (const { given } of questionsOf('design-from-allowance', 400, { units: ['mm'] }))
    expect(-given.allowance / given.size).toBeLessThan(0.0035);
  for (const { fields } of questionsOf('vernier-bore', 50))
    expect(fields[1].key - fields[2].key).toBeGreaterThanOrEqual(mm('0.2'));
});

test('a frame points at a part that suits it, and its datum is drawn', () => {
  const drawn = (symbol, datum) => draw({ type: 'frame', symbol, tolerance: '0.05', datum }, '.');
  const words = ({ shapes }) => shapes.flatMap(({ text }) => text ?? []);
  expect(drawn('cylindricity').description).toContain('round shaft');
  expect(words(drawn('concentricity', 'B'))).toEqual(['Ø0.05', 'B', 'B']);
});

test('at 8.97 the 9 mm line is coming into view', () => {
  const sleeveLines = (hundredths) =>
    draw({ type: 'micrometer', hundredths }, '.').shapes.find(({ d }) =>
      /^M[\d.]+ 200L[\d.]+ (173|182|218)/.test(d ?? ''),
    ).d;
  expect([897, 880].map((reading) => sleeveLines(reading).split(' ').at(-1))).toEqual([
    '182',
    '218',
  ]);
});

test.each([
  ['﹣0.06', '-0.06'],
  ['25·11', '25.11'],
  ['٢٥٫١١', '25.11'],
  ['۲۵٫۱۱', '25.11'],
  ['२५.११', '25.11'],
  ['๒๕,๑๑', '25.11'],
  ['𝟐𝟓.𝟙𝟙', '25.11'],
])('%s is read as %s', (typed, value) =>
  expect(readLength(typed, 'mm')).toEqual({ status: 'read', value: mm(value) }),
);

test.each([
  ['h8/f7', /^h8 is a shaft/],
  ['H8/F7', /^F7 is a hole/],
])('%s blames the class with the wrong case', (fit, reason) =>
  expect(() => calculate('40', fit)).toThrow(reason),
);
