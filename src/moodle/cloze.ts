// One question as the HTML of a Moodle cloze question.

import type { Angle } from '../engine/angle.ts';
import { angleParts, MINUTE } from '../engine/angle.ts';
import { type Length, nanometres, roundTo, toDecimal } from '../engine/length.ts';
import { unitNameOf } from '../engine/read-length.ts';
import { escapeMarkup } from '../figures/svg.ts';
import { explainMistake } from '../questions/marking/mistakes.ts';
import { lettersOf, markingRule, writeValue } from '../questions/marking/reading.ts';
import { boxTolerance, exactKeyOf, isNearEnough } from '../questions/marking/tolerance.ts';
import type { SeveralField } from '../questions/question.ts';
import {
  type AngleField,
  type ChoiceField,
  type Field,
  knownMistakes,
  type LengthField,
  optionLetter,
  type Question,
  type Table,
} from '../questions/question.ts';

/**
 * A brace in the question's own text could open a gap. A learner copies the minus, and Moodle reads
 * only a hyphen.
 */
export const html = (text: string): string =>
  escapeMarkup(text).replaceAll('{', '&#123;').replaceAll('−', '-');

/** These have no escape that works in an option, so each becomes a character that looks like it. */
const LOOK_ALIKES: Record<string, string> = { '~': '∼', '\\': '∖', '−': '-' };

/** Moodle decodes entities in a gap once, so HTML is escaped twice. */
const inGap = (text: string): string =>
  escapeMarkup(escapeMarkup(text))
    .replace(/[~\\−]/g, (sign) => LOOK_ALIKES[sign] ?? sign)
    .replace(/[}#]/g, '\\$&');

function feedbackFor(field: LengthField | AngleField | ChoiceField, value: number): string {
  const named = [
    ...new Set(
      knownMistakes(field)
        .filter((mistake) => mistake.value === value)
        .map(({ id }) => id),
    ),
  ].map((id) => explainMistake(id, field));
  const [only] = named;
  if (!only) return '';
  const text =
    named.length === 1
      ? `${only.name}. ${only.advice}`
      : `More than one mistake gives this answer: ${named.map(({ name }) => name.toLowerCase()).join(', or ')}.`;
  return `#${inGap(text)}`;
}

/** In English, Moodle reads 25,10 as 2510, and 25,1 as 251. */
function readWithComma(written: string): number[] {
  const [whole, decimals = ''] = written.split('.');
  const typed = Array.from(decimals, (_, index) => decimals.slice(0, index + 1));
  return typed
    .filter((some) => Number(`0.${some}`) === Number(`0.${decimals}`))
    .map((some) => Number(whole + some));
}

function lengthGap(field: LengthField): string {
  // Just under half a step: Moodle includes both ends, and rounding includes only one.
  const halfStep = nanometres(Math.floor(field.resolution * 0.49));
  const tolerance = boxTolerance(field);
  const near = (value: Length): string =>
    `${writeValue(field, value)}:${toDecimal(tolerance ?? halfStep, field.unit)}`;
  const exactKeys = [exactKeyOf(field), ...(field.alsoRight ?? [])];
  const keys = [...new Set(exactKeys.map((exact) => roundTo(exact, field.resolution)))];
  const roundedOnly = keys.filter((key) => !exactKeys.includes(key));
  const right =
    tolerance === undefined
      ? keys.map(near)
      : [...exactKeys.map(near), ...roundedOnly.map((key) => `${writeValue(field, key)}:0`)];
  const mistaken = new Set(knownMistakes(field).map(({ value }) => value as Length));
  const wrong = [...mistaken].filter(
    (value) => !exactKeys.some((exact) => isNearEnough(field, value, exact)),
  );
  const commaRead = new Set(
    keys.flatMap((key) => readWithComma(writeValue(field, key))).filter(Boolean),
  );
  const alternatives = [
    ...right.map((answer) => `=${answer}`),
    ...wrong.map((value) => `%0%${near(value)}${feedbackFor(field, value)}`),
    ...[...commaRead].map((value) => `%0%${value}:0#Did you type a comma? Type a decimal point.`),
  ];
  return `{1:NUMERICAL:${alternatives.join('~')}} ${html(unitNameOf(field))}`;
}

/** With or without leading zeros, signs, and the parts at the end that are zero. */
function spellingsOf(value: Angle): string[] {
  const { degrees, minutes, seconds } = angleParts(value);
  const lengths = [3, ...(seconds ? [] : [2]), ...(seconds || minutes ? [] : [1])];
  const spellings = lengths.flatMap((length) =>
    [1, 2].flatMap((digits) => {
      const parts = [degrees, minutes, seconds]
        .slice(0, length)
        .map((part, at) => String(part).padStart(at ? digits : 1, '0'));
      const signed = ['°′″', `°'"`].map((signs) => parts.map((part, at) => part + signs[at]));
      return [parts.join(' '), ...signed.flatMap((each) => [each.join(' '), each.join('')])];
    }),
  );
  return [...new Set(spellings)];
}

const MOST_STEPS_LISTED = 10;

/** A gap of text has no tolerance, so the angles nearest to the key are listed one by one. */
function rightAngles({ key, resolution = 1, tolerance = 0, alsoRight = [] }: AngleField): Angle[] {
  const reach = Math.min(MOST_STEPS_LISTED, Math.floor(tolerance / resolution));
  const near = Array.from({ length: 2 * reach + 1 }, (_, at) => key + (at - reach) * resolution);
  return [...new Set([key, ...alsoRight, ...near])].filter((angle) => angle >= 0);
}

/**
 * One gap, so that it is one mark. A mistake is named only as the question asks for it to be typed.
 */
function angleGap(field: AngleField): string {
  const wrong = new Set(knownMistakes(field).map(({ value }) => value));
  const right = rightAngles(field);
  for (const angle of right) wrong.delete(angle);
  const alternatives = [
    ...right.flatMap(spellingsOf).map((text) => `=${escapeMarkup(text)}`),
    ...[...wrong].flatMap((value) =>
      spellingsOf(value)
        .filter((text) => /^[\d ]+$/.test(text))
        .map((text) => `%0%${text}${feedbackFor(field, value)}`),
    ),
  ];
  return `{1:SHORTANSWER:${alternatives.join('~')}}`;
}

function choiceGap(field: ChoiceField): string {
  const { options, key } = field;
  return `{1:MULTICHOICE:${options.map((option, index) => `${index === key ? '=' : '%0%'}${inGap(option)}${feedbackFor(field, index)}`).join('~')}}`;
}

/** Moodle gives part marks for some of the right options. Any wrong one takes them all away. */
function severalGap({ options, key }: SeveralField): string {
  const right = lettersOf(key, options);
  const weighted = options.map((option, index) => {
    const percent = right.includes(optionLetter(index)) ? Math.floor(100 / right.length) : -100;
    return `%${percent}%${inGap(option)}`;
  });
  return `{1:MULTIRESPONSE:${weighted.join('~')}}`;
}

function gapFor(field: Field): string {
  switch (field.type) {
    case 'length':
      return lengthGap(field);
    case 'angle':
      return angleGap(field);
    case 'choice':
      return choiceGap(field);
    case 'choices':
      return severalGap(field);
    case 'written':
      throw new Error('A written answer has no gap.');
  }
}

function tableHtml({ title, columns, rows, note }: Table): string {
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${html(cell).replaceAll('\n', '<br>')}</${tag}>`).join('')}</tr>`;
  const body = row('th', columns) + rows.map((cells) => row('td', cells)).join('');
  // Moodle shows a caption as a large heading.
  return `<table class="generaltable"><caption>${html(title)}</caption>${body}</table>${note ? `<p><small>${html(note)}</small></p>` : ''}`;
}

export function clozeText({ prompt, fields }: Question, tables: Table[], image: string): string {
  const lengths = fields.filter((field) => field.type === 'length');
  return [
    `<p>${html(prompt).replaceAll('\n', '<br>')}</p>`,
    lengths.length > 0
      ? `<p><strong>Type a decimal point, not a comma, and no unit.</strong> For a minus, type a hyphen (-). ${html(markingRule(lengths))}</p>`
      : '',
    fields.some((field) => field.type === 'angle' && field.resolution === MINUTE)
      ? '<p><strong>Type degrees and minutes with one space between, such as 7 5.</strong></p>'
      : '',
    fields.some((field) => field.type === 'angle' && field.resolution !== MINUTE)
      ? '<p><strong>Type degrees, minutes and seconds with one space between, such as 7 5 0.</strong></p>'
      : '',
    image,
    ...tables.map(tableHtml),
    ...fields.map((field) => `<p>${html(field.label)}: ${gapFor(field)}</p>`),
  ]
    .filter(Boolean)
    .join('\n');
}
