// The map from places on the printed page to places in a scan or a photo of it.

import type { Point } from './raster.ts';

/** A 3 × 3 matrix by rows, less its last entry, which is 1. */
export type Projection = readonly [number, number, number, number, number, number, number, number];

export interface Match {
  page: Point;
  image: Point;
}

export function project(by: Projection, { x, y }: Point): Point {
  const depth = by[6] * x + by[7] * y + 1;
  return { x: (by[0] * x + by[1] * y + by[2]) / depth, y: (by[3] * x + by[4] * y + by[5]) / depth };
}

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Pixels for each point, at that place on the page. */
export const scaleAt = (projection: Projection, { x, y }: Point): number =>
  (distance(project(projection, { x, y }), project(projection, { x: x + 1, y })) +
    distance(project(projection, { x, y }), project(projection, { x, y: y + 1 }))) /
  2;

/** By the normal equations. Each row ends with the value that it should give. */
export function leastSquares(rows: number[][], unknowns: number): number[] {
  const dot = (i: number, j: number): number =>
    rows.reduce((sum, row) => sum + (row.at(i) as number) * (row.at(j) as number), 0);
  const columns = [...Array(unknowns).keys()];
  let system = columns.map((i) => [...columns, -1].map((j) => dot(i, j)));
  for (const at of columns) {
    const pivot = (system[at] as number[]).map((value, _, row) => value / (row[at] as number));
    system = system.map((row, index) =>
      index === at
        ? pivot
        : row.map((value, j) => value - (row[at] as number) * (pivot[j] as number)),
    );
  }
  return system.map((row) => row.at(-1) as number);
}

/**
 * `perspective` needs four points that are far apart. Without it, lines that are parallel stay so.
 */
export function fitProjection(matches: Match[], perspective: boolean): Projection {
  const rows = matches.flatMap(({ page: { x, y }, image }) => [
    [x, y, 1, 0, 0, 0, -x * image.x, -y * image.x, image.x],
    [0, 0, 0, x, y, 1, -x * image.y, -y * image.y, image.y],
  ]);
  return [...leastSquares(rows, perspective ? 8 : 6), 0, 0].slice(0, 8) as unknown as Projection;
}

/** Only a turn, a scale and a shift, which points along one edge of a page are enough for. */
export function fitFlat(matches: Match[]): Projection {
  const rows = matches.flatMap(({ page: { x, y }, image }) => [
    [x, -y, 1, 0, image.x],
    [y, x, 0, 1, image.y],
  ]);
  const [cos = 1, sin = 0, across = 0, down = 0] = leastSquares(rows, 4);
  return [cos, -sin, across, sin, cos, down, 0, 0];
}
