import { type Drawing, lines, type Point, rectangle, type Shape, steps, text } from './shapes.ts';

export interface VernierFigure {
  /** The reading in hundredths of a millimetre. */
  hundredths: number;
}

const LEFT = 4;
const WIDTH = 332;

interface View {
  title: string;
  top: number;
  /** Millimetres from the vernier's zero to the left edge, and across the view. */
  from: number;
  span: number;
}

/**
 * The vernier's divisions span one millimetre less than their number, so each is a little short of
 * a millimetre.
 */
function scales(reading: number, divisions: number, { title, top, from, span }: View): Shape[] {
  const perNumber = divisions / 10;
  const x = (position: number): number => LEFT + ((position - reading - from) / span) * WIDTH;
  const inView = (position: number): boolean =>
    x(position) > LEFT + 2 && x(position) < LEFT + WIDTH - 2;
  const clamped = (position: number): number =>
    Math.min(LEFT + WIDTH - 10, Math.max(LEFT + 10, x(position)));
  const edge = top + 52;
  const main = steps(
    Math.max(0, Math.floor(reading) - 4),
    Math.ceil(reading) + divisions + 4,
  ).filter(inView);
  const vernier = steps(0, divisions)
    .map((index) => ({ index, position: reading + index * (1 - 1 / divisions) }))
    .filter(({ position }) => inView(position));
  const number = { anchor: 'middle', size: 12, bold: true } as const;
  return [
    text(LEFT, top + 12, title, { size: 11 }),
    rectangle(LEFT, top + 17, WIDTH, 35, { fill: 'paper', width: 0.6 }),
    rectangle(LEFT, edge, WIDTH, 34, { fill: 'light', width: 0.6 }),
    lines(
      main.map((mark): Point[] => [
        [x(mark), edge],
        [x(mark), edge - (mark % 5 === 0 ? 18 : 12)],
      ]),
      { width: 1 },
    ),
    lines(
      vernier.map(({ index, position }): Point[] => [
        [x(position), edge],
        [x(position), edge + (index % perNumber === 0 ? 16 : 10)],
      ]),
      { width: 1 },
    ),
    ...main
      .filter((mark) => mark % (span > 30 ? 10 : 5) === 0)
      .map((mark) => text(clamped(mark), edge - 21, String(mark), number)),
    ...vernier
      .filter(({ index }) => index % perNumber === 0)
      .map(({ index, position }) =>
        text(clamped(position), edge + 29, String(index / perNumber), number),
      ),
  ];
}

/**
 * The whole scale, then each half enlarged: 0.05 mm is less than a pixel on a phone without that.
 */
export function drawVernier({ hundredths }: VernierFigure): Drawing {
  const views: View[] = [
    { title: 'Main scale in mm, above the 0.05 mm vernier', top: 0, from: -3, span: 24 },
    { title: 'Left half, enlarged', top: 94, from: -1.2, span: 12 },
    { title: 'Right half, enlarged', top: 188, from: 8.2, span: 12 },
  ];
  return caliper(hundredths, 20, views);
}

/**
 * Fifty divisions. On a real caliper the eye finds the place where the lines meet, and a lens
 * settles which line it is.
 * The close view is that lens. It runs from one number of the vernier to the next.
 */
export function drawFineVernier({ hundredths }: VernierFigure): Drawing {
  const meets = (hundredths % 100) / 2;
  const first = Math.floor(meets / 5) * 5;
  return caliper(hundredths, 50, [
    { title: 'Main scale in mm, above the 0.02 mm vernier', top: 0, from: -3, span: 54 },
    { title: 'At the zero of the vernier, enlarged', top: 94, from: -5.5, span: 12 },
    {
      title: 'Where the lines meet, enlarged',
      top: 188,
      from: first * 0.98 - 0.22,
      span: 5.34,
    },
  ]);
}

const caliper = (hundredths: number, divisions: number, views: View[]): Drawing => ({
  width: 340,
  height: 278,
  description:
    'The scales of a vernier caliper closed on a shaft. If you cannot see this drawing, ask your assessor for a paper with given diameters.',
  shapes: views.flatMap((view) => scales(hundredths / 100, divisions, view)),
});
