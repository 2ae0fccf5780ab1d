import { createRequire } from 'node:module';
import { deflateSync } from 'node:zlib';
import { type Font, type Glyph, type GlyphRun, openSync } from 'fontkit';
import PdfDocument from 'pdfkit';
import type { Rect } from '../scanning/raster.ts';
import { MAIN_FONT_FILE } from './scripts.ts';

const NEEDS_NO_SHAPING = /^[ -~Ø±·−–]*$/;

// pdfkit's own fonts drop the minus sign and many letters of names. Opening a font is slow, so all
// documents share these.
// pdfkit takes an opened font, though its types say that it takes only a path.
function openFont(file: string): string {
  const font = openSync(createRequire(import.meta.url).resolve(file)) as Font;
  const shape = font.layout.bind(font);
  // Shaping each new size and code is most of the cost of a page, and plain Latin text needs none.
  font.layout = (text: string) =>
    NEEDS_NO_SHAPING.test(text) ? sideBySide(font.glyphsForString(text)) : shape(text);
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

const FONTS = {
  regular: openFont(MAIN_FONT_FILE),
  bold: openFont('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'),
};
const ADVANCES = { regular: new Map<string, number>(), bold: new Map<string, number>() };

/** In ems, for text that needs no shaping. */
export function plainWidth(text: string, bold = false): number | undefined {
  if (!NEEDS_NO_SHAPING.test(text)) return undefined;
  const name = bold ? 'bold' : 'regular';
  const font = FONTS[name] as unknown as Font;
  const advances = ADVANCES[name];
  let width = 0;
  for (const letter of text) {
    if (!advances.has(letter))
      advances.set(letter, font.glyphForCodePoint(letter.charCodeAt(0)).advanceWidth);
    width += advances.get(letter) ?? 0;
  }
  return width / font.unitsPerEm;
}

const scriptFonts = new Map<string, string>();

const MOST_REMEMBERED = 4000;
const unwritten = new WeakMap<PDFKit.PDFPage, string>();

/**
 * An A4 document that lays out each line and shape only once, since most of a class set repeats
 * from paper to paper.
 */
export class Doc extends PdfDocument {
  /**
   * While it is set, it gathers where things are printed, so that a scan's reader can tell print
   * from ink.
   */
  printed?: Rect[];
  private readonly remembered = new Map<string, unknown>();
  private readonly pictures = new Map<string, ReturnType<Doc['picture']>>();
  /** Declared only: pdfkit's constructor may add content before this class's fields are set. */
  declare private recording?: string[];

  constructor(title: string) {
    super({
      size: 'A4',
      margin: 0,
      autoFirstPage: false,
      bufferPages: true,
      font: FONTS.regular,
      lang: 'en',
      info: { Title: title, Creator: 'Fitmark' },
    });
    for (const [name, font] of Object.entries(FONTS)) this.registerFont(name, font);
    // A page lists a font when text is drawn with it, which a repeated stamp does not do.
    this.on('pageAdded', () =>
      this.record(() =>
        Object.keys(FONTS).map((name) => this.font(name).text(' ', 0, 0, { lineBreak: false })),
      ),
    );
  }

  override addContent(operators: string): this {
    if (this.recording) this.recording.push(operators);
    else unwritten.set(this.page, `${unwritten.get(this.page) ?? ''}${operators}\n`);
    return this;
  }

  /**
   * Packs each page in one piece, at zlib's quickest. pdfkit's own packing is a fifth of the time
   * of a class set.
   */
  override flushPages(): void {
    const { start, count } = this.bufferedPageRange();
    for (let index = start; index < start + count; index++) {
      const page = this.switchToPage(index);
      Object.assign(page.content, { compress: false }).data = { Filter: 'FlateDecode' } as never;
      page.content.write(
        deflateSync(Buffer.from(unwritten.get(page) ?? '', 'latin1'), { level: 1 }),
      );
    }
    super.flushPages();
  }

  /** The font for another script is opened when it is first needed. */
  useFont(size: number, bold = false, script?: string): this {
    if (!script) return this.font(bold ? 'bold' : 'regular', size);
    const file = `@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-${bold ? 700 : 400}-normal.woff`;
    scriptFonts.set(file, scriptFonts.get(file) ?? openFont(file));
    return this.registerFont(file, scriptFonts.get(file)).font(file, size);
  }

  /** Embeds a picture once, however often it is drawn. Its bytes are needed only the first time. */
  picture(
    key: string,
    bytes: Uint8Array = Buffer.of(),
  ): string & { width: number; height: number } {
    const withImages = this as unknown as { openImage(source: Buffer): ReturnType<Doc['picture']> };
    const opened = this.pictures.get(key) ?? withImages.openImage(Buffer.from(bytes));
    this.pictures.set(key, opened);
    return opened;
  }

  /** Draws something that takes up these areas, without gathering each of its parts. */
  covering(areas: Rect[], draw: () => void): void {
    const { printed } = this;
    printed?.push(...areas);
    this.printed = undefined;
    draw();
    this.printed = printed;
  }

  remember<Value>(key: string, make: () => Value): Value {
    if (this.remembered.has(key)) return this.remembered.get(key) as Value;
    if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
    const value = make();
    this.remembered.set(key, value);
    return value;
  }

  /**
   * Places at (x, y) what `draw` draws about the origin. The key must say all that the drawing
   * depends on.
   */
  stamp(key: string, x: number, y: number, draw: () => void): void {
    this.addContent(
      `q 1 0 0 1 ${x.toFixed(2)} ${y.toFixed(2)} cm\n${this.remember(key, () => this.record(draw))}\nQ`,
    );
  }

  private record(draw: () => void): string {
    const outer = this.recording;
    const own: string[] = [];
    this.recording = own;
    draw();
    this.recording = outer;
    return own.join('\n');
  }
}
