// A tolerance frame on a part that its symbol could really control, with the datum marked.

import { type GeometricSymbol, looksOf, symbolAt } from './geometric.ts';
import {
  arrowhead,
  centreLine,
  circle,
  type Drawing,
  line,
  lines,
  type Point,
  path,
  polygon,
  rectangle,
  type Shape,
  text,
  verticalDimension,
} from './shapes.ts';

export interface FrameFigure {
  symbol: GeometricSymbol;
  tolerance: string;
  datum?: string;
}

interface Part {
  looks: string;
  shapes: Shape[];
  /** Where the leader ends. In line with a dimension, it means the axis or the middle plane. */
  target: Point;
  /** Where the datum's triangle stands, and which way its letter lies from there. */
  datum: [at: Point, towards: Point];
}

const STEEL = { fill: 'steel' } as const;
const THIN = { width: 0.7 };
const DOWN: Point = [0, 1];
const RIGHT: Point = [1, 0];

const BLOCK: Part = {
  looks: 'the top face of a block',
  shapes: [rectangle(50, 62, 150, 44, STEEL)],
  target: [84, 62],
  datum: [[160, 106], DOWN],
};

const SHAFT: Part = {
  looks: 'the surface of a round shaft',
  shapes: [
    path('M56 62H194l6 6v32l-6 6H56l-6-6V68Z', STEEL),
    ...[56, 194].map((x) => line(x, 62, x, 106, THIN)),
    centreLine(40, 210, 84),
  ],
  target: [84, 62],
  datum: [[160, 106], DOWN],
};

/** A dimension beside a feature, with its two extension lines. */
const dimension = (x: number, from: number, top: number, bottom: number): Shape[] => [
  ...[top, bottom].map((y) => line(from, y, x + Math.sign(x - from) * 6, y, THIN)),
  ...verticalDimension(x, top, bottom),
];

/** A size in a box is exact. A tolerance of position or angularity is measured from it. */
const basicSize = (x: number, y: number, size: string): Shape[] => [
  rectangle(x - 17, y - 9, 34, 18, { fill: 'paper', width: 0.8 }),
  text(x, y + 4, size, { anchor: 'middle', size: 12 }),
];

const CURVED: Part = {
  ...BLOCK,
  looks: 'the curved top of a block',
  shapes: [path('M50 106V70Q64 62 84 62C130 62 150 88 200 84V106Z', STEEL)],
};

const TURNING: Part = {
  looks: 'the surface of the larger diameter of a stepped shaft',
  shapes: [
    rectangle(56, 60, 100, 48, STEEL),
    rectangle(156, 70, 74, 28, STEEL),
    centreLine(48, 238, 84),
    ...dimension(250, 232, 70, 98),
  ],
  target: [84, 60],
  datum: [[250, 98], DOWN],
};

const PARTS: Record<GeometricSymbol, Part> = {
  'line-profile': CURVED,
  angularity: {
    ...BLOCK,
    looks: 'the sloping top of a block',
    shapes: [
      path('M50 106V56L200 83V106Z', STEEL),
      lines(
        [
          [
            [203, 83.5],
            [262, 94.2],
          ],
          [
            [203, 106],
            [262, 106],
          ],
        ],
        THIN,
      ),
      path('M240 90.2A88 88 0 0 0 239 106', THIN),
      line(240, 98, 266, 80, THIN),
      ...basicSize(283, 78, '10°'),
    ],
  },
  position: {
    looks: 'the diameter of a hole in a plate',
    shapes: [
      rectangle(100, 54, 130, 56, STEEL),
      circle(140, 82, 12, { fill: 'paper' }),
      ...dimension(84, 138, 70, 94),
      centreLine(122, 256, 82),
      line(232, 110, 256, 110, THIN),
      ...verticalDimension(250, 82, 110),
      ...basicSize(274, 96, '20'),
    ],
    target: [84, 70],
    datum: [[200, 110], DOWN],
  },
  'run-out': TURNING,
  'total-run-out': TURNING,
  straightness: BLOCK,
  flatness: BLOCK,
  parallelism: BLOCK,
  squareness: { ...BLOCK, datum: [[200, 88], RIGHT] },
  roundness: SHAFT,
  cylindricity: SHAFT,
  profile: CURVED,
  concentricity: {
    looks: 'the smaller diameter of a stepped shaft',
    shapes: [
      rectangle(100, 70, 60, 28, STEEL),
      rectangle(160, 60, 70, 48, STEEL),
      centreLine(92, 238, 84),
      ...dimension(84, 98, 70, 98),
      ...dimension(250, 232, 60, 108),
    ],
    target: [84, 70],

    datum: [[250, 108], DOWN],
  },
  symmetry: {
    looks: 'the width of a slot in a block',
    shapes: [
      path('M100 58H230V110H100V96H146V72H100Z', STEEL),
      centreLine(92, 238, 84),
      ...dimension(84, 98, 72, 96),
      ...dimension(250, 232, 58, 110),
    ],
    target: [84, 72],

    datum: [[250, 110], DOWN],
  },
};

const LETTERING = { anchor: 'middle', size: 16 } as const;

function datumMark(letter: string, [[x, y], [dx, dy]]: Part['datum']): Shape[] {
  const along = (distance: number, across = 0): Point => [
    x + dx * distance + dy * across,
    y + dy * distance + dx * across,
  ];
  const [boxX, boxY] = along(27);
  return [
    polygon([along(0, -6), along(0, 6), along(9)], { fill: 'ink', width: 0 }),
    lines([[along(0), along(16)]], THIN),
    rectangle(boxX - 11, boxY - 11, 22, 22),
    text(boxX, boxY + 6, letter, LETTERING),
  ];
}

export function drawFrame({ symbol, tolerance, datum }: FrameFigure): Drawing {
  const part = PARTS[symbol];
  // The zone that holds an axis is a cylinder.
  const zone = symbol === 'concentricity' || symbol === 'position' ? `Ø${tolerance}` : tolerance;
  const leader: Point[] = [[120, 24], [part.target[0], 24], part.target];
  return {
    width: 340,
    height: datum && part.datum[1] === DOWN ? 152 : 114,
    description: `A tolerance frame that points at ${part.looks}. First box: ${looksOf(symbol)}. Second box: ${zone}.${datum ? ` Third box: ${datum}.` : ''}`,
    shapes: [
      ...part.shapes,
      rectangle(120, 6, 42, 36),
      ...symbolAt(symbol, 141, 24, 13),
      rectangle(162, 6, 80, 36),
      text(202, 30, zone, LETTERING),
      ...(datum
        ? [
            rectangle(242, 6, 36, 36),
            text(260, 30, datum, LETTERING),
            ...datumMark(datum, part.datum),
          ]
        : []),
      lines([leader], { width: 0.8 }),
      arrowhead(...part.target, 1),
    ],
  };
}
