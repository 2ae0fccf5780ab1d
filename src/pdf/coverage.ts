// Which of an author's characters a PDF cannot show.

import { createRequire } from 'node:module';
import { type Font, openSync } from 'fontkit';
import { MAIN_FONT_FILE, needsRuns } from './scripts.ts';

let mainFont: Font | undefined;

function hasGlyph(character: string): boolean {
  mainFont ??= openSync(createRequire(import.meta.url).resolve(MAIN_FONT_FILE)) as Font;
  return needsRuns(character) || mainFont.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
}

export function printWarnings(authored: unknown): string[] {
  const characters = new Set(JSON.stringify(authored).replace(/[ -~\p{Cf}]/gu, ''));
  const missing = [...characters].filter((character) => !hasGlyph(character));
  if (missing.length === 0) return [];
  return [
    `A printed paper cannot show ${missing.slice(0, 10).join(' ')}. Use a word or a picture.`,
  ];
}
