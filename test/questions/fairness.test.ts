// The marking rules, over every registered kind. A new kind inherits all of these.
import { readdirSync } from 'node:fs';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { draw } from '../../src/figures/figure.ts';
import { SYMBOLS } from '../../src/questions/kinds/geometric/geometric.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { writeValue } from '../../src/questions/marking/reading.ts';
import { checkSatisfiable } from '../../src/questions/paper.ts';
import { fieldsOf, knownMistakes } from '../../src/questions/question.ts';
import { KINDS } from '../../src/questions/registry.ts';
import { keyOf, papersOf, shipped, templateOf, WORKSHOP } from '../support/papers.ts';
import { FULL, scaled } from '../support/scale.mjs';
import { workedOn } from '../support/working.ts';

const typed = (paper, values) =>
  Object.fromEntries(
    fieldsOf(paper).flatMap((field) =>
      values[field.name] === undefined ? [] : [[field.id, writeValue(field, values[field.name])]],
    ),
  );
const lengthsOf = (paper) => fieldsOf(paper).filter(({ type }) => type === 'length');
const carriedIn = ({ marks }) => Object.keys(marks).filter((id) => marks[id].carried);
const wordsOf = (option) => option.match(/[A-Za-z]+|\d+/g) ?? [];

/** Each gives the options that it would pick among, without reading the question. */
const BLIND = {
  first: (options) => options.slice(0, 1),
  last: (options) => options.slice(-1),
  longest: (options) => best(options, (option) => option.length),
  shortest: (options) => best(options, (option) => -option.length),
  'commonest parts': (options) =>
    best(options, (option) => {
      const shares = wordsOf(option).map(
        (word) => options.filter((other) => wordsOf(other).includes(word)).length,
      );
      return shares.reduce((sum, share) => sum + share, 0) / shares.length;
    }),
};
function best(options, score) {
  const top = Math.max(...options.map(score));
  return options.filter((option) => score(option) === top || Number.isNaN(top));
}
/** Four of the nine geometric symbols are of form, which is 0.11 above one in three. */
const NEAR_CHANCE = 0.14;

const VARIANTS = [
  ['fit-from-deviations', { anyHole: true, writtenAs: ['deviations', 'micrometres'] }],
  ['design-from-clearance', { interference: true }],
  ['geometric-frame', { symbols: SYMBOLS }],
];

describe.each([
  ...KINDS.flatMap(({ id }) => (id.endsWith('written') ? [] : [[id, undefined]])),
  ...VARIANTS,
])('%s %j', (kind, parameters) => {
  const template = templateOf(kind, 1, parameters);
  const papers = papersOf(template, scaled({ full: 120, short: 12 }));

  test('the true key is right, whatever stands in the other boxes', () => {
    const random = seedrandom(kind);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const anything = (field) =>
      field.type === 'choice'
        ? pick([...field.options.keys()])
        : pick([
            0,
            field.key * 3,
            field.key + (field.resolution ?? 1) * 3,
            ...knownMistakes(field).map(({ value }) => value),
          ]);
    for (const paper of papers) {
      for (const field of fieldsOf(paper)) {
        const others = Object.fromEntries(
          fieldsOf(paper).map((other) => [other.name, anything(other)]),
        );
        const { marks } = markPaper(paper, typed(paper, { ...others, [field.name]: field.key }));
        expect(marks[field.id]).toMatchObject({ correct: true, points: 1 });
      }
    }
  });

  test('a mistake in any one number, followed through, costs one mark', () => {
    for (const paper of papers) {
      for (const field of lengthsOf(paper)) {
        for (const steps of [-3, 4]) {
          const slipped = field.key + steps * field.resolution;
          if (slipped === 0 || field.alsoRight?.includes(slipped)) continue;
          const values = workedOn(paper, field.name, slipped);
          const { score, outOf } = markPaper(paper, typed(paper, values));
          expect({ slip: field.name, values, lost: outOf - score }).toEqual({
            slip: field.name,
            values,
            lost: 1,
          });
        }
      }
    }
  });

  test('a named mistake costs one mark, however many boxes it spoils', () => {
    for (const paper of papers) {
      const fields = fieldsOf(paper);
      // Copying the basic size is no working, so each box that holds it is wrong.
      for (const { id, way } of fields
        .flatMap(knownMistakes)
        .filter(({ id }) => id !== 'basic-for-limit')) {
        const values = Object.fromEntries(
          fields.map(({ name, key, mistakes }) => [name, mistakes[id]?.[way] ?? key]),
        );
        if (Object.values(values).filter((value) => value === 0).length > 1) continue;
        const { score, outOf } = markPaper(paper, typed(paper, values));
        expect(outOf - score, `${id} on ${paper.questions[0].prompt}`).toBeLessThanOrEqual(1);
      }
    }
  });

  test('zeros, one number everywhere, and invented values carry nothing', () => {
    for (const paper of papers) {
      const lengths = lengthsOf(paper);
      const [first] = lengths;
      if (!first) continue;
      const basic = Math.round(Math.max(...lengths.map(({ key }) => key)) / 1e6) * 1e6;
      const everywhere = (value) => Object.fromEntries(lengths.map(({ name }) => [name, value]));
      const invented = first.key + Math.max(7.77e6, Math.round(first.key / 2e4) * 1e4);
      for (const verdict of [0, 1]) {
        const choices = Object.fromEntries(fieldsOf(paper).map(({ name }) => [name, verdict]));
        const fillings = [everywhere(0), everywhere(7777e6), workedOn(paper, first.name, invented)];
        // Where one limit is the basic size, the basic size in the other is a single mistake.
        if (lengths.length > 2 && lengths.every(({ key }) => Math.abs(key - basic) > 1e5))
          fillings.push(everywhere(basic));
        for (const values of fillings) {
          if (knownMistakes(first).some(({ value }) => value === values[first.name] && value !== 0))
            continue;
          expect(
            carriedIn(markPaper(paper, typed(paper, { ...choices, ...values }))),
            JSON.stringify(values),
          ).toEqual([]);
        }
      }
    }
  });

  test('its words read as a fitter would say them', () => {
    for (const { questions } of papers) {
      const [{ prompt, steps, figure, fields }] = questions;
      const words = [
        prompt,
        ...steps,
        figure && draw(figure, '.').description,
        ...fields.flatMap(({ options = [] }) => options),
      ];
      expect(words.join(' ')).not.toMatch(/\b[Aa] (8|11|18)|\b1 whole millimetres|\d 0 (\/|over)/);
    }
  });

  // Which option is the longest is up to the author of an own question.
  const hasOptions = papers.some((paper) => fieldsOf(paper).some(({ options }) => options));
  if (papers[0].questions[0].topic === 'own' || !hasOptions) return;

  test('blind strategies stay near chance', ({ skip }) => {
    skip(!FULL, 'a fair share of right options only shows in the full sweep of 900 papers');
    const byName = new Map();
    for (const field of papersOf(template, 900)
      .flatMap(fieldsOf)
      .filter(({ options }) => options))
      byName.set(field.name.replace(/\d/, ''), [
        ...(byName.get(field.name.replace(/\d/, '')) ?? []),
        field,
      ]);
    for (const [name, fields] of [...byName].filter(([, each]) => each.length >= 100)) {
      const mean = (value) => fields.reduce((sum, field) => sum + value(field), 0) / fields.length;
      const everyTime = fields[0].options.filter((option) =>
        fields.every(({ options }) => options.includes(option)),
      );
      const strategies = {
        ...BLIND,
        ...Object.fromEntries(everyTime.map((option) => [`always ${option}`, () => [option]])),
      };
      for (const [strategy, choose] of Object.entries(strategies)) {
        const share = mean(
          ({ options, key }) =>
            Number(choose(options).includes(options[key])) / choose(options).length,
        );

        expect(share, `${strategy} on ${name}`).toBeLessThan(
          mean(({ options }) => 1 / options.length) + NEAR_CHANCE,
        );
      }
    }
  });
});

describe('no question answers another', () => {
  const keys = readdirSync('templates').flatMap((name) =>
    name.endsWith('.json') ? name.slice(0, -5) : [],
  );

  test.each(keys)('%s is saved without a warning', (key) =>
    expect(checkSatisfiable(shipped(key), WORKSHOP)).toEqual([]),
  );

  test('no three words of a rubric’s content stand elsewhere on a theory paper', () => {
    const telling =
      /light hammer blows|moderate pressure|hydraulic press|do you heat|planned difference|may vary|fixed sizes|never (larger|smaller) than/gi;
    for (const { questions } of papersOf(shipped('theory'), 200)) {
      const rubrics = questions
        .flatMap(({ fields }) => fields.flatMap(({ rubric = [] }) => rubric))
        .join(' ');
      const printed = questions.flatMap(({ prompt, fields }) => [
        prompt,
        ...fields.flatMap(({ options = [] }) => options),
      ]);
      const inRubrics = rubrics
        .replace('it needs a press', 'hydraulic press do you heat')
        .toLowerCase();
      expect(
        (printed.join(' ').match(telling) ?? []).filter((words) =>
          inRubrics.includes(words.toLowerCase()),
        ),
      ).toEqual([]);
    }
  });

  test('a geometric paper shows each symbol once', () => {
    for (const { questions } of papersOf(shipped('geometric-tolerances'), 200))
      expect(new Set(questions.map(({ figure }) => figure.symbol)).size).toBe(questions.length);
  });

  test('a template too crowded to keep them apart still gives papers, with a warning', () => {
    const crowded = templateOf('theory', 14, { subjects: ['ansi', 'geometric'] });
    expect(checkSatisfiable(crowded, WORKSHOP)).toEqual([
      expect.stringContaining('help to answer another'),
    ]);
    expect(Object.keys(keyOf(papersOf(crowded, 1)[0])).length).toBeGreaterThanOrEqual(14);
  });
});
