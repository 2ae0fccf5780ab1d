/** Tones of grey, so that every drawing survives a photocopier. */
export const TONES = {
  ink: '#16202a',
  dark: '#4a5560',
  steel: '#c9d0d6',
  light: '#edf0f2',
  paper: '#ffffff',
} as const;
export type Tone = keyof typeof TONES;

export interface Pen {
  /** Zero draws no outline. */
  width?: number;
  fill?: Tone;
  dash?: readonly [number, number];
}

export interface Lettering {
  size?: number;
  anchor?: 'start' | 'middle' | 'end';
  bold?: boolean;
  tone?: Tone;
}

/** `d` is SVG path data, which pdfkit reads too. The `y` of text is its baseline. */
export type Shape =
  | { type: 'picture'; id: string; width: number; height: number }
  | ({ type: 'path'; d: string } & Pen)
  | ({ type: 'text'; x: number; y: number; text: string } & Lettering);

export interface Drawing {
  width: number;
  height: number;
  /** Read out in place of the drawing. It never holds an answer. */
  description: string;
  shapes: Shape[];
}

export type Point = readonly [x: number, y: number];

export const DEFAULT_LINE = 1.2;
export const DEFAULT_TEXT = 13;

export const rounded = (value: number): number => Math.round(value * 100) / 100;
const at = ([x, y]: Point): string => `${rounded(x)} ${rounded(y)}`;

export const path = (d: string, pen: Pen = {}): Shape => ({ type: 'path', d, ...pen });
export const text = (x: number, y: number, content: string, lettering: Lettering = {}): Shape => ({
  type: 'text',
  x,
  y,
  text: content,
  ...lettering,
});
export const polygon = (points: readonly Point[], pen?: Pen): Shape =>
  path(`M${points.map(at).join('L')}Z`, pen);

/** Many separate strokes as one shape. */
export const lines = (strokes: readonly (readonly Point[])[], pen?: Pen): Shape =>
  path(strokes.map((points) => `M${points.map(at).join('L')}`).join(''), pen);

export const line = (x1: number, y1: number, x2: number, y2: number, pen?: Pen): Shape =>
  path(`M${at([x1, y1])}L${at([x2, y2])}`, pen);

export const rectangle = (x: number, y: number, width: number, height: number, pen?: Pen): Shape =>
  path(`M${at([x, y])}h${rounded(width)}v${rounded(height)}h${rounded(-width)}Z`, pen);

export function circle(x: number, y: number, radius: number, pen?: Pen): Shape {
  const arc = `A${at([radius, radius])} 0 1 0 `;
  return path(
    `M${at([x - radius, y])}${arc}${at([x + radius, y])}${arc}${at([x - radius, y])}Z`,
    pen,
  );
}

/** A chain line: long strokes, with a short one between each two. */
export function centreLine(x1: number, x2: number, y: number): Shape {
  const longOnes = Math.max(2, Math.round((x2 - x1) / 26));
  const period = (x2 - x1 + 8) / longOnes;
  const strokes = steps(0, longOnes - 1).flatMap((index): Point[][] => {
    const end = x1 + (index + 1) * period - 8;
    const long: Point[] = [
      [x1 + index * period, y],
      [end, y],
    ];
    return index === longOnes - 1
      ? [long]
      : [
          long,
          [
            [end + 3, y],
            [end + 5, y],
          ],
        ];
  });
  return lines(strokes, { width: 0.6 });
}

/** A rectangle cut through, with section lines at 45°. */
export function sectioned(x: number, y: number, width: number, height: number): Shape[] {
  const strokes: Point[][] = [];
  for (let reach = 8; reach < width + height; reach += 8) {
    strokes.push([
      [x + Math.max(0, reach - height), y + Math.min(reach, height)],
      [x + Math.min(reach, width), y + Math.max(0, reach - width)],
    ]);
  }
  return [rectangle(x, y, width, height, { fill: 'paper' }), lines(strokes, { width: 0.6 })];
}

/** An arrowhead with its tip at (x, y), pointing down for 1 and up for −1. */
export const arrowhead = (x: number, y: number, direction: 1 | -1): Shape =>
  polygon(
    [
      [x, y],
      [x - 2.5, y - 8 * direction],
      [x + 2.5, y - 8 * direction],
    ],
    { fill: 'ink', width: 0 },
  );

export const verticalDimension = (x: number, top: number, bottom: number): Shape[] => [
  line(x, top, x, bottom, { width: 0.8 }),
  arrowhead(x, top, -1),
  arrowhead(x, bottom, 1),
];

/** The whole numbers from `first` to `last`, both included. */
export const steps = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
