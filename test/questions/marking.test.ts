import { describe, expect, test } from 'vitest';
import { mm } from '../../src/engine/index.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { unreadableAnswers } from '../../src/questions/marking/reading.ts';
import { keyOf, paperOf, papersOf, templateOf, WORKSHOP } from '../support/papers.ts';

function boreQuestion(shaft, fit, rest) {
  const nominal = Math.round(shaft);
  const template = templateOf(
    'bush-bore',
    2,
    { fits: [fit], minSize: nominal, maxSize: nominal },
    rest,
  );
  const paper = papersOf(template, 120).find(({ questions }) => questions[0].given.shaft === shaft);
  return { ...paper, questions: paper.questions.slice(0, 1) };
}
const marksFor = (paper, max, min) =>
  Object.values(markPaper(paper, { 'q1-max': max, 'q1-min': min }).marks);

describe('a key of 25.11', () => {
  const paper = boreQuestion('25.03', 'running');

  test.each([
    ['25.105', true],
    ['25.114', true],
    ['25,11', true],
    ['25.104', false],
    ['25.115', false],
    ['25.12', false],
    ['25.1049999999', false],
    ['', false],
  ])('%s is right: %s', (typed, correct) =>
    expect(marksFor(paper, typed, '25.09')[0].correct).toBe(correct),
  );

  test('an absolute tolerance includes both ends', () => {
    const loose = boreQuestion('25.03', 'running', { tolerance: '0,01' });
    expect(
      ['25.10', '25.12', '25.099', '25.121'].map((typed) => marksFor(loose, typed, '')[0].correct),
    ).toEqual([true, true, false, false]);
  });

  test('an unreadable answer is named, and flagged if it must be marked', () => {
    expect(unreadableAnswers(paper, { 'q1-min': '25.0.9' })).toMatchObject([
      { fieldId: 'q1-min', where: 'Question 1, Minimum bore' },
    ]);
    expect(marksFor(paper, '25.11', '25.0.9')[1]).toMatchObject({
      points: 0,
      unreadable: expect.stringContaining('decimal'),
    });
  });
});

test.each([
  ['nominal-for-measured', '25.03', 'running', '25.08', '25.06'],
  ['neighbouring-row', '25.03', 'running', '25.12', '25.10'],
  ['other-fit-table', '25.03', 'running', '25.05', '25.04'],
  ['allowance-sign', '25.03', 'running', '24.97', '24.95'],
  ['max-min-swapped', '25.03', 'running', '25.09', '25.11'],
  ['tolerance-left-out', '25.03', 'running', '25.10', '25.10'],
  ['one-sided-both-ways', '19.03', 'shrink', '19.02', '19.00'],
])('names %s', (mistake, shaft, fit, max, min) => {
  const wrong = marksFor(boreQuestion(shaft, fit), max, min).filter(({ correct }) => !correct);
  expect(wrong.length).toBeGreaterThan(0);
  for (const mark of wrong) expect(mark.possibleMistakes ?? [mark.mistake]).toContain(mistake);
  if (wrong.length === 2) expect(wrong.map((mark) => mark.mistake)).toEqual([mistake, mistake]);
});

test('two mistakes that give the same numbers are both offered, and neither is named', () => {
  // 25.00 + 0.07 and 25.01 + 0.06 are the same.
  const [mark] = marksFor(boreQuestion('25.01', 'running'), '25.08', '25.06');
  expect(mark.mistake).toEqual(undefined);
  expect(mark.possibleMistakes).toEqual(['nominal-for-measured', 'neighbouring-row']);
});

describe('errors carry forward', () => {
  const template = templateOf('micrometer-bore', 1, {
    fits: ['running'],
    minSize: 25,
    maxSize: 25,
  });
  const paper = papersOf(template, 200).find((each) => keyOf(each)['q1-reading'] === '25.03');
  const mark = (reading, max, min) =>
    markPaper(paper, { 'q1-reading': reading, 'q1-max': max, 'q1-min': min });

  test('a half-millimetre misread costs one mark, even when it changes the row', () => {
    expect(mark('25.53', '25.62', '25.60')).toMatchObject({
      score: 2,
      marks: {
        'q1-reading': { mistake: 'half-millimetre' },
        'q1-max': { correct: true, carried: true },
      },
    });
  });

  test('the true bores are right after a wrong reading', () => {
    expect(mark('25.04', '25.11', '25.09').score).toBe(2);
    expect(mark('26.03', '25.11', '25.09').score).toBe(2);
  });

  test('the bores for a made-up reading earn nothing', () => {
    expect(mark('10', '10.05', '10.03').score).toBe(0);
  });

  // The running fit's row for 25 mm is +0.07 ±0.01.
  test.each([
    ['nominal-for-measured', '25.08', '25.06'],
    ['allowance-sign', '24.99', '24.97'],

    ['tolerance-left-out', '25.12', '25.12'],
  ])('%s is named from the learner’s own reading', (mistake, max, min) => {
    expect(mark('25.05', max, min).marks).toMatchObject({
      'q1-max': { mistake },
      'q1-min': { mistake },
    });
  });

  test('no mistake is guessed for a bore whose reading has another nominal size', () => {
    expect(Object.keys(mark('25.53', '25.60', '25.62').marks['q1-max']).join()).not.toMatch(
      /mistake/i,
    );
  });

  test.each(['', '2503'])('with a reading of “%s” the true bore counts', (reading) => {
    expect(mark(reading, '25.11', '25.09').score).toBe(2);
  });

  test('clearances and the type follow wrong limits', () => {
    const fit = paperOf(templateOf('iso-fit', 1, { fits: ['H8/f8'], minSize: 40, maxSize: 40 }), 1);
    const answers = {
      holeMax: '40.039',
      holeMin: '40',
      shaftMax: '40.064',
      shaftMin: '40.025',
      least: '-0.064',
      greatest: '0.014',
      type: 'Transition',
    };
    const { marks } = markPaper(
      fit,
      Object.fromEntries(Object.entries(answers).map(([name, text]) => [`q1-${name}`, text])),
    );
    expect(Object.values(marks).map(({ correct }) => correct)).toEqual([
      true,
      true,
      false,
      true,
      true,
      true,
      true,
    ]);
  });

  test('a whole design follows a wrong shaft tolerance, and a verdict follows a wrong error', () => {
    const template = templateOf('design-from-clearance', 1, {
      units: ['mm'],
      bases: ['hole'],
      minSize: 50,
      maxSize: 50,
    });
    const design = papersOf(template, 30).find(
      ({ questions }) => questions[0].given.ratio === '1.5',
    );
    const shaftMax = 50 - design.questions[0].given.least;
    const slip =
      (design.questions[0].given.greatest - design.questions[0].given.least) / 2.5 + 0.004;
    const worked = {
      shaftTolerance: slip,
      holeTolerance: slip * 1.5,
      holeMin: 50,
      holeMax: 50 + slip * 1.5,
      shaftMax,
      shaftMin: shaftMax - slip,
    };
    expect(
      markPaper(
        design,
        Object.fromEntries(
          Object.entries(worked).map(([name, value]) => [`q1-${name}`, value.toFixed(3)]),
        ),
      ).score,
    ).toBe(5);
    for (const dial of papersOf(templateOf('geometric-reading'), 20)) {
      const justOver = (Number(dial.questions[0].given.tolerance) + 0.03).toFixed(2);
      expect(markPaper(dial, { 'q1-error': justOver, 'q1-verdict': 'Reject' }).score).toBe(1);
    }
  });

  test('a real shaft is marked within its tolerance, and against a corrected reference', () => {
    const real = paperOf(templateOf('real-shaft-bore', 1, { fits: ['running'] }), 1, {
      ...WORKSHOP,
      shafts: WORKSHOP.shafts.slice(0, 1),
    });
    const answers = { 'q1-reading': '25.04', 'q1-max': '25.12', 'q1-min': '25.10' };
    expect(markPaper(real, answers).score).toBe(3);
    expect(markPaper(real, answers, { references: { 'shaft-0': mm('25.01') } }).score).toBe(2);
  });
});

test('a written answer is pending until its rubric is marked, and a blank one is not', () => {
  const paper = paperOf(templateOf('written', 1, { subjects: ['five-fits'] }, { passMark: 80 }), 1);
  expect(markPaper(paper, {})).toMatchObject({ score: 0, outOf: 5, passed: false });
  expect(markPaper(paper, keyOf(paper)).passed).toBeNull();
  expect(
    markPaper(paper, keyOf(paper), { rubrics: { 'q1-text': [true, true, false, true, true] } }),
  ).toMatchObject({ score: 4, passed: true });
});
