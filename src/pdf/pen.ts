// Drawing primitives: text, boxes, figures and QR codes.

import qrcode from 'qrcode';
import {
  DEFAULT_LINE,
  DEFAULT_TEXT,
  type Drawing,
  type Lettering,
  type Shape,
  TONES,
} from '../figures/shapes.ts';
import type { Doc } from './document.ts';
import { isPlain, plainWidth } from './fonts.ts';
import { needsRuns, runsOf } from './scripts.ts';

const BODY_SIZE = 9.5;

const select = (doc: Doc, { bold, size = BODY_SIZE }: Lettering, script?: string): Doc =>
  doc.useFont(size, bold, script);

function widthOf(doc: Doc, text: string, style: Lettering): number {
  if (isPlain(text)) return plainWidth(text, style.bold) * (style.size ?? BODY_SIZE);
  if (!needsRuns(text)) return select(doc, style).widthOfString(text);
  return runsOf(text).reduce(
    (sum, run) => sum + select(doc, style, run.script).widthOfString(run.text),
    0,
  );
}

const ON_ONE_LINE = { lineBreak: false, baseline: 'alphabetic' } as const;
const SHARE_BEFORE = { start: 0, middle: 0.5, end: 1 };

/** Not stamped, because a page must list each of these fonts itself. */
function writeRuns(doc: Doc, text: string, x: number, y: number, style: Lettering): void {
  let left = x - SHARE_BEFORE[style.anchor ?? 'start'] * widthOf(doc, text, style);
  doc.save().fillColor(TONES[style.tone ?? 'ink']);
  for (const run of runsOf(text)) {
    // Shaping moves some vowels, so a reader that copies the text is told what it really says.
    const reordered = run.script && run.script !== 'arabic' && !run.rightToLeft;
    if (reordered)
      doc.addContent(
        `/Span <</ActualText <feff${Buffer.from(run.text, 'utf16le').swap16().toString('hex')}>>> BDC`,
      );
    select(doc, style, run.script).text(run.text, left, y, ON_ONE_LINE);
    if (reordered) doc.addContent('EMC');
    left += doc.widthOfString(run.text);
  }
  doc.restore();
}
const keyOf = (text: string, { bold, size, anchor, tone }: Lettering): string =>
  `${bold} ${size} ${anchor} ${tone} ${text}`;

export const lineHeight = ({ size = BODY_SIZE }: Lettering): number => size * 1.38;

/** One line, with its baseline at `y`. */
export function write(doc: Doc, text: string, x: number, y: number, style: Lettering = {}): void {
  if (doc.printed) {
    const width = widthOf(doc, text, style);
    const size = style.size ?? BODY_SIZE;
    doc.printed.push({
      x: x - SHARE_BEFORE[style.anchor ?? 'start'] * width,
      y: y - size * 0.8,
      width,
      height: size,
    });
  }
  if (needsRuns(text)) {
    writeRuns(doc, text, x, y, style);
    return;
  }
  doc.stamp(keyOf(text, style), x, y, () => {
    const share = SHARE_BEFORE[style.anchor ?? 'start'];
    const left = share && -share * widthOf(doc, text, style);
    doc.fillColor(TONES[style.tone ?? 'ink']);
    if (isPlain(text)) doc.plainText(text, left, style.size ?? BODY_SIZE, style.bold);
    else select(doc, style).text(text, left, 0, ON_ONE_LINE);
  });
}

/**
 * Breaks text into lines no wider than `width`, cutting a word only when it is wider than a line.
 */
export const wrap = (doc: Doc, text: string, width: number, style: Lettering = {}): string[] =>
  doc.remember(`wrap ${width} ${keyOf(text, style)}`, () => breakLines(doc, text, width, style));

function breakLines(doc: Doc, text: string, width: number, style: Lettering): string[] {
  const space = widthOf(doc, ' ', style);
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    let line = '';
    let used = 0;
    const place = (piece: string, gap: string): void => {
      const needed = widthOf(doc, piece, style);
      if (line !== '' && used + (gap ? space : 0) + needed > width) {
        lines.push(line);
        line = '';
        used = 0;
      }
      used += (line && gap ? space : 0) + needed;
      line += (line && gap) + piece;
    };
    for (const word of paragraph.split(/[ \t]+/)) {
      if (widthOf(doc, word, style) <= width) place(word, ' ');
      else
        for (const [index, letter] of (word.match(/.\p{M}*/gu) ?? []).entries())
          place(letter, index === 0 ? ' ' : '');
    }
    return [...lines, line];
  });
}

/** Lines from `top` down. Gives the top of the next line. */
export function writeLines(
  doc: Doc,
  lines: string[],
  x: number,
  top: number,
  style: Lettering = {},
): number {
  for (const [index, line] of lines.entries())
    write(doc, line, x, top + index * lineHeight(style) + (style.size ?? BODY_SIZE), style);
  return top + lines.length * lineHeight(style);
}

export function box(
  doc: Doc,
  x: number,
  y: number,
  width: number,
  height: number,
  weight = 0.7,
): void {
  doc.stamp(`box ${width} ${height} ${weight}`, x, y, () =>
    doc.lineWidth(weight).rect(0, 0, width, height).stroke(TONES.dark),
  );
}

export function rule(doc: Doc, x: number, y: number, width: number, weight = 0.4): void {
  doc.printed?.push({ x, y, width, height: 0 });
  doc.stamp(`rule ${width} ${weight}`, x, y, () =>
    doc.lineWidth(weight).moveTo(0, 0).lineTo(width, 0).stroke(TONES.dark),
  );
}

function drawPath(
  doc: Doc,
  { d, width = DEFAULT_LINE, fill, dash }: Extract<Shape, { type: 'path' }>,
): void {
  doc.stamp(`path ${width} ${fill} ${dash} ${d}`, 0, 0, () => {
    if (dash) doc.dash(dash[0], { space: dash[1] });
    doc
      .strokeColor(TONES.ink)
      .fillColor(TONES[fill ?? 'ink'])
      .lineWidth(width)
      .path(d);
    if (fill && width > 0) doc.fillAndStroke();
    else if (fill) doc.fill();
    else doc.stroke();
  });
}

export function drawFigure(
  doc: Doc,
  { shapes, width, height }: Drawing,
  x: number,
  y: number,
  scale: number,
): void {
  doc.covering([{ x, y, width: width * scale, height: height * scale }], () => {
    doc.save().translate(x, y).scale(scale);
    for (const shape of shapes) {
      if (shape.type === 'text')
        write(doc, shape.text, shape.x, shape.y, { size: DEFAULT_TEXT, ...shape });
      else if (shape.type === 'path') drawPath(doc, shape);
      else doc.image(doc.picture(shape.id), 0, 0, { width: shape.width, height: shape.height });
    }
    doc.restore();
  });
}

export function drawQrCode(doc: Doc, content: string, x: number, y: number, side: number): void {
  doc.printed?.push({ x, y, width: side, height: side });
  const segment = /^[0-9A-Z-]+$/.test(content)
    ? ({ data: content, mode: 'alphanumeric' } as const)
    : ({ data: Buffer.from(content), mode: 'byte' } as const);
  // Any mask scans. Searching for the best mask and encoding takes longer than drawing the page.
  const { size, data } = qrcode.create([segment], {
    errorCorrectionLevel: 'M',
    maskPattern: 2,
  }).modules;
  const runs: string[] = [];
  for (let row = 0; row < size; row++)
    for (let column = 0, from = 0; column <= size; column++) {
      if (column < size && data[row * size + column]) continue;
      if (column > from) runs.push(`${from} ${row} ${column - from} 1 re`);
      from = column + 1;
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
