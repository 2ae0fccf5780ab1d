// Decodes and reads scanned pages off the main thread. It knows no key and no database.

import sharp from 'sharp';
import { serveTasks } from '../background.ts';
import { Refusal } from '../engine/refusal.ts';
import { countPages, decodePage, toJpeg, toRaster } from './files/pages.ts';
import { alignWithoutCodes, findSheets } from './locate.ts';
import type { Raster } from './raster.ts';
import { type BoxReading, readBoxes } from './read-box.ts';
import type { Layout, PageName } from './sheet.ts';
import { evenOut, straighten } from './straighten.ts';

export interface FoundPage {
  /** Missing when no page's code could be read. */
  name?: PageName;
  /** A paper's code, from the link on its first page. */
  link?: string;
  blank?: boolean;
  jpeg: Uint8Array;
  /** Otherwise `jpeg` is the whole picture, as it came. */
  isStraight?: boolean;
  /** The straightened page before it was compressed, while that is to hand. */
  straight?: Raster;
}

export interface ReadPage {
  jpeg: Uint8Array;
  straightened: boolean;
  boxes: BoxReading[];
}

/** The longest side, in pixels. A sheet that is small in its picture, or faint, gets a second and closer look. */
const [FIRST_LOOK, SECOND_LOOK] = [2000, 3400];
/** The share of dark pixels on a side with nothing on it, away from its edges. */
const BLANK = 0.0003;

function isBlank({ width, height, pixels }: Raster): boolean {
  let dark = 0;
  for (let y = Math.round(height * 0.05); y < height * 0.95; y++) {
    for (let x = Math.round(width * 0.07); x < width * 0.93; x++)
      dark += Number((pixels[y * width + x] as number) < 200);
  }
  return dark < BLANK * pixels.length;
}

const evenCopy = (image: Raster): Raster => evenOut({ ...image, pixels: image.pixels.slice() });

async function findPages({ path, index }: { path: string; index: number }): Promise<FoundPage[]> {
  const first = await decodePage(path, index, FIRST_LOOK);
  let [image, found] = [first, await findSheets(first, false)];
  const aligned = ({ sheets }: typeof found): number => sheets.filter(({ projection }) => projection).length;
  // A wide picture may hold two sheets.
  if (aligned(found) < Math.max(found.sheets.length, first.width > first.height ? 2 : 1)) {
    if (found.sheets.length === 0 && isBlank(evenCopy(first)))
      return [{ blank: true, jpeg: await toJpeg(evenCopy(first)) }];
    const closer = await decodePage(path, index, SECOND_LOOK);
    const again = await findSheets(closer, true);
    if (aligned(again) > aligned(found) || again.sheets.length > found.sheets.length)
      [image, found] = [closer, again];
    found.links.push(...again.links);
  }
  if (found.sheets.length === 0) return [{ link: found.links[0], jpeg: await toJpeg(first) }];
  const pages: FoundPage[] = [];
  for (const { name, projection } of found.sheets) {
    const straight = projection && straighten(image, projection);
    pages.push({ name, straight, isStraight: straight !== undefined, jpeg: await toJpeg(straight ?? first) });
  }
  return pages;
}

interface ToRead extends Pick<FoundPage, 'jpeg' | 'straight' | 'isStraight'> {
  layout: Layout;
  page: number;
}

/** A page that its codes could not straighten is tried each way up. Failing that, a person reads it as it is. */
async function readPage({ jpeg, straight, isStraight, layout, page }: ToRead): Promise<ReadPage> {
  const image = straight ?? (await toRaster(sharp(jpeg)));
  if (isStraight) return { jpeg, straightened: true, boxes: readBoxes(image, layout, page) };
  for (const projection of alignWithoutCodes(image)) {
    const turned = straighten(image, projection);
    const boxes = readBoxes(turned, layout, page);
    const framed = boxes.filter(({ doubt }) => doubt !== 'not-found');
    if (framed.length > boxes.length * 0.75) return { jpeg: await toJpeg(turned), straightened: true, boxes };
  }
  const boxes = layout.boxes
    .filter((box) => box.page === page)
    .map(({ fieldId }) => ({ fieldId, reading: '', doubt: 'not-found' as const }));
  return { jpeg, straightened: false, boxes };
}

const TASKS = { countPages, findPages, readPage };
export type ScanTasks = typeof TASKS;

serveTasks(({ name, input }: { name: keyof ScanTasks; input: never }) =>
  TASKS[name](input).then(
    (value) => ({ value }),
    (error) => (error instanceof Refusal ? { refusal: error.message } : Promise.reject(error)),
  ),
);
