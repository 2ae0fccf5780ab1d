// Moodle's GIFT format. Each question is parsed alone, so that a bad one stops no other.

import {
  type GIFTQuestion,
  type MultipleChoice,
  type Numerical,
  type NumericalFormat,
  parse,
  type TextFormat,
} from 'gift-pegjs';
import { isPresent } from '../present.ts';
import {
  calculationOf,
  choiceOf,
  type Found,
  matchingOf,
  needingKey,
  plainNumber,
  type Stem,
  shortAnswerOf,
  skipped,
  trueOrFalse,
  writtenOf,
} from './found.ts';
import { problemIn, stemOf, type Words, wordsIn } from './html.ts';

const ANSWERS = /(?<!\\)\{\s*([=~#}]|(T|F|TRUE|FALSE)\s*[#}])/g;

export function isGift(text: string): boolean {
  const gaps = text.match(ANSWERS)?.length ?? 0;
  return gaps > 0 && gaps >= (text.match(/^\s*\*?\(?[Aa][.)]\s/gm)?.length ?? 0);
}

/** Moodle takes a bare colon or equals sign in a question's words, and the parser does not. */
function escaped(block: string): string {
  const [, title = '', before = '', answers = '', after = ''] =
    /^(\s*::.*?::)?((?:\\.|[^\\{])*)(\{(?:\\.|[^\\}])*\})?(.*)$/s.exec(block) ?? [];
  const protect = (text: string, signs: string): string =>
    text.replace(/\\.|[:=~#]/gs, (found) => (signs.includes(found) ? `\\${found}` : found));
  const inside = /^\{\s*#/.test(answers) ? answers : protect(answers, ':');
  return title + protect(before, ':=~#') + inside + protect(after, ':=~#');
}

const wordsOf = (text: TextFormat | null): Words =>
  wordsIn(text?.text ?? '', text?.format ?? 'plain');

function choiceIn(stem: Stem, { choices }: MultipleChoice): Found {
  const texts = choices.map(({ text }) => wordsOf(text).text);
  const weights = choices.map(({ isCorrect, weight }) => weight ?? (isCorrect ? 100 : 0));
  const atLeast = (least: number): number[] =>
    [...weights.keys()].filter((at) => (weights[at] ?? 0) >= least);
  // As in Moodle: with no option marked "=", several may be ticked.
  if (!choices.some(({ isCorrect }) => isCorrect)) return choiceOf(stem, texts, atLeast(1));
  return atLeast(100).length > 1
    ? needingKey(stem, { texts }, 'Any one of several options gets full marks. Choose the key.')
    : choiceOf(stem, texts, atLeast(100));
}

function numberIn(stem: Stem, { choices }: Numerical): Found {
  const right: NumericalFormat[] = Array.isArray(choices)
    ? choices
        .filter(({ isCorrect, weight }) => isCorrect && (weight ?? 100) === 100)
        .map(({ text }) => text)
    : [choices];
  const [only] = right;
  if (!only || right.length > 1)
    return needingKey(stem, { texts: [] }, 'It does not have one right number.');
  const { numberLow = 0, numberHigh = 0 } = only;
  const { number = (numberLow + numberHigh) / 2, range = (numberHigh - numberLow) / 2 } = only;
  return calculationOf(stem, { formula: plainNumber(number), tolerance: plainNumber(range) });
}

function foundIn(where: string, question: GIFTQuestion): Found | null {
  if (question.type === 'Category') return null;
  const words = wordsOf(question.stem);
  if (question.type === 'Description')
    return skipped(stemOf(where, words), 'It is only text, with no answer in { }.');
  const stem = stemOf(where, words, wordsOf(question.globalFeedback));
  const problem = problemIn(
    words,
    question.type === 'MC' ? question.choices.map(({ text }) => wordsOf(text)) : [],
  );
  if (problem) return skipped(stem, problem);

  switch (question.type) {
    case 'MC':
      return choiceIn(stem, question);
    case 'TF':
      return trueOrFalse(stem, question.isTrue);
    case 'Numerical':
      return numberIn(stem, question);
    case 'Essay':
      return writtenOf(stem, stem.why ?? '');
    case 'Short': {
      const full = question.choices.filter(({ weight }) => (weight ?? 100) === 100);
      return shortAnswerOf(
        stem,
        full.map(({ text }) => wordsOf(text).text),
      );
    }
    case 'Matching':
      return matchingOf(
        stem,
        question.matchPairs.map(({ subquestion, subanswer }) => [
          wordsOf(subquestion).text,
          subanswer,
        ]),
      );
  }
}

export function readGift(text: string): Found[] {
  const blocks: { line: number; lines: string[] }[] = [];
  let isApart = true;
  for (const [index, line] of text.split('\n').entries()) {
    if (/^\s*(\/\/|\$CATEGORY:)/.test(line)) continue;
    if (isApart && line.trim()) blocks.push({ line: index + 1, lines: [] });
    isApart = line.trim() === '';
    if (!isApart) blocks.at(-1)?.lines.push(line);
  }
  return blocks.flatMap(({ line, lines }, index) => {
    const where = `Question ${index + 1} (line ${line})`;
    const block = lines.join('\n');
    try {
      return parse(`${escaped(block)}\n`)
        .map((question) => foundIn(where, question))
        .filter(isPresent);
    } catch {
      const reason =
        'It is not in GIFT’s form. Check its { and }, and put \\ before any other ~ = # { or }.';
      return skipped({ where, prompt: block }, reason);
    }
  });
}
