import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../src/engine/index.ts';
import { EMPTY_WORKSHOP } from '../../src/questions/kind.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { checkSatisfiable, generatePaper } from '../../src/questions/paper.ts';
import { KINDS } from '../../src/questions/registry.ts';
import { parseTemplate } from '../../src/questions/template.ts';
import { paperOf, papersOf, shipped, templateOf, WORKSHOP } from '../support/papers.ts';
import { scaled } from '../support/scale.mjs';
import { hundredths, rowIndexOf, solve } from '../support/workshop-oracle.mjs';

const keys = readdirSync('templates').flatMap((name) =>
  name.endsWith('.json') ? name.slice(0, -5) : [],
);
const shaftsOf = ({ questions }) => questions.map(({ given }) => given.shaft);

test.each(keys)('%s gives the same paper for a seed, and another for the next', (key) => {
  const template = shipped(key);
  checkSatisfiable(template, WORKSHOP);
  expect(template.key).toBe(key);
  expect(paperOf(template, 'a')).toEqual(paperOf(template, 'a'));
  expect(paperOf(template, 'a')).not.toEqual(paperOf(template, 'b'));
});

test.each(['written', 'geometric-symbol', 'iso-choose-fit'])(
  '%s has a different question for each of 25 learners',
  (kind) => {
    const asked = papersOf(templateOf(kind), 600).map(
      ({ questions: [{ prompt, figure }] }) => prompt + figure?.symbol,
    );
    expect(new Set(asked).size).toBeGreaterThanOrEqual(25);
  },
);

test('every built-in kind is in a shipped template', () => {
  expect(new Set(keys.flatMap((key) => shipped(key).sections.map(({ kind }) => kind)))).toEqual(
    new Set(KINDS.flatMap(({ id, topic }) => (topic === 'own' ? [] : id))),
  );
});

test.each([
  ['self-test-1', 6, 'running'],
  ['self-test-2', 5, 'push'],
])('%s papers are realistic and equally hard', (key, count, fit) => {
  const papers = papersOf(shipped(key), 300);
  for (const paper of papers) {
    const shafts = shaftsOf(paper);
    const offsets = shafts.map((shaft) => Math.abs(hundredths(shaft) - Math.round(shaft) * 100));
    const onEdge = shafts.filter(
      (shaft) =>
        Math.ceil(shaft) > 100 ||
        shaft < 4 ||
        rowIndexOf(Math.floor(shaft)) !== rowIndexOf(Math.ceil(shaft)),
    );
    expect(paper.questions.map(({ given }) => given.fit)).toEqual(Array(count).fill(fit));
    expect(new Set(shafts.map(rowIndexOf)).size).toBe(count);
    expect(offsets.every((offset) => offset >= 1 && offset <= 5)).toBe(true);
    expect(onEdge).toHaveLength(2);
    expect(markPaper(paper, solve(paper.questions)).passed).toBe(true);
  }
  expect(new Set(papers.flatMap(shaftsOf).map(rowIndexOf)).size).toBe(10);
  expect(papers.flatMap(shaftsOf)).toContain('38.03');
});

test('self-test 3 is one shaft with all five fits', () => {
  for (const paper of papersOf(shipped('self-test-3'), 100)) {
    expect(new Set(shaftsOf(paper)).size).toBe(1);
    expect(new Set(paper.questions.map(({ given }) => given.fit)).size).toBe(5);
  }
});

test('a paper that someone has had is avoided', () => {
  const seen = new Set();
  const shafts = Array.from({ length: 60 }, (_, seed) => {
    const { paper, fingerprint } = generatePaper(shipped('self-test-3'), `${seed}`, WORKSHOP, seen);
    seen.add(fingerprint);
    return shaftsOf(paper)[0];
  });
  expect(new Set(shafts).size).toBe(60);
});

test.each([
  ['bush-bore', 11, { minSize: 25, maxSize: 25 }, /Section 1 .* 11 different questions/],
  ['bush-bore', 1, { minSize: 200, maxSize: 300 }, /no sizes from 200 to 300/],
  ['bush-bore', 1, { table: 'ours' }, /no allowance table called “ours”/],
  ['bush-bore', 1, { fits: ['snug'] }, /Section 1 fit 1/],
  ['bush-bore', 1, { colour: 'red' }, /colour/],
  ['iso-fit', 1, { fits: ['H7/t6'], maxSize: 20 }, /H7\/t6 has no limits/],
  ['real-shaft-bore', 2, {}, /register has 0 shafts/],
  ['written', 40, {}, /40 different questions/],
  ['iso-fit', 2, { set: { size: '34', fit: 'H7/g6' } }, /Set numbers make one question/],
  ['ansi-fit', 1, { set: { size: '30', class: 'RC4' } }, /Section 1 .* not 30 in/],
  [
    'dimension-limits',
    1,
    { set: { size: '30', upper: '-0.1', lower: '0.1' } },
    /below its lower deviation/,
  ],
  ['slip-gauges', 1, { set: { size: '0.505' } }, /cannot make/],
  ['bank', 1, { subject: 'Nothing' }, /the bank has 0/],
  ['bush-bore', 61, {}, /60/],
  ['riddle', 1, {}, /no kind of question called “riddle”/],
])('%s × %s with %j is refused', (kind, count, parameters, reason) => {
  expect(() => checkSatisfiable(templateOf(kind, count, parameters), EMPTY_WORKSHOP)).toThrow(
    reason,
  );
});

test('any template gives papers or a refusal', () => {
  const parameters = fc.record(
    {
      minSize: fc.nat(120),
      maxSize: fc.oneof(fc.nat(20), fc.nat(4000)),
      fits: fc.array(fc.constantFrom('push', 'H7/g6', 'ZC18/a01', 'J8/h18', 'js01', '')),
    },
    { requiredKeys: [] },
  );
  const section = fc.record({
    kind: fc.constantFrom(...KINDS.map(({ id }) => id)),
    count: fc.integer({ min: 0, max: 8 }),
    parameters,
  });
  const template = fc.record({
    key: fc.constant('any'),
    title: fc.constant('Any'),
    sections: fc.array(section, { minLength: 1, maxLength: 1 }),
  });
  fc.assert(
    fc.property(
      fc.oneof({ weight: 9, arbitrary: template }, { weight: 1, arbitrary: fc.jsonValue() }),
      (data) => {
        try {
          expect(paperOf(parseTemplate(data), 1).questions).toHaveLength(data.sections[0].count);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      },
    ),
    { seed: 41, numRuns: scaled({ full: 2500, short: 200 }) },
  );
});
