import { BOLD, Booklet, LEFT, type Letterhead, SMALL, TOP, WIDTH } from './booklet.ts';
import type { Doc } from './document.ts';
import { box, wrap, write, writeLines } from './pen.ts';

export interface PrintedLoginCards {
  address: string;
  cards: { name: string; username: string; password: string }[];
}

const CARD_WIDTH = WIDTH / 2;
const CARD_HEIGHT = 146;
const PER_PAGE = 10;

export function drawLoginCards(
  doc: Doc,
  { centre, title }: Letterhead,
  { address, cards }: PrintedLoginCards,
): void {
  const booklet = new Booklet(doc);
  const inside = CARD_WIDTH - 24;
  for (const [index, { name, username, password }] of cards.entries()) {
    if (index > 0 && index % PER_PAGE === 0) booklet.newPage();
    const left = LEFT + (index % 2) * CARD_WIDTH;
    const top = TOP + Math.floor((index % PER_PAGE) / 2) * CARD_HEIGHT;
    doc.dash(4, { space: 3 });
    box(doc, left, top, CARD_WIDTH, CARD_HEIGHT, 0.4);
    doc.undash();

    const x = left + 12;
    writeLines(doc, wrap(doc, centre, inside, SMALL).slice(0, 1), x, top + 8, SMALL);
    let y = writeLines(doc, wrap(doc, name, inside, BOLD).slice(0, 2), x, top + 20, BOLD) + 3;
    y = writeLines(
      doc,
      wrap(doc, `Open ${address}\nLearner number: ${username}`, inside, { size: 9 }),
      x,
      y,
      {
        size: 9,
      },
    );
    write(doc, 'Password:', x, y + 16, { size: 9 });
    write(doc, password, x + 50, y + 16, { size: 13, bold: true });
    write(doc, 'Log in, then choose your own password.', x, top + CARD_HEIGHT - 10, SMALL);
  }
  booklet.finish(title, 'Cut along the lines');
}
