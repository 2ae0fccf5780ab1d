// One question as the HTML of a Moodle cloze question.

import { angleParts } from '../engine/angle.ts';
import { type Length, nanometres, toDecimal } from '../engine/length.ts';
import { unitNameOf } from '../engine/read-length.ts';
import { escapeMarkup } from '../figures/svg.ts';
import { explainMistake } from '../questions/mistakes.ts';
import {
  type AngleField,
  type ChoiceField,
  type Field,
  knownMistakes,
  type LengthField,
  type Question,
  type Table,
} from '../questions/question.ts';
import { markingRule, writeValue } from '../questions/reading.ts';

/** A brace in the question's own text could open a gap. */
export const html = (text: string): string => escapeMarkup(text).replaceAll('{', '&#123;');

/** Moodle decodes entities in a gap once, so HTML is escaped twice. A tilde has no escape that works in an option. */
const inGap = (text: string): string =>
  escapeMarkup(escapeMarkup(text)).replace(/[~\\]/g, '-').replace(/[}#]/g, '\\$&');

function feedbackFor(field: LengthField | ChoiceField, value: number): string {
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

function lengthGap(field: LengthField): string {
  // Just under half a step: Moodle includes both ends, and rounding includes only one.
  const tolerance = toDecimal(field.tolerance ?? nanometres(Math.floor(field.resolution * 0.49)), field.unit);
  const keys = [field.key, ...(field.alsoRight ?? [])];
  const near = (value: Length): string => `${writeValue(field, value)}:${tolerance}`;
  const wrong = [...new Set(knownMistakes(field).map(({ value }) => value as Length))].filter((value) =>
    keys.every((key) => Math.abs(value - key) > (field.tolerance ?? 0)),
  );
  // In English, Moodle reads 25,11 as 2511. That exact number gets a note about the point.
  const commaRead = Number(writeValue(field, field.key).replace('.', ''));
  const alternatives = [
    ...keys.map((key) => `=${near(key)}`),
    ...wrong.map((value) => `%0%${near(value)}${feedbackFor(field, value)}`),
    ...(commaRead === 0 ? [] : [`%0%${commaRead}:0#Did you type a comma? Type a decimal point.`]),
  ];
  return `{1:NUMERICAL:${alternatives.join('~')}} ${html(unitNameOf(field))}`;
}

function angleGaps(field: AngleField): string {
  const { degrees, minutes, seconds } = angleParts(field.key);
  return `{1:NUMERICAL:=${degrees}:0} ° {1:NUMERICAL:=${minutes}:0} ′ {1:NUMERICAL:=${seconds}:0} ″`;
}

function choiceGap(field: ChoiceField): string {
  const { options, key } = field;
  return `{1:MULTICHOICE:${options.map((option, index) => `${index === key ? '=' : '%0%'}${inGap(option)}${feedbackFor(field, index)}`).join('~')}}`;
}

function gapFor(field: Field): string {
  if (field.type === 'written') throw new Error('A written answer has no gap.');
  if (field.type === 'length') return lengthGap(field);
  return field.type === 'angle' ? angleGaps(field) : choiceGap(field);
}

function tableHtml({ title, columns, rows, note }: Table): string {
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${html(cell).replaceAll('\n', '<br>')}</${tag}>`).join('')}</tr>`;
  const caption = html([title, note].filter(Boolean).join('. '));
  return `<table class="generaltable"><caption>${caption}</caption>${row('th', columns)}${rows.map((cells) => row('td', cells)).join('')}</table>`;
}

export function clozeText({ prompt, fields }: Question, tables: Table[], image: string): string {
  const lengths = fields.filter((field) => field.type === 'length');
  return [
    `<p>${html(prompt).replaceAll('\n', '<br>')}</p>`,
    lengths.length > 0
      ? `<p><strong>Type a decimal point, not a comma, and no unit.</strong> ${html(markingRule(lengths))}</p>`
      : '',
    image,
    ...tables.map(tableHtml),
    ...fields.map((field) => `<p>${html(field.label)}: ${gapFor(field)}</p>`),
  ]
    .filter(Boolean)
    .join('\n');
}
