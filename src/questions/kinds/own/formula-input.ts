// The parameters of a formula question.

import { z } from 'zod';
import { LIMITS } from '../../../limits.ts';
import { lineList, pictureInput, prose, words } from './inputs.ts';

const name = z
  .string('This is missing.')
  .regex(/^[A-Za-z][A-Za-z0-9_]{0,19}$/, 'Use a letter, then letters or digits, such as d2.')
  .refine((each) => !['pi', 'true', 'false', 'null', 'this'].includes(each), 'This name is taken.')
  .meta({ title: 'Name' });
const formula = (title: string): z.ZodString =>
  words(LIMITS.formulaCharacters).meta({ title, widget: 'formula' });
const number = (title: string): z.ZodOptional<z.ZodString> => words(20).optional().meta({ title });

const variable = z.strictObject({
  from: number('From'),
  to: number('To'),
  step: number('In steps of'),
  oneOf: z.array(words(30)).min(1).max(50).optional().meta({
    title: 'Or one of these',
    description: 'With spaces between: H7 H8.',
    widget: 'spaced',
  }),
  formula: formula('Or worked out as').optional(),
});

const mistake = z.strictObject({
  name: words(80).meta({ title: 'Name of the mistake', widget: 'wide' }),
  formula: formula('The answer that it gives'),
  advice: words(300).optional().meta({ title: 'Advice to the learner', widget: 'wide' }),
});

const answer = z.strictObject({
  name,
  label: words(80).meta({ title: 'Label on the box' }),
  formula: formula('Formula'),
  unit: z
    .string()
    .trim()
    .max(12)
    .regex(/^\P{Cc}*$/u)
    .default('mm')
    .meta({ title: 'Unit', description: 'For an angle in degrees and minutes, write deg min.' }),
  resolution: z
    .string()
    .regex(/^(1|0[.,]0{0,4}1)$/, 'Use 1, 0.1, 0.01 and so on, down to 0.00001.')
    .default('0.01')
    .meta({ title: 'Rounded to' }),
  tolerance: words(30)
    .optional()
    .meta({ title: 'May be out by', description: 'Such as 0.5 or 1%. Blank for rounding only.' }),
  mistakes: z.array(mistake).max(6).default([]).meta({ title: 'Known mistake' }),
});

/** The editor offers a row for a variable, which a question with one answer has no use for. */
function withoutBlankRows(variables: unknown): unknown {
  if (typeof variables !== 'object' || !variables || Array.isArray(variables)) return variables;
  const isBlank = ([name, row]: [string, unknown]): boolean =>
    /^_*$/.test(name) && Object.keys(row ?? {}).length === 0;
  return Object.fromEntries(Object.entries(variables).filter((entry) => !isBlank(entry)));
}

export const formulaInput = z.strictObject({
  prompt: prose('Question', 2000, 'Write {d} where the variable d goes.'),
  picture: pictureInput,
  variables: z
    .preprocess(withoutBlankRows, z.record(name, variable))
    .refine(
      (all) => Object.keys(all).length <= LIMITS.variablesPerFormula,
      `Use at most ${LIMITS.variablesPerFormula}.`,
    )
    .default({})
    .meta({ title: 'Variable' }),
  conditions: lineList('Conditions, such as d > b', 0, 8, LIMITS.formulaCharacters).default([]),
  answers: z
    .array(answer, 'This is missing.')
    .min(1, 'Give at least one.')
    .max(8)
    .meta({ title: 'Answer' }),
  steps: lineList('Worked steps, with {d} for a value', 0, 12, 500).default([]),
});

export type FormulaInput = z.output<typeof formulaInput>;
export type Variable = z.output<typeof variable>;
export type FormulaAnswer = z.output<typeof answer>;
