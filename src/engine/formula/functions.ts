// What a formula may call. Issued papers store formulas, so a name here never changes its meaning.

import { ansiRow } from '../ansi.ts';
import type { Deviations, Part } from '../fit.ts';
import { GENERAL_CLASSES, type GeneralClass, generalTolerance } from '../general-tolerances.ts';
import { ISO_GRADES, readClass } from '../iso-designation.ts';
import { gradeWidth, isoDeviations } from '../iso286.ts';
import type { Length } from '../length.ts';
import { Refusal } from '../refusal.ts';
import { type BushBore, bushBore, WORKSHOP_FITS } from '../workshop.ts';
import {
  absolute,
  compare,
  difference,
  type Fraction,
  floor,
  fraction,
  fromLength,
  negative,
  PI,
  power,
  product,
  quotient,
  rounded,
  squareRoot,
  toLength,
  writeFraction,
} from './fraction.ts';
import {
  arcCosine,
  arcSine,
  arcTangent,
  cosine,
  exponential,
  logarithm,
  raised,
  sine,
  tangent,
} from './inexact.ts';

export type Value = Fraction | string | boolean;

export function numberIn(value: Value | undefined): Fraction {
  if (typeof value === 'object') return value;
  throw new Refusal(
    value === undefined ? 'A number is missing.' : `It needs a number, and got “${value}”.`,
  );
}

export const textIn = (value: Value | undefined = ''): string =>
  typeof value === 'object' ? writeFraction(value) : String(value);

function oneOf<Name extends string>(names: readonly Name[], value: Value | undefined): Name {
  const name = names.find((each) => each === textIn(value));
  if (name === undefined)
    throw new Refusal(`“${textIn(value)}” is not one of ${names.join(', ')}.`);
  return name;
}

interface Callable {
  /** How it is written, with an example of each value. Those in square brackets may be left out. */
  usage: string;
  gives: string;
  call(...values: (Value | undefined)[]): Fraction;
}

const inMillimetres = (
  usage: string,
  gives: string,
  lookUp: (size: Length, name?: Value) => Length,
): Callable => ({
  usage,
  gives: `${gives}, in mm`,
  call: (size, name) => fromLength(lookUp(toLength(numberIn(size), 'mm'), name), 'mm'),
});

const iso = (side: keyof Deviations): Callable =>
  inMillimetres(
    '(d, "H7")',
    `the ISO 286 ${side} deviation`,
    (size, name) => isoDeviations(size, readClass(textIn(name)))[side],
  );

const ansi = (side: keyof Deviations): Callable => ({
  usage: '(d, "RC4", "hole")',
  gives: `the ANSI B4.1 ${side} deviation of the hole or the shaft, in inches`,
  call: (size, name, part) =>
    fromLength(
      ansiRow(toLength(numberIn(size), 'in'), textIn(name))[oneOf<Part>(['hole', 'shaft'], part)][
        side
      ],
      'in',
    ),
});

const workshop = (gives: string, pick: (found: BushBore) => Length): Callable =>
  inMillimetres('(d, "running")', `the workshop table’s ${gives}`, (size, fit) =>
    pick(bushBore(size, oneOf(WORKSHOP_FITS, fit))),
  );

const extreme = (gives: string, side: number): Callable => ({
  usage: '(a, b, […])',
  gives,
  call: (...values) =>
    values.map(numberIn).reduce((best, next) => (compare(next, best) === side ? next : best)),
});

const ofOne = (gives: string, work: (x: Fraction) => Fraction): Callable => ({
  usage: '(x)',
  gives,
  call: (x) => work(numberIn(x)),
});

function toDecimals(value: Fraction, count: Fraction): Fraction {
  if (count.bottom !== 1n) throw new Refusal('The number of decimals must be a whole number.');
  return rounded(value, power(fraction(10n), negative(count)));
}

const remainder = (value: Fraction, divisor: Fraction): Fraction =>
  difference(value, product(divisor, floor(quotient(value, divisor))));

const RADIANS_IN_A_DEGREE = quotient(PI, fraction(180n));

export const FUNCTIONS: ReadonlyMap<string, Callable> = new Map(
  Object.entries<Callable>({
    abs: ofOne('x without its sign', absolute),
    min: extreme('the smallest', -1),
    max: extreme('the largest', 1),
    round: {
      usage: '(x, [0.01])',
      gives: 'x to the nearest step, half away from zero',
      call: (x, step = fraction(1n)) => rounded(numberIn(x), numberIn(step)),
    },
    decimals: {
      usage: '(x, 3)',
      gives: 'x to that many decimals, as ROUND does in Excel',
      call: (x, count) => toDecimals(numberIn(x), numberIn(count)),
    },
    floor: ofOne('the whole number at or below x', floor),
    ceil: ofOne('the whole number at or above x', (x) => negative(floor(negative(x)))),
    mod: {
      usage: '(x, y)',
      gives: 'what is left when x is divided by y',
      call: (x, y) => remainder(numberIn(x), numberIn(y)),
    },
    sqrt: ofOne('the square root', squareRoot),
    power: {
      usage: '(x, y)',
      gives: 'x^y. The cube root of x is x^(1/3)',
      call: (x, y) => raised(numberIn(x), numberIn(y)),
    },
    sin: ofOne('the sine of x degrees', sine),
    cos: ofOne('the cosine of x degrees', cosine),
    tan: ofOne('the tangent of x degrees', tangent),
    asin: ofOne('the angle in degrees whose sine is x', arcSine),
    acos: ofOne('the angle in degrees whose cosine is x', arcCosine),
    atan: ofOne('the angle in degrees whose tangent is x', arcTangent),
    radians: ofOne('x degrees in radians', (x) => product(x, RADIANS_IN_A_DEGREE)),
    degrees: ofOne('x radians in degrees', (x) => quotient(x, RADIANS_IN_A_DEGREE)),
    exp: ofOne('e to the power x', exponential),
    ln: ofOne('the natural logarithm', logarithm),
    log10: ofOne('the logarithm to base 10', (x) => logarithm(x, 10)),
    isoUpper: iso('upper'),
    isoLower: iso('lower'),
    isoGrade: inMillimetres('(d, 7)', 'the width of an IT grade', (size, grade) =>
      gradeWidth(size, oneOf(ISO_GRADES, grade)),
    ),
    ansiUpper: ansi('upper'),
    ansiLower: ansi('lower'),
    allowance: workshop('allowance', ({ row }) => row.allowance),
    boreMax: workshop('maximum bore', ({ bore }) => bore.max),
    boreMin: workshop('minimum bore', ({ bore }) => bore.min),
    general: inMillimetres('(d, "m")', 'the ± of ISO 2768-1', (size, name) =>
      generalTolerance(
        'iso-2768',
        'linear',
        oneOf(Object.keys(GENERAL_CLASSES) as GeneralClass[], name),
        size,
      ),
    ),
  }),
);

const OTHER_NAMES = { pow: 'power', int: 'floor', arcsin: 'asin', arccos: 'acos', arctan: 'atan' };
const BY_SMALL_LETTERS = new Map([
  ...[...FUNCTIONS.keys()].map((name) => [name.toLowerCase(), name] as const),
  ...Object.entries(OTHER_NAMES),
]);

/** In any case of letters. Excel's ROUND counts decimals, where `round` takes a step. */
export function functionNamed(typed: string): string | undefined {
  return typed === 'ROUND' ? 'decimals' : BY_SMALL_LETTERS.get(typed.toLowerCase());
}

export function callFunction(name: string, values: Value[]): Fraction {
  const callable = FUNCTIONS.get(functionNamed(name) ?? '');
  if (!callable) throw new Refusal(`There is no function called “${name}”.`);
  const places = callable.usage.split(',');
  const least = places.filter((place) => !place.includes('[')).length;
  if (values.length < least || (values.length > places.length && !callable.usage.includes('…')))
    throw new Refusal(`Write it as ${name}${callable.usage}.`);
  return callable.call(...values);
}
