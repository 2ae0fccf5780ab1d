// The fonts that all documents share, and how wide their plain letters are.

import { createRequire } from 'node:module';
import { type Font, type Glyph, type GlyphRun, openSync } from 'fontkit';
import { MAIN_FONT_FILE } from './scripts.ts';

/** Whether its letters can simply stand side by side, with no shaping. */
export const isPlain = (text: string): boolean => /^[ -~Ø±·−–]*$/.test(text);

// pdfkit's own fonts drop the minus sign and many letters of names. Opening a font is slow, so all
// documents share these.
// pdfkit takes an opened font, though its types say that it takes only a path.
function openFont(file: string): string {
  const font = openSync(createRequire(import.meta.url).resolve(file)) as Font;
  const shape = font.layout.bind(font);
  // A plain word in a line that needs shaping must still be as wide as `plainWidth` says.
  font.layout = (text: string) =>
    isPlain(text) ? sideBySide(font.glyphsForString(text)) : shape(text);
  return font as unknown as string;
}

function sideBySide(glyphs: Glyph[]): GlyphRun {
  const positions = glyphs.map(({ advanceWidth }) => ({
    xAdvance: advanceWidth,
    yAdvance: 0,
    xOffset: 0,
    yOffset: 0,
  }));
  return {
    glyphs,
    positions,
    // pdfkit scales the positions, then reads this.
    get advanceWidth() {
      return positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0);
    },
  } as GlyphRun;
}

export const FONTS = {
  regular: openFont(MAIN_FONT_FILE),
  bold: openFont('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'),
};

export type FontName = keyof typeof FONTS;
export const FONT_NAMES = Object.keys(FONTS) as FontName[];
export const fontNamed = (bold: boolean): FontName => (bold ? 'bold' : 'regular');

/** In ems, by character code. */
const ADVANCES: Record<FontName, number[]> = { regular: [], bold: [] };

function advanceOf(name: FontName, code: number): number {
  const font = FONTS[name] as unknown as Font;
  return font.glyphForCodePoint(code).advanceWidth / font.unitsPerEm;
}

/** In ems, for text that needs no shaping. */
export function plainWidth(text: string, bold = false): number {
  const name = fontNamed(bold);
  const advances = ADVANCES[name];
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    advances[code] ??= advanceOf(name, code);
    width += advances[code];
  }
  return width;
}

const scriptFonts = new Map<string, string>();

/** The font for another script is opened when it is first needed. */
export function fontForScript(script: string, bold: boolean): { name: string; font: string } {
  const weight = bold ? 700 : 400;
  const name = `@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-${weight}-normal.woff`;
  const font = scriptFonts.get(name) ?? openFont(name);
  scriptFonts.set(name, font);
  return { name, font };
}
