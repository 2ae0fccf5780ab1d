// This folder is for working out an author's formula in exact fractions.
// A formula is data. jsep parses it, and only the cases below can run: there are no loops, members
// or assignments.

import jsep from 'jsep';
import { LIMITS } from '../../limits.ts';
import { unitNamed } from '../read-length.ts';
import { Refusal } from '../refusal.ts';
import { takeSteps } from './effort.ts';
import {
  compare,
  difference,
  type Fraction,
  negative,
  PI,
  product,
  quotient,
  readFraction,
  sum,
} from './fraction.ts';
import { callFunction, numberIn, textIn, type Value } from './functions.ts';
import { raised } from './inexact.ts';
import { inDegrees, plainFormula } from './typed.ts';

export type Scope = ReadonlyMap<string, Value>;
type Node = jsep.CoreExpression;

const STEPS_TO_READ_A_CHARACTER = 4;
const TIGHTER_THAN_TIMES = 11;
jsep.addBinaryOp('^', TIGHTER_THAN_TIMES, true);

/** jsep drops brackets, and −2^2 is not (−2)^2. As a call of this name, they stay in the tree. */
const BRACKETS = '$';

const ARITHMETIC = new Map([
  ['+', sum],
  ['-', difference],
  ['*', product],
  ['/', quotient],
  ['^', raised],
]);
const COMPARISONS = new Map([
  ['<', [-1]],
  ['<=', [-1, 0]],
  ['>', [1]],
  ['>=', [0, 1]],
  ['==', [0]],
  ['!=', [-1, 1]],
]);

function refuseUnpairedBrackets(formula: string): void {
  const open = formula.split('(').length - formula.split(')').length;
  if (open !== 0) throw new Refusal(`A ${open > 0 ? 'closing' : 'opening'} bracket is missing.`);
}

function parse(formula: string, scope: Scope): Node {
  if (formula.length > LIMITS.formulaCharacters)
    throw new Refusal(`It is longer than ${LIMITS.formulaCharacters} characters.`);
  const plain = inDegrees(plainFormula(formula, (name) => scope.has(name)));
  try {
    return jsep(plain.replace(/(?<!\w\s*)\(/g, `${BRACKETS}(`)) as Node;
  } catch {
    refuseUnpairedBrackets(plain);
    throw new Refusal(
      'It cannot be read. Each of + - * / ^ needs a number or a name on both sides, as in (d + 2) * L.',
    );
  }
}

function unknownName(name: string, scope: Scope): Refusal {
  const alike = [...scope.keys()].find((each) => each.toLowerCase() === name.toLowerCase());
  const letters = [...name];
  const advice = [
    alike && `Did you mean ${alike}? Capital letters count.`,
    letters.every((letter) => scope.has(letter)) && `To multiply, write ${letters.join('*')}.`,
    unitNamed(name) && 'Leave units out of a formula.',
  ].find(Boolean);
  return new Refusal(`“${name}” is not a variable or an earlier answer. ${advice ?? ''}`.trim());
}

/** Excel's IF, AND and OR. Only what is needed is worked out, so one can guard against a zero. */
function decide(name: string, parts: (() => Value)[]): Value | undefined {
  if (name === 'and') return parts.every((part) => truthIn(part()));
  if (name === 'or') return parts.some((part) => truthIn(part()));
  if (name !== 'if') return undefined;
  const [test, ifSo, ifNot] = parts;
  if (!test || !ifSo || !ifNot || parts.length > 3)
    throw new Refusal('Write it as if(d > 50, 2, 1).');
  return truthIn(test()) ? ifSo() : ifNot();
}

export function truthIn(value: Value): boolean {
  if (typeof value !== 'boolean') throw new Refusal('It needs a comparison, such as d > 50.');
  return value;
}

const notAllowed = (): Refusal =>
  new Refusal(
    'Use numbers with a decimal point, names, + - * / ^, comparisons and the listed functions.',
  );

function combine({ operator, ...sides }: jsep.BinaryExpression, scope: Scope): Value {
  const left = sides.left as Node;
  const right = sides.right as Node;
  if (operator === '^' && left.type === 'UnaryExpression' && left.operator === '-')
    return negative(numberIn(combine({ ...sides, operator, left: left.argument }, scope)));
  const first = valueOfNode(left, scope);
  if (operator === '&&') return truthIn(first) && truthIn(valueOfNode(right, scope));
  if (operator === '||') return truthIn(first) || truthIn(valueOfNode(right, scope));
  const second = valueOfNode(right, scope);
  if (typeof first === 'string' && (operator === '==' || operator === '!='))
    return (first === textIn(second)) === (operator === '==');
  const result =
    ARITHMETIC.get(operator)?.(numberIn(first), numberIn(second)) ??
    COMPARISONS.get(operator)?.includes(compare(numberIn(first), numberIn(second)));
  if (result === undefined) throw notAllowed();
  return result;
}

function valueOfNode(node: Node, scope: Scope): Value {
  const inner = (child: jsep.Expression): Value => valueOfNode(child as Node, scope);
  switch (node.type) {
    case 'Literal': {
      const value = typeof node.value === 'string' ? node.value : readFraction(node.raw);
      if (value === undefined) throw new Refusal(`Write “${node.raw}” as a plain decimal.`);
      return value;
    }
    case 'Identifier': {
      const value = scope.get(node.name) ?? (/^pi$/i.test(node.name) ? PI : undefined);
      if (value === undefined) throw unknownName(node.name, scope);
      return value;
    }
    case 'UnaryExpression':
      if (node.operator === '!') return !truthIn(inner(node.argument));
      if (node.operator === '~') throw notAllowed();
      return node.operator === '-'
        ? negative(numberIn(inner(node.argument)))
        : numberIn(inner(node.argument));
    case 'BinaryExpression':
      return combine(node, scope);
    case 'ConditionalExpression':
      return inner(truthIn(inner(node.test)) ? node.consequent : node.alternate);
    case 'CallExpression': {
      const callee = node.callee as Node;
      if (callee.type !== 'Identifier') throw notAllowed();
      const parts = node.arguments.map((part) => () => inner(part));
      const decided = decide(callee.name.toLowerCase(), parts);
      if (decided !== undefined) return decided;
      const values = parts.map((part) => part());
      if (callee.name !== BRACKETS) return callFunction(callee.name, values);
      if (values.length === 1) return values[0] as Value;
      throw notAllowed();
    }
    default:
      throw notAllowed();
  }
}

export function evaluate(formula: string, scope: Scope): Value {
  takeSteps(formula.length * STEPS_TO_READ_A_CHARACTER);
  return valueOfNode(parse(formula, scope), scope);
}
export const evaluateNumber = (formula: string, scope: Scope): Fraction =>
  numberIn(evaluate(formula, scope));

/** Every name that stands in it, outside quotes. */
export const namesIn = (formula: string): string[] =>
  formula.replace(/["“][^"”]*["”]|['‘][^'’]*['’]/g, '').match(/[A-Za-z]\w*/g) ?? [];

/**
 * A scope as a paper stores it: a number is a fraction such as "5/2", and other text stands for
 * itself.
 */
export const storeScope = (scope: Scope): Record<string, string> =>
  Object.fromEntries(
    [...scope].map(([name, value]) => [
      name,
      typeof value === 'object' ? `${value.top}/${value.bottom}` : String(value),
    ]),
  );

export const restoreScope = (stored: Record<string, string>): Map<string, Value> =>
  new Map(Object.entries(stored).map(([name, text]) => [name, readFraction(text) ?? text]));
