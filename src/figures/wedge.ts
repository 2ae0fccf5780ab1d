import { type Drawing, type Point, path, polygon, rounded, text } from './shapes.ts';

export interface WedgeFigure {
  degrees: number;
  label: string;
}

/** A wedge drawn at its true angle, for angles up to 90°. */
export function drawWedge({ degrees, label }: WedgeFigure): Drawing {
  const x = 10;
  const y = 104;
  const along = (length: number): Point => [
    rounded(x + length * Math.cos((degrees * Math.PI) / 180)),
    rounded(y - length * Math.sin((degrees * Math.PI) / 180)),
  ];
  return {
    width: 340,
    height: 110,
    description: `A wedge with an angle of ${label}.`,
    shapes: [
      polygon([[x, y], [x + 110, y], along(98)], { fill: 'light' }),
      path(`M${x + 56} ${y}A56 56 0 0 0 ${along(56).join(' ')}`, { width: 0.8 }),
      path(`M${x + 56} ${y - 7}L126 76h8`, { width: 0.6 }),
      text(138, 81, label, { bold: true }),
    ],
  };
}
