import { deflateSync } from 'node:zlib';
import PdfDocument from 'pdfkit';
import type { Rect } from '../scanning/raster.ts';
import { FONT_NAMES, FONTS, type FontName, fontForScript, fontNamed } from './fonts.ts';

/** What pdfkit makes of a font for one document. Its types leave this out. */
interface EmbeddedFont {
  id: string;
  ref(): unknown;
  encode(text: string): [codes: string[], positions: unknown];
}

const MOST_REMEMBERED = 4000;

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
  private readonly glyphCodes = {
    regular: new Map<string, string>(),
    bold: new Map<string, string>(),
  };
  /** The operators of each page that is still open. */
  private readonly unwritten = new Map<PDFKit.PDFPage, string[]>();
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
    this.on('pageAdded', () => {
      for (const name of FONT_NAMES) {
        const font = this.embedded(name);
        this.page.fonts[font.id] = font.ref();
      }
    });
  }

  private embedded(name: FontName): EmbeddedFont {
    return (this.font(name) as unknown as { _font: EmbeddedFont })._font;
  }

  override addContent(operators: string): this {
    const content = this.recording ?? this.unwritten.get(this.page);
    if (content) content.push(operators);
    else this.unwritten.set(this.page, [operators]);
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
      const content = Buffer.from(this.unwritten.get(page)?.join('\n') ?? '', 'latin1');
      page.content.write(deflateSync(content, { level: 1 }));
    }
    this.unwritten.clear();
    super.flushPages();
  }

  useFont(size: number, bold = false, script?: string): this {
    if (!script) return this.font(fontNamed(bold), size);
    const { name, font } = fontForScript(script, bold);
    return this.registerFont(name, font).font(name, size);
  }

  /**
   * Writes text that needs no shaping, from `x` along the baseline at 0. pdfkit's own `text` makes
   * an object for each letter, which would add a quarter to the time of a class set.
   */
  plainText(text: string, x: number, size: number, bold = false): void {
    const font = this.embedded(fontNamed(bold));
    const known = this.glyphCodes[fontNamed(bold)];
    const codes = Array.from(text, (letter) => {
      if (!known.has(letter)) known.set(letter, font.encode(letter)[0].join(''));
      return known.get(letter);
    });
    // The page's y runs downwards, and a font's upwards.
    this.addContent(
      `BT /${font.id} ${size} Tf 1 0 0 -1 ${x.toFixed(3)} 0 Tm <${codes.join('')}> Tj ET`,
    );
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
    const drawn = this.remember(key, () => this.record(draw));
    this.addContent(`q 1 0 0 1 ${x.toFixed(2)} ${y.toFixed(2)} cm`)
      .addContent(drawn)
      .addContent('Q');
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
