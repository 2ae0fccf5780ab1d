import type { DecimalMark } from '../engine/notation.ts';
import { draw, type Figure } from '../figures/figure.ts';
import { markingRule } from '../questions/marking/reading.ts';
import { localisePaper } from '../questions/presentation.ts';
import {
  type Field,
  fieldsOf,
  optionLetter,
  type Paper,
  type Question,
  sharedOptions,
} from '../questions/question.ts';
import type { AnswerSheet } from './answer-boxes.ts';
import { choiceBlock, combBlock, LABEL, widthFor, writingBlock } from './answer-boxes.ts';
import { BOLD, Booklet, LEFT, type Letterhead, SMALL, WIDTH } from './booklet.ts';
import type { Doc } from './document.ts';
import { box, drawFigure, lineHeight, wrap, write, writeLines } from './pen.ts';
import type { Printing } from './scan-marks.ts';
import { drawScanMarks, printingOf } from './scan-marks.ts';
import { type Block, drawTables } from './tables.ts';

export interface PrintedPaper {
  paper: Paper;
  code: string;
  /** What the QR code opens. */
  link: string;
  name: string;
  username: string;
  timeLimitMinutes: number | null;
}

export const INDENT = 20;
const BODY_WIDTH = WIDTH - INDENT;
const LEAST_ANSWER_WIDTH = 198;
const COLUMN_GAP = 14;
const WIDEST_FIGURE = BODY_WIDTH - LEAST_ANSWER_WIDTH - COLUMN_GAP;
const WORKING_HEIGHT = 34;

const HOW_TO_ANSWER = {
  length:
    'Write one digit in each box, on each side of the printed mark. A sign goes in the narrow box. To change a number, cross it out and write it under “Correction”.',
  choice: 'Tick one box for a choice. To change it, fill that box in and tick another.',
};

export function stack(blocks: Block[]): Block {
  return {
    height: blocks.reduce((sum, block) => sum + block.height, 0),
    draw(x, top) {
      let y = top;
      for (const block of blocks) {
        block.draw(x, y);
        y += block.height;
      }
    },
  };
}

function sideBySide(left: Block, right: Block, rightWidth: number): Block {
  return {
    height: Math.max(left.height, right.height),
    draw(x, top) {
      left.draw(x, top);
      right.draw(x + BODY_WIDTH - rightWidth, top);
    },
  };
}

/** An instrument is printed large, so that its lines stay apart in a photocopy. */
export function figureBlock(
  doc: Doc,
  figure: Figure,
  decimalMark: DecimalMark,
  widest = WIDEST_FIGURE,
): Block {
  const drawing = draw(figure, decimalMark);
  const scale = Math.min(
    widest / drawing.width,
    drawing.height > 200 || figure.type === 'picture' ? 1 : 0.62,
  );
  return {
    height: drawing.height * scale + 4,
    draw: (x, top) => drawFigure(doc, drawing, x, top, scale),
  };
}

function optionsBlock(doc: Doc, options: string[], width: number): Block {
  return stack(
    options.map((option, index) => {
      const lines = wrap(doc, option, width - 16, LABEL);
      return {
        height: lines.length * lineHeight(LABEL) + 1,
        draw(x, top) {
          writeLines(doc, [optionLetter(index)], x, top, { ...LABEL, ...BOLD });
          writeLines(doc, lines, x + 16, top, LABEL);
        },
      };
    }),
  );
}

function workingBlock(doc: Doc, width: number, height: number): Block {
  return {
    height,
    draw(x, top) {
      box(doc, x, top, width, height, 0.3);
      doc.printed?.push({ x, y: top, width, height });
      write(doc, 'Working', x + 4, top + 10, { ...SMALL, size: 7 });
    },
  };
}

function bodyBlock(sheet: AnswerSheet, question: Question): Block {
  const { fields, figure } = question;
  const { doc } = sheet.booklet;
  const answerWidth = Math.max(
    LEAST_ANSWER_WIDTH,
    ...fields.map((field) => widthFor(field, sheet.paper)),
  );
  const asideWidth = BODY_WIDTH - answerWidth - COLUMN_GAP;
  const shared = sharedOptions(question);
  const left = stack([
    ...(figure ? [figureBlock(doc, figure, sheet.decimalMark, asideWidth)] : []),
    ...(shared ? [optionsBlock(doc, shared, asideWidth)] : []),
  ]);
  function boxFor(field: Field, width: number): Block {
    switch (field.type) {
      case 'length':
      case 'angle':
        return combBlock(sheet, field, width);
      case 'choice':
      case 'choices':
        return choiceBlock(sheet, field, width, shared !== undefined);
      case 'written':
        return writingBlock(sheet, field, width);
    }
  }
  const answersIn = (width: number): Block => stack(fields.map((field) => boxFor(field, width)));
  const isAll = (type: Field['type']): boolean => fields.every((field) => field.type === type);
  if (isAll('written') || ((isAll('choice') || isAll('choices')) && left.height === 0))
    return stack([left, answersIn(BODY_WIDTH)]);
  const right = answersIn(answerWidth);
  if (isAll('choice')) return sideBySide(left, right, answerWidth);
  // Beside a tall figure, such as an instrument, there is already room under the answers.
  const spare = left.height - right.height;
  const gap = { height: 8, draw: () => {} };
  return spare >= 2 * WORKING_HEIGHT
    ? sideBySide(
        left,
        stack([right, gap, workingBlock(doc, answerWidth, spare - gap.height)]),
        answerWidth,
      )
    : sideBySide(
        stack([left, workingBlock(doc, asideWidth, Math.max(WORKING_HEIGHT, -spare - 4))]),
        right,
        answerWidth,
      );
}

/** The number and the prompt, kept on one page with `following` points of whatever comes next. */
export function drawPrompt(
  booklet: Booklet,
  number: number,
  prompt: string,
  following: number,
): void {
  const lines = wrap(booklet.doc, prompt, WIDTH - INDENT);
  booklet.keepTogether(lines.length * lineHeight({}) + following + 4);
  writeLines(booklet.doc, [`${number}.`], LEFT, booklet.y, BOLD);
  // An author's prompt may be too long to share a page.
  booklet.paragraph(prompt, {}, INDENT);
  booklet.y += 4;
  booklet.keepTogether(following);
}

export function drawPaper(doc: Doc, letterhead: Letterhead, printed: PrintedPaper): Printing {
  const { decimalMark } = letterhead;
  const { code, name, username, timeLimitMinutes } = printed;
  const paper = localisePaper(printed.paper, decimalMark);
  const booklet = new Booklet(doc, { toScan: true });
  const sheet: AnswerSheet = { booklet, paper, decimalMark, boxes: [] };
  const rules = paper.questions.map(({ fields }) => markingRule(fields, decimalMark));
  const oneRule = new Set(rules.filter(Boolean)).size === 1 ? rules.find(Boolean) : undefined;

  booklet.masthead(
    letterhead,
    paper.title,
    [`Name: ${name}`, `Learner number: ${username}`, `Paper code: ${code}`],
    {
      content: printed.link,
      caption: code,
    },
  );
  const notes = [
    paper.instructions,
    paper.tables.length > 0 && 'The tables are after the last question.',
    ...Object.entries(HOW_TO_ANSWER).map(
      ([type, how]) => fieldsOf(paper).some((field) => field.type === type) && how,
    ),
    oneRule,
    `The pass mark is ${paper.passMark}%.`,
    timeLimitMinutes && `You have ${timeLimitMinutes} minutes.`,
  ];
  booklet.paragraph(notes.filter(Boolean).join(' '), LABEL);
  booklet.y += 10;

  for (const [index, question] of paper.questions.entries()) {
    const body = bodyBlock(sheet, question);
    drawPrompt(
      booklet,
      index + 1,
      oneRule ? question.prompt : `${question.prompt} ${rules[index]}`,
      body.height,
    );
    body.draw(LEFT + INDENT, booklet.y);
    booklet.y += body.height + 10;
  }
  const spareTop = drawTables(booklet, paper);
  const signatures = {
    ...booklet.signatureBlocks(['Learner', 'Trainer'], spareTop),
    page: booklet.page,
  };
  booklet.fillSheet('You may use this page for working.');
  const printing = printingOf(code, booklet, sheet.boxes, signatures);
  booklet.finish(`${username} · ${name}`, code, (page) =>
    drawScanMarks(doc, { ...printing, page }),
  );
  return printing;
}
