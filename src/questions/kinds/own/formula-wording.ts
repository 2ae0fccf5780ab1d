// Puts one draw's values into the texts of a formula question.

import type { Scope } from '../../../engine/formula/evaluate.ts';
import {
  compare,
  placesNeeded,
  readFraction,
  writeFraction,
} from '../../../engine/formula/fraction.ts';
import { numberIn, type Value } from '../../../engine/formula/functions.ts';
import { inDegrees, plainFormula } from '../../../engine/formula/typed.ts';
import type { DecimalMark } from '../../../engine/notation.ts';
import { withDecimalMark } from '../../../engine/notation.ts';
import { explained, Refusal } from '../../../engine/refusal.ts';
import { isPresent } from '../../../present.ts';
import { showKey, writeValue } from '../../marking/reading.ts';
import type { AnswerField } from './formula-answers.ts';
import { keyAsWritten } from './formula-answers.ts';
import type { FormulaInput } from './formula-input.ts';
import type { Drawn } from './variables.ts';

export interface Wording {
  prompt: string;
  labels: string[];
  steps: string[];
}

type Shown = Drawn['shown'];

const PLACE_FOR_A_VALUE = /\{ *([A-Za-z]\w*) *\}/g;

export const namesPrintedIn = (text: string): string[] =>
  Array.from(text.matchAll(PLACE_FOR_A_VALUE), ([, name = '']) => name);

function fillIn(text: string, shown: Shown): string {
  return text.replace(PLACE_FOR_A_VALUE, (_, name) => {
    if (!Object.hasOwn(shown, name)) throw new Refusal(`{${name}} is not a variable.`);
    return (shown[name] ?? '').replace(/^-/, '−');
  });
}

/** As it is printed, unless that is rounded: a sum with a rounded value in it would not be true. */
function inASum(printed: string, value: Value | undefined, mark: DecimalMark): string {
  if (typeof value !== 'object') return printed;
  const written = readFraction(printed);
  const isExact = written && compare(written, value) === 0;
  const cutOff = placesNeeded(value) === undefined ? '…' : '';
  const text = isExact ? printed : writeFraction(value).replace('.', mark) + cutOff;
  return /^[-−]|\//.test(text) ? `(${text})` : text;
}

/** The formula as a sum on paper. */
function sumFor(formula: string, shown: Shown, scope: Scope, mark: DecimalMark): string {
  const plain = inDegrees(plainFormula(formula, (name) => scope.has(name)));
  const filledIn = (name: string): string =>
    scope.has(name) ? inASum(shown[name] ?? '', scope.get(name), mark) : name;
  return withDecimalMark(plain, mark)
    .replace(/[A-Za-z]\w*(?!\w| *\()/g, filledIn)
    .replace(/ *\* */g, ' × ');
}

export function wordFormula(
  question: FormulaInput,
  shown: Shown,
  scope: Scope,
  fields: AnswerField[],
  mark: DecimalMark,
): Wording {
  const variables: Shown = {};
  for (const [name, text] of Object.entries(shown))
    variables[name] = readFraction(text) ? text.replace('.', mark) : text;
  const withAnswers = { ...variables };
  for (const field of fields)
    withAnswers[field.name] = writeValue(field, field.key).replace('.', mark);

  const prompt = explained('Question', () => fillIn(question.prompt, variables));
  const labels = fields.map(({ label }) => explained('Label', () => fillIn(label, variables)));
  const ownSteps = question.steps.map((step) =>
    explained('Worked steps', () => fillIn(step, withAnswers)),
  );
  if (ownSteps.length > 0) return { prompt, labels, steps: ownSteps };

  const steps = fields.map((field, index) => {
    const formula = question.answers[index]?.formula ?? '';
    if (readFraction(formula)) return null;
    const isExact = compare(keyAsWritten(field), numberIn(scope.get(field.name))) === 0;
    const sum = sumFor(formula, withAnswers, scope, mark);
    return `${labels[index]}: ${sum} ${isExact ? '=' : '≈'} ${showKey(field, mark)}.`;
  });
  return { prompt, labels, steps: steps.filter(isPresent) };
}

/** Each text that differs in the second wording. */
export function changedTexts(first: Wording, second: Wording): Record<string, string> {
  const textsOf = ({ prompt, labels, steps }: Wording): string[] => [prompt, ...labels, ...steps];
  const others = textsOf(second);
  const pairs = textsOf(first).map((text, index) => [text, others[index]]);
  return Object.fromEntries(pairs.filter(([text, other]) => text !== other));
}
