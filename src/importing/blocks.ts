// Parts the lines of a typed paper into questions, each with its options and its key.

import { type Line, partOf } from './lines.ts';

export interface TypedOption {
  letter: string;
  label: Line;
  words: Line;
  isStarred: boolean;
}

export interface Block {
  number?: string;
  stem: Line[];
  options: TypedOption[];
  key?: string;
  /** It was given another key before this one. */
  earlierKey?: string;
  why?: string;
  /** Every line that it was made from. */
  lines: Line[];
}

const NUMBERED =
  /^(?:(?:Question|Q)\s*\.?\s*(\d{1,4}(?:\.\d{1,2})*)\s*[.):–-]?|\(?(\d{1,4}(?:\.\d{1,2})*)(?:[):]|\.(?!\d)| ?[–-] |\t|(?= +\p{Lu})))\s*/iu;
const STAR = '[*✓✔]';
const LETTERED = new RegExp(
  String.raw`^(${STAR}\s*)?[([]?([A-Z])(?:[)\]:]|\.(?![a-z]\.)|\t| {2,}| [–-] )`,
  'i',
);
const STARRED = new RegExp(
  String.raw`^${STAR}\s*|\s*(${STAR}+|[([](correct|right)( answer)?[)\]])$`,
  'gi',
);
const KEY_WORD = String.raw`(?:the\s+)?(?:(?:correct|right)\s+)?(?:answers?|ans|key|solution|correct)`;
const KEY = new RegExp(
  String.raw`^[([]?${KEY_WORD}(?:\s*[:=.–-]+|\s+is\b:?|\s+(?=\(?[A-H]\)?\.?$))\s*`,
  'i',
);
const KEY_AT_THE_END = /\s[([]?(?:answer|ans)\s*[:=]\s*\S/i;
const WHY = /^(explanation|feedback|reason|rationale|why)\s*:\s*/i;
const HEADING = /^(section|part|page|total|name|date|end of)\b.{0,60}$|^[\W_]+$/i;

const nextLetter = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) + 1);

/** TypedOptions that share a line are parted where the next letter stands. */
function apart(line: Line): Line[] {
  const cuts = [0];
  const own = LETTERED.exec(line.text)?.[2];
  let wanted = own ? nextLetter(own) : 'a';
  for (const found of line.text.matchAll(/(?<=\s)\*?\(?([A-Za-z])[.)]\s/g)) {
    const [, letter = ''] = found;
    const isFirst = !own && cuts.length === 1 && letter === 'A';
    if (letter !== wanted && !isFirst) continue;
    cuts.push(found.index);
    wanted = nextLetter(letter);
  }
  const starts = own || cuts.length > 2 ? cuts : [0];
  const keyAt = KEY.test(line.text) ? -1 : line.text.search(KEY_AT_THE_END);
  const all = keyAt > (starts.at(-1) ?? 0) ? [...starts, keyAt] : starts;
  return all.map((start, index) => ({
    ...partOf(line, start, all[index + 1]),
    pictures: index === 0 ? line.pictures : undefined,
  }));
}

function asOption(line: Line, label: string, letter: string): TypedOption {
  const rest = partOf(line, label.length);
  const bare = rest.text.replace(STARRED, '');
  const start = rest.text.indexOf(bare);
  return {
    letter: letter.toUpperCase(),
    label: partOf(line, 0, label.length),
    words: partOf(rest, start, start + bare.length),
    isStarred: bare !== rest.text || new RegExp(STAR).test(label),
  };
}

class Splitter {
  readonly blocks: Block[] = [];
  private readonly lines: Line[];
  /** A paper with no numbers, such as Aiken, starts a question at any line that is nothing else. */
  private readonly isNumbered: boolean;
  /** Lines after the last question, which the next options would make a question of. */
  private loose: Line[] = [];

  constructor(lines: Line[]) {
    this.lines = lines;
    const count = (pattern: RegExp): number =>
      lines.filter(({ text }) => pattern.test(text)).length;
    this.isNumbered = count(NUMBERED) > 0 && count(NUMBERED) * 2 > count(KEY);
    for (const [index, line] of lines.entries()) this.take(line, index);
    this.keepLooseQuestion();
  }

  private get open(): Block | undefined {
    return this.loose.length === 0 ? this.blocks.at(-1) : undefined;
  }

  private start(stem: Line[], number?: string): Block {
    const block = { number, stem, options: [], lines: [...stem] };
    this.blocks.push(block);
    this.loose = [];
    return block;
  }

  /** Above the first question of a paper there is often a title. */
  private startFromLoose(): Block {
    const from = this.loose.findLastIndex(({ text }) => text === '') + 1;
    const last = this.loose.slice(from);
    return this.start(last.length > 0 ? last : this.loose);
  }

  private keepLooseQuestion(): void {
    const asked = this.loose.filter(({ text }) => text.endsWith('?'));
    for (const line of asked) this.start([line]);
  }

  private take(line: Line, index: number): void {
    if (line.text === '' && !line.pictures && !line.problem) {
      if (this.loose.length > 0 && this.isFollowedByText(index)) this.loose.push(line);
      return;
    }
    if (this.takeKey(line) || this.takeOption(line, index) || this.takeNumbered(line)) return;
    this.takeText(line, this.lines[index - 1]?.text !== '');
  }

  private isFollowedByText(index: number): boolean {
    const next = this.lines[index + 1]?.text ?? '';
    return next !== '' && !LETTERED.test(next) && !KEY.test(next);
  }

  private takeKey(line: Line): boolean {
    const key = KEY.exec(line.text)?.[0];
    const why = WHY.exec(line.text)?.[0];
    if (!key && !why) return false;
    const last = this.blocks.at(-1);
    const isForLoose =
      key && this.loose.length > 0 && (!this.isNumbered || last?.key !== undefined);
    const block = isForLoose ? this.startFromLoose() : last;
    if (!block) return true;
    const text = line.text.slice((key ?? why ?? '').length);
    const inBrackets = /^[([]/.test(line.text) ? text.replace(/[)\]]$/, '') : text;
    if (key) block.earlierKey = block.key;
    if (key) block.key = inBrackets.replace(/^[_.…\s]+$/, '');
    else block.why = text;
    this.loose = [];
    return true;
  }

  /** "A shaft" is no option, unless a B follows it and no A does. */
  private bareLetter({ text }: Line, index: number): RegExpExecArray | null {
    const found = /^(\*?)([A-H]) (?=\S)/.exec(text);
    if (found?.[2] !== 'A') return this.open?.options[0]?.label.text.endsWith('A') ? found : null;
    return /^\*?B \S/.test(this.lines[index + 1]?.text ?? '') ? found : null;
  }

  private takeOption(line: Line, index: number): boolean {
    const [label, , letter = ''] = LETTERED.exec(line.text) ?? this.bareLetter(line, index) ?? [];
    if (!label) return false;
    const option = asOption(line, label, letter);
    const follows = (block?: Block): boolean =>
      option.letter === nextLetter(block?.options.at(-1)?.letter ?? '?');
    const last = this.blocks.at(-1);
    const hasNone = this.open?.options.length === 0 && this.open.key === undefined;
    // Word's lettering may run on from the question before.
    const isFirst = option.letter === 'A' || (hasNone && follows(this.blocks.at(-2)));

    let block: Block | undefined;
    if (isFirst && hasNone) block = last;
    else if (isFirst && this.loose.length > 0) block = this.startFromLoose();
    else if (last?.options.length && last.key === undefined && /[A-J]/.test(option.letter))
      block = last;
    if (!block) return false;

    const wrapped = block.options.at(-1);
    for (const each of this.loose) if (wrapped) this.runOn(wrapped, each);
    this.loose = [];
    block.options.push(option);
    block.lines.push(line);
    return true;
  }

  private takeNumbered(line: Line): boolean {
    const [label, named, bare] = NUMBERED.exec(line.text) ?? [];
    const number = named ?? bare;
    if (!label || !number || line.isNested) return false;
    const { open } = this;
    const isNext = Number(number) === Number(open?.number) + 1;
    const hasNoMark = /\d\s*$/.test(label) && !named && !label.includes('\t');
    // Without a stop after it, a number may as well be a size.
    if (hasNoMark && !this.mayFollow(number)) return false;
    const isUnfinished = open?.options.length === 0 && open.key === undefined;
    const listed = open?.stem.map(({ text }) => NUMBERED.exec(text)?.[2]).findLast(Boolean);
    const continuesList = listed && Number(number) === Number(listed) + 1;
    const startsList = number === '1' && open?.stem.at(-1)?.text.endsWith(':');
    if (isUnfinished && !named && (continuesList || (startsList && !isNext))) return false;

    if (this.blocks.length > 0) this.keepLooseQuestion();
    this.start([partOf(line, label.length)], number);
    return true;
  }

  private mayFollow(number: string): boolean {
    const [part = 0, within = 0] = (this.blocks.at(-1)?.number ?? '0').split('.').map(Number);
    return [`${part + 1}`, `${part}.${within + 1}`, `${part + 1}.1`].includes(number);
  }

  private runOn({ words }: TypedOption, line: Line): void {
    words.text += ` ${line.text}`;
    words.bold += ` ${line.bold}`;
  }

  private takeText(line: Line, followsClosely: boolean): void {
    const { open } = this;
    const option = open?.options.at(-1);
    const isWrapped = followsClosely && /^\p{Ll}/u.test(line.text);
    if (
      HEADING.test(line.text) &&
      !line.text.endsWith('?') &&
      (option || open?.key !== undefined || !/\w/.test(line.text.replaceAll('_', '')))
    )
      return;
    if (open?.key === '' && followsClosely && this.isNumbered) open.key = line.text;
    else if (
      open?.key &&
      open.options.length === 0 &&
      followsClosely &&
      this.isNumbered &&
      /\p{L}{3} /u.test(open.key)
    )
      open.key += `\n${line.text}`;
    else if (open?.why && isWrapped) open.why += ` ${line.text}`;
    else if (open && !option && open.key === undefined) open.stem.push(line);
    else if (option && open?.key === undefined && (isWrapped || line.text === ''))
      this.runOn(option, line);
    else {
      this.loose.push(line);
      return;
    }
    open?.lines.push(line);
  }
}

export const blocksIn = (lines: Line[]): Block[] => new Splitter(lines.flatMap(apart)).blocks;
