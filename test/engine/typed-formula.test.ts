import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, restoreScope } from '../../src/engine/formula/evaluate.ts';
import { textIn } from '../../src/engine/formula/functions.ts';

const SCOPE = restoreScope({ L: '10', d: '4', a: '30' });
const worked = (formula) => textIn(evaluate(formula, SCOPE));

test.each([
  ['=2*L', '20'],
  ['{L} + { d }', '14'],
  ['2L', '20'],
  ['2 x L', '20'],
  ['2(L + d)(3)', '84'],
  ['d(2)^2', '16'],
  ['πd²/4 / PI()', '4'],
  ['10⁻³ · L', '0.01'],
  ['L\u00a0– d', '6'],
  ['isoUpper(40, “H7”)', '0.025'],
  ['√d + √(L − 1)', '5'],
  ['1.2E-5 * 1e6', '12'],
  ['0,5 * L', '5'],
  ['MAX(0,5; 0,25)', '0.5'],
  ['max(1,5)', '5'],
  ['10% * L', '1'],
  ['=IF(AND(d=4, L<>3), 1, 1/0)', '1'],
  ['ROUND(25.347, 2)', '25.35'],
  ['decimals(25.347, 1)', '25.3'],
  ['=L*SIN(RADIANS(a))', '5'],
  ['SIN(RADIANS(2a)/2)', '0.5'],
  ['2*DEGREES(ATAN(1))', '90'],
  ['radians(180) == pi', 'true'],
  ['sin(30°) == 1/2', 'true'],
  ['cos(60) == 0.5 && tan(45) == 1 && sin(180) == 0 && sin(-750) == -0.5', 'true'],
  ['asin(0.5) == 30 && acos(-1) == 180', 'true'],
  ['27^(1/3) == 3 && power(4, 1.5) == 8', 'true'],
  ['ln(exp(2)) + log10(1000)', '5'],
])('%s is %s', (formula, value) => expect(worked(formula)).toBe(value));

test.each([
  ['1/2L', 'Put brackets round all that you divide by'],
  ['1 1/2', 'Put a sign between 1 and 1'],
  ['sin 30', 'such as sin(30)'],
  ['1,000 * L', 'Is “1,000” 1000, or 1.000'],
  ['dL', 'To multiply, write d*L'],
  ['l', 'Did you mean L?'],
  ['25 mm', 'Leave units out'],
  ['(L + d', 'A closing bracket is missing'],
  ['L +', 'needs a number or a name on both sides'],
  ['tan(90)', 'A right angle has no tangent'],
  ['asin(2)', 'from −1 to 1'],
  ['(-8)^(1/3)', 'a root of a minus number'],
  ['L^99.5', 'more than 15 digits'],
])('%s gets a hint', (formula, hint) => expect(() => worked(formula)).toThrow(hint));

test('trigonometry and powers agree with floating point', () => {
  const tenths = fc.integer({ min: 1, max: 899 });
  const agrees = (count) => {
    const x = count / 10;
    const radians = (x * Math.PI) / 180;
    const expected =
      Math.sin(radians) + Math.tan(radians) + (Math.atan(x) * 180) / Math.PI + x ** 0.41;
    expect(Number(worked(`sin(${x}) + tan(${x}) + atan(${x}) + ${x}^0.41`))).toBeCloseTo(
      expected,
      6,
    );
  };
  fc.assert(fc.property(tenths, agrees), { seed: 1, numRuns: 60 });
});
