// What is allowed in a formula question, but is seldom what its author meant.

import { namesIn } from '../../../engine/formula/evaluate.ts';
import { callsOf, INVERSES, TRIGONOMETRY } from '../../../engine/formula/typed.ts';
import { isPresent } from '../../../present.ts';
import type { DraftField } from '../../question.ts';
import type { FormulaInput } from './formula-input.ts';
import { namesPrintedIn } from './formula-wording.ts';

function untoldVariables({ prompt, variables, answers, picture }: FormulaInput): string[] {
  const told = namesPrintedIn([prompt, ...answers.map(({ label }) => label)].join());
  const all = new Map(Object.entries(variables));
  const needed = new Set(answers.flatMap(({ formula }) => namesIn(formula)));
  for (const name of needed)
    if (!told.includes(name))
      for (const each of namesIn(all.get(name)?.formula ?? '')) needed.add(each);

  const sourcesOfTold = told.flatMap((name) => namesIn(all.get(name)?.formula ?? ''));
  return [...all]
    .filter(([name, { formula }]) => needed.has(name) && !formula)
    .filter(([name]) => !told.includes(name) && !sourcesOfTold.includes(name))
    .filter(([, { oneOf }]) => !(picture && oneOf?.length === 1))
    .map(([name]) => `The learner is never told ${name}. Write {${name}} in the question.`);
}

function stepForDecimals(formula: string): string | null {
  const steps = callsOf('round', formula.replaceAll('ROUND', 'decimals')).map(
    ({ inside }) => /[,;] *([2-9]) *$/.exec(inside)?.[1],
  );
  const step = steps.find(Boolean);
  return step
    ? `round(x, ${step}) gives the nearest multiple of ${step}. For ${step} decimals, write decimals(x, ${step}).`
    : null;
}

function radiansForDegrees(formula: string): string | null {
  const plain = formula.replace(/\s|\(\)/g, '').replaceAll('π', 'pi');
  const fromRadians = (text: string): boolean => /180\/pi/i.test(text);
  const toRadians = (text: string): boolean => /pi\/180/i.test(text);
  const isMistaken =
    callsOf(TRIGONOMETRY, plain).some(({ inside }) => toRadians(inside) && !fromRadians(inside)) ||
    (callsOf(INVERSES, plain).length > 0 && fromRadians(plain) && !toRadians(plain));
  return isMistaken ? 'Angles here are in degrees already. Leave out pi/180 and 180/pi.' : null;
}

export function warningsOnFormulas(question: FormulaInput): string[] {
  const formulas = [...Object.values(question.variables), ...question.answers]
    .map(({ formula }) => formula)
    .filter(isPresent);
  const onEach = [...formulas.map(stepForDecimals), ...formulas.map(radiansForDegrees)];
  return [...untoldVariables(question), ...onEach.filter(isPresent)];
}

export const warningsOnKeys = (fields: DraftField[]): string[] =>
  fields
    .filter((field) => field.type === 'length' && field.key === 0 && field.exact !== undefined)
    .map(({ name }) => `The answer ${name} can round to 0. Round it to more decimals.`);
