// A course as a booklet: lessons, worked examples, exercises, their answers, and the trade's words.

import type { DecimalMark } from '../engine/notation.ts';
import { unitNameOf } from '../engine/read-length.ts';
import type { Figure } from '../figures/figure.ts';
import { draw } from '../figures/figure.ts';
import type { Lettering } from '../figures/shapes.ts';
import { isPresent } from '../present.ts';
import { definitionsOf, withTradeWords } from '../questions/course/trade-words.ts';
import { capitalised } from '../questions/drafting/fields.ts';
import { showKey } from '../questions/marking/reading.ts';
import { localisePaper } from '../questions/presentation.ts';
import type { Field, Paper, Question, Table } from '../questions/question.ts';
import { optionLetter, sharedOptions, tablesUsedBy } from '../questions/question.ts';
import type { Letterhead } from './booklet.ts';
import { BOLD, BOTTOM, Booklet, LEFT, SMALL, TOP, WIDTH } from './booklet.ts';
import type { Doc } from './document.ts';
import { INDENT, stack } from './paper.ts';
import { drawFigure, lineHeight, wrap, write, writeLines } from './pen.ts';
import type { Block } from './tables.ts';
import { tableBlock } from './tables.ts';

export interface Chapter {
  /** Missing for a step that has no lesson. */
  number?: number;
  title: string;
  /** Such as "self-test 2". */
  leadsTo: string;
  parts: {
    heading?: string;
    text: string[];
    figures: Figure[];
    examples: Paper[];
    exercises: Paper[];
  }[];
  examples?: Paper;
  exercises: Paper[];
}

export interface PrintedWorkbook {
  title: string;
  chapters: Chapter[];
}

const BODY = { size: 10 } as const;
const STEP = { size: 8.5 } as const;
const SIDE_WIDTH = 245;
const TEXT_WIDTH = WIDTH - SIDE_WIDTH - 14;
/** In characters. A longer prompt runs across the page, above its figure. */
const LONG_PROMPT = 130;
const RULED_LINE = '______________';

const HOW_TO_USE =
  'Read each section, follow its worked example, and then try its exercise. The answers are at the back, with the trade’s words. A marked script names the section to read for each mistake.';

const numbered = (steps: string[]): string[] =>
  steps.length === 1 ? steps : steps.map((step, index) => `${index + 1}. ${step}`);

/** Extracts share their titles, so each is printed where it is used. */
const isWhole = ({ rows }: Table): boolean => rows.length > 4;

const optionsOf = (field: Field): string[] => ('options' in field ? field.options : []);

/** Short options share a line. */
function lettered(options: string[]): string[] {
  const lines = options.map((option, index) => `${optionLetter(index)}. ${option}`);
  const inOneLine = lines.join('  ·  ');
  return lines.length > 0 && inOneLine.length <= 56 ? [inOneLine] : lines;
}

class Workbook {
  private readonly booklet: Booklet;
  private readonly decimalMark: DecimalMark;
  private readonly answered: Question[] = [];
  private readonly words = new Set<string>();
  /** By content, the page on which a table is printed. */
  private readonly tablePages = new Map<string, number>();

  constructor(booklet: Booklet, decimalMark: DecimalMark) {
    this.booklet = booklet;
    this.decimalMark = decimalMark;
  }

  private text(content: string, style: Lettering, width: number, gap = 0): Block {
    const lines = wrap(this.booklet.doc, content, width, style);
    return {
      height: lines.length * lineHeight(style) + gap,
      draw: (x, top) => writeLines(this.booklet.doc, lines, x, top, style),
    };
  }

  private figure(figure: Figure): Block {
    const drawing = draw(figure, this.decimalMark);
    const scale = SIDE_WIDTH / drawing.width;
    return {
      height: drawing.height * scale + 6,
      draw: (x, top) => drawFigure(this.booklet.doc, drawing, x, top, scale),
    };
  }

  /** Side by side where they fit a page together, and otherwise one after the other. */
  private place(textIn: (width: number) => Block[], beside: Block[], above: Block[] = []): void {
    const { booklet } = this;
    const head = stack(above);
    const left = stack(textIn(beside.length > 0 ? TEXT_WIDTH : WIDTH));
    const right = stack(beside);
    const height = head.height + Math.max(left.height, right.height);
    if (height > BOTTOM - TOP - 80) {
      for (const block of [...above, ...textIn(WIDTH), ...beside]) this.flow(block);
      return;
    }
    booklet.keepTogether(height);
    head.draw(LEFT, booklet.y);
    left.draw(LEFT, booklet.y + head.height);
    right.draw(LEFT + WIDTH - SIDE_WIDTH, booklet.y + head.height);
    booklet.y += height + 10;
  }

  private flow(block: Block): void {
    this.booklet.keepTogether(block.height);
    block.draw(LEFT, this.booklet.y);
    this.booklet.y += block.height;
  }

  private question(label: string, question: Question, { tables }: Paper, isWorked: boolean): void {
    const used = tablesUsedBy(question)
      .map((index) => tables[index])
      .filter(isPresent);
    const pageOf = (table: Table): number | undefined => this.tablePages.get(JSON.stringify(table));
    const fresh = used.filter((table) => !pageOf(table));
    const references = used
      .filter(pageOf)
      .map((table) => `Use the table “${table.title}” on page ${pageOf(table)}.`);
    const promptIn = (width: number): Block[] => [
      this.text(label, { ...BOLD, size: 9, tone: 'dark' }, width, 1),
      this.text(question.prompt, {}, width, 3),
    ];
    const workIn = (width: number): Block[] => [
      ...references.map((line) => this.text(line, SMALL, width, 2)),
      ...(isWorked ? this.working(question, width) : this.blanks(question, width)),
    ];
    const figure = isWorked ? (question.workedFigure ?? question.figure) : question.figure;
    const figures = figure && figure.type !== 'bush' ? [this.figure(figure)] : [];
    const printed = fresh.map((table) => tableBlock(this.booklet.doc, table, table.title));
    const beside = [...figures, ...printed];
    if (question.prompt.length > LONG_PROMPT) this.place(workIn, beside, promptIn(WIDTH));
    else this.place((width) => [...promptIn(width), ...workIn(width)], beside);
    for (const table of fresh.filter(isWhole))
      this.tablePages.set(JSON.stringify(table), this.booklet.page);
  }

  private working(question: Question, width: number): Block[] {
    const isOnlyChoice = question.fields.every((field) => 'options' in field);
    const options = sharedOptions(question) ?? question.fields.flatMap(optionsOf);
    const lines = [...(isOnlyChoice ? lettered(options) : []), ...numbered(question.steps)];
    return [
      ...lines.map((line) => this.text(line, STEP, width, 2)),
      this.text(this.keysOf(question), { ...STEP, ...BOLD }, width),
    ];
  }

  private blanks(question: Question, width: number): Block[] {
    const shared = sharedOptions(question);
    const listed = (options: string[]): Block[] =>
      lettered(options).map((line) => this.text(line, STEP, width, 3));
    const boxes = question.fields.flatMap((field) => {
      const unit = field.type === 'length' ? unitNameOf(field) : '';
      const box = this.text(`${field.label}: ${RULED_LINE} ${unit}`, STEP, width, 6);
      return shared ? [box] : [...listed(optionsOf(field)), box];
    });
    return [...listed(shared ?? []), ...boxes];
  }

  private keysOf({ fields }: Question): string {
    const keys = fields
      .filter(({ type }) => type !== 'written')
      .map((field) => `${field.label}: ${showKey(field, this.decimalMark)}`);
    return keys.join('\n');
  }

  private questions(papers: (Paper | undefined)[], isWorked: boolean): void {
    for (const stored of papers.filter(isPresent)) {
      const paper = localisePaper(stored, this.decimalMark);
      for (const question of paper.questions) {
        if (!isWorked) this.answered.push(question);
        this.question(
          isWorked ? 'Worked example' : `Exercise ${this.answered.length}`,
          question,
          paper,
          isWorked,
        );
      }
    }
  }

  private title(text: string): void {
    if (this.booklet.y > TOP) this.booklet.newPage();
    this.booklet.paragraph(text, { size: 15, bold: true });
  }

  /** Gives the page on which it starts. */
  chapter({ number, title, leadsTo, parts, examples, exercises }: Chapter): number {
    this.title(number ? `${number}  ${title}` : title);
    const { page } = this.booklet;

    for (const [index, part] of parts.entries()) {
      this.booklet.heading(`${number}.${index + 1}  ${part.heading ?? ''}`);
      for (const paragraph of part.text) withTradeWords(paragraph, this.words);
      const lines = (width: number): Block[] =>
        part.text.flatMap((paragraph) => this.paragraph(paragraph, width));
      this.place(
        lines,
        part.figures.map((figure) => this.figure(figure)),
      );
      this.questions(part.examples, true);
      this.questions(part.exercises, false);
    }
    if (examples) this.booklet.heading('Worked examples');
    this.questions([examples], true);
    if (exercises.length > 0) this.booklet.heading(number ? `Before ${leadsTo}` : 'Exercises');
    this.questions(exercises, false);
    return page;
  }

  /** A block for each line, so that an author's long paragraph can run over a page. */
  private paragraph(content: string, width: number): Block[] {
    const lines = wrap(this.booklet.doc, content, width, BODY);
    return lines.map((line, index) =>
      this.text(line, BODY, width, index === lines.length - 1 ? 5 : 0),
    );
  }

  answers(): number {
    this.title('Answers');
    const { booklet } = this;
    const { page } = booklet;
    booklet.y += 6;
    for (const [index, question] of this.answered.entries()) {
      booklet.keepTogether(40);
      booklet.paragraph(`${index + 1}.  ${this.keysOf(question).replaceAll('\n', ' · ')}`, {
        ...STEP,
        ...BOLD,
      });
      booklet.paragraph(question.steps.join(' '), SMALL, INDENT);
      booklet.y += 5;
    }
    return page;
  }

  glossary(): number {
    const { booklet } = this;
    booklet.heading('The trade’s words');
    booklet.keepTogether(60);
    const { page } = booklet;
    for (const [word, meaning] of definitionsOf(this.words)) {
      booklet.keepTogether(28);
      writeLines(booklet.doc, [capitalised(word)], LEFT, booklet.y, BOLD);
      booklet.paragraph(meaning, {}, 140);
      booklet.y += 3;
    }
    return page;
  }
}

export function drawWorkbook(
  doc: Doc,
  letterhead: Letterhead,
  { title, chapters }: PrintedWorkbook,
): void {
  const booklet = new Booklet(doc);
  booklet.masthead(letterhead, `Workbook: ${title}`, [`Name: ${RULED_LINE.repeat(3)}`]);
  booklet.paragraph(HOW_TO_USE, BODY);
  booklet.heading('Contents');
  booklet.keepTogether(0);
  const contentsTop = booklet.y;

  const workbook = new Workbook(booklet, letterhead.decimalMark);
  const contents = chapters.map((chapter) => ({
    name: [chapter.number, chapter.title].filter(isPresent).join('  '),
    page: workbook.chapter(chapter),
  }));
  contents.push(
    { name: 'Answers', page: workbook.answers() },
    { name: 'The trade’s words', page: workbook.glossary() },
  );

  // The pages are known only now.
  booklet.finish(title, 'Workbook', (page) => {
    for (const [index, entry] of page === 1 ? contents.entries() : []) {
      const baseline = contentsTop + 14 + index * 22;
      write(doc, wrap(doc, entry.name, WIDTH - 40, BODY)[0] ?? '', LEFT, baseline, BODY);
      write(doc, String(entry.page), LEFT + WIDTH, baseline, { ...BODY, anchor: 'end' });
    }
  });
}
