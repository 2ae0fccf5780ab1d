// Decodes and reads scanned pages, in a process of its own. It knows no key and no database.

import { randomUUID } from 'node:crypto';
import pLimit from 'p-limit';
import sharp from 'sharp';
import { serveTasks } from '../workers/serve.ts';
import type { PageReading } from './boxes/read-boxes.ts';
import { readBoxes } from './boxes/read-boxes.ts';
import type { Picture } from './colour.ts';
import { countPages, DamagedPage, decodePage, toJpeg, toPicture } from './files/pages.ts';
import { evenOut } from './lighting.ts';
import { alignWithoutCodes, findSheets } from './locate.ts';
import type { Projection } from './projection.ts';
import type { Canvas, Raster } from './raster.ts';
import { reusedCanvas } from './raster.ts';
import type { Layout, PageName } from './sheet.ts';
import { areaOf } from './sheet.ts';
import { straighten } from './straighten.ts';

export interface FoundPage {
  /** Missing when no page's code could be read. */
  name?: PageName;
  /** A paper's code, from the link on its first page. */
  link?: string;
  blank?: boolean;
  jpeg: Uint8Array;
  /** Otherwise `jpeg` is the whole picture, as it came. */
  isStraight?: boolean;
  /**
   * Asks for the straightened page as it was before it was compressed, if the worker still holds
   * that.
   */
  ticket?: string;
}

export interface ReadPage extends PageReading {
  /** The page as it was straightened here, if it was. */
  jpeg?: Uint8Array;
  straightened: boolean;
}

/**
 * The longest side, in pixels. A sheet that is small in its picture, or faint, gets a second and
 * closer look.
 */
const FIRST_LOOK = 2000;
const SECOND_LOOK = 3400;
/** The share of dark pixels on a side with nothing on it, away from its edges. */
const BLANK = 0.0003;

const LIGHTEST_MARK = 200;
const DARKEST_SHOW_THROUGH = 160;

function isBlank({ width, height, pixels }: Raster, lightestMark: number): boolean {
  let dark = 0;
  for (let y = Math.round(height * 0.05); y < height * 0.95; y++) {
    for (let x = Math.round(width * 0.07); x < width * 0.93; x++)
      dark += Number((pixels[y * width + x] as number) < lightestMark);
  }
  return dark < BLANK * pixels.length;
}

const firstCanvas = reusedCanvas();
const secondCanvas = reusedCanvas();
/** The last few straightened pages, oldest first, waiting for their layouts. */
const held: { canvas: Canvas; ticket?: string; page?: Picture }[] = Array.from(
  { length: 5 },
  () => ({
    canvas: reusedCanvas(),
  }),
);

function keepPage(image: Picture, projection: Projection): { ticket: string; page: Picture } {
  const { canvas } = held.shift() as (typeof held)[number];
  const newest = { canvas, ticket: randomUUID(), page: straighten(image, projection, canvas) };
  held.push(newest);
  return newest;
}

const evenCopy = (image: Raster): Raster => evenOut({ ...image, pixels: image.pixels.slice() });

/**
 * It hands back before the pages are compressed, so that the next picture can be decoded meanwhile.
 */
async function lookAt(path: string, index: number): Promise<(FoundPage | Promise<FoundPage>)[]> {
  const first = await decodePage(path, index, FIRST_LOOK, firstCanvas);
  let image = first;
  let found = await findSheets(first, false);
  const aligned = ({ sheets }: typeof found): number =>
    sheets.filter(({ projection }) => projection).length;
  // A wide picture may hold two sheets.
  if (aligned(found) < Math.max(found.sheets.length, first.width > first.height ? 2 : 1)) {
    const lightestMark = found.showsThrough ? DARKEST_SHOW_THROUGH : LIGHTEST_MARK;
    if (found.sheets.length === 0 && isBlank(evenCopy(first), lightestMark))
      return [{ blank: true, jpeg: await toJpeg(evenCopy(first)) }];
    const closer = await decodePage(path, index, SECOND_LOOK, secondCanvas);
    const again = await findSheets(closer, true);
    if (aligned(again) > aligned(found) || again.sheets.length > found.sheets.length) {
      image = closer;
      found = again;
    }
    found.links.push(...again.links);
  }
  if (found.sheets.length === 0) return [{ link: found.links[0], jpeg: await toJpeg(first) }];
  const pages: (FoundPage | Promise<FoundPage>)[] = [];
  for (const { name, projection } of found.sheets) {
    const straight = projection && keepPage(image, projection);
    if (straight)
      pages.push(
        toJpeg(straight.page).then((jpeg) => ({
          name,
          jpeg,
          isStraight: true,
          ticket: straight.ticket,
        })),
      );
    else pages.push({ name, jpeg: await toJpeg(first) });
    if (found.sheets.length > 1) await Promise.all(pages);
  }
  return pages;
}

/** The canvases are shared, so pictures take turns. */
const inTurn = pLimit(1);
async function findPages({
  path,
  index,
}: {
  path: string;
  index: number;
}): Promise<FoundPage[] | 'damaged'> {
  try {
    return await Promise.all(await inTurn(() => lookAt(path, index)));
  } catch (error) {
    if (error instanceof DamagedPage) return 'damaged';
    throw error;
  }
}

export interface ToRead extends Pick<FoundPage, 'jpeg' | 'ticket' | 'isStraight'> {
  layout: Layout;
  page: number;
}

/**
 * A page that its codes could not straighten is tried each way up. Failing that, a person reads it
 * as it is.
 */
async function readPage({ jpeg, ticket, isStraight, layout, page }: ToRead): Promise<ReadPage> {
  const image =
    held.find((each) => ticket && each.ticket === ticket)?.page ?? (await toPicture(sharp(jpeg)));
  if (isStraight) return { straightened: true, ...readBoxes(image, layout, page) };
  for (const projection of alignWithoutCodes(image)) {
    const turned = straighten(image, projection);
    const read = readBoxes(turned, layout, page);
    const framed = read.boxes.filter(({ doubt }) => doubt !== 'not-found');
    if (framed.length > read.boxes.length * 0.75)
      return { jpeg: await toJpeg(turned), straightened: true, ...read };
  }
  const boxes = layout.boxes
    .filter((box) => box.page === page)
    .map((box) => ({
      fieldId: box.fieldId,
      area: areaOf(box),
      reading: '',
      doubt: 'not-found' as const,
    }));
  return { straightened: false, boxes };
}

const TASKS = { countPages, findPages, readPage };
export type ScanTasks = typeof TASKS;

serveTasks(TASKS);
