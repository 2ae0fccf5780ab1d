// The course material's examples, with its misprints put right.
import { expect, test } from 'vitest';
import * as engine from '../../src/engine/index.ts';

const { mm, inches, limitsOf } = engine;
const pair = (text, unit = mm) => text.split(' ').map(unit);
const limits = (text, unit = mm) => ({ max: pair(text, unit)[0], min: pair(text, unit)[1] });
const deviations = (text) => ({ upper: pair(text)[0], lower: pair(text)[1] });
const fit = (hole, shaft, least, greatest, unit = mm) => ({
  hole: limits(hole, unit),
  shaft: limits(shaft, unit),
  clearance: { min: unit(least), max: unit(greatest) },
});

test.each([
  [50, '0.020 -0.020', '50.020 49.980', '0.040', true],
  [50, '0.010 -0.015', '50.010 49.985', '0.025', true],
  [50, '0 -0.015', '50.000 49.985', '0.015', false],
  [25, '0.02 0.01', '25.02 25.01', '0.01', false],
])('%s %s', (size, given, expected, tolerance, bilateral) => {
  const worked = limitsOf(mm(size), deviations(given));
  expect(worked).toEqual(limits(expected));
  expect(engine.toleranceOf(worked)).toEqual(mm(tolerance));
  expect(engine.isBilateral(deviations(given))).toEqual(bilateral);
});

test.each([
  ['shaft', 25, '25.05', '24.95'],
  ['hole', 30, '29.95', '30.05'],
])('material limits of a %s of %s ±0.05', (part, size, maximum, least) => {
  expect(engine.materialLimits(part, limitsOf(mm(size), deviations('0.05 -0.05')))).toEqual({
    maximum: mm(maximum),
    least: mm(least),
  });
});

test.each([
  [25, '0.05 0', '-0.02 -0.05', '0.02', '0.10', 'clearance'],
  [50, '0.025 0', '0.05 0.005', '-0.050', '0.020', 'transition'],
  [30, '0.05 0', '-0.02 -0.05', '0.02', '0.10', 'clearance'],
  [25, '0.04 0', '0.06 0.04', '-0.06', '0', 'interference'],
  [50, '0.030 0', '-0.006 -0.020', '0.006', '0.050', 'clearance'],
  [30, '0.02 0', '-0.04 -0.07', '0.04', '0.09', 'clearance'],
  [50, '0.005 0', '-0.004 -0.008', '0.004', '0.013', 'clearance'],
  [50, '0.062 0', '-0.080 -0.180', '0.080', '0.242', 'clearance'],
  [25, '0.04 0', '-0.02 -0.04', '0.02', '0.08', 'clearance'],
])('%s, hole %s, shaft %s', (size, hole, shaft, least, greatest, type) => {
  const worked = engine.fitOf(
    limitsOf(mm(size), deviations(hole)),
    limitsOf(mm(size), deviations(shaft)),
  );
  expect(worked).toMatchObject({ clearance: { min: mm(least), max: mm(greatest) }, type });
});

test.each([
  [40, 'H8', 'f8', fit('40.039 40', '39.975 39.936', '0.025', '0.103'), 'clearance'],
  [40, 'H8', 'm7', fit('40.039 40', '40.034 40.009', '-0.034', '0.030'), 'transition'],
  [40, 'S8', 'h7', fit('39.957 39.918', '40 39.975', '-0.082', '-0.018'), 'interference'],
  [50, 'H7', 'p6', fit('50.025 50', '50.042 50.026', '-0.042', '-0.001'), 'interference'],
  [50, 'H7', 'k6', fit('50.025 50', '50.018 50.002', '-0.018', '0.023'), 'transition'],
])('%s %s/%s', (size, hole, shaft, expected, type) => {
  expect(engine.isoFit(mm(size), hole, shaft)).toEqual({ ...expected, type });
});

test.each([
  ['20 0.002 0.005 0.003', 'hole', '20.005 20', '19.998 19.995', mm],
  ['20 0.002 0.005 0.003', 'shaft', '20.007 20.002', '20 19.997', mm],
  ['50 0.075 0.050 0.050', 'hole', '50.050 50', '49.925 49.875', mm],
  ['0.5625 0.0006 0.0010 0.0009', 'hole', '0.5635 0.5625', '0.5619 0.5610', inches],
  ['1.125 0.0025 0.0020 0.0015', 'hole', '1.1270 1.1250', '1.1225 1.1210', inches],
  ['0.5625 0.0004 0.0010 0.0008', 'shaft', '0.5639 0.5629', '0.5625 0.5617', inches],
])('design from %s on the %s basis', (given, basis, hole, shaft, unit) => {
  const [size, allowance, holeTolerance, shaftTolerance] = pair(given, unit);
  expect(engine.designFit({ size, basis, allowance, holeTolerance, shaftTolerance })).toMatchObject(
    {
      hole: limits(hole, unit),
      shaft: limits(shaft, unit),
    },
  );
});

test.each([
  ['hole', '50.06 50', '49.95 49.91'],
  ['shaft', '50.11 50.05', '50 49.96'],
])('design from a clearance range on the %s basis', (basis, hole, shaft) => {
  const shares = engine.shareTolerance(limits('0.15 0.05'), { hole: 3, shaft: 2 });
  expect(engine.designFit({ size: mm(50), basis, ...shares })).toMatchObject({
    hole: limits(hole),
    shaft: limits(shaft),
  });
});

test.each([
  ['0.5625', 'RC4', fit('0.5635 0.5625', '0.5619 0.5612', '0.0006', '0.0023', inches)],
  ['0.1875', 'RC3', fit('0.1880 0.1875', '0.1871 0.1868', '0.0004', '0.0012', inches)],
])('%s in %s', (size, fitClass, expected) => {
  expect(engine.ansiFit(inches(size), fitClass)).toMatchObject(expected);
});

test('selective assembly', () => {
  expect(engine.matchingShafts(pair('59.98 60 60.02'), mm('0.12'))).toEqual(
    pair('59.86 59.88 59.90'),
  );
});
