// Says, for a person, where two versions of a thing differ.

import { placeName } from '../../questions/template.ts';
import { inWords } from './inputs.ts';

const MOST_LISTED = 8;
const MOST_SHOWN = 80;

const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(value instanceof Date);
const isListOfWords = (value: unknown): value is unknown[] =>
  Array.isArray(value) && !value.some(isGroup);

function textOf(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return isListOfWords(value) ? value.join(', ') : String(value ?? '');
}

/** A long text is shown from just before the place where it differs. */
function excerpts(texts: [string, string]): string[] {
  const [first, second] = texts;
  let same = 0;
  while (same < first.length && first[same] === second[same]) same++;
  const from =
    Math.max(first.length, second.length) > MOST_SHOWN ? Math.max(0, same - MOST_SHOWN / 4) : 0;
  return texts.map((text) => {
    const shown = text.slice(from, from + MOST_SHOWN).toWellFormed();
    return text === ''
      ? 'nothing'
      : `“${from > 0 ? '…' : ''}${shown}${text.length > from + MOST_SHOWN ? '…' : ''}”`;
  });
}

function* placesThatDiffer(
  first: unknown,
  second: unknown,
  path: PropertyKey[],
): Generator<[PropertyKey[], string[]]> {
  const groups = [first, second].map((value) =>
    isGroup(value) && !isListOfWords(value) ? value : undefined,
  );
  if (!groups.some(Boolean)) {
    const texts: [string, string] = [textOf(first), textOf(second)];
    if (texts[0] !== texts[1]) yield [path, excerpts(texts)];
    return;
  }
  const [one = {}, other = {}] = groups;
  const isList = Array.isArray(first) || Array.isArray(second);
  for (const key of new Set([...Object.keys(one), ...Object.keys(other)]))
    yield* placesThatDiffer(one[key], other[key], [...path, isList ? Number(key) : inWords(key)]);
}

/** `names` says whose each version is. Empty when they are the same. */
export function differencesBetween(
  first: unknown,
  second: unknown,
  names: [string, string],
): string[] {
  const lines: string[] = [];
  for (const [path, [one, other]] of placesThatDiffer(first, second, [])) {
    if (lines.length === MOST_LISTED) return [...lines, 'There are more differences.'];
    lines.push(`${placeName(path)}. ${names[0]}: ${one}. ${names[1]}: ${other}.`);
  }
  return lines;
}
