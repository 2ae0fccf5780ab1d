// The list of answers at the end of a typed paper.

import type { Line } from './lines.ts';

export type KeyList = [number: string, key: string][];

const HEADING =
  /^(the |correct |model )?(answers?( ?(key|sheet|list)s?)?|keys?|memo(randum)?|marking (guide|key|scheme|memo)|mark scheme|solutions?)\b(?: (?:for|to) [^:.?]{1,40}$)?\s*[:–-]?\s*/i;
const NUMBER = String.raw`(?:Q(?:uestion)?\s*)?(\d{1,4}(?:\.\d{1,2})?)`;
const LETTERS = String.raw`\(?(?:true|false|[A-HT](?:(?:\s*(?:,|&|and)\s*)?[A-H])*)\)?(?![\p{L}])`;
const SHORT_ENTRY = new RegExp(String.raw`${NUMBER}\s*[.):=–-]?\s*(${LETTERS})`, 'giu');
const LONG_ENTRY = new RegExp(String.raw`^${NUMBER}(?:\s*[.):=–-]\s+|\s*[):=]|\s+)\s*(\S.*)$`, 'i');

/** Such as "1. B  2. C  3. A". Empty if the line holds anything else. */
function shortEntries(text: string): KeyList {
  if (/[^\s,;.|]/.test(text.replace(SHORT_ENTRY, ''))) return [];
  return Array.from(text.matchAll(SHORT_ENTRY), ([, number = '', key = '']) => [number, key]);
}

/** A table with the numbers in one row, and their keys in the row under it. */
function acrossTwoRows(upper: string, lower = ''): KeyList {
  const keys = lower.split('\t');
  const cells = upper
    .split('\t')
    .map((cell, at): KeyList[number] => [cell.trim(), keys[at]?.trim() ?? '']);
  const numbered = cells.filter(([number]) => /^\d+$/.test(number));
  return numbered.length > 2 && numbered.length >= cells.length - 1 ? numbered : [];
}

function entriesIn(texts: string[]): KeyList {
  return texts.flatMap((text, index): KeyList => {
    const across = acrossTwoRows(text, texts[index + 1]);
    const listed = across.length > 0 ? across : shortEntries(text);
    const [, number, key] = LONG_ENTRY.exec(text) ?? [];
    return listed.length === 0 && number && key ? [[number, key]] : listed;
  });
}

/** The questions' own lines, and the keys that are listed after them. */
export function splitOffKeys(lines: Line[]): { body: Line[]; keys: KeyList } {
  const texts = lines.map(({ text }) => text);
  const isHeading = (text: string, index: number): boolean => {
    const rest = text.replace(HEADING, '');
    if (rest === text || index === 0) return false;
    if (rest !== '') return shortEntries(rest).length > 1;
    // A bare "Answer:" is the blank under one question.
    return !/^answer\W*$/i.test(text) && entriesIn(texts.slice(index + 1, index + 4)).length > 0;
  };
  const heading = texts.findLastIndex(isHeading);
  if (heading >= 0) {
    const listed = [texts[heading]?.replace(HEADING, '') ?? '', ...texts.slice(heading + 1)];
    return { body: lines.slice(0, heading), keys: entriesIn(listed) };
  }
  const start = texts.findLastIndex((text) => shortEntries(text).length === 0) + 1;
  return { body: lines.slice(0, start), keys: entriesIn(texts.slice(start)) };
}

/** The listed key of each question, in order. Where a number is used twice, only order can tell. */
export function keysFor(numbers: (string | undefined)[], keys: KeyList): (string | undefined)[] {
  if (numbers.join() === keys.map(([number]) => number).join()) return keys.map(([, key]) => key);
  const once = (all: (string | undefined)[]): Set<string | undefined> => {
    const met = new Set<string | undefined>();
    const twice = new Set(all.filter((each) => met.size === met.add(each).size));
    return new Set(all.filter((each) => !twice.has(each)));
  };
  const asked = once(numbers);
  const listed = once(keys.map(([number]) => number));
  const byNumber = new Map(keys.filter(([number]) => asked.has(number) && listed.has(number)));
  return numbers.map((number) => byNumber.get(number ?? ''));
}
