import { showKey } from '../questions/marking/reading.ts';
import { localisePaper } from '../questions/presentation.ts';
import { BOLD, Booklet, LEFT, type Letterhead } from './booklet.ts';
import type { Doc } from './document.ts';
import { drawPrompt, figureBlock, INDENT, type PrintedPaper } from './paper.ts';

const TEXT_BESIDE_FIGURE = 268;

export function drawMemo(
  doc: Doc,
  letterhead: Letterhead,
  { code, name, username, ...printed }: PrintedPaper,
): void {
  const { decimalMark } = letterhead;
  const paper = localisePaper(printed.paper, decimalMark);
  const booklet = new Booklet(doc);
  booklet.masthead(letterhead, `Memorandum: ${paper.title}`, [
    `For paper ${code}: ${name} (${username})`,
    'For staff only. It holds the answers.',
  ]);

  for (const [index, { prompt, fields, steps, workedFigure }] of paper.questions.entries()) {
    const figure = workedFigure && figureBlock(doc, workedFigure, decimalMark);
    const width = figure && TEXT_BESIDE_FIGURE;
    drawPrompt(
      booklet,
      index + 1,
      prompt,
      Math.max(figure?.height ?? 0, fields.length * 13 + steps.length * (figure ? 30 : 13)),
    );
    const top = booklet.y;
    figure?.draw(LEFT + INDENT + TEXT_BESIDE_FIGURE + 8, top);
    for (const field of fields) {
      const answer =
        field.type === 'written'
          ? 'One mark for each point:'
          : `${field.label}: ${showKey(field, decimalMark)}`;
      booklet.paragraph(answer, BOLD, INDENT, width);
    }
    for (const step of steps) booklet.paragraph(step, { size: 8.5, tone: 'dark' }, INDENT, width);
    booklet.y = Math.max(booklet.y, figure ? top + figure.height : 0) + 10;
  }
  booklet.finish(`Memorandum · ${username} · ${name}`, code);
}
