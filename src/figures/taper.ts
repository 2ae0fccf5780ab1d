import { centreLine, type Drawing, line, polygon, text, verticalDimension } from './shapes.ts';

export interface TaperFigure {
  large: string;
  small: string;
  length: string;
}

const THIN = { width: 0.6 };

/** Not to scale, so that its angle cannot be measured. */
export function drawTaper({ large, small, length }: TaperFigure): Drawing {
  return {
    width: 340,
    height: 132,
    description: `A taper. Its large end is ${large}, its small end is ${small}, and its length is ${length}.`,
    shapes: [
      polygon(
        [
          [90, 10],
          [250, 28],
          [250, 76],
          [90, 94],
        ],
        { fill: 'steel' },
      ),
      centreLine(82, 258, 52),
      ...[10, 94].map((y) => line(64, y, 87, y, THIN)),
      ...verticalDimension(70, 10, 94),
      text(62, 56, large, { anchor: 'end', bold: true }),
      ...[28, 76].map((y) => line(253, y, 276, y, THIN)),
      ...verticalDimension(270, 28, 76),
      text(278, 56, small, { bold: true }),
      line(90, 97, 90, 126, THIN),
      line(250, 79, 250, 126, THIN),
      line(90, 121, 250, 121, { width: 0.8 }),
      text(170, 116, length, { anchor: 'middle', bold: true }),
    ],
  };
}
