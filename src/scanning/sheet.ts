// What a printed paper carries so that it can be read back. Sizes are points from the top left of
// an A4 page.
// Papers in a drawer depend on every figure here, so none may change. Another design needs another
// format.

import type { Point, Rect } from './raster.ts';
import { around } from './raster.ts';

export const PAGE = { width: 595, height: 842 } as const;

export const DISC_RADIUS = 6.5;
export const DISCS: readonly Point[] = [28, PAGE.height - 28].flatMap((y) =>
  [26, PAGE.width - 26].map((x) => ({ x, y })),
);

const CODE_SIDE = 38;
/**
 * In the middle of the top and bottom edges, so that a torn corner still leaves four points that
 * are far apart.
 */
export const CODE_PLACES = {
  T: { x: (PAGE.width - CODE_SIDE) / 2, y: 20, width: CODE_SIDE, height: CODE_SIDE },
  B: {
    x: (PAGE.width - CODE_SIDE) / 2,
    y: PAGE.height - 20 - CODE_SIDE,
    width: CODE_SIDE,
    height: CODE_SIDE,
  },
} as const satisfies Record<string, Rect>;
export type Edge = keyof typeof CODE_PLACES;

export interface PageName {
  /** The paper's code. */
  code: string;
  /** Tells apart two printings that differ, as they do once the centre has a logo. */
  printing: string;
  page: number;
}

/** Short enough for the smallest QR code, whose squares are the largest. */
export const pageCode = ({ code, printing, page }: PageName, edge: Edge): string =>
  `${code}${printing}${edge}${page}`;

export function readPageCode(text: string): (PageName & { edge: Edge }) | undefined {
  const [, code, printing, edge, page] =
    /^([0-9A-Z]{5}-[0-9A-Z]{5})([0-9A-F]{5})([TB])([1-9]\d{0,2})$/.exec(text) ?? [];
  return code && printing ? { code, printing, page: Number(page), edge: edge as Edge } : undefined;
}

export const CELL = { width: 19, height: 25 } as const;
export const TICK_SIDE = 12;
const SIGN_WIDTH = 13;
/** Between two groups of cells: room for the decimal mark, or for ° and ′. */
const GROUP_GAP = 8;

export type Box = { fieldId: string; page: number } & (
  | (Comb & { correction: Rect })
  | { type: 'choice'; ticks: Rect[]; area: Rect; several?: true }
  | { type: 'written'; area: Rect }
);

/**
 * A number has a sign's cell, whole digits and decimals. An angle has degrees, minutes and seconds.
 */
export interface Comb extends Point {
  type: 'number' | 'angle';
  /** How many cells each group has. */
  groups: number[];
}

export const signCell = ({ x, y }: Comb): Rect => ({
  x,
  y,
  width: SIGN_WIDTH,
  height: CELL.height,
});

export function cellGroups({ type, x, y, groups }: Comb): Rect[][] {
  let left = x + (type === 'number' ? SIGN_WIDTH : 0) - GROUP_GAP;
  return groups.map((count) => {
    const start = left + GROUP_GAP;
    left = start + count * CELL.width;
    return Array.from({ length: count }, (_, index) => ({
      x: start + index * CELL.width,
      y,
      ...CELL,
    }));
  });
}

export const allCells = (comb: Comb): Rect[] => [
  ...(comb.type === 'number' ? [signCell(comb)] : []),
  ...cellGroups(comb).flat(),
];

/** All that belongs to a box. */
export const areaOf = (box: Box): Rect =>
  'area' in box ? box.area : around([...allCells(box), box.correction]);

/** How far from a box ink still counts as near it: a little over 10 mm. */
export const NEAR = 30;

export interface Layout {
  format: 1;
  pages: number;
  boxes: Box[];
  signatures: Rect & { page: number };
  /** For each page, what is printed near its boxes, so that it is not taken for ink. */
  printed: Rect[][];
}

const BLOCK_WIDTH = 245;

/** Its parts are placed from its own top left. */
export const SIGNATURE_BLOCK = {
  width: BLOCK_WIDTH,
  height: 74,
  labels: { x: 3, y: 3, width: 53, height: 68 },
  lines: [42, 65].map((y) => ({ x: 58, y, width: BLOCK_WIDTH - 68, height: 0 })),
};

/** The learner's, and then the trainer's, which is beside it or under it. */
export function signatureBlocksIn({ signatures: both }: Layout): Rect[] {
  const { width, height } = SIGNATURE_BLOCK;
  return [
    { x: both.x, y: both.y, width, height },
    { x: both.x + both.width - width, y: both.y + both.height - height, width, height },
  ];
}
