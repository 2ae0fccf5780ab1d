// The places where a learner answers on paper: combs for numbers, tick boxes for choices, and lines
// for words.

import { angle, MINUTE } from '../engine/angle.ts';
import { NANOMETRES, placesOf } from '../engine/length.ts';
import type { DecimalMark } from '../engine/notation.ts';
import { unitNameOf } from '../engine/read-length.ts';
import { TONES } from '../figures/shapes.ts';
import type { SeveralField } from '../questions/question.ts';
import {
  type ChoiceField,
  type Field,
  fieldsOf,
  type LengthField,
  optionLetter,
  type Paper,
} from '../questions/question.ts';
import { around, type Rect } from '../scanning/raster.ts';
import { allCells, type Box, CELL, type Comb, cellGroups, TICK_SIDE } from '../scanning/sheet.ts';
import { BOLD, type Booklet, SMALL } from './booklet.ts';
import type { Doc } from './document.ts';
import { box, lineHeight, rule, wrap, write, writeLines } from './pen.ts';
import type { Block } from './tables.ts';

export const LABEL = { size: 8.5 } as const;
const UNIT_WIDTH = 24;
const CORRECTION_WIDTH = 54;
const FRAME_WEIGHT = 0.6;
const WRITING_LINES = 10;
const LINE_PITCH = 21;
const TICK_PITCH = 31;

/** What the answer boxes of one paper share. `boxes` gathers where each is drawn. */
export interface AnswerSheet {
  booklet: Booklet;
  paper: Paper;
  decimalMark: DecimalMark;
  boxes: Box[];
}

/**
 * The same for every answer in one unit on the paper, and far from snug, so that it gives nothing
 * away.
 */
function wholeDigits(field: LengthField, paper: Paper): number {
  const unit = unitNameOf(field);
  let largest = 0;
  for (const { fields } of paper.questions)
    for (const each of fields)
      if (each.type === 'length' && unitNameOf(each) === unit)
        largest = Math.max(largest, Math.abs(each.key) / NANOMETRES[field.unit]);
  return [field.unit === 'in' ? 2 : 3, 4].find((digits) => largest < 0.9 * 10 ** digits) ?? 7;
}

type CombField = Extract<Field, { type: 'length' | 'angle' }>;

function combFor(field: CombField, paper: Paper): Pick<Comb, 'type' | 'groups'> {
  if (field.type === 'angle') {
    const isAnyWide = fieldsOf(paper).some((each) => each.type === 'angle' && each.key > angle(90));
    const finer = field.resolution === MINUTE ? [2] : [2, 2];
    return { type: 'angle', groups: [isAnyWide ? 3 : 2, ...finer] };
  }
  return {
    type: 'number',
    groups: [wholeDigits(field, paper), placesOf(field.resolution, field.unit)].filter(Boolean),
  };
}

const unitWidthOf = (field: Field): number =>
  Math.max(UNIT_WIDTH, field.type === 'length' ? 8 + unitNameOf(field).length * 6 : 0);

/** What a field needs across the page, with its unit and its room for a correction. */
export function widthFor(field: Field, paper: Paper): number {
  switch (field.type) {
    case 'length':
    case 'angle': {
      const cells = allCells({ ...combFor(field, paper), x: 0, y: 0 });
      return around(cells).width + unitWidthOf(field) + CORRECTION_WIDTH;
    }
    case 'choice':
    case 'choices':
    case 'written':
      return 0;
  }
}

/** The frames, and the marks between them, about the comb's own top left. */
function drawComb(doc: Doc, comb: Comb, marks: string[], correctionAt: number): void {
  for (const cell of [
    ...allCells(comb),
    { ...CELL, x: correctionAt, y: 0, width: CORRECTION_WIDTH },
  ])
    doc.rect(cell.x, cell.y, cell.width, cell.height);
  doc.lineWidth(FRAME_WEIGHT).stroke(TONES.dark);
  for (const [index, { x, width }] of cellGroups(comb).map(around).entries())
    write(doc, marks[index] ?? '', x + width + 4, comb.type === 'number' ? 22 : 10, {
      size: 12,
      bold: true,
      anchor: 'middle',
    });
  write(doc, 'Correction', correctionAt, -4, { ...SMALL, size: 7 });
}

export function combBlock(
  { booklet, paper, decimalMark, boxes }: AnswerSheet,
  field: CombField,
  width: number,
): Block {
  const { doc } = booklet;
  const label = wrap(doc, field.label, width - CORRECTION_WIDTH - 4, LABEL);
  const above = label.length * lineHeight(LABEL) + 1;
  const shape = combFor(field, paper);
  const correctionAt = width - CORRECTION_WIDTH;
  const marks =
    field.type === 'length'
      ? shape.groups.slice(1).map(() => decimalMark)
      : ['°', '′', '″'].slice(0, shape.groups.length);
  return {
    height: above + CELL.height + 4,
    draw(left, top) {
      const x = Math.round(left);
      const y = Math.round(top + above);
      const comb = { ...shape, x, y };
      const correction = { x: x + correctionAt, y, width: CORRECTION_WIDTH, height: CELL.height };
      const ends = cellGroups(comb)
        .map(around)
        .map((group) => group.x + group.width);
      const lettering = [
        ...ends
          .slice(0, marks.length)
          .map((end) => ({ x: end + 2, y, width: 4, height: CELL.height })),
        { x: correction.x, y: y - 10, width: 38, height: 7 },
      ];
      writeLines(doc, label, left, top, LABEL);
      doc.covering(lettering, () =>
        doc.stamp(`comb ${shape.groups} ${marks} ${correctionAt}`, x, y, () =>
          drawComb(doc, { ...shape, x: 0, y: 0 }, marks, correctionAt),
        ),
      );
      if (field.type === 'length')
        write(doc, unitNameOf(field), (ends.at(-1) ?? x) + 4, y + 17, SMALL);
      boxes.push({ fieldId: field.id, page: booklet.page, ...comb, correction });
    },
  };
}

function drawTick({ doc }: Booklet, index: number, x: number, y: number): Rect {
  const tick = { x: Math.round(x) + 11, y: Math.round(y), width: TICK_SIDE, height: TICK_SIDE };
  write(doc, optionLetter(index), x, tick.y + 9, { ...LABEL, ...BOLD });
  box(doc, tick.x, tick.y, TICK_SIDE, TICK_SIDE, FRAME_WEIGHT);
  return tick;
}

/**
 * A tick box beside each option. With `lettersOnly`, the options are printed elsewhere, and the
 * boxes stand in rows.
 */
export function choiceBlock(
  { booklet, boxes }: AnswerSheet,
  field: Field & (ChoiceField | SeveralField),
  width: number,
  lettersOnly: boolean,
): Block {
  const { doc } = booklet;
  const label = field.label === 'Answer' ? [] : wrap(doc, field.label, width, LABEL);
  const inRow = lettersOnly ? Math.floor(width / TICK_PITCH) : 1;
  let height = label.length * lineHeight(LABEL) + 3;
  const options = field.options.map((option, index) => {
    const lines = lettersOnly ? [] : wrap(doc, option, width - 30, LABEL);
    const down = height;
    if (index % inRow === inRow - 1 || index === field.options.length - 1)
      height += Math.max(TICK_SIDE + 6, lines.length * lineHeight(LABEL) + 4);
    return { lines, down, across: (index % inRow) * TICK_PITCH };
  });
  return {
    height: height + 1,
    draw(x, top) {
      writeLines(doc, label, x, top, LABEL);
      const ticks = options.map(({ lines, down, across }, index) => {
        writeLines(doc, lines, x + 30, top + down, LABEL);
        return drawTick(booklet, index, x + across, top + down);
      });
      const area = { ...around(ticks), x: Math.round(x), width: Math.min(width, 250) };
      const several = field.type === 'choices' || undefined;
      boxes.push({ fieldId: field.id, page: booklet.page, type: 'choice', ticks, area, several });
    },
  };
}

export function writingBlock({ booklet, boxes }: AnswerSheet, field: Field, width: number): Block {
  const height = WRITING_LINES * LINE_PITCH;
  return {
    height,
    draw(x, top) {
      for (let line = 1; line <= WRITING_LINES; line++)
        rule(booklet.doc, x, top + line * LINE_PITCH - 1, width);
      const area = { x, y: Math.round(top), width, height };
      booklet.doc.printed?.push(area);
      boxes.push({ fieldId: field.id, page: booklet.page, type: 'written', area });
    },
  };
}
