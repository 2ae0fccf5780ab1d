// A typed paper as lines, from plain text or from Word.

import type { FoundPicture } from './found.ts';

export interface Line {
  /** Such as "line 12". */
  place: string;
  text: string;
  /** For each character of the text, "b" if it is bold or highlighted, or else a space. */
  bold: string;
  pictures?: FoundPicture[];
  /** Why a question that has this line cannot be taken. */
  problem?: string;
  /** It is further in than the question's own number, in one of Word's lists. */
  isNested?: boolean;
}

/** Part of a line, without the spaces at its ends. */
export function partOf(line: Line, from: number, to = line.text.length): Line {
  const whole = line.text.slice(from, to);
  const start = from + whole.length - whole.trimStart().length;
  const end = start + whole.trim().length;
  return { ...line, text: line.text.slice(start, end), bold: line.bold.slice(start, end) };
}

export function isBold({ text, bold }: Line): boolean {
  const letters = [...text.matchAll(/[\p{L}\p{N}]/gu)];
  return letters.length > 0 && letters.every(({ index }) => bold[index] === 'b');
}

/** Two stars on each side are bold, as a chat program or an editor writes it. */
export function linesOfText(text: string): Line[] {
  return text.split('\n').map((typed, index) => {
    const pieces = typed.split(/(?<![\w*)])\*\*(?=\S)(.+?)(?<=\S)\*\*(?![\w*])/);
    const bold = pieces.map((piece, at) => (at % 2 ? 'b' : ' ').repeat(piece.length));
    return { place: `line ${index + 1}`, text: pieces.join(''), bold: bold.join('') };
  });
}
