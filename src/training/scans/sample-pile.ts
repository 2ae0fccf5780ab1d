// A pile for the demo and the tests: papers as they print, filled in by a made-up hand, and scanned
// a little askew.

import { buffer } from 'node:stream/consumers';
import PdfDocument from 'pdfkit';
import seedrandom from 'seedrandom';
import type { Db } from '../../db/connection.ts';
import type { Answers } from '../../questions/question.ts';
import { asPicture, decodePage } from '../../scanning/files/pages.ts';
import { withFile } from '../../scanning/files/temporary.ts';
import type { Raster } from '../../scanning/raster.ts';
import { fillInPage } from '../../scanning/sample-hand.ts';
import { type Layout, PAGE } from '../../scanning/sheet.ts';
import type { Actor } from '../access/actor.ts';
import { printAttempt, viewLayout } from '../printing/printing.ts';
import { startScan } from './uploads.ts';

/** The longest side of A4 at 200 dpi. */
const SCANNED_HEIGHT = 2339;

export function writtenPages(
  pdf: Uint8Array,
  layout: Layout,
  answers: Answers,
  random: () => number,
  pen?: Parameters<typeof fillInPage>[4],
): Promise<Raster[]> {
  return withFile([pdf], async (path) => {
    const pages: Raster[] = [];
    for (let number = 1; number <= layout.pages; number++) {
      const page = await decodePage(path, number - 1, SCANNED_HEIGHT);
      fillInPage(page, { layout, number }, answers, random, pen);
      pages.push(page);
    }
    return pages;
  });
}

/** As a photocopier makes it: one JPEG to a page. */
export function pileOf(jpegs: Buffer[]): Promise<Buffer> {
  const doc = new PdfDocument({ autoFirstPage: false });
  for (const jpeg of jpegs)
    doc.addPage({ size: 'A4' }).image(jpeg, 0, 0, { fit: [PAGE.width, PAGE.height] });
  doc.end();
  return buffer(doc);
}

/** Uploads the pile. `answers` are by attempt id. */
export async function scanSamplePile(
  db: Db,
  actor: Actor,
  answers: Record<string, Answers>,
): Promise<void> {
  const random = seedrandom('sample pile');
  const jpegs: Buffer[] = [];
  for (const [id, written] of Object.entries(answers)) {
    const { content } = await printAttempt(db, actor, id, 'papers', 'http://localhost');
    const layout = await viewLayout(db, actor, id, 'http://localhost');
    for (const page of await writtenPages(
      await buffer(content as AsyncGenerator<Uint8Array>),
      layout,
      written,
      random,
    ))
      jpegs.push(
        await asPicture(page)
          .rotate(random() * 3 - 1.5, { background: '#fff' })
          .toColourspace('b-w')
          .jpeg()
          .toBuffer(),
      );
  }
  await withFile([await pileOf(jpegs)], (path) => startScan(db, actor, path));
}
