import type { DecimalMark } from '../engine/notation.ts';
import type { Lettering } from '../figures/shapes.ts';
import type { Doc } from './document.ts';
import { box, drawQrCode, lineHeight, rule, wrap, write, writeLines } from './pen.ts';
import { isPrintable } from './scripts.ts';

export const [LEFT, WIDTH, TOP, BOTTOM] = [44, 507, 44, 788];
export const SMALL = { size: 8, tone: 'dark' } as const;
export const BOLD = { bold: true } as const;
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

/** One learner's pages within a document, numbered on their own. `y` is where the next thing goes. */
export class Booklet {
  readonly doc: Doc;
  y = TOP;

  constructor(doc: Doc) {
    this.doc = doc;
    this.newPage();
  }

  newPage(): void {
    this.doc.addPage();
    this.y = TOP;
  }

  /** Starts a new page unless this much still fits on the current one. */
  keepTogether(height: number): void {
    if (this.y + height > BOTTOM && this.y > TOP) this.newPage();
  }

  paragraph(text: string, style: Lettering = {}, indent = 0, width = WIDTH - indent): void {
    for (const line of wrap(this.doc, text, width, style)) {
      this.keepTogether(lineHeight(style));
      this.y = writeLines(this.doc, [line], LEFT + indent, this.y, style);
    }
  }

  heading(text: string): void {
    this.keepTogether(70);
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
    if (picture) this.doc.image(picture, LEFT, TOP, { fit: LOGO });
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
    this.y = Math.max(this.y, qr ? TOP + QR_SIDE + 14 : 0, picture ? TOP + LOGO[1] : 0) + 7;
    rule(this.doc, LEFT, this.y, WIDTH, 1.2);
    this.y += 8;
  }

  signatureBlocks(signers: string[]): void {
    const width = (WIDTH - 17) / 2;
    this.keepTogether(92);
    for (const [column, who] of signers.entries()) {
      const [x, top] = [LEFT + column * (width + 17), this.y + 8];
      box(this.doc, x, top, width, 80);
      write(this.doc, who, x + 8, top + 16, BOLD);
      for (const [line, label] of ['Signature', 'Date'].entries()) {
        write(this.doc, label, x + 8, top + 44 + line * 25, { size: 8.5 });
        rule(this.doc, x + 58, top + 45 + line * 25, width - 68);
      }
    }
  }

  /** With `doubleSided`, ends on an even page, so that the next learner's booklet starts on a new sheet. */
  finish(owner: string, reference: string, doubleSided = false, spare = ''): void {
    if (doubleSided && this.doc.bufferedPageRange().count % 2 === 1) {
      this.newPage();
      this.paragraph(spare, SMALL);
    }
    const { start, count } = this.doc.bufferedPageRange();
    const [name = ''] = wrap(this.doc, owner, WIDTH - 190, SMALL);
    for (let page = 0; page < count; page++) {
      this.doc.switchToPage(start + page);
      write(this.doc, name, LEFT, BOTTOM + 22, SMALL);
      write(this.doc, `${reference} · Page ${page + 1} of ${count}`, LEFT + WIDTH, BOTTOM + 22, {
        ...SMALL,
        anchor: 'end',
      });
    }
    this.doc.flushPages();
  }
}
