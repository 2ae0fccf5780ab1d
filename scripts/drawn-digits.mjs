// Digits drawn with a made-up pen, in the shapes that the scanned data has too few of: slashed
// zeros, footed ones, open fours, and loops that overshoot.
import { emptyRaster, stroke } from '../dist/scanning/raster.js';

/**
 * A point is a digit for x and one for y, on a grid of 10 by 10. A curve runs through the points.
 * A comma is a corner, and a bar lifts the pen.
 */
const SHAPES = [
  [
    '50 21 14 17 49 78 85 72 50',
    '60 21 14 17 49 78 85 72 40 21 13',
    '40 12 16 49 78 84 61',
    '70 31 15 28 59 87 82 50 33 35',
    '51 22 16 39 78 84 61 31 52 91',
    '32 16 39 78 84 71 40 11',
    '50 21 14 17 49 78 85 72 50|80 19',
    '51 22 15 27 58 77 84 72 41|90 09',
    '50 21 15 38 59 77 83 50|72 27',
    '52 33 35 47 65 63 52|80 29',
    '52 23 25 47 75 73 52|60 49',
  ],
  [
    '50 59',
    '60 54 49',
    '23 50,59',
    '41 50,59',
    '15 60,69',
    '14 32 60,65 59',
    '32 50,59|29 89',
    '23 50,59|19 99',
    '50 59|29 89',
    '50 59|30 70|29 89',
    '32 50,59,29,89',
  ],
  [
    '12 30 60 72 55 19,89',
    '12 40 71 64 38 19 07 27 59 89',
    '11 40 61 65 48 19 17 36 58 89',
    '10 80,19,89',
    '23 11 40 71 64 19,48 89',
    '21 50 62 36 19 49 98',
    '20 50 52 18 29 89',
    '21 50 62 46 28 17 26 47 59',
    '12 40 61 56 38 27 36 57 69',
  ],
  [
    '11 40 71 63 34,65 77 59 18',
    '10 70,34,65 77 59 18',
    '11 40 71 54 35 34 65 77 59 28',
    '20 60 62 44,75 68 29',
    '22 30 61 53 44,64 86 68 39 17',
    '10 50 61 24,64 76 48 09',
  ],
  [
    '20 15,85|60 69',
    '30 16,86|63 69',
    '69 60,16,96',
    '60 16,86|60 69',
    '10 14 35 64 70,69',
    '50 16,76|54 59',
    '20 24,74|70 79',
    '40 23 16 36 95|71 59',
    '20 15 35 75,71,69',
  ],
  [
    '80 30,24,54 76 68 39 18',
    '30 24,54 76 68 39 18|31 80',
    '20 24,54 76 68 39 18|41 90',
    '70 30 22 44 66 58 19',
    '20 24 64 77 49 18|20 70',
    '31 24 55 67 49 29 17|21 90',
    '90 31,33 55 57 39 08',
    '41 33,55 57 39 18|41 90',
    '32 44 56 48 29 08|22 51 90',
  ],
  [
    '70 32 16 39 68 76 55 26',
    '50 23 17 49 77 65 46 38 39',
    '40 16 29 68 66 36 17',
    '60 24 28 59 77 55 27 08',
    '71 50 23 17 49 77 65 35 17',
    '50 24 18 49 87 75 56 48',
    '30 14 28 59 87 84 53 45 48',
  ],
  [
    '10 80,39',
    '10 80,39|25 85',
    '13 10,80,49',
    '10 41 80,54 49',
    '12 10,70,59|35 85',
    '11 50 71 64 59',
    '10 70,69|35 95',
    '11 40 71 63 46 48 59 68',
    '23 11 31 70,44 49',
    '13 21 20,41 70,45 39',
  ],
  [
    '71 40 21 33 66 68 39 17 35 63 71',
    '60 21 33 66 58 28 26 63 80',
    '40 21 23 44 63 61 40|44 16 18 49 78 76 44',
    '62 40 21 34 67 49 27 54 91',
    '30 61 44 17 49 77 44 21 40',
    '70 30 12 45 58 39 27 54 81 50',
  ],
  [
    '71 40 12 24 54 71,69',
    '71 40 12 24 54 71,76 59 18',
    '60 21 13 34 62 70,59',
    '74 35 13 30 61 74 67 49',
    '81 50 22 34 63 81,39',
    '61 30 12 24 53 61,65 68 49 27',
    '70 30 12 33 62 71,75 79',
  ],
];

const SIDE = 64;

/** Catmull and Rom's curve. */
function curveThrough(points) {
  const at = (index) => points[Math.max(0, Math.min(points.length - 1, index))];
  const between = (index, part, axis) => {
    const [a, b, c, d] = [-1, 0, 1, 2].map((offset) => at(index + offset)[axis]);
    const cubic = 3 * (b - c) + d - a;
    return b + 0.5 * part * (c - a + part * (2 * a - 5 * b + 4 * c - d + part * cubic));
  };
  const steps = points.slice(1).flatMap((_, index) =>
    [0, 0.33, 0.67].map((part) => ({
      x: between(index, part, 'x'),
      y: between(index, part, 'y'),
    })),
  );
  return [...steps, points.at(-1)];
}

export function drawnDigit(random) {
  const digit = Math.floor(random() * 10);
  const shape = SHAPES[digit][Math.floor(random() * SHAPES[digit].length)];
  const width = 1.9 + random() * 2.9;
  const wobble = 0.3 + random() * 0.7;
  // Moves the waist of the digit up or down.
  const waist = (random() - 0.5) * 2.4;
  const pointAt = ([x, y]) => {
    const down = Number(y) + waist * Math.sin((Math.PI * y) / 9);
    return {
      x: 32 + (x - 4.5 + (random() - random()) * wobble) * width,
      y: 9 + (down + (random() - random()) * wobble) * 5.1,
    };
  };

  const ink = emptyRaster(SIDE, SIDE);
  const radius = 1 + random() * 1.6;
  for (const line of shape.split('|')) {
    let corner = [];
    for (const piece of line.split(',')) {
      const points = [...corner, ...piece.split(' ').map(pointAt)];
      stroke(ink, curveThrough(points), radius);
      corner = points.slice(-1);
    }
  }
  return { digit, ink };
}
