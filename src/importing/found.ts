// What a file holds, one question at a time, whatever its format.

import type { OneQuestion } from '../questions/kind.ts';

export interface FoundPicture {
  bytes: Uint8Array;
  description?: string;
}

/** What every question has, before its answer is known. */
export interface Stem {
  /** Such as "Question 4 (line 31)". */
  where: string;
  prompt: string;
  why?: string;
  pictures?: FoundPicture[];
}

export interface TypedOptions {
  texts: string[];
  /** The letter of the first, where the list does not start at A. */
  first?: string;
  /** Their columns are numbered, so a key may be a number. */
  areNumbered?: boolean;
}

export type Found = Stem &
  (
    | { question: OneQuestion }
    /** With `options`, a person can put it right by giving the key. */
    | { reason: string; options?: TypedOptions }
  );

export const skipped = (stem: Stem, reason: string): Found => ({ ...stem, reason });

export const needingKey = (
  stem: Stem,
  options: TypedOptions,
  reason = 'It has no key.',
): Found => ({
  ...stem,
  options,
  reason,
});

export const asKind = (stem: Stem, kind: string, parameters: Record<string, unknown>): Found => ({
  ...stem,
  question: { kind, parameters: { prompt: stem.prompt, ...parameters } },
});

/** Such as "Both A and B", which shuffling would make false. */
const NAMES_OTHER_OPTIONS =
  /\b\(?[A-H]\)?(,| and| or| nor| &) \(?[A-H]\)?(?![\w ]*\d)\b|\(?\b[a-h]\)? (and|or|nor|&) \(?[a-h]\b|\b(above|below)\W*$/;
const STAYS_LAST_BY_ITSELF = /^(none|all) of the above\W*$/i;

export function choiceOf(stem: Stem, texts: string[], rightAt: number[], several = false): Found {
  const options = texts.map((text) => text.replace(/\s+/g, ' '));
  const right = options.filter((_, index) => rightAt.includes(index));
  const wrong = options.filter((_, index) => !rightAt.includes(index));
  if (right.length === 0) return needingKey(stem, { texts: options });
  if (wrong.length === 0) return skipped(stem, 'Every option is marked as right.');
  const keepsOrder = options.some(
    (option) => NAMES_OTHER_OPTIONS.test(option) && !STAYS_LAST_BY_ITSELF.test(option),
  );
  const rest = { wrong, last: keepsOrder ? options : undefined, why: stem.why };
  return several || right.length > 1
    ? asKind(stem, 'own-choices', { right, ...rest })
    : asKind(stem, 'own-choice', { right: right[0], ...rest });
}

export const trueOrFalse = (stem: Stem, isTrue: boolean): Found =>
  choiceOf(stem, ['True', 'False'], [isTrue ? 0 : 1]);

export function matchingOf(stem: Stem, pairs: [item: string, match: string][]): Found {
  const asked = pairs.filter(([item]) => item).map(([item, match]) => ({ item, match }));
  return asKind(stem, 'own-matching', { pairs: asked, why: stem.why });
}

/** Fitmark does not mark words, so an assessor does. */
export function shortAnswerOf(stem: Stem, accepted: string[]): Found {
  if (accepted.length === 0) return needingKey(stem, { texts: [] });
  const point = accepted.length === 1 ? accepted[0] : `One of these: ${accepted.join('; ')}`;
  return asKind(stem, 'own-written', { rubric: [point] });
}

export function writtenOf(stem: Stem, memo: string): Found {
  const points = memo.split('\n').map((point) => point.replace(/^[•*-]\s+/, '').trim());
  const rubric = points.filter(Boolean);
  return rubric.length > 0
    ? asKind(stem, 'own-written', { rubric })
    : needingKey(stem, { texts: [] }, 'It has no key: nothing says what a full answer holds.');
}

const MOST_DECIMALS = 5;

export const stepOf = (decimals: number): string =>
  (10 ** -Math.min(decimals, MOST_DECIMALS)).toFixed(Math.min(decimals, MOST_DECIMALS));

const decimalsIn = (number = ''): number => /\.(\d+)$/.exec(number)?.[1]?.length ?? 0;

/** With no exponent, and none of the noise that binary fractions leave. */
export const plainNumber = (value: number): string =>
  value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 12 });

export interface Calculation {
  formula: string;
  unit?: string;
  tolerance?: string;
  resolution?: string;
  variables?: Record<string, unknown>;
}

export function calculationOf(stem: Stem, { variables, ...answer }: Calculation): Found {
  const { formula, tolerance, unit = '' } = answer;
  const resolution =
    answer.resolution ?? stepOf(Math.max(decimalsIn(formula), decimalsIn(tolerance)));
  const steps = stem.why?.split('\n').filter(Boolean);
  const answers = [{ name: 'answer', label: 'Answer', formula, unit, resolution, tolerance }];
  return asKind(stem, 'formula', { variables, answers, steps });
}
