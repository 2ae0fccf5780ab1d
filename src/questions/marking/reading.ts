import { formatAngle, MINUTE, readAngle } from '../../engine/angle.ts';
import { type Length, placesOf, toDecimal } from '../../engine/length.ts';
import type { DecimalMark } from '../../engine/notation.ts';
import { readNumber, unitNameOf } from '../../engine/read-length.ts';
import { type Reading, unreadable } from '../../engine/typed-text.ts';
import { isPresent } from '../../present.ts';
import type { AngleField, LengthField, SeveralField } from '../question.ts';
import {
  type Answers,
  type ChoiceField,
  type DraftField,
  type Field,
  fieldsOf,
  optionLetter,
  type Paper,
} from '../question.ts';
import { boxTolerance } from './tolerance.ts';

/**
 * By its letter or its words, or −1. An option may itself be a letter, so the letter before an
 * option wins.
 */
export function optionNamed(typed: string, options: string[]): number {
  const byLetter = options.findIndex((_, at) => optionLetter(at) === typed.trim().toUpperCase());
  return byLetter >= 0 ? byLetter : options.indexOf(typed.trim());
}

function readChoice(typed: string, { options }: ChoiceField): Reading<number> {
  const index = optionNamed(typed, options);
  return index >= 0
    ? { status: 'read', value: index }
    : unreadable(`Choose one letter, from A to ${optionLetter(options.length - 1)}.`);
}

/** The letters of the options whose bits are set. */
export const lettersOf = (bits: number, options: readonly string[]): string[] =>
  options.map((_, index) => optionLetter(index)).filter((_, index) => (bits >> index) & 1);

export const lettersIn = (typed: string): string =>
  typed.toUpperCase().replace(/\bAND\b|[\s,;&+.]/g, '');

function readChoices(typed: string, { options }: SeveralField): Reading<number> {
  const indexes = Array.from(new Set(lettersIn(typed)), (letter) => letter.charCodeAt(0) - 65);
  if (indexes.length === 0 || indexes.some((index) => !options[index]))
    return unreadable(`Give letters from A to ${optionLetter(options.length - 1)}, such as AC.`);
  return { status: 'read', value: indexes.reduce((bits, index) => bits | (1 << index), 0) };
}

/** Reading is kept apart from marking: an answer that cannot be read is not a wrong one. */
export function readAnswer(field: DraftField, typed = ''): Reading<number> {
  if (typed.trim() === '') return { status: 'blank' };
  switch (field.type) {
    case 'length':
      return readNumber(typed, field);
    case 'angle':
      return readAngle(typed);
    case 'choice':
      return readChoice(typed, field);
    case 'choices':
      return readChoices(typed, field);
    case 'written':
      return { status: 'read', value: 0 };
  }
}

/** A reading or a key in its plain form: a decimal string, an angle, or an option's letter. */
export function writeValue(field: DraftField, value: number): string {
  switch (field.type) {
    case 'length':
      return toDecimal(value as Length, field.unit, placesOf(field.resolution, field.unit));
    case 'angle':
      return formatAngle(value);
    case 'choice':
      return optionLetter(value);
    case 'choices':
      return lettersOf(value, field.options).join('');
    case 'written':
      return '';
  }
}

/** The same for people: with its unit, or with the option's words. */
export function showValue(
  field: DraftField,
  written: string,
  decimalMark: DecimalMark = '.',
): string {
  switch (field.type) {
    case 'length': {
      const number = written.replace('-', '−').replace('.', decimalMark);
      return `${number} ${unitNameOf(field)}`.trim();
    }
    case 'choice':
    case 'choices':
      return Array.from(
        written,
        (letter) => `${letter}. ${field.options[letter.charCodeAt(0) - 65]}`,
      ).join('; ');
    case 'angle':
    case 'written':
      return written;
  }
}

export const showKey = (field: DraftField, decimalMark: DecimalMark = '.'): string =>
  field.type === 'written' ? '' : showValue(field, writeValue(field, field.key), decimalMark);

export interface Unreadable {
  fieldId: string;
  where: string;
  reason: string;
}

export function unreadableAnswers(paper: Paper, answers: Answers): Unreadable[] {
  return paper.questions.flatMap((question, index) =>
    question.fields.flatMap((field) => {
      const reading = readAnswer(field, answers[field.id]);
      return reading.status === 'unreadable'
        ? [
            {
              fieldId: field.id,
              where: `Question ${index + 1}, ${field.label}`,
              reason: reading.reason,
            },
          ]
        : [];
    }),
  );
}

export const findField = (paper: Paper, fieldId: string): Field | undefined =>
  fieldsOf(paper).find((field) => field.id === fieldId);

/** The rule that one box is marked by. Null where none needs saying. */
function ruleFor(field: DraftField, decimalMark: DecimalMark): string | null {
  switch (field.type) {
    case 'length':
      return lengthRule(field, decimalMark);
    case 'angle':
      return angleRule(field, decimalMark);
    case 'choices':
      return 'Tick every option that is right. The mark needs all of them, and no others.';
    case 'choice':
    case 'written':
      return null;
  }
}

const percentRule = (percent: string, decimalMark: DecimalMark): string =>
  `An answer may be up to ${percent.replace('.', decimalMark)}% out.`;

function angleRule(field: AngleField, decimalMark: DecimalMark): string {
  const { resolution, tolerance, ownTolerance } = field;
  const form =
    resolution === MINUTE
      ? 'Give degrees and minutes, such as 29 45.'
      : 'Give degrees, minutes and seconds, such as 29 45 30.';
  if (ownTolerance?.percent) return `${form} ${percentRule(ownTolerance.percent, decimalMark)}`;
  return tolerance ? `${form} An angle may be up to ${formatAngle(tolerance)} out.` : form;
}

function lengthRule(field: LengthField, decimalMark: DecimalMark): string {
  const amount = (length: Length): string =>
    showValue(field, toDecimal(length, field.unit), decimalMark);
  if (field.ownTolerance?.percent) return percentRule(field.ownTolerance.percent, decimalMark);
  const tolerance = boxTolerance(field);
  if (tolerance === 0 && field.ownTolerance) return 'The answer must be exact.';
  if (tolerance === undefined) return `Answers are rounded to ${amount(field.resolution)}.`;
  return `${field.shaftId ? 'A measurement' : 'An answer'} may be up to ${amount(tolerance)} out.`;
}

/** The rule that a question's answers are marked by, as the paper states it. */
export function markingRule(fields: readonly DraftField[], decimalMark: DecimalMark = '.'): string {
  const ruleOf = (field: DraftField): string | null => ruleFor(field, decimalMark);
  const rules = [...new Set(fields.map(ruleOf))].filter(isPresent);
  const withoutAmount = (rule: string): string => rule.replace(/\d[\d.,]*/, '');
  const differOnlyInAmount = new Set(rules.map(withoutAmount)).size < rules.length;
  if (!differOnlyInAmount) return rules.join(' ');

  // A learner could not tell which box each is for.
  const boxesUnder = (rule: string): string[] =>
    fields.filter((field) => ruleOf(field) === rule).map(({ label }) => label);
  return rules.map((rule) => `${boxesUnder(rule).join(', ')}: ${rule}`).join(' ');
}
