import {
  centreLine,
  type Drawing,
  line,
  rectangle,
  type Shape,
  sectioned,
  text,
  verticalDimension,
} from './shapes.ts';

/**
 * A dimension as a drawing shows it. `upper` and `lower` stack after the size, or stand alone as
 * limits.
 */
export interface Callout {
  size: string;
  upper?: string;
  lower?: string;
}

export interface PartsFigure {
  hole?: Callout;
  shaft?: Callout;
}

const ROW_HEIGHT = 76;

function callout({ size, upper, lower }: Callout, middle: number): Shape[] {
  const label = text(164, middle + 5, size, { bold: true, size: 14 });
  if (upper === undefined || lower === undefined) return [label];
  const x = 169 + size.length * 10;
  return [label, text(x, middle - 3, upper), text(x, middle + 13, lower)];
}

function part(name: 'Hole' | 'Shaft', dimension: Callout, top: number): Shape[] {
  const upper = top + 20;
  const middle = top + 38;
  const lower = top + 56;
  const body =
    name === 'Shaft'
      ? [rectangle(56, upper, 78, 36, { fill: 'steel' })]
      : [
          ...sectioned(56, upper - 14, 78, 14),
          rectangle(56, upper, 78, 36),
          ...sectioned(56, lower, 78, 14),
        ];
  return [
    text(2, middle + 5, name),
    ...body,
    centreLine(50, 140, middle),
    ...[upper, lower].map((y) => line(137, y, 158, y, { width: 0.6 })),
    ...verticalDimension(154, upper, lower),
    ...callout(dimension, middle),
  ];
}

/** A hole, a shaft, or both, each with its dimension. */
export function drawParts({ hole, shaft }: PartsFigure): Drawing {
  const rows: { name: 'Hole' | 'Shaft'; dimension: NonNullable<PartsFigure['hole']> }[] = [];
  if (hole) rows.push({ name: 'Hole', dimension: hole });
  if (shaft) rows.push({ name: 'Shaft', dimension: shaft });
  return {
    width: 340,
    height: rows.length * ROW_HEIGHT,
    description: rows
      .map(
        ({ name, dimension: { size, upper, lower } }) =>
          `${name}: ${size}${upper ? ` ${upper} over ${lower}` : ''}.`,
      )
      .join(' '),
    shapes: rows.flatMap(({ name, dimension }, index) => part(name, dimension, index * ROW_HEIGHT)),
  };
}
