import { describe, expect, test } from 'vitest';
import { draw } from '../../src/figures/figure.ts';
import { toSvg } from '../../src/figures/svg.ts';
import { THEORY_BANK } from '../../src/questions/kinds/theory/bank.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { writeValue } from '../../src/questions/marking/reading.ts';
import { fieldsOf, knownMistakes } from '../../src/questions/question.ts';
import { KINDS } from '../../src/questions/registry.ts';
import { keyOf, paperOf, papersOf, templateOf, WORKSHOP } from '../support/papers.ts';
import { scaled } from '../support/scale.mjs';

const SEEDS = scaled({ full: 250, short: 40 });

function nearMisses(field) {
  if (field.type === 'choice')
    return [...field.options.keys()].filter((index) => index !== field.key);
  const step = (field.resolution ?? 1) + (field.tolerance ?? 0);
  return [field.key - step, field.key + step].filter((value) => !field.alsoRight?.includes(value));
}

describe.each(KINDS.map(({ id }) => id).filter((id) => !id.endsWith('written')))('%s', (kind) => {
  const papers = papersOf(templateOf(kind), SEEDS);
  const markWith = (paper, field, value) =>
    markPaper(paper, { ...keyOf(paper), [field.id]: writeValue(field, value) });

  test('the key scores full marks, with either decimal mark', () => {
    for (const paper of papers) {
      const withCommas = Object.fromEntries(
        Object.entries(keyOf(paper)).map(([id, text]) => [id, text.replace('.', ',')]),
      );
      for (const answers of [keyOf(paper), withCommas])
        expect(markPaper(paper, answers)).toMatchObject({
          score: fieldsOf(paper).length,
          passed: true,
        });
    }
  });

  test('an answer one unit from the key is wrong', () => {
    for (const paper of papers) {
      for (const field of fieldsOf(paper)) {
        expect(
          nearMisses(field).filter(
            (value) => markWith(paper, field, value).marks[field.id].correct,
          ),
        ).toEqual([]);
      }
    }
  });

  test('each known mistake is recognised, and named only when it stands alone', () => {
    let seen = 0;
    for (const paper of papers) {
      for (const field of fieldsOf(paper)) {
        const wrong = knownMistakes(field).filter(
          ({ value }) =>
            !field.alsoRight?.includes(value) &&
            Math.abs(value - field.key) > (field.tolerance ?? 0),
        );
        for (const { value } of wrong) {
          const ids = [
            ...new Set(wrong.filter((other) => other.value === value).map(({ id }) => id)),
          ];
          const { correct, mistake, possibleMistakes } = markWith(paper, field, value).marks[
            field.id
          ];
          expect([correct, mistake, possibleMistakes]).toEqual(
            ids.length === 1 ? [false, ids[0], undefined] : [false, undefined, ids],
          );
          seen++;
        }
      }
    }
    // The author of a worded question names no mistakes.
    expect(seen > 0 || kind.startsWith('own-')).toBe(true);
  });

  test('it has steps, distinct options, real table cells and drawable figures', () => {
    for (const {
      questions: [question],
      tables,
    } of papers) {
      expect(question.steps.length).toBeGreaterThan(0);
      for (const { options = [] } of question.fields)
        expect(new Set(options).size).toBe(options.length);
      for (const { table, row, column = 1 } of question.lookups) {
        expect(tables[table].rows[row][column]).toMatch(/\d/);
        expect(tables[table].rows.length).toBeGreaterThan(2);
      }
      const figures = [question.figure, question.workedFigure]
        .filter(Boolean)
        .map((figure) => toSvg(draw(figure, ',')));
      expect([question.prompt, ...question.steps, ...figures].join()).not.toMatch(
        /undefined|NaN|\[object/,
      );
    }
  });
});

// These work each key out again from what the learner is shown, in whole units and without the
// engine.
describe('keys follow from the givens', () => {
  const units = (text, unit = 'mm') =>
    Math.round(Number(text) * (unit === 'in' ? 25_400_000 : 1_000_000));
  const sizeOf = ({ size, unit }) =>
    units(
      size
        .split('-')
        .reduce((sum, part) => sum + part.split('/').reduce((top, bottom) => top / bottom) * 1, 0),
      unit,
    );
  const designed = (given, allowance, hole, shaft) => {
    const holeMin = sizeOf(given) + (given.basis === 'shaft' ? allowance : 0);
    return {
      holeMin,
      holeMax: holeMin + hole,
      shaftMax: holeMin - allowance,
      shaftMin: holeMin - allowance - shaft,
    };
  };
  const limitsOf = (given) =>
    [given.upper, given.lower].map((deviation) => units(given.size) + units(deviation));
  const cellsOf = ({ lookups }, tables) =>
    lookups.map(({ table, row, column }) => tables[table].rows[row][column].replaceAll('−', '-'));

  test.each(
    Object.entries({
      'gauge-sizes': ({ given }) => {
        const [max, min] = limitsOf(given);
        return given.part === 'hole' ? { go: min, noGo: max } : { go: max, noGo: min };
      },
      'dimension-limits': ({ given }) => {
        const [max, min] = limitsOf(given);
        return {
          tolerance: max - min,
          maximumMaterial: given.part === 'hole' ? min : max,
          sides: given.upper * given.lower < 0 ? 1 : 0,
        };
      },
      'in-tolerance': ({ given }) => {
        const [max, min] = limitsOf(given);
        return Object.fromEntries(
          given.measured
            .split(' ')
            .map((size, index) => [
              `part${index + 1}`,
              units(size) > max ? 1 : units(size) < min ? 2 : 0,
            ]),
        );
      },
      'fit-from-deviations': ({ given }) => {
        const least = units(given.holeLower) - units(given.shaftUpper);
        const greatest = units(given.holeUpper) - units(given.shaftLower);
        if (greatest <= 0) return { least: Math.abs(greatest), greatest: -least, type: 2 };
        return { least: Math.abs(least), greatest, type: least >= 0 ? 0 : 1 };
      },
      'design-from-allowance': ({ given }) =>
        designed(
          given,
          ...[given.allowance, given.holeTolerance, given.shaftTolerance].map((text) =>
            units(text, given.unit),
          ),
        ),
      'design-from-clearance': ({ given }) => {
        const [least, greatest] = [given.least, given.greatest].map((text) =>
          units(text, given.unit),
        );
        const shaft = (greatest - least) / (1 + Number(given.ratio));
        return { shaftTolerance: shaft, ...designed(given, least, shaft * given.ratio, shaft) };
      },
      'selective-assembly': ({ given }) => ({
        pistonC: units(given.bores.split(' ')[2]) - units(given.clearance),
      }),
      'geometric-reading': ({ given }) => {
        const readings = given.readings.split(' ').map((text) => units(text));
        const error = Math.max(...readings) - Math.min(...readings);
        return { error, verdict: error > units(given.tolerance) ? 1 : 0 };
      },
      'general-tolerance': (question, tables) => ({
        min: units(question.given.size) - units(cellsOf(question, tables)[0]),
      }),
      'ansi-deviations': ({ given }) => ({
        lower: units(given.min, 'in') - sizeOf({ ...given, unit: 'in' }),
      }),
      'ansi-fit': (question, tables) => {
        const size = sizeOf({ ...question.given, unit: 'in' });
        const [holeMax, holeMin, shaftMax, shaftMin] = cellsOf(question, tables)
          .flatMap((cell) => cell.split('\n'))
          .map((thou) => size + units(thou / 1000, 'in'));
        return { holeMax, holeMin, shaftMax, shaftMin };
      },
      'iso-limits': (question, tables) => {
        const [width, fixed = 0] = cellsOf(question, tables).map((cell) => cell * 1000);
        const [, letter] = /^(\D+)/.exec(question.given.class);
        const part = letter < 'a' ? 'hole' : 'shaft';
        const fixesLower = letter.toLowerCase() <= 'h' === (part === 'hole');
        const min =
          units(question.given.size) +
          (/js/i.test(letter) ? -width / 2 : fixed - (fixesLower ? 0 : width));
        return { [`${part}Min`]: min, [`${part}Max`]: min + width };
      },
    }),
  )('%s', (kind, solve) => {
    for (const {
      questions: [question],
      tables,
    } of papersOf(templateOf(kind), SEEDS)) {
      expect(Object.fromEntries(question.fields.map(({ name, key }) => [name, key]))).toMatchObject(
        solve(question, tables),
      );
    }
  });
});

test('no question is set on a disputed ANSI row', () => {
  const asked = papersOf(templateOf('ansi-fit', 10, { families: ['LC', 'LT'] }), 150).flatMap(
    ({ questions }) => questions.map(({ given }) => `${given.class} ${given.size}`),
  );
  expect(asked.filter((fit) => /^LC6 (2|3$|3-1\/8)|^LT1 1\/16/.test(fit))).toEqual([]);
  expect(asked.some((fit) => fit.startsWith('LC6'))).toBe(true);
});

test('js7 that is given as deviations or limits has only its exact values', () => {
  const questions = papersOf(
    templateOf('iso-notation', 3, { fits: ['js7'], minSize: 25, maxSize: 25 }),
    1,
  )[0].questions;
  for (const { given, fields } of questions)
    expect(fields.some(({ alsoRight }) => alsoRight)).toBe(given.written.includes('js7'));
});

test('both editions of 25 js7 are right', () => {
  const paper = paperOf(
    templateOf('iso-limits', 1, { fits: ['js7'], minSize: 25, maxSize: 25 }),
    1,
  );
  const score = (max, min) => markPaper(paper, { 'q1-shaftMax': max, 'q1-shaftMin': min }).score;
  expect(score('25.0105', '24.9895')).toBe(2);
  expect(score('25.010', '24.990')).toBe(2);
  expect(score('25.011', '24.989')).toBe(1);
});

test.each(['micrometer-bore', 'vernier-bore'])(
  '%s keeps the reading out of the markup, unless the learner needs it given',
  (kind) => {
    const template = templateOf(kind, 1, { anyReading: true });
    for (const paper of papersOf(template, 100)) {
      const [{ prompt, given, figure }] = paper.questions;
      const words = toSvg(draw(figure, '.')).replace(/ (d|x|y)="[^"]*"/g, '');
      expect(prompt + JSON.stringify(given) + words).not.toContain(keyOf(paper)['q1-reading']);
    }
    const [told] = paperOf(template, 1, { ...WORKSHOP, givenDiameters: true }).questions;
    expect(told.figure.type).toBe('bush');
    expect(told.fields.map(({ name }) => name)).toEqual(['max', 'min']);
    expect(told.prompt).toContain(told.given.shaft);
  },
);

test('the theory bank has at least 60 different items, shuffled for each learner', () => {
  expect(
    new Set(
      Object.values(THEORY_BANK)
        .flat()
        .map(({ prompt }) => prompt),
    ).size,
  ).toBeGreaterThanOrEqual(60);
  const template = templateOf('theory', 1, { subjects: ['five-fits'], forms: ['ordering'] });
  expect(
    new Set(papersOf(template, 30).map((paper) => JSON.stringify(keyOf(paper)))).size,
  ).toBeGreaterThan(20);
});
