import type { DecimalMark } from '../engine/notation.ts';
import type { Lettering } from '../figures/shapes.ts';
import type { Doc } from './document.ts';
import { drawQrCode, lineHeight, rule, wrap, write, writeLines } from './pen.ts';

export const [LEFT, WIDTH, TOP, BOTTOM] = [44, 507, 44, 788];
export const SMALL = { size: 8, tone: 'dark' } as const;
export const BOLD = { bold: true } as const;
const QR_SIDE = 70;

/** What every document of one print run shares. */
export interface Letterhead {
  centre: string;
  decimalMark: DecimalMark;
  title: string;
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

  masthead(centre: string, title: string, details: string[], qr?: { content: string; caption: string }): void {
    const width = qr ? WIDTH - QR_SIDE - 30 : WIDTH;
    if (qr) {
      drawQrCode(this.doc, qr.content, LEFT + WIDTH - QR_SIDE, TOP, QR_SIDE);
      write(this.doc, qr.caption, LEFT + WIDTH - QR_SIDE / 2, TOP + QR_SIDE + 14, {
        anchor: 'middle',
        bold: true,
        size: 8.5,
      });
    }
    this.paragraph(centre, SMALL, 0, width);
    this.paragraph(title, { size: 15, bold: true }, 0, width);
    this.y += 4;
    for (const detail of details) this.paragraph(detail, { size: 10 }, 0, width);
    this.y = Math.max(this.y, qr ? TOP + QR_SIDE + 14 : 0) + 7;
    rule(this.doc, LEFT, this.y, WIDTH, 1.2);
    this.y += 8;
  }

  /** With `doubleSided`, ends on an even page, so that the next learner's booklet starts on a new sheet. */
  finish(owner: string, reference: string, doubleSided = false): void {
    if (doubleSided && this.doc.bufferedPageRange().count % 2 === 1) {
      this.newPage();
      this.paragraph('You may use this page for working.', SMALL);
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
