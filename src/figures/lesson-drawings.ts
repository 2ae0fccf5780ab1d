// The drawings that a lesson can show by name. Courses store these names.

import { ansiFit } from '../engine/ansi.ts';
import { designFit, deviationsOf } from '../engine/fit.ts';
import { isoFit } from '../engine/iso286.ts';
import { inches, mm } from '../engine/length.ts';
import { THOUSANDTHS } from '../engine/notation.ts';
import { bushBore, WORKSHOP_FITS } from '../engine/workshop.ts';
import type { Figure } from './figure.ts';
import { zonesOf } from './zones.ts';

const zonesAt40 = (shaft: string): Figure => ({
  type: 'zones',
  ...zonesOf(mm(40), isoFit(mm(40), 'H7', shaft), THOUSANDTHS),
});

type Ladder = Extract<Figure, { type: 'ladder' }>;

const fiveFits = WORKSHOP_FITS.map((fit) => ({
  name: fit.replace(/^./, (first) => first.toUpperCase()),
  ...deviationsOf(mm(60), bushBore(mm(60), fit).bore),
  isHole: true,
}));

const shaftsInAnH7Hole: Ladder['zones'] = [
  { name: 'H7', ...deviationsOf(mm(40), isoFit(mm(40), 'H7', 'h6').hole), isHole: true },
  ...['c11', 'd9', 'f7', 'g6', 'k6', 'p6', 's6', 'u6'].map((name) => ({
    name,
    ...deviationsOf(mm(40), isoFit(mm(40), 'H7', name).shaft),
  })),
];

/** Each class's range of clearance, at a basic size of one inch. */
const clearancesOf = (classes: string[]): Ladder['zones'] =>
  classes.map((name) => {
    const { max, min } = ansiFit(inches('1'), name).clearance;
    return { name, upper: max, lower: min };
  });

const designed = (basis: 'hole' | 'shaft', allowance: string): Figure => {
  const tolerances = { holeTolerance: mm('0.012'), shaftTolerance: mm('0.008') };
  const fit = designFit({ size: mm(30), basis, allowance: mm(allowance), ...tolerances });
  return { type: 'zones', ...zonesOf(mm(30), fit, THOUSANDTHS) };
};

const OF_FITS = {
  'three-words': {
    type: 'size-line',
    description:
      'Nominal size 32. Measured shaft 32.04. The allowance of +0.08 leads to a bore from 32.11 to 32.13.',
    marks: [
      { at: 7, size: '32', name: 'Nominal\nsize' },
      { at: 30, size: '32.04', name: 'Measured\nshaft' },
      { at: 68, size: '32.11', name: 'Minimum\nbore' },
      { at: 92, size: '32.13', name: 'Maximum\nbore' },
    ],
    bands: [{ from: 68, to: 92, name: 'Tolerance ±0.01' }],
    arrow: { from: 30, to: 80, name: 'Allowance +0.08' },
  },
  'one-sided-tolerance': {
    type: 'size-line',
    description:
      'Measured shaft 15.98. The allowance of +0.01 leads to the minimum bore, 15.99. The maximum is 16.00.',
    marks: [
      { at: 14, size: '15.98', name: 'Measured\nshaft' },
      { at: 50, size: '15.99', name: 'Minimum\nbore' },
      { at: 86, size: '16.00', name: 'Maximum\nbore' },
    ],
    bands: [{ from: 50, to: 86, name: '+0.01 −0.00' }],
    arrow: { from: 14, to: 50, name: 'Allowance +0.01' },
  },
  'minus-allowance': {
    type: 'size-line',
    description:
      'Measured shaft 17.97. The allowance of −0.02 leads down to the maximum bore, 17.95. The minimum is 17.94.',
    marks: [
      { at: 12, size: '17.94', name: 'Minimum\nbore' },
      { at: 38, size: '17.95', name: 'Maximum\nbore' },
      { at: 88, size: '17.97', name: 'Measured\nshaft' },
    ],
    bands: [{ from: 12, to: 38, name: '+0.00 −0.01' }],
    arrow: { from: 88, to: 38, name: 'Allowance −0.02' },
  },
  'good-or-scrap': {
    type: 'size-line',
    description:
      'A bore under the minimum is cut again. From the minimum to the maximum it is good. Over the maximum it is scrap.',
    marks: [
      { at: 34, size: '45.10', name: 'Minimum' },
      { at: 66, size: '45.14', name: 'Maximum' },
    ],
    bands: [
      { from: 0, to: 34, name: 'Too small:\ncut it again', fill: 'paper' },
      { from: 34, to: 66, name: 'Good' },
      { from: 66, to: 100, name: 'Too large:\nscrap', fill: 'dark' },
    ],
  },
  'five-fits': {
    type: 'ladder',
    description:
      'The bores for one shaft get smaller from running fit to push, drive, force and shrink fit.',
    zero: 'Shaft\nsize',
    zones: fiveFits,
  },
  'oil-film': { type: 'sketch', of: 'oil-film' },
  'ways-of-fitting': { type: 'sketch', of: 'ways-of-fitting' },
} satisfies Record<string, Figure>;

const OF_MEASURING = {
  'line-just-showing': { type: 'micrometer', hundredths: 1246 },
  'zero-error': { type: 'micrometer', hundredths: 3, closed: true },
  'least-count': {
    type: 'pieces',
    pieces: [
      ['0.5', 'Pitch:\nmm in one turn'],
      ['÷ 50', 'Divisions on\nthe thimble'],
      ['= 0.01', 'Least count,\nin mm'],
    ],
  },
  'vernier-least-count': {
    type: 'pieces',
    pieces: [
      ['1', 'One main\ndivision, in mm'],
      ['÷ 20', 'Divisions on\nthe vernier'],
      ['= 0.05', 'Least count,\nin mm'],
    ],
  },
  'worn-shaft': { type: 'sketch', of: 'worn-shaft' },
  parallax: { type: 'sketch', of: 'parallax' },
  'slip-stack': { type: 'sketch', of: 'slip-stack' },
  'limit-gauges': { type: 'sketch', of: 'limit-gauges' },
  'dial-gauge': { type: 'sketch', of: 'dial-gauge' },
} satisfies Record<string, Figure>;

const OF_LIMITS = {
  'one-side-or-both': {
    type: 'ladder',
    description:
      'Three unilateral zones lie on one side of the zero line. A bilateral zone crosses it.',
    zero: 'Basic\nsize',
    zones: [
      { name: 'Unilateral', upper: 3, lower: 0 },
      { name: 'Unilateral', upper: 4, lower: 1 },
      { name: 'Unilateral', upper: 0, lower: -3 },
      { name: 'Bilateral', upper: 2, lower: -1 },
    ],
  },
  'material-limits': {
    type: 'size-line',
    description:
      'The most metal is at the largest shaft and at the smallest hole. The least is at the smallest shaft and the largest hole.',
    marks: [
      { at: 8, size: '24.95', name: 'Least\nmetal' },
      { at: 36, size: '24.98', name: 'Most\nmetal' },
      { at: 58, size: '25.00', name: 'Most\nmetal' },
      { at: 92, size: '25.04', name: 'Least\nmetal' },
    ],
    bands: [
      { from: 8, to: 36, name: 'Shaft' },
      { from: 58, to: 92, name: 'Hole', fill: 'light' },
    ],
  },
  'hole-basis-design': designed('hole', '0.010'),
  'shaft-basis-design': designed('shaft', '0.010'),
  'minus-allowance-design': designed('shaft', '-0.016'),
  'shared-tolerance': {
    type: 'size-line',
    description:
      'The greatest clearance is the shaft tolerance, the allowance and the hole tolerance together.',
    marks: [
      { at: 8, size: '49.91' },
      { at: 32, size: '49.95' },
      { at: 60, size: '50.00' },
      { at: 92, size: '50.06' },
    ],
    bands: [
      { from: 8, to: 32, name: 'Shaft 0.04' },
      { from: 32, to: 60, name: 'Allowance 0.05', fill: 'paper' },
      { from: 60, to: 92, name: 'Hole 0.06', fill: 'light' },
    ],
    arrow: { from: 8, to: 92, name: 'Greatest clearance 0.15' },
  },
  'size-groups': {
    type: 'ladder',
    description:
      'Three groups of bores, each with a group of pistons that is smaller by the same clearance.',
    zero: 'Basic\nsize',
    zones: ['A', 'B', 'C'].flatMap((group, index) => [
      { name: `Bore\n${group}`, upper: 2 * index - 1, lower: 2 * index - 3, isHole: true },
      { name: `Piston\n${group}`, upper: 2 * index - 6, lower: 2 * index - 8 },
    ]),
  },
  'gauge-zones': {
    type: 'size-line',
    description:
      'Inside the limits of a hole: the wear allowance and then GO at the lower limit, and NO-GO at the upper limit.',
    marks: [
      { at: 10, size: '24.98', name: 'Smallest\nhole' },
      { at: 90, size: '25.02', name: 'Largest\nhole' },
    ],
    bands: [
      { from: 10, to: 17, name: 'Wear', fill: 'dark' },
      { from: 17, to: 35, name: 'GO' },
      { from: 72, to: 90, name: 'NO-GO' },
    ],
  },
} satisfies Record<string, Figure>;

const OF_STANDARDS = {
  designation: {
    type: 'pieces',
    pieces: [
      ['40', 'Basic\nsize'],
      ['H', 'Where the\nhole’s zone\nlies'],
      ['7', 'How wide\nit is'],
      ['g', 'Where the\nshaft’s zone\nlies'],
      ['6', 'How wide\nit is'],
    ],
  },
  'zones-with-symbols': {
    type: 'zones',
    ...zonesOf(mm(40), isoFit(mm(40), 'H7', 'g6'), THOUSANDTHS),
    withSymbols: true,
  },
  'table-rows': {
    type: 'size-line',
    description: 'The size 30 is the last of the row 18 to 30. The next row starts just over 30.',
    marks: [
      { at: 8, size: '18' },
      { at: 46, size: '30', name: '30 is in the\nrow 18–30' },
      { at: 92, size: '50' },
    ],
    bands: [
      { from: 8, to: 46, name: 'Over 18,\nup to 30' },
      { from: 46, to: 92, name: 'Over 30,\nup to 50', fill: 'light' },
    ],
  },
  'leg-rows': {
    type: 'size-line',
    description: 'In the medium class, a leg up to 10 mm has ±1°, and one up to 50 mm has ±30′.',
    marks: [
      { at: 8, size: '0' },
      { at: 32, size: '10' },
      { at: 60, size: '50', name: 'Shorter leg, in mm' },
      { at: 92, size: '120' },
    ],
    bands: [
      { from: 8, to: 32, name: '±1°' },
      { from: 32, to: 60, name: '±30′', fill: 'light' },
      { from: 60, to: 92, name: '±20′' },
    ],
  },
  'stacked-shaft-basis': {
    type: 'parts',
    hole: { size: 'Ø', upper: '0.7520', lower: '0.7508' },
    shaft: { size: 'Ø', upper: '0.7500', lower: '0.7492' },
  },
  'stacked-interference': {
    type: 'parts',
    hole: { size: 'Ø', upper: '0.7508', lower: '0.7500' },
    shaft: { size: 'Ø', upper: '0.7519', lower: '0.7514' },
  },
  'three-ways': {
    type: 'pieces',
    size: 11,
    pieces: [
      ['Ø25 H7', 'By class'],
      ['Ø25 +0.021 / 0', 'By deviations'],
      ['25.021 / 25.000', 'By limits'],
    ],
  },
  'iso-fits': {
    type: 'ladder',
    description:
      'Beside an H7 hole, the shafts get larger from c11 to d9, f7, g6, k6, p6, s6 and u6.',
    zero: 'Basic\nsize',
    zones: shaftsInAnH7Hole,
  },
  'two-bases': {
    type: 'ladder',
    description: 'H7/g6 and G7/h6 have the same gap between their zones.',
    zero: 'Basic\nsize',
    zones: [
      { name: 'H7', upper: 25, lower: 0, isHole: true },
      { name: 'g6', upper: -9, lower: -25 },
      { name: 'G7', upper: 34, lower: 9, isHole: true },
      { name: 'h6', upper: 0, lower: -16 },
    ],
  },
  'inch-fractions': {
    type: 'size-line',
    description: 'One quarter is 0.2500, one half is 0.5000 and three quarters is 0.7500.',
    marks: [
      { at: 7, size: '0', name: '0.0000' },
      { at: 28.5, size: '1/4', name: '0.2500' },
      { at: 50, size: '1/2', name: '0.5000' },
      { at: 71.5, size: '3/4', name: '0.7500' },
      { at: 93, size: '1', name: '1.0000' },
    ],
    bands: [{ from: 7, to: 12.4, name: '1/16 is\n0.0625' }],
  },
  'ansi-kinds': {
    type: 'ladder',
    description:
      'Clearance is above the line and interference below. RC and LC have clearance. LT has either. LN and FN grip.',
    zero: 'Gap\nGrip',
    zones: clearancesOf(['RC4', 'LC2', 'LT3', 'LN2', 'FN4']),
  },
  'rc-classes': {
    type: 'ladder',
    description: 'The clearance grows from RC1 to RC5.',
    zero: 'No\ngap',
    zones: clearancesOf(['RC1', 'RC2', 'RC3', 'RC4', 'RC5']),
  },
  thousandths: {
    type: 'pieces',
    size: 18,
    pieces: [
      ['+1.3', 'In the table:\nthousandths'],
      ['÷ 1000', 'Three places\nto the left'],
      ['+0.0013', 'In inches'],
    ],
  },
  'title-block': {
    type: 'pieces',
    size: 18,
    pieces: [
      ['ISO 2768', 'The standard for\ngeneral tolerances'],
      ['m', 'The class: f is fine, m is\nmedium, c is coarse, and\nv is very coarse'],
    ],
  },
} satisfies Record<string, Figure>;

const OF_SYMBOLS = {
  'form-symbols': {
    type: 'symbol-chart',
    symbols: [
      ['straightness', 'Straightness'],
      ['flatness', 'Flatness'],
      ['roundness', 'Roundness'],
      ['cylindricity', 'Cylindricity'],
    ],
  },
  'orientation-symbols': {
    type: 'symbol-chart',
    symbols: [
      ['parallelism', 'Parallelism'],
      ['squareness', 'Squareness'],
      ['angularity', 'Angularity'],
    ],
  },
  'location-symbols': {
    type: 'symbol-chart',
    symbols: [
      ['position', 'Position'],
      ['concentricity', 'Concentricity'],
      ['symmetry', 'Symmetry'],
    ],
  },
  'run-out-symbols': {
    type: 'symbol-chart',
    symbols: [
      ['run-out', 'Circular run-out'],
      ['total-run-out', 'Total run-out'],
    ],
  },
  'profile-symbols': {
    type: 'symbol-chart',
    symbols: [
      ['line-profile', 'Profile of a line'],
      ['profile', 'Profile of a surface'],
    ],
  },
} satisfies Record<string, Figure>;

export const LESSON_DRAWINGS = {
  bush: { type: 'bush', shaft: 'Ø25.03', bore: 'Ø ?' },
  micrometer: { type: 'micrometer', hundredths: 3272 },
  'inch-micrometer': { type: 'inch-micrometer', thousandths: 359 },
  vernier: { type: 'vernier', hundredths: 2435 },
  'fine-vernier': { type: 'fine-vernier', hundredths: 1846 },
  'shaft-with-deviations': {
    type: 'parts',
    shaft: { size: 'Ø30', upper: '+0.02', lower: '−0.01' },
  },
  'stacked-limits': {
    type: 'parts',
    hole: { size: 'Ø', upper: '0.7512', lower: '0.7500' },
    shaft: { size: 'Ø', upper: '0.7492', lower: '0.7484' },
  },
  'clearance-zones': zonesAt40('g6'),
  'transition-zones': zonesAt40('k6'),
  'interference-zones': zonesAt40('s6'),
  'parts-in-a-housing': { type: 'stack', lengths: [20, 35, 15], housed: true },
  angle: { type: 'wedge', degrees: 30, label: '30° ± 0° 20′' },
  'flatness-frame': { type: 'frame', symbol: 'flatness', tolerance: '0.05' },
  'parallelism-frame': { type: 'frame', symbol: 'parallelism', tolerance: '0.1', datum: 'A' },
  'run-out-frame': { type: 'frame', symbol: 'run-out', tolerance: '0.03', datum: 'A' },
  ...OF_FITS,
  ...OF_MEASURING,
  ...OF_LIMITS,
  ...OF_STANDARDS,
  ...OF_SYMBOLS,
} satisfies Record<string, Figure>;

export type LessonDrawing = keyof typeof LESSON_DRAWINGS;
