import { expect, test } from 'vitest';
import * as engine from '../../src/engine/index.ts';

const { mm, microns, inches, readClass } = engine;

test.each([
  [25, 'K7', 6, -15],
  [25, 'js7', 10.5, -10.5],
  [300, 'M6', -9, -41],
  [25, 'N9', 0, -52],
  [2, 'N9', -4, -29],
  [600, 'N9', -44, -219],
  [2, 'K9', 0, -25],
  [25, 'M9', -8, -60],
  [25, 'P8', -22, -55],
  [2, 'P7', -6, -16],
  [600, 'K7', 0, -70],
  [600, 'P7', -78, -148],
  [25, 'k8', 33, 0],
  [2, 'j8', 8, -6],
  [25, 'J7', 12, -9],
  [10, 'h01', 0, -0.4],
  [3150, 'u18', 36200, 3200],
  // The four official corrections to the 1988 tables.
  [340, 'A13', 2090, 1200],
  [100, 'E8', 126, 72],
  [25, 'R10', -28, -112],
  [300, 'f9', -56, -186],
])('%s %s is %s / %s µm', (size, name, upper, lower) => {
  expect(engine.isoDeviations(mm(size), readClass(name))).toEqual({
    upper: microns(upper),
    lower: microns(lower),
  });
});

test.each([
  [25, 'K9', /only up to 3 mm/],
  [1, 'a11', /not used up to 1 mm/],
  [1, 'h14', /IT14 to IT18/],
  [1, 'N9', /not used up to 1 mm/],
  [25, 'cd7', /not in these tables/],
  [20, 't6', /does not define that letter/],
  [600, 'c9', /does not define that letter/],
  [600, 'h01', /IT01/],
  [25, 'j9', /j exists/],
  [25, 'J5', /J exists/],
  [25, 'P2', /no Δ below IT3/],
  [3151, 'H7', /up to 3150/],
  [0, 'H7', /over 0/],
  [25, 'I7', /no deviation letter/],
  [25, 'H19', /no grade/],
  [25, 'Zc7', /mixes capital/],
])('%s %s is refused', (size, name, reason) => {
  expect(() => engine.isoLimits(mm(size), name)).toThrow(reason);
});

test('all 28 letters have a hole and a shaft at some size', () => {
  expect(engine.ISO_LETTERS).toHaveLength(28);
  for (const letter of engine.ISO_LETTERS) {
    const [size, width] = ['cd', 'ef', 'fg'].includes(letter) ? [8, 15] : [40, 25];
    for (const name of [letter, letter.toUpperCase()])
      expect(engine.toleranceOf(engine.isoLimits(mm(size), `${name}7`))).toBe(microns(width));
  }
});

test('a hole is not taken for a shaft', () => {
  expect(() => engine.isoFit(mm(40), 'h8', 'f8')).toThrow(/h8 is a shaft/);
});

test.each([
  ['0.9', 'FN3', /over 0.95/],
  ['20', 'RC1', /up to 19.69/],
  ['1', 'RC10', /no class/],
])('ANSI %s %s is refused', (size, name, reason) => {
  expect(() => engine.ansiFit(inches(size), name)).toThrow(reason);
});

test('the two general tables differ where they should', () => {
  const both = (size, name) =>
    ['iso-2768', 'is-2102'].map((table) =>
      engine.generalTolerance(table, 'linear', name, mm(size)),
    );
  expect([both(125, 'm'), both(400, 'm'), both(5, 'c'), both(0.5, 'f')]).toEqual(
    [
      [0.5, 0.3],
      [0.5, 0.8],
      [0.3, 0.2],
      [0.05, 0.05],
    ].map((row) => row.map(mm)),
  );
  expect(() => engine.generalTolerance('iso-2768', 'linear', 'v', mm(3))).toThrow(/no very coarse/);
  expect(engine.generalAngleTolerance('c', mm(200))).toBe(15 * 60);
});
