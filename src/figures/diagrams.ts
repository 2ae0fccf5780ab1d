// Three plain diagrams that lessons fill in with their own words. Positions are not to scale.

import {
  type Drawing,
  line,
  lines,
  polygon,
  rectangle,
  type Shape,
  sectioned,
  type Tone,
  text,
} from './shapes.ts';

const WIDTH = 340;
const NOTE = { size: 11, anchor: 'middle' } as const;
const NOTE_LINE = 13;

/** A note may have several lines, with `\n` between them. `y` is the first line's baseline. */
export const note = (x: number, y: number, words: string): Shape[] =>
  words.split('\n').map((each, index) => text(x, y + index * NOTE_LINE, each, NOTE));

export interface SizeLineFigure {
  description: string;
  /** Each `at` runs from 0 at the left to 100 at the right. */
  marks: { at: number; size: string; name?: string }[];
  bands?: { from: number; to: number; name: string; fill?: Tone }[];
  arrow?: { from: number; to: number; name: string };
}

/** Sizes along a line, with the stretches between them named. */
export function drawSizeLine({ description, marks, bands = [], arrow }: SizeLineFigure): Drawing {
  const x = (at: number): number => 10 + at * 3.2;
  const axis = arrow ? 84 : 54;
  const bandShapes = bands.flatMap(({ from, to, name, fill = 'steel' }) => [
    rectangle(x(from), axis - 16, x(to) - x(from), 16, { fill, width: 0.6 }),
    ...note(x((from + to) / 2), axis - 22 - (name.split('\n').length - 1) * NOTE_LINE, name),
  ]);
  const markShapes = marks.flatMap(({ at, size, name = '' }) => [
    line(x(at), axis - 16, x(at), axis + 6),
    text(x(at), axis + 20, size, { ...NOTE, size: 12, bold: true }),
    ...note(x(at), axis + 35, name),
  ]);
  const arrowShapes = arrow ? pointing(x(arrow.from), x(arrow.to), axis, arrow.name) : [];
  return {
    width: WIDTH,
    height: axis + (marks.some(({ name }) => name) ? 54 : 28),
    description,
    shapes: [...bandShapes, line(4, axis, WIDTH - 4, axis), ...markShapes, ...arrowShapes],
  };
}

function pointing(from: number, to: number, axis: number, name: string): Shape[] {
  const y = 28;
  const back = to - Math.sign(to - from) * 9;
  return [
    lines(
      [
        [
          [from, axis - 16],
          [from, y - 5],
        ],
        [
          [to, axis - 38],
          [to, y - 5],
        ],
      ],
      { width: 0.6 },
    ),
    line(from, y, back, y),
    polygon(
      [
        [to, y],
        [back, y - 3],
        [back, y + 3],
      ],
      { fill: 'ink', width: 0 },
    ),
    ...note((from + to) / 2, y - 10, name),
  ];
}

export interface LadderFigure {
  description: string;
  /** What the zero line stands for. */
  zero: string;
  /** In any one unit. */
  zones: { name: string; upper: number; lower: number; isHole?: boolean }[];
}

/** Tolerance zones side by side, to scale. A hole's is hatched. */
export function drawLadder({ description, zero, zones }: LadderFigure): Drawing {
  const highest = Math.max(0, ...zones.map(({ upper }) => upper));
  const lowest = Math.min(0, ...zones.map(({ lower }) => lower));
  const y = (deviation: number): number => 18 + ((highest - deviation) / (highest - lowest)) * 110;
  const left = 46;
  const share = (WIDTH - left) / zones.length;
  const width = Math.min(40, share - 8);
  const zoneShapes = zones.flatMap(({ name, upper, lower, isHole }, index) => {
    const middle = left + (index + 0.5) * share;
    const place = [middle - width / 2, y(upper), width, Math.max(2, y(lower) - y(upper))] as const;
    return [
      ...(isHole ? sectioned(...place) : [rectangle(...place, { fill: 'steel' })]),
      ...note(middle, 148, name),
    ];
  });
  const [above = '', below = ''] = zero.split('\n');
  return {
    width: WIDTH,
    height: 168,
    description,
    shapes: [
      ...zoneShapes,
      line(2, y(0), WIDTH - 2, y(0), { width: 1.6 }),
      text(2, y(0) - 4, above, { size: 11 }),
      text(2, y(0) + 12, below, { size: 11 }),
    ],
  };
}

export interface PiecesFigure {
  pieces: [piece: string, meaning: string][];
  size?: number;
}

/** Something that is written, taken apart, with each piece's meaning under it. */
export function drawPieces({ pieces, size = 22 }: PiecesFigure): Drawing {
  const share = WIDTH / pieces.length;
  const meanings = pieces.map(([piece, meaning]) => `${piece}: ${meaning.replace(/\n/g, ' ')}.`);
  return {
    width: WIDTH,
    height: 104,
    description: meanings.join(' '),
    shapes: pieces.flatMap(([piece, meaning], index) => {
      const middle = (index + 0.5) * share;
      return [
        rectangle(index * share + 3, 4, share - 6, 38, { fill: 'light', width: 0.6 }),
        text(middle, 23 + size * 0.36, piece, { anchor: 'middle', size, bold: true }),
        line(middle, 42, middle, 54, { width: 0.6 }),
        ...note(middle, 67, meaning),
      ];
    }),
  };
}
