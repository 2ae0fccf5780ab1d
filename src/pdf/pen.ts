// Drawing primitives on one pdfkit document: text, figures and QR codes.
import { createRequire } from 'node:module';
import { openSync } from 'fontkit';
import PdfDocument from 'pdfkit';
import qrcode from 'qrcode';
import { DEFAULT_LINE, DEFAULT_TEXT, type Drawing, type Lettering, TONES } from '../figures/shapes.ts';

// pdfkit's own fonts drop the minus sign and many letters of names. Opening a font is slow, so all documents share these.
const fontFile = (name: string): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);
const FONTS = { regular: openSync(fontFile('DejaVuSans')), bold: openSync(fontFile('DejaVuSans-Bold')) };

export type Doc = PDFKit.PDFDocument;
export const BODY_SIZE = 9.5;

export function createDocument(title: string): Doc {
  const font = FONTS.regular as unknown as string;
  const doc = new PdfDocument({
    size: 'A4',
    margin: 0,
    autoFirstPage: false,
    bufferPages: true,
    font,
    lang: 'en',
    info: { Title: title, Creator: 'Fitmark' },
  });
  for (const [name, opened] of Object.entries(FONTS)) doc.registerFont(name, opened as unknown as string);
  return doc;
}

const select = (doc: Doc, { bold, size = BODY_SIZE }: Lettering): Doc => doc.font(bold ? 'bold' : 'regular', size);

export const lineHeight = ({ size = BODY_SIZE }: Lettering): number => size * 1.38;

/** One line, with its baseline at `y`. */
export function write(doc: Doc, text: string, x: number, y: number, style: Lettering = {}): void {
  select(doc, style).fillColor(TONES[style.tone ?? 'ink']);
  const shift =
    style.anchor === 'middle' || style.anchor === 'end'
      ? doc.widthOfString(text) / (style.anchor === 'middle' ? 2 : 1)
      : 0;
  doc.text(text, x - shift, y, { lineBreak: false, baseline: 'alphabetic' });
}

/** Breaks text into lines no wider than `width`, cutting a word only when it is wider than a line. */
export function wrap(doc: Doc, text: string, width: number, style: Lettering = {}): string[] {
  select(doc, style);
  const space = doc.widthOfString(' ');
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    let [line, used] = ['', 0];
    const place = (piece: string, gap: string): void => {
      const needed = doc.widthOfString(piece);
      if (line !== '' && used + (gap ? space : 0) + needed > width) {
        lines.push(line);
        [line, used] = ['', 0];
      }
      used += (line && gap ? space : 0) + needed;
      line += (line && gap) + piece;
    };
    for (const word of paragraph.split(/[ \t]+/)) {
      if (doc.widthOfString(word) <= width) place(word, ' ');
      else for (const [index, letter] of [...word].entries()) place(letter, index === 0 ? ' ' : '');
    }
    return [...lines, line];
  });
}

/** Lines from `top` down. Gives the top of the next line. */
export function writeLines(doc: Doc, lines: string[], x: number, top: number, style: Lettering = {}): number {
  for (const [index, line] of lines.entries())
    write(doc, line, x, top + index * lineHeight(style) + (style.size ?? BODY_SIZE), style);
  return top + lines.length * lineHeight(style);
}

export function box(doc: Doc, x: number, y: number, width: number, height: number, weight = 0.7): void {
  doc.lineWidth(weight).rect(x, y, width, height).stroke(TONES.dark);
}

export function rule(doc: Doc, x: number, y: number, width: number, weight = 0.4): void {
  doc
    .lineWidth(weight)
    .moveTo(x, y)
    .lineTo(x + width, y)
    .stroke(TONES.dark);
}

export function drawFigure(doc: Doc, { shapes }: Drawing, x: number, y: number, scale: number): void {
  doc.save().translate(x, y).scale(scale).strokeColor(TONES.ink);
  for (const shape of shapes) {
    if (shape.type === 'text') {
      write(doc, shape.text, shape.x, shape.y, { size: DEFAULT_TEXT, ...shape });
      continue;
    }
    const { d, width = DEFAULT_LINE, fill, dash } = shape;
    if (dash) doc.dash(dash[0], { space: dash[1] });
    if (fill) doc.fillColor(TONES[fill]);
    doc.lineWidth(width).path(d);
    if (fill && width > 0) doc.fillAndStroke();
    else if (fill) doc.fill();
    else doc.stroke();
    if (dash) doc.undash();
  }
  doc.restore();
}

export function drawQrCode(doc: Doc, content: string, x: number, y: number, side: number): void {
  // Any mask scans. Searching for the best one takes longer than drawing the page.
  const { size, data } = qrcode.create(content, { errorCorrectionLevel: 'M', maskPattern: 2 }).modules;
  const runs: string[] = [];
  for (let row = 0; row < size; row++) {
    const modules = data.subarray(row * size, (row + 1) * size).join('');
    for (const run of modules.matchAll(/1+/g)) runs.push(`${run.index} ${row} ${run[0].length} 1 re`);
  }
  doc
    .save()
    .translate(x, y)
    .scale(side / size)
    .fillColor('#000')
    .addContent(runs.join('\n'))
    .fill()
    .restore();
}
