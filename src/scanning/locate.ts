// Finds the sheets in a picture: their codes name them and give a first guess, and their discs make
// it exact.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { isPresent } from '../present.ts';
import {
  distance,
  fitFlat,
  fitProjection,
  type Match,
  type Projection,
  project,
  scaleAt,
} from './projection.ts';
import {
  around,
  type Point,
  type Raster,
  type Rect,
  reusedCanvas,
  sample,
  WHITE,
} from './raster.ts';
import {
  CODE_PLACES,
  DISC_RADIUS,
  DISCS,
  PAGE,
  type PageName,
  pageCode,
  readPageCode,
} from './sheet.ts';

// Left alone, the library fetches its own code from the internet.
const wasm = readFileSync(
  createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'),
);
prepareZXingModule({ overrides: { wasmBinary: Uint8Array.from(wasm).buffer } });

export interface Sheet {
  name: PageName;
  /** Missing when too few of its discs were found. */
  projection?: Projection;
}

const DARKER_THAN_PAPER = 0.8;
/** A guess gets worse with its distance from what has been found. Both are in points. */
const LEAST_REACH = 16;
const REACH_PER_POINT = 0.25;
/** A fold can move a corner this far. Each box is then found by its own frame. */
const WORST_FIT = 30;
/** As a share of the picture. A page that is known by one edge alone must about fill it. */
const MOST_OVERHANG = 0.12;

const ring = (count: number, radius: number): Point[] =>
  Array.from({ length: count }, (_, at) => ({
    x: radius * Math.cos((2 * Math.PI * at) / count),
    y: radius * Math.sin((2 * Math.PI * at) / count),
  }));
const INSIDE = ring(8, 0.55);
const OUTSIDE = ring(14, 1.55);

/** The shade halfway between the disc and its paper, if there is a disc here. */
function discAt(image: Raster, x: number, y: number, radius: number): number | undefined {
  if (sample(image, x, y, WHITE) > DARKER_THAN_PAPER * sample(image, x + 1.55 * radius, y, 0))
    return undefined;
  const shades = (points: Point[], outside: number): number[] =>
    points.map((point) => sample(image, x + point.x * radius, y + point.y * radius, outside));
  const lightestInside = Math.max(...shades(INSIDE, WHITE));
  const darkestOutside = Math.min(...shades(OUTSIDE, 0));
  return lightestInside < DARKER_THAN_PAPER * darkestOutside
    ? (lightestInside + darkestOutside) / 2
    : undefined;
}

function centreOfDisc(image: Raster, near: Point, radius: number, shade: number): Point {
  let sumX = 0;
  let sumY = 0;
  let count = 0;
  const reach = Math.ceil(1.5 * radius);
  for (let y = Math.round(near.y) - reach; y <= near.y + reach; y++) {
    for (let x = Math.round(near.x) - reach; x <= near.x + reach; x++) {
      if (distance({ x, y }, near) > reach || sample(image, x, y, WHITE) > shade) continue;
      sumX = sumX + x;
      sumY = sumY + y;
      count = count + 1;
    }
  }
  return { x: sumX / count, y: sumY / count };
}

/** Searches in squares that grow outwards, so the disc nearest to the guess is the one found. */
function findDisc(image: Raster, guess: Point, radius: number, reach: number): Point | undefined {
  const step = Math.max(1, radius / 4);
  for (let out = 0; out * step <= reach; out++) {
    for (let row = -out; row <= out; row++) {
      for (let column = -out; column <= out; column += Math.abs(row) === out ? 1 : 2 * out) {
        const x = guess.x + column * step;
        const y = guess.y + row * step;
        const shade = discAt(image, x, y, radius);
        if (shade !== undefined) return centreOfDisc(image, { x, y }, radius, shade);
      }
    }
  }
  return undefined;
}

const cornersOf = ({ x, y, width, height }: Rect): Point[] => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

/** Whether the points span the page both ways. */
function isSpread(matches: Match[]): boolean {
  const { width, height } = around(matches.map(({ page }) => ({ ...page, width: 0, height: 0 })));
  return Math.min(width, height) > PAGE.width / 3;
}

function fillsPicture(projection: Projection, { width, height }: Raster): boolean {
  const corners = cornersOf({ x: 0, y: 0, ...PAGE }).map((corner) => project(projection, corner));
  const isAtAnEdge = (share: number): boolean =>
    Math.abs(Math.abs(share - 0.5) - 0.5) < MOST_OVERHANG;
  return corners.every(({ x, y }) => isAtAnEdge(x / width) && isAtAnEdge(y / height));
}

/** Adds the discs one at a time, nearest first, to the corners of one or two codes. */
function align(image: Raster, ofCodes: Match[]): Projection | undefined {
  const discs: Match[] = [];
  const isEnough = (): boolean => discs.length + ofCodes.length / 4 >= 4;
  // A disc's centre is found more exactly than a code's corner, so it counts twice.
  const fit = (): Projection => {
    const all = [...ofCodes, ...discs, ...discs];
    return isSpread(all) ? fitProjection(all, isEnough()) : fitFlat(all);
  };
  const gapTo = (disc: Point): number =>
    Math.min(...[...ofCodes, ...discs].map(({ page }) => distance(page, disc)));
  for (const disc of DISCS.toSorted((a, b) => gapTo(a) - gapTo(b))) {
    const guess = fit();
    const scale = scaleAt(guess, disc);
    if (!(scale > 0.5 && scale < 20)) return undefined;
    const found = findDisc(
      image,
      project(guess, disc),
      DISC_RADIUS * scale,
      (LEAST_REACH + REACH_PER_POINT * gapTo(disc)) * scale,
    );
    if (found) discs.push({ page: disc, image: found });
  }
  const best = fit();
  const fits = ({ page, image: seen }: Match): boolean =>
    distance(project(best, page), seen) < WORST_FIT * scaleAt(best, page);
  const isPlaced = isEnough() || discs.length >= 2 || fillsPicture(best, image);
  return isPlaced && [...ofCodes, ...discs].every(fits) ? best : undefined;
}

const pgmCanvas = reusedCanvas();
const HEADER_ROOM = 32;

/**
 * Reads the codes in the middle `share` of the picture's width. Their places are in the whole
 * picture.
 */
async function readCodes(
  { width, height, pixels }: Raster,
  share: number,
  tryDownscale: boolean,
): Promise<{ text: string; corners: Point[]; isMirrored: boolean }[]> {
  const across = Math.max(1, Math.round(width * share));
  const left = (width - across) >> 1;
  const pgm = pgmCanvas(HEADER_ROOM + across * height, 1).pixels;
  pgm.set(Buffer.from(`${`P5 ${across} ${height}`.padEnd(HEADER_ROOM - 4)}255\n`));
  for (let y = 0; y < height; y++)
    pgm.set(pixels.subarray(y * width + left, y * width + left + across), HEADER_ROOM + y * across);
  const codes = await readBarcodes(pgm, {
    formats: ['QRCode'],
    tryHarder: true,
    tryDownscale,
    tryInvert: false,
    tryRotate: false,
  });
  return codes.map(
    ({ text, isMirrored, position: { topLeft, topRight, bottomRight, bottomLeft } }) => ({
      text,
      isMirrored,
      corners: [topLeft, topRight, bottomRight, bottomLeft].map(({ x, y }) => ({ x: x + left, y })),
    }),
  );
}

/** An upright scan has both its codes in a narrow strip down the middle. */
const MIDDLE_STRIP = 0.2;

/**
 * `links` are the codes of papers whose first page shows, which is all that a paper of release
 * 1.0.0 carries.
 */
export async function findSheets(
  image: Raster,
  closely: boolean,
): Promise<{ sheets: Sheet[]; links: string[]; showsThrough: boolean }> {
  const inStrip =
    closely || image.width > image.height ? [] : await readCodes(image, MIDDLE_STRIP, false);
  const isOneSheet = inStrip.length === 2 && inStrip.every(({ text }) => readPageCode(text));
  const seen = isOneSheet ? inStrip : await readCodes(image, 1, closely);
  // A mirrored code is the other side of the sheet, showing through.
  const codes = seen.filter(({ isMirrored }) => !isMirrored);
  const byPage = new Map<string, { name: PageName; edges: Map<string, Match[]> }>();
  for (const { text, corners } of codes) {
    const read = readPageCode(text);
    if (!read) continue;
    const { edge, ...name } = read;

    const sheet = byPage.get(pageCode(name, 'T')) ?? { name, edges: new Map() };
    sheet.edges.set(
      edge,
      cornersOf(CODE_PLACES[edge]).map((page, at) => ({ page, image: corners[at] as Point })),
    );
    byPage.set(pageCode(name, 'T'), sheet);
  }
  return {
    showsThrough: codes.length < seen.length,
    sheets: [...byPage.values()].map(({ name, edges }) => ({
      name,
      projection: align(image, [...edges.values()].flat()),
    })),
    links: codes
      .map(({ text }) => /\/p\/([0-9A-Z]{5}-[0-9A-Z]{5})$/.exec(text)?.[1])
      .filter(isPresent),
  };
}

/**
 * For a page whose codes cannot be read: each way up that it may lie, if it about fills the
 * picture.
 */
export function alignWithoutCodes(image: Raster): Projection[] {
  const frame = cornersOf({ x: 0, y: 0, width: image.width, height: image.height });
  const turns = image.height > image.width ? [0, 2] : [1, 3];
  return turns.map((turn) => {
    const rough = fitProjection(
      cornersOf({ x: 0, y: 0, ...PAGE }).map((page, at) => ({
        page,
        image: frame[(at + turn) % 4] as Point,
      })),
      false,
    );
    const discs = DISCS.flatMap((page) => {
      const scale = scaleAt(rough, page);
      const found = findDisc(image, project(rough, page), 0.92 * DISC_RADIUS * scale, 120 * scale);
      return found ? { page, image: found } : [];
    });
    if (discs.length >= 3) return fitProjection(discs, discs.length === 4);
    return discs.length === 2 ? fitFlat(discs) : rough;
  });
}
