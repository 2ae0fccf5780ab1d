// The ways in which people fill a box in, other than as its instructions say.
import { emptyRaster, grown, stroke } from '../../dist/scanning/raster.js';
import { writeIn } from '../../dist/scanning/sample-hand.js';
import { cellGroups, PAGE, signCell } from '../../dist/scanning/sheet.js';

/** Draws a pen line through points of the page. */
function draw(page, points, darkness = 0.8, width = 1.1) {
  const scale = page.height / PAGE.height;
  const [left, top] = [0, 1].map((axis) =>
    Math.floor((Math.min(...points.map((point) => point[axis])) - 3) * scale),
  );
  const ink = emptyRaster(Math.ceil(260 * scale), Math.ceil(40 * scale));
  stroke(
    ink,
    points.map(([x, y]) => ({ x: x * scale - left, y: y * scale - top })),
    (width * scale) / 2,
  );
  for (const [at, value] of ink.pixels.entries()) {
    const place = (top + Math.floor(at / ink.width)) * page.width + left + (at % ink.width);
    if (value) page.pixels[place] *= 1 - (darkness * value) / 255;
  }
}

/** Each writes `answer` in `box` with `pen`, and gives what it should be read as, if that differs. */
function inCells({ page, hand, random, darkness }, cells, digits, shift = () => 0) {
  for (const [at, digit] of [...digits].entries())
    writeIn(page, { ...cells[at], x: cells[at].x + shift() }, hand(digit), random, darkness);
}

export function asTold(pen, box, answer, shift) {
  const [whole, decimals] = answer.split('.');
  const [wholeCells, decimalCells] = cellGroups(box);
  inCells(pen, wholeCells.slice(-whole.length), whole, shift);
  inCells(pen, decimalCells, decimals, shift);
}

const comma = ({ page, random, darkness }, x, y) =>
  draw(
    page,
    [
      [x + 1, y],
      [x + 0.8, y + 2],
      [x - 1, y + 4 + 2 * random()],
    ],
    darkness,
  );

function freely(pen, { x, y }, answer, pitch = 10.5) {
  let left = x;
  for (const character of answer) {
    if (character === '.') comma(pen, left + 2.5, y + 17.5);
    else
      writeIn(
        pen.page,
        { x: left, y: y + 2, width: pitch, height: 20 },
        pen.hand(character),
        pen.random,
        pen.darkness,
      );
    left += character === '.' ? 5 : pitch + 0.5;
  }
}

function struckOut(pen, box) {
  asTold(pen, box, '77.41');
  draw(
    pen.page,
    [
      [box.x + 26, box.y + 14],
      [box.x + 118, box.y + 11],
    ],
    pen.darkness,
  );
}

const minusAt = (pen, x, y, rise) =>
  draw(
    pen.page,
    [
      [x, y + rise / 2],
      [x + 8, y - rise / 2],
    ],
    pen.darkness,
  );
const firstCell = (box, answer) => cellGroups(box)[0].at(-answer.indexOf('.'));

/** For numbers. Each gives what its ink says, where that is not the answer. */
export const HABITS = {
  'a comma in a cell of its own'(pen, box, answer) {
    const [whole, decimals] = answer.split('.');
    const [wholeCells, decimalCells] = cellGroups(box);
    inCells(pen, wholeCells.slice(-whole.length - 1), whole);
    comma(pen, wholeCells.at(-1).x + 6 + 7 * pen.random(), box.y + 17.5);
    inCells(pen, decimalCells, decimals);
  },
  'digits from the left, with their own point'(pen, box, answer) {
    const cells = cellGroups(box).flat();
    const at = answer.indexOf('.');
    inCells(pen, cells, answer.slice(0, at));
    draw(
      pen.page,
      [
        [cells[at].x + 9, box.y + 19.5],
        [cells[at].x + 9.6, box.y + 20],
      ],
      pen.darkness,
      1.7,
    );
    inCells(pen, cells.slice(at + 1), answer.slice(at + 1));
  },
  'a sloping minus'(pen, box, answer) {
    asTold(pen, box, answer);
    minusAt(pen, signCell(box).x + 2.5, box.y + 12, 3 + 2.5 * pen.random());
    return `-${answer}`;
  },
  'a minus beside the digit'(pen, box, answer) {
    asTold(pen, box, answer);
    minusAt(pen, firstCell(box, answer).x - 12, box.y + 12, pen.random());
    return `-${answer}`;
  },
  'the correction box'(pen, box, answer) {
    struckOut(pen, box);
    freely(pen, { x: box.correction.x + 2, y: box.y }, answer);
  },
  'digits across the walls'(pen, box, answer) {
    const drift = (pen.random() < 0.5 ? -1 : 1) * (4 + 2.5 * pen.random());
    asTold(pen, box, answer, () => drift + pen.random() - 0.5);
  },
  'a slashed zero'(pen, box, answer) {
    const written = answer.replace(/\d$/, '0');
    asTold(pen, box, written);
    const { x, y } = cellGroups(box).flat().at(-1);
    draw(
      pen.page,
      [
        [x + 15.5, y + 3.5],
        [x + 3.5, y + 21.5],
      ],
      pen.darkness,
    );
    return written;
  },
};

/** For numbers. None of these may show as a match, or be confirmed without a look of its own. */
export const NOT_THE_ANSWER = {
  'rubbed out'(pen, box, answer) {
    asTold({ ...pen, darkness: pen.darkness * (0.2 + 0.2 * pen.random()) }, box, answer);
  },
  'in red'(pen, box, answer) {
    asTold({ ...pen, page: pen.red }, box, answer);
  },
  'replaced over its label'(pen, box, answer) {
    asTold(pen, box, answer);
    freely(pen, { x: box.x + 4, y: box.y - 21 }, '77.41', 13);
  },
  'struck through'(pen, box, answer) {
    asTold(pen, box, answer);
    draw(
      pen.page,
      [
        [box.x + 26, box.y + 14],
        [box.x + 118, box.y + 11],
      ],
      pen.darkness,
    );
  },
  'written from the left with no mark'(pen, box, answer) {
    // Five digits would fill the cells, and so stand where they belong.
    inCells(pen, cellGroups(box).flat(), answer.replace('.', '').slice(0, 4));
  },
};

const tickIn = (pen, tick) =>
  writeIn(pen.page, grown(tick, 2), pen.hand('✓'), pen.random, pen.darkness);
const tickOf = (box, letter) => box.ticks[letter.charCodeAt(0) - 65];
const zigzag = (pen, { x, y }, strokes) =>
  draw(
    pen.page,
    Array.from({ length: strokes + 1 }, (_, at) => [
      x + (at % 2 ? 13 : -1) + pen.random(),
      y + (12 * at) / strokes,
    ]),
    pen.darkness,
  );

function ring(pen, { x, y }) {
  const radius = 6.5 + 2 * pen.random();
  const points = Array.from({ length: 20 }, (_, at) => [
    x - 8 + radius * Math.cos(at / 2.9),
    y + 6 + radius * Math.sin(at / 2.9),
  ]);
  draw(pen.page, points, pen.darkness);
}

export const CHOICE_HABITS = {
  'a tick': (pen, box, letter) => tickIn(pen, tickOf(box, letter)),
  'a cross'(pen, box, letter) {
    const { x, y } = tickOf(box, letter);
    draw(
      pen.page,
      [
        [x, y],
        [x + 12, y + 13],
      ],
      pen.darkness,
    );
    draw(
      pen.page,
      [
        [x + 12, y],
        [x, y + 13],
      ],
      pen.darkness,
    );
  },
  'a ringed letter': (pen, box, letter) => ring(pen, tickOf(box, letter)),
  'a shaded box': (pen, box, letter) => zigzag(pen, tickOf(box, letter), 14),
};

export const NOT_THE_CHOICE = {
  'a tick scribbled out'(pen, box, letter) {
    tickIn(pen, tickOf(box, letter));
    zigzag(pen, tickOf(box, letter), 4);
  },
  'a tick crossed out, and another letter ringed'(pen, box, letter) {
    tickIn(pen, tickOf(box, letter));
    CHOICE_HABITS['a cross'](pen, box, letter);
    ring(pen, tickOf(box, letter === 'A' ? 'B' : 'A'));
  },
};
