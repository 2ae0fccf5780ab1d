import { PAGE } from '../scanning/sheet.ts';
import { BOLD, Booklet, LEFT, type Letterhead, SMALL, WIDTH } from './booklet.ts';
import type { Doc } from './document.ts';
import type { MarkedAnswers } from './marked.ts';
import { DETAIL, drawMarkedAnswers } from './marked.ts';
import { INDENT } from './paper.ts';
import { box } from './pen.ts';

export interface PrintedAttempt extends MarkedAnswers {
  /** When, how, and with what result. */
  summary: string;
  code: string;
  /** Signatures, decisions, moderation and corrections, oldest first. */
  events: string[];
  digest: string;
  /** JPEGs of the pages that it was read from. */
  scans: Uint8Array[];
}

export interface PrintedEvidence {
  name: string;
  username: string;
  issued: string;
  link: string;
  reference: string;
  notes: string[];
  attempts: PrintedAttempt[];
}

/** Two to a row. They keep all their pixels, so a reader can zoom in. */
function drawScans(booklet: Booklet, scans: Uint8Array[]): void {
  const width = (WIDTH - 10) / 2;
  const height = (width * PAGE.height) / PAGE.width;
  for (const [index, scan] of scans.entries()) {
    const x = LEFT + (index % 2) * (width + 10);
    if (index % 2 === 0) {
      booklet.keepTogether(height + 10);
      booklet.y += height + 10;
    }
    booklet.doc.image(Buffer.from(scan), x, booklet.y - height - 4, { fit: [width, height] });
    box(booklet.doc, x, booklet.y - height - 4, width, height, 0.3);
  }
}

export function drawEvidence(doc: Doc, letterhead: Letterhead, record: PrintedEvidence): void {
  const booklet = new Booklet(doc);
  const details = [
    `Learner: ${record.name}`,
    `Learner number: ${record.username}`,
    `Issued: ${record.issued}`,
  ];
  booklet.masthead(letterhead, 'Training record', details, {
    content: record.link,
    caption: record.reference,
  });
  booklet.paragraph(
    'This is a training record. It is not a certificate or a qualification. To check it, scan the code or open:',
    DETAIL,
  );
  booklet.paragraph(record.link, DETAIL);

  booklet.heading('Results and signatures');
  if (record.attempts.length === 0) booklet.paragraph('There are no results yet.');
  for (const { paper, code, summary, events } of record.attempts) {
    booklet.keepTogether(30 + events.length * 12);
    booklet.paragraph(`${paper.title} (${code})`, BOLD);
    booklet.paragraph(summary);
    for (const event of events) booklet.paragraph(event, DETAIL, INDENT);
    booklet.y += 8;
  }
  for (const note of record.notes) booklet.paragraph(note, DETAIL);
  for (const attempt of record.attempts) {
    booklet.heading(`${attempt.paper.title} (${attempt.code})`);
    drawMarkedAnswers(booklet, attempt, letterhead.decimalMark, false);
    booklet.paragraph(`Digest of these questions, answers and marks: ${attempt.digest}`, {
      ...SMALL,
      size: 7,
    });
    drawScans(booklet, attempt.scans);
  }
  booklet.finish(`Training record · ${record.username} · ${record.name}`, record.reference);
}
