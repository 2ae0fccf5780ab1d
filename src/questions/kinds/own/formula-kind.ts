import { countSteps } from '../../../engine/formula/effort.ts';
import {
  evaluateNumber,
  namesIn,
  restoreScope,
  type Scope,
  storeScope,
} from '../../../engine/formula/evaluate.ts';
import { fromLength, toLength } from '../../../engine/formula/fraction.ts';
import {
  fromDecimal,
  type Length,
  nanometres,
  roundTo,
  type Unit,
} from '../../../engine/length.ts';
import { notation } from '../../../engine/notation.ts';
import { type BoxUnit, unitNamed } from '../../../engine/read-length.ts';
import { explained, Refusal } from '../../../engine/refusal.ts';
import { lengthField } from '../../drafting/fields.ts';
import { ifDefined } from '../../drafting/parameters.ts';
import { defineKind, type Kind } from '../../kind.ts';
import { ownMistake } from '../../marking/mistakes.ts';
import type { Draft, LengthField } from '../../question.ts';
import { seededRandom } from '../../random.ts';
import { type FormulaAnswer, type FormulaInput, formulaInput } from './formula-input.ts';
import { changedTexts, wordFormula } from './formula-wording.ts';
import { allDiffer, figureOf } from './inputs.ts';
import { type Drawn, drawName, drawVariables, tryDraw } from './variables.ts';

const MOST_TRIALS = 500;
const FEWEST_TRIALS = 20;
/** Heavy formulas get fewer trials. */
const STEPS_FOR_TRIALS = 1_000_000;
const MOST_STEPS_FOR_A_QUESTION = 300_000;
/** Below this share, some learner's paper would find no numbers. */
const LEAST_SHARE_THAT_HOLDS = 0.03;

function boxUnitOf({ unit }: FormulaAnswer): BoxUnit {
  const known = unitNamed(unit);
  return known ? { unit: known } : { unit: 'mm', otherUnit: unit };
}

/**
 * Within one unit or a tenth of the key, whichever is more, but never past zero or a thousand
 * steps.
 */
function reachAround(key: Length, resolution: Length, unit: Unit): Length {
  const near = Math.max(Math.min(Math.abs(key), fromDecimal(1, unit)), Math.abs(key) / 10);
  return nanometres(Math.round(Math.max(10 * resolution, Math.min(near, 1000 * resolution))));
}

function answerField(answer: FormulaAnswer, scope: Scope, earlier: LengthField[]): LengthField {
  const { name, label, formula, mistakes } = answer;
  const { unit, otherUnit } = boxUnitOf(answer);
  const resolution = ifDefined(() =>
    toLength(evaluateNumber(answer.resolution.replace(',', '.'), scope), unit),
  );
  if (!resolution || fromLength(resolution, unit).top !== 1n)
    throw new Refusal(`It cannot be rounded to ${answer.resolution} ${unit}.`);
  const exactlyBy = (text: string, values: Scope): Length =>
    toLength(evaluateNumber(text, values), unit);
  const exact = exactlyBy(formula, scope);
  const key = roundTo(exact, resolution);

  const names = namesIn(formula);
  const used = earlier.filter((field) => names.includes(field.name));
  const asWritten = new Map([
    ...scope,
    ...used.map((field) => [field.name, fromLength(field.key, field.unit)] as const),
  ]);
  const fromRounded =
    used.length > 0 ? (ifDefined(() => exactlyBy(formula, asWritten)) ?? exact) : exact;
  const mistaken = mistakes.map((mistake) => {
    const value = explained(`mistake “${mistake.name}”`, () => exactlyBy(mistake.formula, scope));
    const isRightToo = roundTo(value, resolution) === roundTo(fromRounded, resolution);
    return [ownMistake(mistake.name), isRightToo ? undefined : value];
  });
  const carry = {
    rule: 'formula' as const,
    formula,
    scope: storeScope(new Map([...scope].filter(([each]) => names.includes(each)))),
    uses: Object.fromEntries(used.map((field) => [field.name, field.unit])),
  };
  return {
    ...lengthField(
      name,
      label,
      key,
      notation(unit, resolution),
      Object.fromEntries(mistaken),
      used.length > 0 ? carry : undefined,
    ),
    otherUnit,
    exact: exact === key ? undefined : exact,
    alsoRight: fromRounded === exact ? undefined : [fromRounded],
    reach: reachAround(key, resolution, unit),
    advice: Object.fromEntries(
      mistakes.map((mistake) => [ownMistake(mistake.name), mistake.advice ?? '']),
    ),
  };
}

function describeFormula({ question, values, shown }: Drawn & { question: FormulaInput }): Draft {
  const { prompt, picture, answers } = question;
  if (!allDiffer([...Object.keys(values), ...answers.map(({ name }) => name)]))
    throw new Refusal('Each variable and each answer needs a name of its own.');
  const scope = restoreScope(values);
  const fields: LengthField[] = [];
  for (const answer of answers) {
    explained(`With ${drawName(shown)}, answer ${answer.name}`, () => {
      fields.push(answerField(answer, scope, fields));
      scope.set(answer.name, evaluateNumber(answer.formula, scope));
    });
  }
  // A worked-out variable that the question does not print may be a step towards the key.
  const printed = [prompt, ...answers.map(({ label }) => label)].join();
  const isGiven = (name: string): boolean =>
    printed.includes(`{${name}}`) || !question.variables[name]?.formula;
  const wording = wordFormula(question, { values, shown }, fields, '.');
  const withComma = wordFormula(question, { values, shown }, fields, ',');
  return {
    given: Object.fromEntries(Object.entries(shown).filter(([name]) => isGiven(name))),
    prompt: wording.prompt,
    figure: figureOf(picture),
    fields: fields.map((field, index) => ({ ...field, label: wording.labels[index] ?? '' })),
    steps: wording.steps,
    withDecimalComma: changedTexts(wording, withComma),
  };
}

function tryFormula(question: FormulaInput): void {
  const random = seededRandom('check');
  const stepsTaken = countSteps();
  let tried = 0;
  let usable = 0;
  const isTooHeavy = (): boolean =>
    stepsTaken() > MOST_STEPS_FOR_A_QUESTION * Math.max(usable, FEWEST_TRIALS);
  const isEnough = (): boolean => usable >= FEWEST_TRIALS && stepsTaken() > STEPS_FOR_TRIALS;

  while (tried < MOST_TRIALS && !isEnough()) {
    const drawn = tryDraw(random, question);
    tried++;
    if (drawn) {
      describeFormula({ question, ...drawn });
      usable++;
    }
    if (isTooHeavy())
      throw new Refusal('These formulas need too many steps to work out. Make them simpler.');
  }
  if (usable < tried * LEAST_SHARE_THAT_HOLDS)
    throw new Refusal(
      `Only ${usable} of ${tried} draws met the conditions. Loosen them, or narrow the ranges.`,
    );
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
});
