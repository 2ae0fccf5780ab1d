import type { DecimalMark } from '../engine/notation.ts';
import type { Mark } from '../questions/marking.ts';
import { feedbackOn, localisePaper } from '../questions/presentation.ts';
import type { Answers, Paper } from '../questions/question.ts';
import { BOLD, Booklet, LEFT, type Letterhead, SMALL } from './booklet.ts';
import type { Doc } from './document.ts';
import { drawPrompt, figureBlock, INDENT } from './paper.ts';

export interface PrintedAttempt {
  /** When, how, and with what result. */
  summary: string;
  code: string;
  paper: Paper;
  answers: Answers;
  marks: Record<string, Mark>;
  /** Signatures, decisions, moderation and corrections, oldest first. */
  events: string[];
  digest: string;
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

/** A moderator can follow these questions without their drawings. */
const REPEAT_THE_PROMPT = ['bush', 'parts', 'wedge'];
const DETAIL = { size: 8.5 } as const;

function drawMarkedAnswers(
  booklet: Booklet,
  { paper, answers, marks, code, digest }: PrintedAttempt,
  decimalMark: DecimalMark,
): void {
  booklet.heading(`${paper.title} (${code})`);
  for (const [index, { prompt, fields, figure }] of localisePaper(paper, decimalMark).questions.entries()) {
    const needed =
      figure && !REPEAT_THE_PROMPT.includes(figure.type)
        ? figureBlock(booklet.doc, figure, decimalMark)
        : undefined;
    drawPrompt(booklet, index + 1, prompt, (needed?.height ?? 0) + fields.length * 12);
    needed?.draw(LEFT + INDENT, booklet.y);
    booklet.y += (needed?.height ?? 0) - 3;
    for (const field of fields) {
      const [mark, typed = ''] = [marks[field.id], answers[field.id]];
      if (!mark) continue;
      const { verdict, readAs, rightAnswer, mistake, notes } = feedbackOn(field, mark, typed, decimalMark);
      const answer = (field.type === 'choice' && readAs) || typed || '(blank)';
      const outcome = `${verdict}, ${mark.points}/${mark.outOf}${rightAnswer ? `. Right answer: ${rightAnswer}` : ''}`;
      booklet.paragraph(`${mark.correct ? '✓' : '✗'} ${field.label}: ${answer} · ${outcome}`, DETAIL, INDENT);
      for (const note of mistake ? [mistake] : notes) booklet.paragraph(note, SMALL, INDENT * 2);
    }
    booklet.y += 6;
  }
  booklet.paragraph(`Digest of these questions, answers and marks: ${digest}`, { ...SMALL, size: 7 });
}

export function drawEvidence(doc: Doc, { centre, decimalMark }: Letterhead, record: PrintedEvidence): void {
  const booklet = new Booklet(doc);
  const details = [`Learner: ${record.name}`, `Learner number: ${record.username}`, `Issued: ${record.issued}`];
  booklet.masthead(centre, 'Training record', details, { content: record.link, caption: record.reference });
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
  for (const attempt of record.attempts) drawMarkedAnswers(booklet, attempt, decimalMark);
  booklet.finish(`Training record · ${record.username} · ${record.name}`, record.reference);
}
