import { TONES } from '../figures/shapes.ts';
import { isPresent } from '../present.ts';
import { type Paper, type Table, tablesUsedBy } from '../questions/question.ts';
import { BOLD, type Booklet, LEFT, SMALL, WIDTH } from './booklet.ts';
import type { Doc } from './document.ts';
import { lineHeight, rule, wrap, writeLines } from './pen.ts';

const GAP = 17;
const TABLE_WIDTH = (WIDTH - GAP) / 2;
const CELL = { size: 8, anchor: 'middle' } as const;
const HEAD = { size: 7, bold: true, anchor: 'middle' } as const;
const CAPTION = { ...BOLD, size: 8.5 };
const PADDING = 2;

/** Something measured, that can then be drawn anywhere. */
export interface Block {
  height: number;
  draw(x: number, top: number): void;
}

export function tableBlock(doc: Doc, table: Table, caption: string): Block {
  const firstWidth = Math.max(66, TABLE_WIDTH / table.columns.length);
  const otherWidth = (TABLE_WIDTH - firstWidth) / (table.columns.length - 1);
  const rows = [
    table.columns.map((name, at) => wrap(doc, name, (at ? otherWidth : firstWidth) - 3, HEAD)),
    ...table.rows.map((row) => row.map((cell) => cell.split('\n'))),
  ].map((cells, index) => {
    const style = index === 0 ? HEAD : CELL;
    return {
      cells,
      style,
      height: Math.max(...cells.map((lines) => lines.length)) * lineHeight(style) + PADDING,
    };
  });
  const title = wrap(doc, caption, TABLE_WIDTH, CAPTION);
  const note = table.note ? wrap(doc, table.note, TABLE_WIDTH, SMALL) : [];
  const height =
    title.length * lineHeight(CAPTION) +
    rows.reduce((sum, row) => sum + row.height, 0) +
    note.length * lineHeight(SMALL) +
    12;

  function draw(x: number, top: number): void {
    let y = writeLines(doc, title, x, top, CAPTION) + 1;
    doc.rect(x, y, TABLE_WIDTH, rows[0]?.height ?? 0).fill(TONES.light);
    for (const { cells, style, height } of rows) {
      for (const [at, lines] of cells.entries())
        writeLines(
          doc,
          lines,
          x + (at ? firstWidth + (at - 0.5) * otherWidth : firstWidth / 2),
          y + PADDING / 2,
          style,
        );
      y += height;
      rule(doc, x, y, TABLE_WIDTH, 0.3);
    }
    writeLines(doc, note, x, y + 1, SMALL);
  }
  // Every paper of a class set has the same tables. Fitmark writes their words, so they are all in
  // the fonts that a stamp may use.
  const key = JSON.stringify([caption, table]);
  return {
    height,
    draw: (x, y) =>
      doc.covering([{ x, y, width: TABLE_WIDTH, height }], () =>
        doc.stamp(key, x, y, () => draw(0, 0)),
      ),
  };
}

/**
 * Two to a row. An extract that serves one question of several says which. Gives the top of any
 * spare half row.
 */
export function drawTables(booklet: Booklet, { tables, questions }: Paper): number | undefined {
  const blocks = tables.map((table, index) => {
    const users = questions
      .map((question, at) => (tablesUsedBy(question).includes(index) ? at + 1 : null))
      .filter(isPresent);
    const namesake = tables.some((other) => other !== table && other.title === table.title);
    return tableBlock(
      booklet.doc,
      table,
      namesake ? `Question ${users.join(', ')}: ${table.title}` : table.title,
    );
  });
  for (let index = 0; index < blocks.length; index += 2) {
    const pair = blocks.slice(index, index + 2);
    const height = Math.max(...pair.map((block) => block.height));
    if (index === 0) booklet.heading('Tables');
    booklet.keepTogether(height);
    for (const [column, block] of pair.entries())
      block.draw(LEFT + column * (TABLE_WIDTH + GAP), booklet.y);
    booklet.y += height;
  }
  return blocks.length % 2 === 1 ? booklet.y - (blocks.at(-1)?.height ?? 0) : undefined;
}
