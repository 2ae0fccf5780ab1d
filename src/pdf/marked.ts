// A paper with its answers and marks: within a training record, or as a script to hand back.

import type { DecimalMark } from '../engine/notation.ts';
import type { Mark } from '../questions/marking/marking.ts';
import { feedbackOn, localisePaper } from '../questions/presentation.ts';
import type { Answers, Paper } from '../questions/question.ts';
import type { Letterhead } from './booklet.ts';
import { BOLD, Booklet, LEFT, SMALL } from './booklet.ts';
import type { Doc } from './document.ts';
import { drawPrompt, figureBlock, INDENT } from './paper.ts';

export interface MarkedAnswers {
  paper: Paper;
  answers: Answers;
  marks: Record<string, Mark>;
}

export interface PrintedScript extends MarkedAnswers {
  name: string;
  username: string;
  code: string;
  outcome: string;
  /** The assessor's or trainer's words. */
  comments: string[];
  /** For each mistake, where the workbook teaches it. */
  toRead: string[];
  /** It is passed and not yet signed, so it gets the signature blocks. */
  toSign: boolean;
}

/** A reader can follow these questions without their drawings. */
const REPEAT_THE_PROMPT = ['bush', 'parts', 'wedge'];
export const DETAIL = { size: 8.5 } as const;

/** With `teach`, a question that is not fully right gets the advice and the worked steps. */
export function drawMarkedAnswers(
  booklet: Booklet,
  { paper, answers, marks }: MarkedAnswers,
  decimalMark: DecimalMark,
  teach: boolean,
): void {
  for (const [index, { prompt, fields, figure, steps }] of localisePaper(
    paper,
    decimalMark,
  ).questions.entries()) {
    const needed =
      figure && !REPEAT_THE_PROMPT.includes(figure.type)
        ? figureBlock(booklet.doc, figure, decimalMark)
        : undefined;
    drawPrompt(booklet, index + 1, prompt, (needed?.height ?? 0) + fields.length * 12);
    needed?.draw(LEFT + INDENT, booklet.y);
    booklet.y += (needed?.height ?? 0) - 3;
    for (const field of fields) {
      const mark = marks[field.id];
      const typed = answers[field.id] ?? '';
      if (!mark) continue;
      const { verdict, readAs, rightAnswer, mistake, notes } = feedbackOn(
        field,
        mark,
        typed,
        decimalMark,
      );
      const answer = ('options' in field && readAs) || typed || '(blank)';
      const outcome = `${verdict}, ${mark.points}/${mark.outOf}${rightAnswer ? `. Right answer: ${rightAnswer}` : ''}`;
      booklet.paragraph(
        `${mark.correct ? '✓' : '✗'} ${field.label}: ${answer} · ${outcome}`,
        { ...DETAIL, bold: teach && !mark.correct },
        INDENT,
      );
      for (const note of mistake ? [mistake, ...(teach ? notes : [])] : notes)
        booklet.paragraph(note, SMALL, INDENT * 2);
    }
    if (
      teach &&
      fields.some(({ id, type }) => type !== 'written' && !marks[id]?.correct && !marks[id]?.voided)
    ) {
      booklet.paragraph('Worked steps', { ...SMALL, bold: true }, INDENT);
      for (const [at, step] of steps.entries())
        booklet.paragraph(`${at + 1}. ${step}`, SMALL, INDENT * 2);
    }
    booklet.y += 6;
  }
}

export function drawScript(doc: Doc, letterhead: Letterhead, script: PrintedScript): void {
  const { name, username, code, paper } = script;
  const booklet = new Booklet(doc);
  booklet.masthead(letterhead, `Marked: ${paper.title}`, [`${name} (${username}) · Paper ${code}`]);
  booklet.paragraph(script.outcome, { size: 13, bold: true });
  for (const comment of script.comments) booklet.paragraph(comment);
  if (script.toRead.length > 0) booklet.paragraph('Read this in your workbook', BOLD);
  for (const line of script.toRead) booklet.paragraph(line, DETAIL, INDENT);
  booklet.y += 8;
  drawMarkedAnswers(booklet, script, letterhead.decimalMark, true);
  if (script.toSign) booklet.signatureBlocks(['Learner', 'Trainer']);
  booklet.fillSheet();
  booklet.finish(`${username} · ${name}`, code);
}
