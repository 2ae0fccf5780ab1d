import { type Drawing, line, rectangle, sectioned, text } from './shapes.ts';

export interface StackFigure {
  /** The lengths of the parts, in any unit. */
  lengths: number[];
  /** The parts lie in a housing, and leave a gap. */
  housed: boolean;
}

const LEFT = 40;
const SPAN = 240;
const TOP = 24;
const HEIGHT = 44;
const GAP = 20;

/** Parts end to end, named A, B and so on. The gap is drawn much wider than it is. */
export function drawStack({ lengths, housed }: StackFigure): Drawing {
  const whole = lengths.reduce((sum, length) => sum + length, 0);
  const edge = (count: number): number =>
    LEFT + (lengths.slice(0, count).reduce((sum, length) => sum + length, 0) / whole) * SPAN;
  const end = LEFT + SPAN + (housed ? GAP : 0);
  const bottom = TOP + HEIGHT;
  const dimension = TOP + HEIGHT + 30;
  return {
    width: 340,
    height: 120,
    description: `${lengths.length} parts end to end${housed ? ' in a housing, with a gap at one end' : ''}.`,
    shapes: [
      ...(housed
        ? [
            ...sectioned(LEFT - 16, TOP, 16, HEIGHT + 14),
            ...sectioned(LEFT, bottom, end - LEFT, 14),
            ...sectioned(end, TOP, 16, HEIGHT + 14),
            text(end - GAP / 2, TOP - 7, 'Gap', { anchor: 'middle' }),
          ]
        : []),
      ...lengths.flatMap((_, index) => [
        rectangle(edge(index), TOP, edge(index + 1) - edge(index), HEIGHT, {
          fill: index % 2 ? 'light' : 'steel',
        }),
        text((edge(index) + edge(index + 1)) / 2, TOP + 27, String.fromCharCode(65 + index), {
          anchor: 'middle',
          bold: true,
        }),
      ]),
      ...[LEFT, end].map((x) => line(x, bottom + 3, x, dimension + 5, { width: 0.7 })),
      line(LEFT, dimension, end, dimension, { width: 0.8 }),
      text((LEFT + end) / 2, dimension + 16, housed ? 'Housing' : 'Whole length', {
        anchor: 'middle',
      }),
    ],
  };
}
