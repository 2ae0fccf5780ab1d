import type { DecimalMark } from '../engine/notation.ts';
import type { Lettering } from '../figures/shapes.ts';
import type { Rect } from '../scanning/raster.ts';
import { around } from '../scanning/raster.ts';
import { CODE_PLACES, SIGNATURE_BLOCK } from '../scanning/sheet.ts';
import type { Doc } from './document.ts';
import { box, drawQrCode, lineHeight, rule, wrap, write, writeLines } from './pen.ts';
import { isPrintable } from './scripts.ts';

export const LEFT = 44;
export const WIDTH = 507;
export const TOP = 44;
export const BOTTOM = 788;
export const SMALL = { size: 8, tone: 'dark' } as const;
export const BOLD = { bold: true } as const;
const BELOW_THE_CODE = CODE_PLACES.T.y + CODE_PLACES.T.height + 8;
const ABOVE_THE_CODE = CODE_PLACES.B.y - 8;
const HEADING_HEIGHT = 36;
const LEAST_UNDER_A_HEADING = 34;
const QR_SIDE = 70;
const LOGO: [width: number, height: number] = [84, 56];

/** What every document of one print run shares. */
export interface Letterhead {
  centre: string;
  decimalMark: DecimalMark;
  title: string;
  /** A PNG. */
  logo?: Uint8Array;
}

/**
 * One learner's pages within a document, numbered on their own. `y` is where the next thing goes.
 */
export class Booklet {
  readonly doc: Doc;
  y = TOP;
  /**
   * What is printed on each page so far. It is gathered only for a booklet that will be scanned.
   */
  readonly printed: Rect[][] = [];
  private waitingHeading?: string;
  private readonly toScan: boolean;
  private readonly top: number;

  constructor(doc: Doc, { toScan = false } = {}) {
    this.doc = doc;
    this.toScan = toScan;
    this.top = toScan ? BELOW_THE_CODE : TOP;
    this.newPage();
  }

  /** From 1. */
  get page(): number {
    return this.printed.length;
  }

  newPage(): void {
    this.doc.addPage();
    this.printed.push([]);
    this.doc.printed = this.toScan ? this.printed.at(-1) : undefined;
    this.y = this.top;
  }

  /** Starts a new page unless this much still fits on the current one. */
  keepTogether(height: number): void {
    const heading = this.waitingHeading;
    const needed = heading ? HEADING_HEIGHT + Math.max(height, LEAST_UNDER_A_HEADING) : height;
    if (!this.fits(needed) && this.y > this.top) this.newPage();
    this.waitingHeading = undefined;
    if (heading) this.drawHeading(heading);
  }

  private fits(height: number): boolean {
    return this.y + height <= (this.toScan ? ABOVE_THE_CODE : BOTTOM);
  }

  paragraph(text: string, style: Lettering = {}, indent = 0, width = WIDTH - indent): void {
    for (const line of wrap(this.doc, text, width, style)) {
      this.keepTogether(lineHeight(style));
      this.y = writeLines(this.doc, [line], LEFT + indent, this.y, style);
    }
  }

  /** It is drawn with the next thing that is kept together, so that it never ends a page. */
  heading(text: string): void {
    this.waitingHeading = text;
  }

  private drawHeading(text: string): void {
    this.y += 10;
    this.paragraph(text, { size: 11.5, bold: true });
    rule(this.doc, LEFT, this.y + 1, WIDTH);
    this.y += 7;
  }

  masthead(
    { centre, logo }: Letterhead,
    title: string,
    details: string[],
    qr?: { content: string; caption: string },
  ): void {
    const picture = logo && this.doc.picture('logo', logo);
    const indent = picture ? Math.min(LOGO[0], (picture.width * LOGO[1]) / picture.height) + 12 : 0;
    const width = WIDTH - indent - (qr ? QR_SIDE + 30 : 0);
    if (picture) this.doc.image(picture, LEFT, this.top, { fit: LOGO });
    if (qr) {
      drawQrCode(this.doc, qr.content, LEFT + WIDTH - QR_SIDE, TOP, QR_SIDE);
      write(this.doc, qr.caption, LEFT + WIDTH - QR_SIDE / 2, TOP + QR_SIDE + 14, {
        anchor: 'middle',
        bold: true,
        size: 8.5,
      });
    }
    this.paragraph(centre, SMALL, indent, width);
    this.paragraph(title, { size: 15, bold: true }, indent, width);
    this.y += 4;
    for (const detail of details) this.paragraph(detail, { size: 10 }, indent, width);
    if (![centre, title, ...details].every(isPrintable))
      this.paragraph(
        'Some letters above cannot be printed, and show as boxes. Go by the learner number.',
        SMALL,
        indent,
        width,
      );
    this.y = Math.max(this.y, qr ? TOP + QR_SIDE + 14 : 0, picture ? this.top + LOGO[1] : 0) + 7;
    rule(this.doc, LEFT, this.y, WIDTH, 1.2);
    this.y += 8;
  }

  /**
   * Side by side. Where that would need a new page, they stand one above the other in a spare half
   * row.
   */
  signatureBlocks(signers: string[], spareTop?: number): Rect {
    const { width, height, lines } = SIGNATURE_BLOCK;
    const stacked =
      spareTop !== undefined &&
      !this.fits(height + 12) &&
      this.fits(spareTop + 2 * height + 6 - this.y);
    if (!stacked) this.keepTogether(height + 12);
    const blocks = signers.map((who, index) => {
      const [x, y] = stacked
        ? [LEFT + width + 17, spareTop + index * (height + 6)]
        : [LEFT + index * (width + 17), this.y + 8];
      box(this.doc, x, y, width, height);
      write(this.doc, who, x + 8, y + 16, BOLD);
      for (const [index, line] of lines.entries()) {
        write(this.doc, index === 0 ? 'Signature' : 'Date', x + 8, y + line.y - 1, { size: 8.5 });
        rule(this.doc, x + line.x, y + line.y, line.width);
      }
      return { x, y, width, height };
    });
    this.doc.printed?.push(...blocks);
    return around(blocks);
  }

  /** Ends on an even page, so that the next learner's booklet starts on a new sheet. */
  fillSheet(spare = ''): void {
    if (this.page % 2 === 0) return;
    this.newPage();
    this.paragraph(spare, SMALL);
  }

  /** Gives each page its footer, and whatever `decorate` adds to it. */
  finish(owner: string, reference: string, decorate?: (page: number) => void): void {
    this.doc.printed = undefined;
    const { start, count } = this.doc.bufferedPageRange();
    const [name = ''] = wrap(
      this.doc,
      owner,
      this.toScan ? CODE_PLACES.B.x - LEFT - 14 : WIDTH - 190,
      SMALL,
    );
    for (let page = 0; page < count; page++) {
      this.doc.switchToPage(start + page);
      decorate?.(page + 1);
      write(this.doc, name, LEFT, BOTTOM + 22, SMALL);
      write(this.doc, `${reference} · Page ${page + 1} of ${count}`, LEFT + WIDTH, BOTTOM + 22, {
        ...SMALL,
        anchor: 'end',
      });
    }
    this.doc.flushPages();
  }
}
