import {
  centreLine,
  type Drawing,
  line,
  rectangle,
  sectioned,
  text,
  verticalDimension,
} from './shapes.ts';

export interface BushFigure {
  shaft: string;
  bore: string;
}

/** A shaft lined up with the bush that it goes into. */
export function drawBush({ shaft, bore }: BushFigure): Drawing {
  return {
    width: 340,
    height: 104,
    description: `A shaft, ${shaft}, beside a bush with bore ${bore}.`,
    shapes: [
      rectangle(92, 24, 84, 40, { fill: 'steel' }),
      ...sectioned(196, 6, 56, 16),
      rectangle(196, 22, 56, 44),
      ...sectioned(196, 66, 56, 16),
      centreLine(86, 258, 44),
      ...[24, 64].map((y) => line(74, y, 90, y, { width: 0.6 })),
      ...[22, 66].map((y) => line(254, y, 270, y, { width: 0.6 })),
      ...verticalDimension(78, 24, 64),
      ...verticalDimension(266, 22, 66),
      text(72, 49, shaft, { anchor: 'end', bold: true }),
      text(273, 49, bore, { bold: true }),
      text(134, 99, 'Shaft', { anchor: 'middle' }),
      text(224, 99, 'Bush', { anchor: 'middle' }),
    ],
  };
}
