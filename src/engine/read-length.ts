import { LIMITS } from '../limits.ts';
import {
  fromDecimal,
  fromRatio,
  type Length,
  nanometres,
  placesOf,
  roundTo,
  toDecimal,
  type Unit,
} from './length.ts';
import { Refusal } from './refusal.ts';
import { type Reading, tidyTyped, unreadable } from './typed-text.ts';

interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

const UNIT_NAMES: readonly [RegExp, Unit][] = [
  [/^(mm|millimet(re|er)s?)$/, 'mm'],
  [/^([uµμ]m?|microns?|micromet(re|er)s?)$/, 'µm'],
  [/^cm$/, 'cm'],
  [/^("|in|inch(es)?)$/, 'in'],
  [/^thous?$/, 'thou'],
];

/**
 * Each pattern captures the whole part and the decimals. A lone comma is always a decimal comma.
 */
const DECIMAL_FORMS: readonly RegExp[] = [
  /^(\d+)(?:[.,](\d*))?$/,
  /^()[.,](\d+)$/,
  /^([1-9]\d{0,2}(?: \d{3})+)[.,](\d+)$/,
  /^([1-9]\d{0,2}(?:,\d{3})+)\.(\d+)$/,
  /^([1-9]\d{0,2}(?:\.\d{3})+),(\d+)$/,
];
const FRACTION = /^(?:(\d+)(?: ?- ?| ))?(\d+) ?\/ ?([1-9]\d*)$/;
const PARTS = /^(?:[ø⌀∅φ] ?)?([+-]?) ?(.*?) ?(?:([a-zµμ]+)\.?|("))?$/;
/** Nearly every answer. Its digits are its nanometres. */
const PLAIN_MILLIMETRES = /^(\d{1,6})(?:[.,](\d{1,6}))?$/;
const LARGEST = BigInt(10_000_000);

export const unitNamed = (name: string): Unit | undefined =>
  UNIT_NAMES.find(([names]) => names.test(name))?.[1];

function readDecimal(digits: string): Ratio | undefined {
  const [, whole, decimals = ''] =
    DECIMAL_FORMS.map((form) => form.exec(digits)).find(Boolean) ?? [];
  if (whole === undefined) return undefined;
  return {
    numerator: BigInt(whole.replace(/\D/g, '') + decimals),
    denominator: BigInt(`1${'0'.repeat(decimals.length)}`),
  };
}

function readInchFraction(digits: string): Ratio | undefined {
  const [, whole = '0', top, bottom] = FRACTION.exec(digits) ?? [];
  if (!top || !bottom) return undefined;
  return { numerator: BigInt(whole) * BigInt(bottom) + BigInt(top), denominator: BigInt(bottom) };
}

function whyUnreadable(digits: string): string {
  if (!/\d/.test(digits)) return 'There is no number here. Type a number.';
  if (/±|\d ?[/+-]/.test(digits))
    return 'This box takes one size. Work out that limit and type only that number.';
  if (/\p{L}/u.test(digits)) return 'There is a letter in the number. Use digits only.';
  if (/[\d.,] [\d.,]/.test(digits))
    return 'This looks like two numbers. Is the decimal mark missing, or is there a space?';
  if (/[.,].*[.,]/.test(digits)) return 'There are two decimal marks. Use only one.';
  return 'There is a sign here that is not part of a number.';
}

/** Reads a length as a person types it. A bare number is in the box's own unit. */
export function readLength(typed: string, boxUnit: Unit): Reading<Length> {
  const [, whole, decimals = ''] = (boxUnit === 'mm' && PLAIN_MILLIMETRES.exec(typed)) || [];
  if (whole) return { status: 'read', value: nanometres(Number(whole + decimals.padEnd(6, '0'))) };
  const text = tidyTyped(typed).toLowerCase();
  if (text === '') return { status: 'blank' };
  if (text.length > LIMITS.numberCharacters)
    return unreadable('This is too long to be one number.');

  const [, sign, digits = '', word, inchMark] = PARTS.exec(text) ?? [];
  const unitName = word ?? inchMark;
  const unit = unitName ? unitNamed(unitName) : boxUnit;
  const ratio = readDecimal(digits) ?? (unit === 'in' ? readInchFraction(digits) : undefined);
  if (!ratio) return unreadable(whyUnreadable(digits));
  if (!unit) {
    return unreadable(
      unitName?.length === 1 && !text.includes(' ')
        ? 'There is a letter in the number. Use digits only.'
        : `“${unitName}” is not a unit of length that fits here. Type the size in ${boxUnit}.`,
    );
  }
  if (ratio.numerator / ratio.denominator >= LARGEST)
    return unreadable('This number is too large.');
  return {
    status: 'read',
    value: fromRatio(sign === '-' ? -ratio.numerator : ratio.numerator, ratio.denominator, unit),
  };
}

/**
 * What a box takes. With `otherUnit` it is no length but, say, a temperature, held in millionths as
 * a millimetre is.
 */
export interface BoxUnit {
  unit: Unit;
  otherUnit?: string;
}

export const unitNameOf = ({ unit, otherUnit }: BoxUnit): string => otherUnit ?? unit;

const IN_THOUSANDS = /^([+-]?[1-9]\d{0,2})([ .,'])(\d{3}(?:\2\d{3})*)(?= ?\D*$)(?![.,])/;

/** In a box for whole numbers, “1 194” is one number, and “1,194” may be either of two. */
function readWholeNumber(typed: string, unit: Unit): Reading<Length> {
  const text = tidyTyped(typed);
  const [grouped, first = '', separator = '', rest = ''] = IN_THOUSANDS.exec(text) ?? [];
  if (!grouped) return readLength(typed, unit);
  const ending = text.slice(grouped.length);
  const isInBoxUnit = ending === '' || unitNamed(ending.trim().toLowerCase()) === unit;
  if (!isInBoxUnit) return readLength(typed, unit);

  const joined = first + rest.split(separator).join('');
  const mayBeDecimal = /[.,]/.test(separator) && rest.length === 3;
  if (!mayBeDecimal) return readLength(joined, unit);
  const rounded = toDecimal(
    roundTo(fromDecimal(`${first}.${rest}`, unit), fromDecimal(1, unit)),
    unit,
  );
  return unreadable(
    `Do you mean ${joined}, or about ${rounded}? Type a whole number, with no comma or point.`,
  );
}

/** The box decides how its answer is read. The key never does. */
export function readNumber(
  typed: string,
  { unit, otherUnit, resolution }: BoxUnit & { resolution?: Length },
): Reading<Length> {
  const read = resolution && placesOf(resolution, unit) === 0 ? readWholeNumber : readLength;
  if (otherUnit === undefined) return read(typed, unit);
  const text = tidyTyped(typed).toLowerCase();
  const ending = tidyTyped(otherUnit).toLowerCase();
  const bare =
    text !== ending && text.endsWith(ending) ? text.slice(0, text.length - ending.length) : text;
  return /[\p{L}"]/u.test(bare) ? unreadable('Type only the number.') : read(bare, unit);
}

/** As `readLength`, for a value that must be there. `name` says which value in the refusal. */
export function requireLength(typed: string, unit: Unit, name: string): Length {
  const reading = readLength(typed, unit);
  if (reading.status === 'read') return reading.value;
  throw new Refusal(
    reading.status === 'blank'
      ? `${name} is missing.`
      : `${name} “${typed.slice(0, 40)}”: ${reading.reason}`,
  );
}
