// Questions as people type them: numbered, with lettered options. Aiken is one such way.

import { isPresent } from '../present.ts';
import { type Block, blocksIn, type TypedOption } from './blocks.ts';
import {
  choiceOf,
  type Found,
  needingKey,
  type Stem,
  skipped,
  type TypedOptions,
} from './found.ts';
import { keysFor, splitOffKeys } from './key-list.ts';
import { keyed, optionsNamed } from './keys.ts';
import { isBold, type Line, partOf } from './lines.ts';

const MARKS_GIVEN = /\s*(\(\d+ marks?\)|\[\d+( marks?)?\]|(?<=[.?]\s+)\(\d+\))$/i;
const BULLET = /^(\*(?=[•○◦▪□☐-]))?([•○◦▪□☐-]\s|\(?[\divx]+[.)]\s)/;

/** With no lettered options, a list under the question holds them, if something names a key. */
function bulletsAsOptions(block: Block, hasKey: boolean): Block {
  const isItem = ({ text, isNested }: Line): boolean =>
    BULLET.test(text) && (isNested || !/^\(?\w/.test(text));
  const from = block.stem.findLastIndex((line) => !isItem(line)) + 1;
  const options = block.stem.slice(from).map((line, index): TypedOption => {
    const words = partOf(line, BULLET.exec(line.text)?.[0].length ?? 0);
    const bare = words.text.replace(/\s*\*$/, '');
    return {
      letter: String.fromCharCode(65 + index),
      label: partOf(line, 0, 0),
      words: partOf(words, 0, bare.length),
      isStarred: bare !== words.text || line.text.startsWith('*'),
    };
  });
  const isKeyed = hasKey || markedOptions(options).length > 0;
  const areOptions = block.options.length === 0 && from > 0 && options.length > 1 && isKeyed;
  return areOptions ? { ...block, stem: block.stem.slice(0, from), options } : block;
}

/** Each way in which some options, but not all, stand out. */
function markedOptions(options: TypedOption[]): number[][] {
  const where = (test: (option: TypedOption) => boolean): number[] | null => {
    const indexes = [...options.keys()].filter((index) => test(options[index] as TypedOption));
    return indexes.length > 0 && indexes.length < options.length ? indexes : null;
  };
  const bold = where(({ words }) => isBold(words)) ?? where(({ label }) => isBold(label));
  return [where(({ isStarred }) => isStarred), bold].filter(isPresent);
}

function whyNotTaken({ lines, options }: Block, { prompt }: Stem): string | undefined {
  const letters = options.map(({ letter }) => letter.charCodeAt(0));
  if (letters.some((letter, index) => letter !== (letters[0] ?? 0) + index))
    return `Its options are lettered ${options.map(({ letter }) => letter).join(', ')}, which is not in order.`;
  if (options.length === 1) return 'It has only one option.';
  if (options.some(({ words }) => words.pictures))
    return 'An option is a picture. Only the question can have one.';
  if (prompt === '') return 'It has no words of its own.';
  return lines.map(({ problem }) => problem).find(Boolean);
}

function foundIn(typed: Block, position: number, listedKey?: string): Found {
  const keys = [typed.key, typed.earlierKey, listedKey].filter(Boolean) as string[];
  const block = bulletsAsOptions(typed, keys.length > 0);
  const stem: Stem = {
    where: `Question ${block.number ?? position} (${block.lines[0]?.place})`,
    prompt: block.stem
      .map(({ text }) => text.replace(MARKS_GIVEN, ''))
      .filter(Boolean)
      .join('\n'),
    why: block.why,
    pictures: block.lines.flatMap(({ pictures = [] }) => pictures),
  };
  const reason = whyNotTaken(block, stem);
  if (reason) return skipped(stem, reason);

  const options: TypedOptions = {
    texts: block.options.map(({ words }) => words.text),
    first: block.options[0]?.letter,
  };
  const marked = markedOptions(block.options);
  const readings = [...keys.map((key) => optionsNamed(key, options) ?? key), ...marked];
  if (new Set(readings.map(String)).size > 1)
    return needingKey(stem, options, 'It has two keys, which do not agree.');
  const [standsOut] = marked;
  return standsOut ? choiceOf(stem, options.texts, standsOut) : keyed(stem, options, keys[0] ?? '');
}

export function readTypedPaper(all: Line[]): Found[] {
  const lines = all.map((line) => partOf(line, 0));
  const { body, keys } = splitOffKeys(
    lines.filter(({ text, pictures, problem }) => text || pictures || problem),
  );
  const end = body.at(-1);
  const blocks = blocksIn(lines.slice(0, end ? lines.indexOf(end) + 1 : 0));
  // "Question 1" above 1.1 and 1.2 is only a heading.
  const asked = blocks.filter(
    ({ number, options, key }, index) =>
      options.length > 0 ||
      key !== undefined ||
      !blocks[index + 1]?.number?.startsWith(`${number}.`),
  );
  const listed = keysFor(
    asked.map(({ number }, index) => number ?? String(index + 1)),
    keys,
  );
  return asked.map((block, index) => foundIn(block, index + 1, listed[index]));
}
