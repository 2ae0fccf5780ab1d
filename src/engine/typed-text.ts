export type Reading<Value> =
  { status: 'read'; value: Value } | { status: 'blank' } | { status: 'unreadable'; reason: string };

export const unreadable = (reason: string): Reading<never> => ({ status: 'unreadable', reason });

/**
 * Unicode keeps each script's ten digits together and in order, and sometimes several such sets in
 * a row.
 */
function plainDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/**
 * Evens out what keyboards and word processors do to a number.
 * NFKC alone would read 25² as 252, and 1½ as 11/2.
 */
export function tidyTyped(typed: string): string {
  if (/^[\d.,]*$/.test(typed)) return typed;
  return typed
    .replace(/[\ufe50-\ufe66\uff01-\uff5e]/g, (variant) => variant.normalize('NFKC'))
    .replace(/\p{Nd}/gu, plainDigit)
    .replace(/[·∙⋅‧・。\u066b]/g, '.')
    .replace(/\u060c/g, ',')
    .replace(/\u066c/g, ' ')
    .replace(/[¼-¾⅛-⅞]/g, (fraction) => ` ${fraction.normalize('NFKC')}`)
    .replace(/[\u061c\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, '')
    .replace(/[\u02d7\u2010-\u2015\u2043\u2212\u2796]/g, '-')
    .replace(/[‘’′´]/g, "'")
    .replace(/[“”″]|''/g, '"')
    .replace(/⁄/g, '/')
    .replace(/\s+/g, ' ')
    .trim();
}
