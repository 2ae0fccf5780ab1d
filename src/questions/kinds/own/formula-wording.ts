// Puts one draw's values into the texts of a formula question.

import { readFraction } from '../../../engine/formula/fraction.ts';
import type { DecimalMark } from '../../../engine/notation.ts';
import { withDecimalMark } from '../../../engine/notation.ts';
import { explained, Refusal } from '../../../engine/refusal.ts';
import { showKey, writeValue } from '../../marking/reading.ts';
import type { LengthField } from '../../question.ts';
import type { FormulaInput } from './formula-input.ts';
import type { Drawn } from './variables.ts';

export interface Wording {
  prompt: string;
  labels: string[];
  steps: string[];
}

type Shown = Drawn['shown'];

function fillIn(text: string, shown: Shown): string {
  return text.replace(/\{([A-Za-z]\w*)\}/g, (_, name) => {
    if (!Object.hasOwn(shown, name)) throw new Refusal(`{${name}} is not a variable.`);
    return (shown[name] ?? '').replace(/^-/, '−');
  });
}

/** The formula as a sum on paper. */
function sumFor(formula: string, shown: Shown, mark: DecimalMark): string {
  const bracketed = (value = ''): string => (value.startsWith('-') ? `(${value})` : value);
  return withDecimalMark(formula, mark)
    .replace(/[A-Za-z]\w*/g, (name) => (Object.hasOwn(shown, name) ? bracketed(shown[name]) : name))
    .replace(/ ?\*+ ?/g, (sign) => (sign.includes('**') ? '^' : ' × '));
}

export function wordFormula(
  question: FormulaInput,
  drawn: Drawn,
  fields: LengthField[],
  mark: DecimalMark,
): Wording {
  const variables: Shown = {};
  for (const [name, text] of Object.entries(drawn.shown))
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
    const sum = sumFor(question.answers[index]?.formula ?? '', withAnswers, mark);
    return `${labels[index]}: ${sum} = ${showKey(field, mark)}.`;
  });
  return { prompt, labels, steps };
}

/** Each text that differs in the second wording. */
export function changedTexts(first: Wording, second: Wording): Record<string, string> {
  const textsOf = ({ prompt, labels, steps }: Wording): string[] => [prompt, ...labels, ...steps];
  const others = textsOf(second);
  const pairs = textsOf(first).map((text, index) => [text, others[index]]);
  return Object.fromEntries(pairs.filter(([text, other]) => text !== other));
}
