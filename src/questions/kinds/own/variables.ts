// Draws the variables of a formula question.

import {
  evaluate,
  namesIn,
  type Scope,
  storeScope,
  truthIn,
} from '../../../engine/formula/evaluate.ts';
import {
  difference,
  type Fraction,
  floor,
  fraction,
  placesNeeded,
  product,
  quotient,
  readFraction,
  sum,
  writeFraction,
} from '../../../engine/formula/fraction.ts';
import type { Value } from '../../../engine/formula/functions.ts';
import { refuseUnclearComma } from '../../../engine/formula/typed.ts';
import { explained, Refusal } from '../../../engine/refusal.ts';
import type { Random } from '../../random.ts';
import type { FormulaInput, Variable } from './formula-input.ts';

export interface Drawn {
  /** Exact, as `storeScope` writes them. */
  values: Record<string, string>;
  /** As the paper prints them. */
  shown: Record<string, string>;
}

const MOST_STEPS = 1_000_000n;
const MOST_TRIES = 400;

function requireNumber(text: string | undefined, what: string): Fraction {
  const value = readFraction(text ?? '');
  if (!value) throw new Refusal(`“${what}” must be a number.`);
  return value;
}

function fromRange(random: Random, variable: Variable): [Value, string] {
  const from = requireNumber(variable.from, 'From');
  const to = requireNumber(variable.to, 'To');
  const step = requireNumber(variable.step ?? '1', 'In steps of');
  if (step.top <= 0n) throw new Refusal('The step must be more than zero.');
  const steps = floor(quotient(difference(to, from), step)).top;
  if (steps < 0n) throw new Refusal('“To” is less than “From”.');
  if (steps > MOST_STEPS) throw new Refusal('It has more than a million steps.');
  const value = sum(from, product(step, fraction(BigInt(random.integer(0, Number(steps))))));
  return [value, writeFraction(value, placesNeeded(step))];
}

function drawVariable(random: Random, variable: Variable, scope: Scope): [Value, string] {
  const { from, to, oneOf, formula } = variable;
  if ([from ?? to, oneOf, formula].filter(Boolean).length !== 1)
    throw new Refusal('Give one of these: a range, a list or a formula.');
  if (oneOf) return fromText(random.pick(oneOf));
  return formula ? fromFormula(formula, scope) : fromRange(random, variable);
}

function fromText(text: string): [Value, string] {
  const value = readFraction(text);
  return value ? [value, text.replace(',', '.')] : [text, text];
}

function fromFormula(formula: string, scope: Scope): [Value, string] {
  const value = evaluate(formula, scope);
  if (typeof value === 'boolean')
    throw new Refusal('It must give a number or text, not a comparison.');
  return [value, typeof value === 'string' ? value : writeFraction(value)];
}

/** Names a draw, so that an author can try it by hand. */
export const drawName = (shown: Drawn['shown']): string =>
  Object.entries(shown)
    .map(([name, text]) => `${name} = ${text}`)
    .join(', ') || 'no variables';

/**
 * A condition is tried as soon as its variables are drawn, so it can guard a later one from
 * dividing by zero.
 */
export function tryDraw(
  random: Random,
  { variables, conditions }: FormulaInput,
): Drawn | undefined {
  const scope = new Map<string, Value>();
  const shown: Drawn['shown'] = {};
  const waiting = new Set(conditions);
  const isMet = (condition: string): boolean => {
    if (namesIn(condition).some((name) => Object.hasOwn(variables, name) && !scope.has(name)))
      return true;
    waiting.delete(condition);
    return explained(`With ${drawName(shown)}, the condition “${condition}”`, () =>
      truthIn(evaluate(condition, scope)),
    );
  };
  for (const [name, variable] of Object.entries(variables)) {
    const where = variable.formula
      ? `With ${drawName(shown)}, variable ${name}`
      : `Variable ${name}`;
    const [value, text] = explained(where, () => drawVariable(random, variable, scope));
    scope.set(name, value);
    shown[name] = text;
    if (![...waiting].every(isMet)) return undefined;
  }
  return [...waiting].every(isMet) ? { values: storeScope(scope), shown } : undefined;
}

export function drawVariables(random: Random, question: FormulaInput): Drawn {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const drawn = tryDraw(random, question);
    if (drawn) return drawn;
  }
  throw new Refusal(
    `None of ${MOST_TRIES} draws met the conditions. Loosen them, or narrow the ranges.`,
  );
}

/** The draw that an issued paper shows, with what is worked out from it worked out again. */
export function drawnAs(given: Record<string, string>, { variables }: FormulaInput): Drawn {
  const scope = new Map<string, Value>();
  const shown: Drawn['shown'] = {};
  for (const [name, { formula, oneOf }] of Object.entries(variables)) {
    const drawn = oneOf?.length === 1 ? oneOf[0] : given[name];
    if (!formula && drawn === undefined) throw new Refusal(`The paper has no ${name}.`);
    const [value, text] = formula ? fromFormula(formula, scope) : fromText(drawn ?? '');
    scope.set(name, value);
    shown[name] = text;
  }
  return { values: storeScope(scope), shown };
}

export function refuseUnclearNumbers({ variables }: FormulaInput): void {
  for (const [name, { from, to, step, oneOf = [] }] of Object.entries(variables))
    explained(`Variable ${name}`, () => refuseUnclearComma([from, to, step, ...oneOf].join(' ')));
}
