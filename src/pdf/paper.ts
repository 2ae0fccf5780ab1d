import { type DecimalMark, withDecimalMark } from '../engine/notation.ts';
import { unitNameOf } from '../engine/read-length.ts';
import { draw, type Figure } from '../figures/figure.ts';
import { localisePaper } from '../questions/presentation.ts';
import { type Field, optionLetter, type Paper, type Question, sharedOptions } from '../questions/question.ts';
import { markingRule } from '../questions/reading.ts';
import { BOLD, Booklet, LEFT, type Letterhead, SMALL, WIDTH } from './booklet.ts';
import type { Doc } from './document.ts';
import { box, drawFigure, lineHeight, rule, wrap, write, writeLines } from './pen.ts';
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
const ANSWER_WIDTH = 180;
const WORKING_WIDTH = WIDTH - INDENT - ANSWER_WIDTH - 12;
const WORKING_HEIGHT = 46;
const LABEL = { size: 8.5 } as const;
const WRITING_LINES = 10;

function stack(blocks: Block[]): Block {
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

function sideBySide(left: Block, right: Block): Block {
  return {
    height: Math.max(left.height, right.height),
    draw(x, top) {
      left.draw(x, top);
      right.draw(x + WIDTH - INDENT - ANSWER_WIDTH, top);
    },
  };
}

/** An instrument is printed large, so that its lines stay apart in a photocopy. */
export function figureBlock(doc: Doc, figure: Figure, decimalMark: DecimalMark): Block {
  const drawing = draw(figure, decimalMark);
  const scale = drawing.height > 200 ? WORKING_WIDTH / drawing.width : 0.62;
  return { height: drawing.height * scale + 4, draw: (x, top) => drawFigure(doc, drawing, x, top, scale) };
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

function answerBlock(doc: Doc, field: Field): Block {
  const boxWidth = field.type === 'choice' ? 30 : 96;
  const label = wrap(
    doc,
    field.type === 'choice' ? `${field.label} (letter)` : field.label,
    ANSWER_WIDTH - boxWidth - 6,
    LABEL,
  );
  const height = Math.max(24, label.length * lineHeight(LABEL));
  return {
    height: height + 5,
    draw(x, top) {
      writeLines(doc, label, x, top + (height - label.length * lineHeight(LABEL)) / 2, LABEL);
      box(doc, x + ANSWER_WIDTH - boxWidth, top, boxWidth, 24, 1);
      if (field.type === 'length')
        write(doc, unitNameOf(field), x + ANSWER_WIDTH - 4, top + 15, { ...SMALL, anchor: 'end' });
    },
  };
}

function workingBlock(doc: Doc, width: number, height: number): Block {
  return {
    height,
    draw(x, top) {
      box(doc, x, top, width, height, 0.3);
      write(doc, 'Working', x + 4, top + 10, { ...SMALL, size: 7 });
    },
  };
}

function bodyBlock(doc: Doc, question: Question, decimalMark: DecimalMark): Block {
  const { fields, figure } = question;
  if (fields.every((field) => field.type === 'written')) {
    const line: Block = { height: 21, draw: (x, top) => rule(doc, x, top + 20, WIDTH - INDENT) };
    return stack([...(figure ? [figureBlock(doc, figure, decimalMark)] : []), ...Array(WRITING_LINES).fill(line)]);
  }
  const [first] = fields;
  const aside =
    sharedOptions(question) ?? (fields.length === 1 && first?.type === 'choice' ? first.options : undefined);
  const left = stack([
    ...(figure ? [figureBlock(doc, figure, decimalMark)] : []),
    ...(aside ? [optionsBlock(doc, aside, WORKING_WIDTH)] : []),
  ]);
  const right = stack(
    fields.flatMap((field) => [
      answerBlock(doc, field),
      ...(field.type === 'choice' && !aside
        ? [optionsBlock(doc, field.options, ANSWER_WIDTH), { height: 5, draw: () => {} }]
        : []),
    ]),
  );
  if (fields.every((field) => field.type === 'choice')) return sideBySide(left, right);
  // Beside a tall figure, such as an instrument, there is already room under the answers.
  const spare = left.height - right.height;
  return spare >= 2 * WORKING_HEIGHT
    ? sideBySide(left, stack([right, workingBlock(doc, ANSWER_WIDTH, spare)]))
    : sideBySide(stack([left, workingBlock(doc, WORKING_WIDTH, Math.max(WORKING_HEIGHT, -spare))]), right);
}

/** The number and the prompt, kept on one page with `following` points of whatever comes next. */
export function drawPrompt(booklet: Booklet, number: number, prompt: string, following: number): void {
  const lines = wrap(booklet.doc, prompt, WIDTH - INDENT);
  booklet.keepTogether(lines.length * lineHeight({}) + following + 4);
  writeLines(booklet.doc, [`${number}.`], LEFT, booklet.y, BOLD);
  booklet.y = writeLines(booklet.doc, lines, LEFT + INDENT, booklet.y) + 4;
}

export function drawPaper(doc: Doc, letterhead: Letterhead, printed: PrintedPaper): void {
  const { decimalMark } = letterhead;
  const { code, name, username, timeLimitMinutes } = printed;
  const paper = localisePaper(printed.paper, decimalMark);
  const booklet = new Booklet(doc);
  const rules = paper.questions.map(({ fields }) => withDecimalMark(markingRule(fields), decimalMark));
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
    oneRule,
    `The pass mark is ${paper.passMark}%.`,
    timeLimitMinutes && `You have ${timeLimitMinutes} minutes.`,
  ];
  booklet.paragraph(notes.filter(Boolean).join(' '), LABEL);
  booklet.y += 10;

  for (const [index, question] of paper.questions.entries()) {
    const body = bodyBlock(doc, question, decimalMark);
    drawPrompt(booklet, index + 1, oneRule ? question.prompt : `${question.prompt} ${rules[index]}`, body.height);
    body.draw(LEFT + INDENT, booklet.y);
    booklet.y += body.height + 14;
  }
  drawTables(booklet, paper);
  booklet.signatureBlocks(['Learner', 'Training officer']);
  booklet.finish(`${username} · ${name}`, code, true, 'You may use this page for working.');
}
