// The box for one answer of a formula question.

import { type Angle, MINUTE, readAngle } from '../../../engine/angle.ts';
import {
  evaluateNumber,
  namesIn,
  type Scope,
  storeScope,
} from '../../../engine/formula/evaluate.ts';
import {
  absolute,
  type Fraction,
  fraction,
  fromAngle,
  fromLength,
  product,
  quotient,
  readFraction,
  toAngle,
  toLength,
} from '../../../engine/formula/fraction.ts';
import {
  fromDecimal,
  type Length,
  nanometres,
  roundTo,
  type Unit,
} from '../../../engine/length.ts';
import { notation } from '../../../engine/notation.ts';
import { type BoxUnit, readNumber, unitNamed } from '../../../engine/read-length.ts';
import { explained, Refusal } from '../../../engine/refusal.ts';
import type { Reading } from '../../../engine/typed-text.ts';
import { lengthField, mistakesOf } from '../../drafting/fields.ts';
import { ifDefined } from '../../drafting/parameters.ts';
import { ownMistake } from '../../marking/mistakes.ts';
import type { AngleField, FormulaCarry, LengthField } from '../../question.ts';
import type { FormulaAnswer } from './formula-input.ts';

export type AnswerField = LengthField | AngleField;

/** An answer, worked out for one draw. */
interface Worked {
  exact: Fraction;
  /** From the earlier answers as they are rounded. */
  fromRounded: Fraction;
  mistaken: [id: string, value: Fraction][];
  carry?: FormulaCarry;
}

export const keyAsWritten = (field: AnswerField): Fraction =>
  field.type === 'angle' ? fromAngle(field.key) : fromLength(field.key, field.unit);

function workOut(
  { formula, mistakes }: FormulaAnswer,
  scope: Scope,
  earlier: AnswerField[],
): Worked {
  const exact = evaluateNumber(formula, scope);
  const mistaken = mistakes.map(({ name, formula: wrong }): Worked['mistaken'][number] => [
    ownMistake(name),
    explained(`mistake “${name}”`, () => evaluateNumber(wrong, scope)),
  ]);
  const names = namesIn(formula);
  const used = earlier.filter((field) => names.includes(field.name));
  if (used.length === 0) return { exact, fromRounded: exact, mistaken };

  const asWritten = new Map(scope);
  for (const field of used) asWritten.set(field.name, keyAsWritten(field));
  const unitOf = (field: AnswerField): Unit | 'angle' =>
    field.type === 'angle' ? 'angle' : field.unit;
  return {
    exact,
    fromRounded: ifDefined(() => evaluateNumber(formula, asWritten)) ?? exact,
    mistaken,
    carry: {
      rule: 'formula',
      formula,
      scope: storeScope(new Map([...scope].filter(([each]) => names.includes(each)))),
      uses: Object.fromEntries(used.map((field) => [field.name, unitOf(field)])),
    },
  };
}

/** Such as 0.5, 5 µm or 1%. */
function toleranceFor<Amount extends number>(
  typed: string | undefined,
  exact: Fraction,
  read: (typed: string) => Reading<Amount>,
  inBox: (value: Fraction) => Amount,
): { tolerance?: Amount; ownTolerance?: { percent?: string } } {
  if (!typed) return {};
  const amount = typed.replace(/^(±|\+\/?-) */, '');
  const percent = /^(\d+(?:[.,]\d+)?) *%$/.exec(amount)?.[1]?.replace(',', '.');
  const hundredths = percent && readFraction(percent);
  if (hundredths) {
    const share = quotient(hundredths, fraction(100n));
    return { tolerance: inBox(product(absolute(exact), share)), ownTolerance: { percent } };
  }
  const reading = read(amount);
  if (reading.status !== 'read' || reading.value < 0)
    throw new Refusal(`The tolerance “${typed}” is not clear. Write it as 0.5, or as 1%.`);
  return { tolerance: reading.value, ownTolerance: {} };
}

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

function numberField(answer: FormulaAnswer, worked: Worked): LengthField {
  const boxUnit = boxUnitOf(answer);
  const { unit, otherUnit } = boxUnit;
  const inBox = (value: Fraction): Length => toLength(value, unit);
  const resolution = inBox(readFraction(answer.resolution) as Fraction);
  if (fromLength(resolution, unit).top !== 1n)
    throw new Refusal(`It cannot be rounded to ${answer.resolution} ${unit}.`);

  const exact = inBox(worked.exact);
  const key = roundTo(exact, resolution);
  const fromRounded = ifDefined(() => inBox(worked.fromRounded)) ?? exact;
  const mistaken = worked.mistaken.map(([id, value]) => {
    const isRightToo = roundTo(inBox(value), resolution) === roundTo(fromRounded, resolution);
    return [id, isRightToo ? undefined : inBox(value)];
  });
  const write = notation(unit, resolution);
  return {
    ...lengthField(
      answer.name,
      answer.label,
      key,
      write,
      Object.fromEntries(mistaken),
      worked.carry,
    ),
    ...toleranceFor(answer.tolerance, worked.exact, (typed) => readNumber(typed, boxUnit), inBox),
    otherUnit,
    exact: exact === key ? undefined : exact,
    alsoRight: fromRounded === exact ? undefined : [fromRounded],
    reach: reachAround(key, resolution, unit),
  };
}

function angleField(answer: FormulaAnswer, worked: Worked, resolution: Angle): AngleField {
  const inBox = (value: Fraction): Angle | undefined => ifDefined(() => toAngle(value, resolution));
  const key = toAngle(worked.exact, resolution);
  const fromRounded = inBox(worked.fromRounded) ?? key;
  const mistaken = worked.mistaken.map(([id, value]) => [id, inBox(value)]);
  return {
    type: 'angle',
    name: answer.name,
    label: answer.label,
    key,
    resolution,
    ...toleranceFor(answer.tolerance, worked.exact, readAngle, toAngle),
    alsoRight: fromRounded === key ? undefined : [fromRounded],
    mistakes: mistakesOf(Object.fromEntries(mistaken), key),
    carry: worked.carry,
  };
}

/** For the units that ask for an angle in parts: what it is rounded to. */
function angleStepOf(unit: string): Angle | undefined {
  const parts = unit.toLowerCase().replace(/[\s,]/g, '');
  if (/^(degmin|°['′’])$/.test(parts)) return MINUTE;
  return /^(degminsec|dms|°['′’]["″”])$/.test(parts) ? 1 : undefined;
}

export function answerField(
  answer: FormulaAnswer,
  scope: Scope,
  earlier: AnswerField[],
): AnswerField {
  const worked = workOut(answer, scope, earlier);
  const angleStep = angleStepOf(answer.unit);
  const field = angleStep ? angleField(answer, worked, angleStep) : numberField(answer, worked);
  const advice = answer.mistakes.map(({ name, advice = '' }) => [ownMistake(name), advice]);
  return { ...field, advice: Object.fromEntries(advice) };
}
