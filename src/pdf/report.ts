// A plain document of tables: a compact key, a moderation report, or the summary of an evidence
// pack.

import type { Lettering } from '../figures/shapes.ts';
import { TONES } from '../figures/shapes.ts';
import type { Letterhead } from './booklet.ts';
import { BOLD, BOTTOM, Booklet, LEFT, WIDTH } from './booklet.ts';
import type { Doc } from './document.ts';
import { lineHeight, rule, wrap, writeLines } from './pen.ts';

export interface ReportTable {
  heading?: string;
  columns: string[];
  /** How the width is shared between the columns. */
  shares: number[];
  rows: string[][];
}

export interface PrintedReport {
  title: string;
  details: string[];
  tables: ReportTable[];
  signatures?: string[];
}

const CELL = { size: 7.5 } as const;
const PADDING = 3;
const HEAD_AND_FIRST_ROW = 60;
const MOST_LINES_IN_A_ROW = 60;

function drawTable(booklet: Booklet, { heading, columns, shares, rows }: ReportTable): void {
  const { doc } = booklet;
  const total = shares.reduce((sum, share) => sum + share, 0);
  const widths = shares.map((share) => (share * WIDTH) / total);
  const linesOf = (cells: string[], style: Lettering): string[][] =>
    cells.map((cell, at) => wrap(doc, cell, (widths[at] ?? 0) - 2 * PADDING, style));
  const heightOf = (cells: string[][]): number =>
    Math.max(...cells.map((lines) => lines.length)) * lineHeight(CELL) + 2 * PADDING;
  const drawRow = (cells: string[][], style: Lettering): void => {
    let x = LEFT + PADDING;
    for (const [at, lines] of cells.entries()) {
      writeLines(doc, lines, x, booklet.y + PADDING - 1, style);
      x += widths[at] ?? 0;
    }
    booklet.y += heightOf(cells);
    rule(doc, LEFT, booklet.y, WIDTH, 0.3);
  };
  const drawHead = (): void => {
    const head = linesOf(columns, { ...CELL, ...BOLD });
    doc.rect(LEFT, booklet.y, WIDTH, heightOf(head)).fill(TONES.light);
    drawRow(head, { ...CELL, ...BOLD });
  };

  if (heading) booklet.heading(heading);
  booklet.keepTogether(HEAD_AND_FIRST_ROW);
  drawHead();
  for (const row of rows) {
    // A row that is taller than a page goes on in the next.
    for (
      let cells = linesOf(row, CELL);
      cells.some((lines) => lines.length > 0);
      cells = cells.map((lines) => lines.slice(MOST_LINES_IN_A_ROW))
    ) {
      const part = cells.map((lines) => lines.slice(0, MOST_LINES_IN_A_ROW));
      if (booklet.y + heightOf(part) > BOTTOM) {
        booklet.newPage();
        drawHead();
      }
      drawRow(part, CELL);
    }
  }
  booklet.y += 8;
}

export function drawReport(
  doc: Doc,
  letterhead: Letterhead,
  { title, details, tables, signatures }: PrintedReport,
): void {
  const booklet = new Booklet(doc);
  booklet.masthead(letterhead, title, details);
  for (const table of tables) drawTable(booklet, table);
  if (signatures) booklet.signatureBlocks(signatures);
  booklet.finish(title, 'Fitmark');
}
