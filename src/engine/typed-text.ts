export type Reading<Value> =
  { status: 'read'; value: Value } | { status: 'blank' } | { status: 'unreadable'; reason: string };

export const unreadable = (reason: string): Reading<never> => ({ status: 'unreadable', reason });

/**
 * Evens out what keyboards and word processors do to a number.
 * NFKC alone would read 25² as 252, and 1½ as 11/2.
 */
export function tidyTyped(typed: string): string {
  if (/^[\d.,]*$/.test(typed)) return typed;
  return typed
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[¼-¾⅛-⅞]/g, (fraction) => ` ${fraction.normalize('NFKC')}`)
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[‘’′´]/g, "'")
    .replace(/[“”″]|''/g, '"')
    .replace(/⁄/g, '/')
    .replace(/\s+/g, ' ')
    .trim();
}
