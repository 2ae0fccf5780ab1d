// Reads a key as people write it. One that could mean two things is asked for, and never guessed.

import { readAngle } from '../engine/angle.ts';
import { isPresent } from '../present.ts';
import {
  calculationOf,
  choiceOf,
  type Found,
  needingKey,
  type Stem,
  type TypedOptions,
  trueOrFalse,
  writtenOf,
} from './found.ts';

const comparable = (text: string): string => text.replace(/\s+/g, ' ').replace(/\.$/, '').trim();

function byWords(key: string, { texts }: TypedOptions): number | undefined {
  const options = texts.map(comparable);
  const wanted = comparable(key);
  if (options.includes(wanted)) return options.indexOf(wanted);
  const alike = options.filter((option) => option.toLowerCase() === wanted.toLowerCase());
  return alike.length === 1 ? options.indexOf(alike.join()) : undefined;
}

function byLetters(key: string, { texts, first = 'A' }: TypedOptions): number[] | undefined {
  const bare = key.replace(/\b(options?|and|only|both)\b|[\s,;&+().[\]]/gi, '').toUpperCase();
  const indexes = Array.from(bare, (letter) => letter.charCodeAt(0) - first.charCodeAt(0));
  const isList = indexes.every((index, at) => texts[index] && index > (indexes[at - 1] ?? -1));
  return indexes.length > 0 && isList ? indexes : undefined;
}

/** Such as "B. A plug gauge", or "B (it goes into the hole)". */
function byLetterAndWords(key: string, options: TypedOptions): number[] | undefined {
  const [, letter = '', mark, words = ''] =
    /^\(?([A-Z])(\s*[.):–—(-]|\s)\s*(.+)$/is.exec(key) ?? [];
  const lettered = byLetters(letter, options);
  const worded = byWords(words.replace(/\)$/, ''), options) ?? byWords(words, options);
  const agree = worded === undefined ? mark?.trim() : worded === lettered?.[0];
  return agree ? lettered : undefined;
}

function byNumbers(key: string, { texts, areNumbered }: TypedOptions): number[] | undefined {
  if (!areNumbered || !/^\d([,; ]+\d)*$/.test(key)) return undefined;
  const indexes = (key.match(/\d/g) ?? []).map((digit) => Number(digit) - 1);
  return indexes.every((index) => texts[index]) ? indexes : undefined;
}

const TRUE = /^(true|t)\.?$/i;
const FALSE = /^(false|f)\.?$/i;

/** The options that a key names. Undefined if it names none, or could name two. */
export function optionsNamed(key: string, options: TypedOptions): number[] | undefined {
  const spelt = key.replace(TRUE, 'True').replace(FALSE, 'False');
  const worded = byWords(key, options) ?? byWords(spelt, options);
  const lettered = byLetters(key, options);
  // A single letter is the option's own, even where another option says "A".
  if (lettered?.length === 1) return lettered;
  const readings = [worded === undefined ? lettered : [worded], byNumbers(key, options)].filter(
    isPresent,
  );
  if (new Set(readings.map(String)).size > 1) return undefined;
  return readings[0] ?? byLetterAndWords(key, options);
}

const NUMBER = String.raw`\d+(?:[.,]\d+)?|[.,]\d+`;
const UNIT = String.raw`[\p{L}°%"][\p{L}\d°²³/.·]{0,11}`;
const MEASURE = new RegExp(
  String.raw`^[Ø⌀]?\s*([-+]?(?:${NUMBER}))\s*(${UNIT})??\s*(?:(?:±|\+/?-)\s*((?:${NUMBER})\s*%?)\s*(${UNIT})??)?\.?$`,
  'u',
);

function asNumber(stem: Stem, key: string): Found | undefined {
  const plain = key.replace(/[−–]/g, '-');
  const angle = /°\s*\d/.test(plain) ? readAngle(plain) : undefined;
  if (angle?.status === 'read') {
    const unit = angle.value % 60 === 0 ? 'deg min' : 'deg min sec';
    return calculationOf(stem, { formula: `${angle.value} / 3600`, unit });
  }
  const [, number, unit, amount, amountUnit = ''] = MEASURE.exec(plain) ?? [];
  if (!number) return undefined;
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(number))
    return needingKey(stem, { texts: [] }, `The comma in its key “${key}” is not clear.`);
  const withPoint = (text: string): string => text.replace(',', '.').replace(/^\+|\s/g, '');
  const ownUnit = unit && amountUnit !== unit ? amountUnit : '';
  return calculationOf(stem, {
    formula: withPoint(number),
    unit: unit ?? amountUnit,
    tolerance: amount && withPoint(amount) + ownUnit,
  });
}

/** A question from its options, if it has any, and the text of its key. */
export function keyed(stem: Stem, options: TypedOptions, key: string): Found {
  if (key === '') return needingKey(stem, options);
  if (options.texts.length > 0) {
    const right = optionsNamed(key, options);
    if (right) return choiceOf(stem, options.texts, right);
    return needingKey(
      stem,
      options,
      `Its key “${key.slice(0, 60)}” is not clearly one of its options.`,
    );
  }
  if (TRUE.test(key) || FALSE.test(key)) return trueOrFalse(stem, TRUE.test(key));
  if (/^\(?[A-H]\)?\.?$/i.test(key))
    return needingKey(stem, options, `Its key is ${key}, but no options were found under it.`);
  return asNumber(stem, key) ?? writtenOf(stem, key);
}
