import {
  type Drawing,
  line,
  lines,
  type Point,
  path,
  polygon,
  rectangle,
  type Shape,
  steps,
  text,
} from './shapes.ts';

export interface MicrometerFigure {
  /** The reading in hundredths of a millimetre. */
  hundredths: number;
  /** With nothing between its faces, as for a zero check. */
  closed?: true;
}

const FRAME_STEP = 2500;
const PER_MM = 34;
const PER_FORTIETH = 22;
const SLEEVE_LEFT = 8;
const THIMBLE_EDGE = 214;
const DATUM = 200;
const THIMBLE_RADIUS = 86;
/** A line stands just clear of the thimble when the thimble reads 0. */
const CLEAR_OF_EDGE = 2.4;

/**
 * From this thimble reading on, the next line begins to show at the edge, as it does on a real
 * sleeve.
 */
export const PEEPS_FROM = 43;

/** Where the frame starts, in millimetres: 0 for the 0–25 mm micrometer, then 25, 50 and so on. */
export const frameStart = (hundredths: number): number => Math.floor(hundredths / FRAME_STEP) * 25;

function overview(range: string, closed = false): Shape[] {
  const between = closed
    ? rectangle(88, 20, 34, 10, { fill: 'light' })
    : path('M88 25a17 17 0 1 0 34 0a17 17 0 1 0-34 0Z', { fill: 'steel' });
  return [
    path('M62 14h16v26q0 22 30 22h12q30 0 30-22v-26h16v30q0 42-46 42h-12q-46 0-46-42Z', {
      fill: 'dark',
    }),
    rectangle(78, 20, 10, 10, { fill: 'light' }),
    rectangle(122, 20, 28, 10, { fill: 'light' }),
    between,
    rectangle(166, 17, 34, 16, { fill: 'light' }),
    polygon(
      [
        [200, 15],
        [212, 12],
        [262, 12],
        [262, 38],
        [212, 38],
        [200, 35],
      ],
      { fill: 'steel' },
    ),
    rectangle(262, 19, 18, 12, { fill: 'steel' }),
    text(114, 78, range, { anchor: 'middle', bold: true, tone: 'paper', size: 11 }),
    rectangle(172, 6, 52, 38, { width: 0.8, dash: [3, 2] }),
    line(198, 44, 198, 82, { width: 0.8, dash: [3, 2] }),
    text(176, 96, 'Enlarged below', { size: 12 }),
  ];
}

const sleeveBody = (zeroAt: number, marks: [x: number, reach: number][]): Shape[] => [
  rectangle(SLEEVE_LEFT, DATUM - 56, THIMBLE_EDGE - SLEEVE_LEFT, 112, { fill: 'paper' }),
  line(Math.max(SLEEVE_LEFT, zeroAt - 10), DATUM, THIMBLE_EDGE, DATUM, { width: 1.6 }),
  lines(
    marks.map(([x, reach]): Point[] => [
      [x, DATUM],
      [x, DATUM + reach],
    ]),
    { width: 1.6 },
  ),
];

const sleeveNumber = (x: number, number: number): Shape =>
  text(Math.min(x, THIMBLE_EDGE - (number < 10 ? 7 : 12)), DATUM - 32, String(number), {
    anchor: 'middle',
    size: 15,
    bold: true,
  });

/** Whole millimetres stand above the datum line, and halves below it. */
function sleeve(onSleeve: number): Shape[] {
  const x = (half: number): number =>
    THIMBLE_EDGE - CLEAR_OF_EDGE - ((onSleeve - half * 50) / 100) * PER_MM;
  const lastShown = Math.floor((onSleeve + 50 - PEEPS_FROM) / 50);
  const halves = steps(0, lastShown).filter((half) => x(half) > SLEEVE_LEFT + 3);
  const reach = (half: number): number => (half % 2 === 1 ? 18 : half % 10 === 0 ? -27 : -18);
  return [
    ...sleeveBody(
      x(0),
      halves.map((half) => [x(half), reach(half)]),
    ),
    ...halves
      .filter((half) => half % 10 === 0 && half * 50 <= onSleeve && x(half) > SLEEVE_LEFT + 12)
      .map((half) => sleeveNumber(x(half), half / 2)),
  ];
}

/** Forty lines to the inch, all above the datum line, with a number at each tenth. */
function inchSleeve(onSleeve: number): Shape[] {
  const x = (line: number): number =>
    THIMBLE_EDGE - CLEAR_OF_EDGE - ((onSleeve - line * 25) / 25) * PER_FORTIETH;
  const shown = steps(0, Math.floor(onSleeve / 25)).filter((each) => x(each) > SLEEVE_LEFT + 3);
  return [
    ...sleeveBody(
      x(0),
      shown.map((each) => [x(each), each % 4 === 0 ? -27 : each % 2 === 0 ? -19 : -13]),
    ),
    ...shown
      .filter((each) => each % 4 === 0 && x(each) > SLEEVE_LEFT + 12)
      .map((each) => sleeveNumber(x(each), each / 4)),
  ];
}

/** Divisions round a cylinder, counting upwards. */
function thimble(atDatum: number, round: number): Shape[] {
  const reach = Math.round(round * 0.16);
  const divisions = steps(-reach, reach).map((offset) => ({
    number: (atDatum + offset + round) % round,
    y: DATUM - THIMBLE_RADIUS * Math.sin((offset * 2 * Math.PI) / round),
  }));
  return [
    rectangle(THIMBLE_EDGE, DATUM - THIMBLE_RADIUS, 118, THIMBLE_RADIUS * 2, { fill: 'light' }),
    rectangle(296, DATUM - THIMBLE_RADIUS, 36, THIMBLE_RADIUS * 2, { fill: 'steel' }),
    lines(
      divisions.map(({ number, y }): Point[] => [
        [THIMBLE_EDGE, y],
        [THIMBLE_EDGE + (number % 5 === 0 ? 34 : 20), y],
      ]),
      { width: 1.6 },
    ),
    ...divisions
      .filter(({ number }) => number % 5 === 0)
      .map(({ number, y }) =>
        text(THIMBLE_EDGE + 39, y + 5, String(number), { size: 15, bold: true }),
      ),
  ];
}

const micrometer = (shapes: Shape[]): Drawing => ({
  width: 340,
  height: 292,
  description:
    'An outside micrometer closed on a shaft. If you cannot see this drawing, ask your assessor for a paper with given diameters.',
  shapes,
});

export function drawMicrometer({ hundredths, closed }: MicrometerFigure): Drawing {
  const start = frameStart(hundredths);
  return micrometer([
    ...overview(`${start}–${start + 25} mm`, closed),
    ...sleeve(hundredths % FRAME_STEP),
    ...thimble(hundredths % 50, 50),
  ]);
}

export function drawInchMicrometer({ thousandths }: { thousandths: number }): Drawing {
  const start = Math.floor(thousandths / 1000);
  return micrometer([
    ...overview(`${start}–${start + 1} in`),
    ...inchSleeve(thousandths % 1000),
    ...thimble(thousandths % 25, 25),
  ]);
}
