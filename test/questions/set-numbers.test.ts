// Every worked example of the course texts, set with its own numbers. The values are those of the
// corrected reference.
import { expect, test } from 'vitest';
import { calculateDesign, calculateDeviations, toDecimal } from '../../src/engine/index.ts';
import { markPaper } from '../../src/questions/marking/marking.ts';
import { fieldsOf } from '../../src/questions/question.ts';
import { paperOf, templateOf } from '../support/papers.ts';

const named = (names, values) =>
  Object.fromEntries(values.split(' ').map((value, at) => [names.split(' ')[at], value]));
const cases = (kind, names, rows, more = {}) =>
  rows.map(([set, answers]) => [kind, { ...named(names, set), ...more }, answers]);

const DEVIATIONS = 'size holeUpper holeLower shaftUpper shaftLower';
const ALLOWANCE = 'size unit basis minClearance holeTolerance shaftTolerance';

test.each([
  ...cases('dimension-limits', 'part size upper lower', [
    ['shaft 50 0.020 -0.020', '50.020 49.980 0.040 50.020 49.980 B'],
    ['shaft 50 0.010 -0.015', '50.010 49.985 0.025 50.010 49.985 B'],
    ['shaft 50 0 -0.015', '50 49.985 0.015 50 49.985 A'],
    ['shaft 25 +0,02 +0,01', '25.02 25.01 0.01 25.02 25.01 A'],
    ['shaft 25 0.05 -0.05', '25.05 24.95 0.1 25.05 24.95 B'],
    ['hole 30 0.05 -0.05', '30.05 29.95 0.1 29.95 30.05 B'],
    ['hole 12.5 0.0125 0', '12.5125 12.5 0.0125 12.5 12.5125 A'],
  ]),
  ...cases('bush-bore', 'shaft fit', [['25.03 running', '25.11 25.09']]),
  ...cases('micrometer-bore', 'shaft fit', [['25.03 running', '25.03 25.11 25.09']]),
  ...cases('fit-from-deviations', DEVIATIONS, [
    ['25 0.05 0 -0.02 -0.05', '25.05 25 24.98 24.95 0.02 0.10 A'],
    ['50 0.025 0 0.05 0.005', '50.025 50 50.05 50.005 0.050 0.020 B'],
    ['30 0.05 0 -0.02 -0.05', '30.05 30 29.98 29.95 0.02 0.10 A'],
    ['25 0.04 0 0.06 0.04', '25.04 25 25.06 25.04 0 0.06 C'],
    ['50 0.030 0 -0.006 -0.020', '50.03 50 49.994 49.98 0.006 0.050 A'],
    ['30 0.02 0 -0.04 -0.07', '30.02 30 29.96 29.93 0.04 0.09 A'],
    ['50 0.005 0 -0.004 -0.008', '50.005 50 49.996 49.992 0.004 0.013 A'],
    ['50 0.062 0 -0.080 -0.180', '50.062 50 49.92 49.82 0.080 0.242 A'],
    ['25 0.04 0 -0.02 -0.04', '25.04 25 24.98 24.96 0.02 0.08 A'],
  ]),
  ...cases('fit-from-deviations', DEVIATIONS, [['40 0.01 -0.02 0 -0.016', '0.02 0.026 B']], {
    writtenAs: 'limits',
  }),
  ...cases('iso-fit', 'size fit', [
    ['40 H8/f8', '40.039 40 39.975 39.936 0.025 0.103 A'],
    ['40 H8/m7', '40.039 40 40.034 40.009 0.034 0.030 B'],
    ['40 S8/h7', '39.957 39.918 40 39.975 0.018 0.082 C'],
    ['50 H7/p6', '50.025 50 50.042 50.026 0.001 0.042 C'],
    ['50 H7/k6', '50.025 50 50.018 50.002 0.018 0.023 B'],
    ['12.5 H7/g6', '12.518 12.5 12.494 12.483 0.006 0.035 A'],
  ]),
  ...cases('design-from-allowance', ALLOWANCE, [
    ['20 mm hole 0.002 0.005 0.003', '20.005 20 19.998 19.995'],
    ['20 mm shaft 0.002 0.005 0.003', '20.007 20.002 20 19.997'],
    ['50 mm hole 0.075 0.050 0.050', '50.050 50 49.925 49.875'],
    ['9/16 in hole .0006 .0010 .0009', '.5635 .5625 .5619 .5610'],
    ['1-1/8 in hole .0025 .0020 .0015', '1.1270 1.1250 1.1225 1.1210'],
    ['9/16 in shaft .0004 .0010 .0008', '.5639 .5629 .5625 .5617'],
  ]),
  ...cases('design-from-clearance', 'size basis minClearance maxClearance ratio', [
    ['50 hole 0.05 0.15 1.5', '0.04 0.06 50.06 50 49.95 49.91'],
    ['50 shaft 0.05 0.15 3:2', '0.04 0.06 50.11 50.05 50 49.96'],
    ['50 hole -0.06 -0.01 1.5', '0.02 0.03 50.03 50 50.06 50.04'],
  ]),
  ...cases('design-from-loosest', 'size maxClearance holeTolerance shaftTolerance', [
    ['50 0.175 0.05 0.05', '50.05 50 49.925 49.875'],
  ]),
  ...cases('ansi-fit', 'size class', [
    ['9/16 RC4', '.5635 .5625 .5619 .5612 .0006 .0023'],
    ['3/16 RC3', '.1880 .1875 .1871 .1868 .0004 .0012'],
    ['0.6 RC4', '.6010 .6 .5994 .5987 .0006 .0023'],
  ]),
  ...cases('selective-assembly', 'boreA boreB boreC clearance', [
    ['59.98 60.00 60.02 0.12', '59.86 59.88 59.90'],
  ]),
  ...cases('gauge-limits', 'part size upper lower', [
    ['hole 25 0.02 -0.02', '0.004 0.0004 24.9804 24.9844 25.02 25.016'],
    ['shaft 25 0.02 -0.02', '0.004 0.0004 25.0196 25.0156 24.98 24.984'],
  ]),
  ...cases('slip-gauges', 'size', [['58.975', '1.005 1.47 6.5 50']]),
  ...cases('general-tolerance', 'size class', [['120 m', '0.3 120.3 119.7']]),
])('%s %j', (kind, set, answers) => {
  const paper = paperOf(templateOf(kind, 1, { set }), 'any');
  const typed = answers.split(' ');
  const { marks } = markPaper(
    paper,
    Object.fromEntries(fieldsOf(paper).map(({ id }, at) => [id, typed[at]])),
  );
  expect(Object.values(marks).map(({ correct, carried }) => correct && !carried)).toEqual(
    typed.map(() => true),
  );
  expect(paper.questions[0].steps.length).toBeGreaterThan(0);
});

const limitsIn = ({ hole, shaft }) =>
  [hole.max, hole.min, shaft.max, shaft.min].map((limit) => toDecimal(limit, 'mm')).join(' ');
const FACTS = {
  minClearance: '0.05',
  maxClearance: '0.15',
  holeTolerance: '0.06',
  shaftTolerance: '0.04',
  ratio: '1.5',
};

test('the calculator designs from every enough set of facts, and refuses the others', () => {
  const names = Object.keys(FACTS);
  for (let chosen = 0; chosen < 2 ** names.length; chosen++) {
    const known = names.filter((_, at) => chosen & (1 << at));
    const design = () =>
      limitsIn(
        calculateDesign({
          size: '50',
          ...Object.fromEntries(known.map((name) => [name, FACTS[name]])),
        }),
      );
    if (known.length >= 3 && known.some((name) => name.endsWith('Clearance')))
      expect(design(), known.join()).toBe('50.06 50 49.95 49.91');
    else expect(design).toThrow('not enough');
  }
});

test('the calculator names facts that disagree, and swapped deviations', () => {
  expect(() => calculateDesign({ size: '50', ...FACTS, shaftTolerance: '0.05' })).toThrow(
    'must add up',
  );
  expect(() => calculateDesign({ size: '50', ...FACTS, ratio: '2' })).toThrow('not in that ratio');
  expect(() => calculateDeviations(named(DEVIATIONS, '25 0.05 0 -0.05 -0.02'))).toThrow(
    'shaft’s upper deviation is below',
  );
  expect(limitsIn(calculateDeviations(named(DEVIATIONS, '25 0,05 0 −0,02 -50µm')))).toBe(
    '25.05 25 24.98 24.95',
  );
});
