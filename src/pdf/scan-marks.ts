// The discs and codes by which a scanned page is found, and the layout by which it is read.

import { createHash } from 'node:crypto';
import { grown, overlap, type Rect } from '../scanning/raster.ts';
import {
  areaOf,
  type Box,
  CODE_PLACES,
  DISC_RADIUS,
  DISCS,
  type Edge,
  type Layout,
  NEAR,
  type PageName,
  pageCode,
} from '../scanning/sheet.ts';
import type { Booklet } from './booklet.ts';
import type { Doc } from './document.ts';
import { drawQrCode } from './pen.ts';

export interface Printing {
  code: string;
  printing: string;
  layout: Layout;
}

const inWholePoints = ({ x, y, width, height }: Rect): Rect => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.round(width),
  height: Math.round(height),
});

export function printingOf(
  code: string,
  { printed, page: pages }: Booklet,
  boxes: Box[],
  signatures: Layout['signatures'],
): Printing {
  const nearBoxes = printed.map((rects, index) => {
    const areas = boxes
      .filter((box) => box.page === index + 1)
      .map((box) => grown(areaOf(box), NEAR + 8));
    return [...rects, ...Object.values(CODE_PLACES)]
      .filter((rect) => areas.some((area) => overlap(area, rect)))
      .map(inWholePoints);
  });
  const layout: Layout = { format: 1, pages, boxes, signatures, printed: nearBoxes };
  return {
    code,
    layout,
    printing: createHash('sha256')
      .update(JSON.stringify(layout))
      .digest('hex')
      .slice(0, 5)
      .toUpperCase(),
  };
}

export function drawScanMarks(doc: Doc, name: PageName): void {
  doc.stamp('discs', 0, 0, () => {
    for (const { x, y } of DISCS) doc.circle(x, y, DISC_RADIUS).fill('#000');
  });
  for (const [edge, { x, y, width }] of Object.entries(CODE_PLACES))
    drawQrCode(doc, pageCode(name, edge as Edge), x, y, width);
}
