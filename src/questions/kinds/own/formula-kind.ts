import { countSteps } from '../../../engine/formula/effort.ts';
import { evaluateNumber, restoreScope } from '../../../engine/formula/evaluate.ts';
import { toDecimal } from '../../../engine/length.ts';
import { unitNameOf } from '../../../engine/read-length.ts';
import { explained, Refusal } from '../../../engine/refusal.ts';
import { defineKind, type Kind } from '../../kind.ts';
import type { Draft, DraftField } from '../../question.ts';
import { seededRandom } from '../../random.ts';
import type { AnswerField } from './formula-answers.ts';
import { answerField } from './formula-answers.ts';
import { type FormulaInput, formulaInput } from './formula-input.ts';
import { warningsOnFormulas, warningsOnKeys } from './formula-warnings.ts';
import { changedTexts, namesPrintedIn, wordFormula } from './formula-wording.ts';
import { allDiffer, figureOf } from './inputs.ts';
import {
  type Drawn,
  drawName,
  drawnAs,
  drawVariables,
  refuseUnclearNumbers,
  tryDraw,
} from './variables.ts';

const MOST_TRIALS = 500;
const FEWEST_TRIALS = 20;
/** Heavy formulas get fewer trials. */
const STEPS_FOR_TRIALS = 1_000_000;
const MOST_STEPS_FOR_A_QUESTION = 300_000;
/** Below this share, some learner's paper would find no numbers. */
const LEAST_SHARE_THAT_HOLDS = 0.03;

function describeFormula({ question, values, shown }: Drawn & { question: FormulaInput }): Draft {
  const { prompt, picture, answers } = question;
  if (!allDiffer([...Object.keys(values), ...answers.map(({ name }) => name)]))
    throw new Refusal('Each variable and each answer needs a name of its own.');
  const scope = restoreScope(values);
  const fields: AnswerField[] = [];
  for (const answer of answers) {
    explained(`With ${drawName(shown)}, answer ${answer.name}`, () => {
      fields.push(answerField(answer, scope, fields));
      scope.set(answer.name, evaluateNumber(answer.formula, scope));
    });
  }
  // A worked-out variable that the question does not print may be a step towards the key.
  const printed = namesPrintedIn([prompt, ...answers.map(({ label }) => label)].join());
  const isGiven = (name: string): boolean =>
    printed.includes(name) || !question.variables[name]?.formula;
  const wording = wordFormula(question, shown, scope, fields, '.');
  const withComma = wordFormula(question, shown, scope, fields, ',');
  return {
    given: Object.fromEntries(Object.entries(shown).filter(([name]) => isGiven(name))),
    prompt: wording.prompt,
    figure: figureOf(picture),
    fields: fields.map((field, index) => ({ ...field, label: wording.labels[index] ?? '' })),
    steps: wording.steps,
    withDecimalComma: changedTexts(wording, withComma),
  };
}

function tryFormula(question: FormulaInput): string[] {
  refuseUnclearNumbers(question);
  const warnings = new Set(warningsOnFormulas(question));
  const mostTrials = Object.keys(question.variables).length > 0 ? MOST_TRIALS : 1;
  const random = seededRandom('check');
  const stepsTaken = countSteps();
  let tried = 0;
  let usable = 0;
  const isTooHeavy = (): boolean =>
    stepsTaken() > MOST_STEPS_FOR_A_QUESTION * Math.max(usable, FEWEST_TRIALS);
  const isEnough = (): boolean => usable >= FEWEST_TRIALS && stepsTaken() > STEPS_FOR_TRIALS;

  while (tried < mostTrials && !isEnough()) {
    const drawn = tryDraw(random, question);
    tried++;
    if (drawn) {
      const { fields } = describeFormula({ question, ...drawn });
      for (const warning of warningsOnKeys(fields)) warnings.add(warning);
      usable++;
    }
    if (isTooHeavy())
      throw new Refusal('These formulas need too many steps to work out. Make them simpler.');
  }
  if (usable < tried * LEAST_SHARE_THAT_HOLDS)
    throw new Refusal(
      `Only ${usable} of ${tried} draws met the conditions. Loosen them, or narrow the ranges.`,
    );
  return [...warnings];
}

function askedBy({ prompt, fields }: Pick<Draft, 'prompt' | 'fields'>): string {
  const unitOf = (field: DraftField): unknown =>
    field.type === 'length' ? unitNameOf(field) : field.type === 'angle' && field.resolution;
  return JSON.stringify([prompt, fields.map((field) => [field.name, field.label, unitOf(field)])]);
}

export const formulaKind: Kind = defineKind({
  id: 'formula',
  title: 'Formula',
  topic: 'own',
  parameters: formulaInput,

  generate(draw, question) {
    const given = { question, ...drawVariables(draw, question) };
    // A draw that saving did not try may still fail. Refused here, the paper is drawn again.
    describeFormula(given);
    return given;
  },
  describe: describeFormula,

  check: tryFormula,

  rekey(issued, corrected) {
    // Learners rounded as their paper told them to.
    const answers = corrected.answers.map((answer) => {
      const field = issued.fields.find(({ name }) => name === answer.name);
      if (field?.type !== 'length') return answer;
      return { ...answer, resolution: toDecimal(field.resolution, field.unit) };
    });
    const question = { ...corrected, answers };
    const draft = describeFormula({ question, ...drawnAs(issued.given, question) });
    return askedBy(draft) === askedBy(issued) ? draft : undefined;
  },
});
