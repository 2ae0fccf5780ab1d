// A Word file as the lines that its reader sees.

import { isPresent } from '../present.ts';
import { fromSymbolFont } from '../questions/kinds/own/symbol-font.ts';
import type { FoundPicture } from './found.ts';
import { shifted } from './html.ts';
import type { Line } from './lines.ts';
import { Numbering, settingAt } from './word-numbering.ts';
import { childAt, childrenNamed, descendants, type Element, parseXml } from './xml.ts';

type Parts = Record<string, Uint8Array>;

/** Deleted and moved text, a field's code, and the second copy of a drawing. */
const NOT_SHOWN = ['del', 'moveFrom', 'instrText', 'Fallback', 'pPr', 'rPr'];
const SIGNS: Record<string, string> = { tab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' };
const BUILT_UP_MATHS = ['f', 'rad', 'sSup', 'sSub', 'sSubSup', 'nary', 'd', 'm'];
const MOST_STYLES_DEEP = 10;

const inSymbolFont = (codes: number[]): string =>
  fromSymbolFont(String.fromCharCode(...codes.map((code) => 0xf000 + (code % 256))));

function joined(left: Line, right: Line): Line {
  const pictures = [left.pictures ?? [], right.pictures ?? []].flat();
  return {
    ...left,
    text: `${left.text}\t${right.text}`,
    bold: `${left.bold} ${right.bold}`,
    pictures: pictures.length > 0 ? pictures : undefined,
    problem: left.problem ?? right.problem,
  };
}

/** The first line of each cell joins the line before it, as it would after a tab. */
function linesOfRow(cells: Line[][]): Line[] {
  const lines: Line[] = [];
  for (const [first, ...rest] of cells) {
    const before = first && lines.pop();
    if (first) lines.push(before ? joined(before, first) : first, ...rest);
  }
  return lines;
}

class Document {
  readonly tables: string[][][] = [];
  private readonly parts: Parts;
  private readonly numbering: Numbering;
  private readonly styles: Map<string | undefined, Element>;
  private readonly targets: Map<string | undefined, string | undefined>;
  private paragraphs = 0;

  constructor(parts: Parts) {
    this.parts = parts;
    this.numbering = new Numbering(this.part('word/numbering.xml'));
    const styles = descendants(this.part('word/styles.xml'), 'style');
    this.styles = new Map(styles.map((style) => [style.attributes.styleId, style]));
    const links = descendants(this.part('word/_rels/document.xml.rels'), 'Relationship');
    this.targets = new Map(links.map(({ attributes }) => [attributes.Id, attributes.Target]));
  }

  part(name: string): Element | undefined {
    const bytes = this.parts[name];
    return bytes && parseXml(Buffer.from(bytes).toString());
  }

  /** A style's settings, and then those of each style that it is based on. */
  private inherited(id: string | undefined, kind: 'pPr' | 'rPr'): Element[] {
    const settings: (Element | undefined)[] = [];
    let style = id ? this.styles.get(id) : undefined;
    while (style && settings.length < MOST_STYLES_DEEP) {
      settings.push(childAt(style, kind));
      style = this.styles.get(settingAt(style, 'basedOn') ?? '');
    }
    return settings.filter(isPresent);
  }

  private standsOut(own: Element | undefined, paragraphStyle?: string): boolean {
    const settings = [
      own,
      ...this.inherited(settingAt(own, 'rStyle'), 'rPr'),
      ...this.inherited(paragraphStyle, 'rPr'),
    ];
    return ['b', 'highlight'].some((name) => {
      const nearest = settings.map((each) => childAt(each, name)).find(Boolean);
      return nearest && !/^(0|false|off|none)$/.test(nearest.attributes.val ?? '');
    });
  }

  private pictureIn(drawing: Element): FoundPicture | undefined {
    const [image] = [...descendants(drawing, 'blip'), ...descendants(drawing, 'imagedata')];
    const target = this.targets.get(image?.attributes.embed ?? image?.attributes.id ?? '');
    const bytes = this.parts[`word/${target?.replace(/^\/word\//, '')}`];
    return bytes && { bytes, description: descendants(drawing, 'docPr')[0]?.attributes.descr };
  }

  private textOfRun(run: Element, line: Line): string {
    const isSymbol = childAt(run, 'rPr', 'rFonts')?.attributes.ascii === 'Symbol';
    const pieces = run.children.map((child) => {
      const { name, attributes, text } = child;
      if (name === 't')
        return isSymbol ? inSymbolFont(Array.from(text, (sign) => sign.charCodeAt(0))) : text;
      if (name === 'sym')
        return attributes.font === 'Symbol'
          ? inSymbolFont([Number.parseInt(attributes.char ?? '', 16)])
          : '•';
      if (!['drawing', 'pict', 'object', 'AlternateContent'].includes(name))
        return SIGNS[name] ?? '';
      const picture = this.pictureIn(child);
      if (picture) line.pictures = [...(line.pictures ?? []), picture];
      else if (descendants(child, 'rect').length === 0)
        line.problem = 'It has a drawing that was made in Word. Put it in as a picture.';
      return '';
    });
    const shift = settingAt(run, 'rPr', 'vertAlign');
    const text = pieces.join('').replace(/\p{Zs}/gu, ' ');
    return shift?.endsWith('script')
      ? shifted(text, shift === 'superscript' ? 'up' : 'down')
      : text;
  }

  private addRuns(parent: Element, line: Line, style?: string): void {
    for (const child of parent.children.filter(({ name }) => !NOT_SHOWN.includes(name))) {
      if (
        child.name === 'oMath' &&
        BUILT_UP_MATHS.some((name) => descendants(child, name).length > 0)
      )
        line.problem =
          'It has one of Word’s equations. Write it in plain signs, or put it in as a picture.';
      if (child.name !== 'r') this.addRuns(child, line, style);
      else {
        const text = this.textOfRun(child, line);
        line.text += text;
        line.bold += (this.standsOut(childAt(child, 'rPr'), style) ? 'b' : ' ').repeat(text.length);
      }
    }
  }

  private paragraph(paragraph: Element): Line[] {
    const style = settingAt(paragraph, 'pPr', 'pStyle');
    const settings = [childAt(paragraph, 'pPr'), ...this.inherited(style, 'pPr')];
    const listed = (name: string): string | undefined =>
      settings.map((each) => settingAt(each, 'numPr', name)).find(Boolean);
    const depth = Math.min(8, Number(listed('ilvl')) || 0);
    const label = this.numbering.labelFor(listed('numId'), depth);
    const text = label ? `${label}\t` : '';
    const line: Line = {
      place: `paragraph ${++this.paragraphs}`,
      text,
      bold: ' '.repeat(text.length),
      isNested: depth > 0 && !/\d\.\d/.test(text),
    };
    this.addRuns(paragraph, line, style);

    let start = 0;
    return line.text.split('\n').map((piece, index) => {
      const bold = line.bold.slice(start, start + piece.length);
      start += piece.length + 1;
      return { ...line, text: piece, bold, pictures: index === 0 ? line.pictures : undefined };
    });
  }

  private table(table: Element): Line[] {
    const rows = childrenNamed(table, 'tr').map((row) =>
      childrenNamed(row, 'tc').map((cell) => this.linesIn(cell)),
    );
    this.tables.push(
      rows.map((cells) => cells.map((lines) => lines.map(({ text }) => text).join('\n'))),
    );
    return rows.flatMap(linesOfRow);
  }

  linesIn(parent: Element | undefined): Line[] {
    const shown = parent?.children.filter(({ name }) => !NOT_SHOWN.includes(name)) ?? [];
    return shown.flatMap((child) => {
      if (child.name === 'p') return this.paragraph(child);
      return child.name === 'tbl' ? this.table(child) : this.linesIn(child);
    });
  }
}

export const WORD_BODY = 'word/document.xml';

export function readWord(parts: Parts): { lines: Line[]; tables: string[][][] } {
  const document = new Document(parts);
  const lines = document.linesIn(childAt(document.part(WORD_BODY), 'document', 'body'));
  return { lines, tables: document.tables };
}
