// Pictures of workshop things, for lessons.

import { note } from './diagrams.ts';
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
  sectioned,
  text,
} from './shapes.ts';

const STEEL = { fill: 'steel' } as const;
const DARK = { fill: 'dark' } as const;
const THIN = { width: 0.7 };

const sketch = (height: number, description: string, shapes: Shape[]): Drawing => ({
  width: 340,
  height,
  description,
  shapes,
});

/** An upright pin, part of the way into its hole. */
const pinInHole = (x: number): Shape[] => [
  ...sectioned(x - 36, 84, 24, 34),
  ...sectioned(x + 12, 84, 24, 34),
  rectangle(x - 12, 84, 24, 34, THIN),
  rectangle(x - 12, 54, 24, 44, STEEL),
];

const pushDown = (x: number, from: number, to: number): Shape[] => [
  line(x, from, x, to - 6, { width: 1.6 }),
  arrowhead(x, to, 1),
];

const flame = (x: number, y: number): Shape =>
  path(`M${x} ${y}c-9-6-5-14 0-24c1 8 10 14 0 24Z`, { fill: 'light' });

const SKETCHES = {
  'oil-film': () =>
    sketch(130, 'A shaft in a bush, seen from the end. A film of oil fills the gap between them.', [
      circle(110, 65, 58, { fill: 'light' }),
      circle(110, 65, 42, { fill: 'dark' }),
      circle(110, 67, 36, STEEL),
      path('M92 66a18 18 0 0 1 36 0'),
      arrowhead(128, 74, 1),
      lines(
        [
          [
            [150, 30],
            [196, 22],
          ],
          [
            [146, 52],
            [196, 58],
          ],
          [
            [126, 88],
            [196, 96],
          ],
        ],
        THIN,
      ),
      text(200, 26, 'Bush'),
      text(200, 62, 'Oil in the gap'),
      text(200, 100, 'The shaft turns'),
    ]),

  'ways-of-fitting': () =>
    sketch(
      156,
      'A drive fit goes in with a hammer, a force fit with a press, and a shrink fit with heat.',
      [
        ...[56, 170, 284].flatMap(pinInHole),
        rectangle(44, 14, 24, 32, DARK),
        rectangle(68, 25, 40, 8, { fill: 'light' }),
        rectangle(134, 4, 72, 16, DARK),
        rectangle(150, 20, 40, 34, { fill: 'light' }),
        ...pushDown(170, 24, 50),
        ...[238, 330].map((x) => flame(x, 118)),
        ...pushDown(284, 24, 50),
        ...note(56, 136, 'Drive fit:\nlight hammer blows'),
        ...note(170, 136, 'Force fit:\nhydraulic press'),
        ...note(284, 136, 'Shrink fit:\nheat the outer part'),
      ],
    ),

  'worn-shaft': () =>
    sketch(
      140,
      'A shaft that has worn oval is measured in two directions. One that has worn tapered is measured at both ends.',
      [
        path('M26 56a50 40 0 1 0 100 0a50 40 0 1 0-100 0Z', STEEL),
        lines(
          [
            [
              [26, 56],
              [126, 56],
            ],
            [
              [76, 16],
              [76, 96],
            ],
          ],
          THIN,
        ),
        polygon(
          [
            [180, 20],
            [320, 32],
            [320, 80],
            [180, 92],
          ],
          STEEL,
        ),
        centreLine(170, 330, 56),
        lines(
          [
            [
              [196, 21],
              [196, 91],
            ],
            [
              [304, 31],
              [304, 81],
            ],
          ],
          THIN,
        ),
        ...note(76, 118, 'Oval: measure\nin two directions'),
        ...note(250, 118, 'Tapered: measure\nat both ends'),
      ],
    ),

  parallax: () =>
    sketch(
      140,
      'From straight in front, two lines on different levels seem to meet. From the side they do not.',
      [
        rectangle(20, 98, 300, 12, STEEL),
        rectangle(20, 80, 150, 18, { fill: 'light' }),
        lines([
          [
            [170, 26],
            [170, 98],
          ],
        ]),
        line(92, 26, 196, 98, { dash: [4, 3] }),
        ...[
          [170, 18],
          [82, 19],
        ].flatMap(([x = 0, y = 0]) => [
          path(`M${x - 13} ${y}q13-13 26 0q-13 13-26 0Z`),
          circle(x, y, 3, DARK),
        ]),
        text(190, 22, 'From in front: true', { size: 11 }),
        text(4, 48, 'From the side', { size: 11 }),
        ...note(160, 128, 'True'),
        ...note(204, 128, 'Wrong'),
      ],
    ),

  'slip-stack': () =>
    sketch(140, 'Four slip gauges of 1.005, 1.47, 6.5 and 50 mm make a stack of 58.975 mm.', [
      ...(
        [
          ['1.005', 8, 14],
          ['1.47', 22, 16],
          ['6.5', 38, 26],
          ['50', 64, 68],
        ] as const
      ).flatMap(([size, top, height], index) => [
        rectangle(70, top, 100, height, { fill: index % 2 ? 'steel' : 'light' }),
        ...note(120, top + height / 2 + 4, size),
      ]),
      lines(
        [
          [
            [174, 8],
            [196, 8],
          ],
          [
            [174, 132],
            [196, 132],
          ],
          [
            [190, 8],
            [190, 132],
          ],
        ],
        THIN,
      ),
      arrowhead(190, 8, -1),
      arrowhead(190, 132, 1),
      text(200, 74, '58.975 mm', { bold: true }),
    ]),

  'limit-gauges': () =>
    sketch(
      140,
      'A plug gauge has a long GO end and a short NO-GO end. A gap gauge has a wider GO gap in front of its NO-GO gap.',
      [
        rectangle(8, 42, 52, 36, STEEL),
        rectangle(60, 50, 76, 20, DARK),
        rectangle(136, 41, 24, 38, STEEL),
        ...note(34, 32, 'GO'),
        ...note(148, 32, 'NO-GO'),
        path('M210 18H322V102H210V86H246V82H284V38H246V34H210Z', STEEL),
        ...note(226, 64, 'GO'),
        ...note(263, 64, 'NO-GO'),
        ...note(84, 122, 'Plug gauge,\nfor a hole'),
        ...note(266, 122, 'Gap gauge,\nfor a shaft'),
      ],
    ),

  'dial-gauge': () =>
    sketch(140, 'A dial gauge rests on a shaft that turns between centres.', [
      rectangle(70, 84, 200, 36, STEEL),
      centreLine(30, 310, 102),
      polygon(
        [
          [76, 102],
          [40, 88],
          [40, 116],
        ],
        DARK,
      ),
      polygon(
        [
          [264, 102],
          [300, 88],
          [300, 116],
        ],
        DARK,
      ),
      line(170, 58, 170, 84, { width: 2.5 }),
      circle(170, 32, 28, { fill: 'paper' }),
      lines(
        [0, 1, 2, 3, 4, 5, 6, 7].map((eighth): Point[] =>
          [22, 28].map((reach) => [
            170 + reach * Math.sin((eighth * Math.PI) / 4),
            32 + reach * Math.cos((eighth * Math.PI) / 4),
          ]),
        ),
      ),
      line(170, 32, 182, 14, { width: 1.6 }),
      text(208, 30, 'Error = highest', { size: 12 }),
      text(208, 45, '− lowest reading', { size: 12 }),
    ]),
};

export const drawSketch = ({ of }: { of: keyof typeof SKETCHES }): Drawing => SKETCHES[of]();

export function drawSymbolChart({
  symbols,
}: {
  symbols: [GeometricSymbol, name: string][];
}): Drawing {
  const share = 340 / symbols.length;
  const named = symbols.map(([symbol, name]) => `${name.replace('\n', ' ')}: ${looksOf(symbol)}.`);
  const shapes = symbols.flatMap(([symbol, name], index) => {
    const middle = (index + 0.5) * share;
    return [
      rectangle(middle - 24, 4, 48, 48),
      ...symbolAt(symbol, middle, 28, 16),
      ...note(middle, 68, name),
    ];
  });
  return sketch(88, named.join(' '), shapes);
}
