// Splits a line into runs that each have one font and one direction, in the order in which they are
// seen.

import bidiFactory from 'bidi-js';

export const MAIN_FONT_FILE = 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf';

/** DejaVu Sans has these. Each of the others has a Noto font of its own. */
const IN_MAIN_FONT = [
  'Latin',
  'Greek',
  'Cyrillic',
  'Armenian',
  'Georgian',
  'Lao',
  'Tifinagh',
  'Common',
  'Inherited',
];
const OWN_FONT =
  'Arabic Hebrew Devanagari Bengali Gujarati Gurmukhi Tamil Telugu Kannada Malayalam Sinhala Thai Ethiopic'.split(
    ' ',
  );

const anyOf = (scripts: string[]): string =>
  scripts.map((script) => `\\p{Script=${script}}`).join('');
const NO_FONT = new RegExp(`[^${anyOf([...IN_MAIN_FONT, ...OWN_FONT])}]`, 'u');
const NEEDS_RUNS = new RegExp(`[${anyOf(OWN_FONT)}]`, 'u');
/** A word of one script, with its marks and joiners, or any one other character. */
const PIECE = new RegExp(
  `${OWN_FONT.map((script) => `(${anyOf([script])}[${anyOf([script])}\\p{M}\u200c\u200d\u0640]*)`).join('|')}|.\\p{M}*`,
  'gsu',
);

export const isPrintable = (text: string): boolean => !NO_FONT.test(text);
export const needsRuns = (text: string): boolean => NEEDS_RUNS.test(text);

export interface Run {
  text: string;
  /** In small letters. Missing for the main font. */
  script?: string;
  rightToLeft: boolean;
}

// Its types describe a module with a default export, but Node loads it as that function itself.
const bidi = (bidiFactory as unknown as typeof bidiFactory.default)();

/** A font turns its own right-to-left words round. Everything else is put in order here. */
export function runsOf(line: string): Run[] {
  const levels = bidi.getEmbeddingLevels(line, 'ltr');
  const seenAt = new Map(
    bidi.getReorderedIndices(line, levels).map((index, place) => [index, place]),
  );
  return [...line.matchAll(PIECE)]
    .sort((a, b) => (seenAt.get(a.index) ?? 0) - (seenAt.get(b.index) ?? 0))
    .map((piece) => {
      const script = OWN_FONT[piece.slice(1).findIndex(Boolean)]?.toLowerCase();
      const rightToLeft = (levels.levels[piece.index] ?? 0) % 2 === 1;
      // Arabic digits read from the left, but their font would turn them round with the letters.
      const turned =
        script === 'arabic' && !rightToLeft ? [...piece[0]].reverse().join('') : piece[0];
      return {
        text: (rightToLeft && bidi.getMirroredCharacter(turned)) || turned,
        script,
        rightToLeft,
      };
    });
}
