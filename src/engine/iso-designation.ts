import type { Part } from './fit.ts';
import { Refusal } from './refusal.ts';
import { tidyTyped } from './typed-text.ts';

export const ISO_LETTERS: readonly string[] =
  'a b c cd d e ef f fg g h j js k m n p r s t u v x y z za zb zc'.split(' ');
export const ISO_GRADES: readonly string[] = [
  '01',
  ...Array.from({ length: 19 }, (_, grade) => String(grade)),
];

export interface ToleranceClass {
  part: Part;
  /** Always in lower case; `part` carries what the case meant. */
  letter: string;
  grade: string;
}

export const className = ({ part, letter, grade }: ToleranceClass): string =>
  `${part === 'hole' ? letter.toUpperCase() : letter}${grade}`;

/** Reads H7 or g6. Capitals are a hole and small letters a shaft, so the case is never guessed. */
export function readClass(typed: string, expected?: Part): ToleranceClass {
  const shown = typed.slice(0, 40);
  const [, letters, grade] = /^([A-Za-z]{1,2}) ?(\d{1,2})$/.exec(tidyTyped(shown)) ?? [];
  if (!letters || !grade)
    throw new Refusal(
      `“${shown}” is not a tolerance class. Write a letter and a grade, such as H7 or g6.`,
    );

  const letter = letters.toLowerCase();
  if (!ISO_LETTERS.includes(letter))
    throw new Refusal(`ISO 286 has no deviation letter ${letters}.`);
  if (!ISO_GRADES.includes(grade))
    throw new Refusal(`ISO 286 has no grade IT${grade}. The grades are IT01, IT0 and IT1 to IT18.`);
  // Js is the older way to print the hole JS.
  if (![letter, letter.toUpperCase(), 'Js'].includes(letters))
    throw new Refusal(`${letters} mixes capital and small letters.`);

  const part = letters === letter ? 'shaft' : 'hole';
  if (expected && part !== expected) {
    throw new Refusal(
      `${letters}${grade} is a ${part}, not a ${expected}. Holes take capital letters, and shafts small letters.`,
    );
  }
  return { part, letter, grade };
}

export type Designation = Partial<Record<Part, ToleranceClass>>;

/** Reads H8/f8, H8-f8, H8 f8 or H8f8 in either order, or one class alone. */
export function readDesignation(typed: string): Designation {
  const [, first, second] =
    /^([A-Za-z]+ ?\d+)(?: ?[/-]? ?([A-Za-z]+ ?\d+))?$/.exec(tidyTyped(typed.slice(0, 40))) ?? [];
  if (!first) throw new Refusal(`“${typed.slice(0, 40)}” is not a fit. Write it like H7/g6.`);
  const one = readClass(first);
  if (!second) return { [one.part]: one };
  const other = readClass(second);
  // The hole is written first, so that says which of two alike has the wrong case.
  if (one.part === other.part)
    readClass(one.part === 'shaft' ? first : second, one.part === 'shaft' ? 'hole' : 'shaft');
  return { [one.part]: one, [other.part]: other };
}

/** The fit on the other basis: the letters change places, and each part keeps its grade. */
export function equivalentFit(
  hole: ToleranceClass,
  shaft: ToleranceClass,
): Record<Part, ToleranceClass> {
  if (hole.letter !== 'h' && shaft.letter !== 'h') {
    throw new Refusal(
      `${className(hole)}/${className(shaft)} is on neither the hole basis nor the shaft basis.`,
    );
  }
  return { hole: { ...hole, letter: shaft.letter }, shaft: { ...shaft, letter: hole.letter } };
}
