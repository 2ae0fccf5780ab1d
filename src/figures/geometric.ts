import {
  circle,
  type Drawing,
  lines,
  type Point,
  path,
  polygon,
  rectangle,
  type Shape,
} from './shapes.ts';

const PEN = { width: 1.6 };

/**
 * Each symbol is drawn about (x, y) within a square of side 2 × r. The font lacks several of them.
 */
type DrawSymbol = (x: number, y: number, r: number) => Shape[];

const scaled = (x: number, y: number, r: number, points: readonly Point[]): Point[] =>
  points.map(([dx, dy]) => [x + dx * r, y + dy * r]);
const strokes =
  (...parts: Point[][]): DrawSymbol =>
  (x, y, r) => [
    lines(
      parts.map((points) => scaled(x, y, r, points)),
      PEN,
    ),
  ];
const ringed =
  (radius: number, rest: DrawSymbol): DrawSymbol =>
  (x, y, r) => [circle(x, y, r * radius, PEN), ...rest(x, y, r)];

const arrow = (at: number): Point[][] => [
  [
    [at - 0.45, 0.85],
    [at + 0.45, -0.85],
  ],
  [
    [at - 0.05, -0.42],
    [at + 0.45, -0.85],
    [at + 0.38, -0.19],
  ],
];

const SYMBOLS = {
  straightness: {
    looks: 'one level line',
    draw: strokes([
      [-1, 0],
      [1, 0],
    ]),
  },
  flatness: {
    looks: 'a leaning four-sided shape',
    draw: (x, y, r) => [
      polygon(
        scaled(x, y, r, [
          [-1, 0.5],
          [0.5, 0.5],
          [1, -0.5],
          [-0.5, -0.5],
        ]),
        PEN,
      ),
    ],
  },
  roundness: { looks: 'one circle', draw: ringed(0.8, () => []) },
  cylindricity: {
    looks: 'a circle between two leaning lines',
    draw: ringed(
      0.52,
      strokes(
        [
          [-1.1, 0.85],
          [-0.12, -0.85],
        ],
        [
          [0.12, 0.85],
          [1.1, -0.85],
        ],
      ),
    ),
  },
  profile: {
    looks: 'a half circle closed by a level line',
    draw: (x, y, r) => [path(`M${x - r} ${y + r / 2}a${r} ${r} 0 0 1 ${2 * r} 0Z`, PEN)],
  },
  parallelism: {
    looks: 'two leaning lines side by side',
    draw: strokes(
      [
        [-0.8, 0.85],
        [0.1, -0.85],
      ],
      [
        [-0.1, 0.85],
        [0.8, -0.85],
      ],
    ),
  },
  squareness: {
    looks: 'an upright line standing on a level line',
    draw: strokes(
      [
        [-0.9, 0.8],
        [0.9, 0.8],
      ],
      [
        [0, 0.8],
        [0, -0.85],
      ],
    ),
  },
  concentricity: {
    looks: 'a circle inside a circle',
    draw: ringed(
      0.9,
      ringed(0.5, () => []),
    ),
  },
  symmetry: {
    looks: 'three level lines, the middle one longest',
    draw: strokes(
      [
        [-0.55, -0.5],
        [0.55, -0.5],
      ],
      [
        [-1, 0],
        [1, 0],
      ],
      [
        [-0.55, 0.5],
        [0.55, 0.5],
      ],
    ),
  },
  'line-profile': {
    looks: 'an open half circle',
    draw: (x, y, r) => [path(`M${x - r} ${y + r / 2}a${r} ${r} 0 0 1 ${2 * r} 0`, PEN)],
  },
  angularity: {
    looks: 'a leaning line that meets a level line',
    draw: strokes([
      [0.8, -0.7],
      [-0.9, 0.7],
      [0.9, 0.7],
    ]),
  },
  position: {
    looks: 'a circle with a cross through it',
    draw: ringed(
      0.6,
      strokes(
        [
          [-1, 0],
          [1, 0],
        ],
        [
          [0, -1],
          [0, 1],
        ],
      ),
    ),
  },
  'run-out': { looks: 'one leaning arrow', draw: strokes(...arrow(0)) },
  'total-run-out': {
    looks: 'two leaning arrows, joined by a line',
    draw: strokes(...arrow(-0.5), ...arrow(0.5), [
      [-0.95, 0.85],
      [0.05, 0.85],
    ]),
  },
} satisfies Record<string, { looks: string; draw: DrawSymbol }>;

export type GeometricSymbol = keyof typeof SYMBOLS;

export function drawSymbol({ symbol }: { symbol: GeometricSymbol }): Drawing {
  return {
    width: 340,
    height: 68,
    description: `A symbol: ${SYMBOLS[symbol].looks}.`,
    shapes: [rectangle(140, 4, 60, 60), ...SYMBOLS[symbol].draw(170, 34, 20)],
  };
}

export const symbolAt = (symbol: GeometricSymbol, x: number, y: number, r: number): Shape[] =>
  SYMBOLS[symbol].draw(x, y, r);

export const looksOf = (symbol: GeometricSymbol): string => SYMBOLS[symbol].looks;
