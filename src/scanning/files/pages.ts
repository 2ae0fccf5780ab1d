// This folder is for opening a PDF or a picture as pages.

import { open } from 'node:fs/promises';
import sharp, { type Sharp } from 'sharp';
import { Refusal } from '../../engine/refusal.ts';
import { LIMITS } from '../../limits.ts';
import { machineFaultIn } from '../../machine-fault.ts';
import type { Picture } from '../colour.ts';
import { fromColours, toColours } from '../colour.ts';
import type { Canvas } from '../raster.ts';
import { emptyRaster } from '../raster.ts';
import { checkHeic, isHeic, openHeic } from './heic.ts';
import { type Pdfium, withPdf } from './pdfium.ts';

sharp.cache(false);
sharp.concurrency(1);

const PICTURE_SIGNATURES = /^(89504e47|ffd8ff|49492[ab]00|4d4d002[ab])/;
const ZIP_SIGNATURE = '504b0304';
/** PDFium's own numbers. */
const GREY = 1;
const FOUR_BYTES = 3;
const RED_FIRST = 0x10;
const BITS_IN_METADATA = 4;
const SPACE_IN_METADATA = 5;
const INDEXED = 10;
const IMAGE_OBJECT = 3;
const WRONG_PASSWORD = 4;
const WITH_ANNOTATIONS = 1;

/** A page that cannot be decoded whole. */
export class DamagedPage extends Refusal {}

async function formatOf(path: string): Promise<'pdf' | 'heic' | 'picture'> {
  const file = await open(path);
  const { buffer: start } = await file.read(Buffer.alloc(1024)).finally(() => file.close());
  if (PICTURE_SIGNATURES.test(start.toString('hex', 0, 4))) return 'picture';
  if (isHeic(start)) return 'heic';
  // An archive may hold a PDF as it is. That one would be read, and the rest lost.
  if (start.toString('hex', 0, 4) === ZIP_SIGNATURE)
    throw new Refusal(
      'This is a ZIP or Office file. Upload the scans themselves, as PDF, JPEG, HEIC, PNG or TIFF.',
    );
  if (start.includes('%PDF-')) return 'pdf';
  throw new Refusal('This is not a PDF, JPEG, HEIC, PNG or TIFF file.');
}

function checkPixels(width: number, height: number): void {
  if (width * height > LIMITS.picturePixels)
    throw new Refusal(
      `A page has ${width} × ${height} pixels. The limit is ${LIMITS.picturePixels / 1e6} million. Scan at 200 or 300 dpi.`,
    );
}

/** PDFium draws what it can of a JPEG that stops early, and the rest would look blank. */
function isCutShort(pdfium: Pdfium, image: number): boolean {
  const length = pdfium._FPDFImageObj_GetImageDataRaw(image, 0, 0);
  const start = pdfium.wasmExports.malloc(length);
  pdfium._FPDFImageObj_GetImageDataRaw(image, start, length);
  const bytes = Buffer.from(pdfium.HEAPU8.buffer, start, length);
  const isJpeg = bytes.toString('hex', 0, 3) === 'ffd8ff';
  const hasEnd =
    bytes.lastIndexOf('ffd9', undefined, 'hex') > bytes.lastIndexOf('ffda', undefined, 'hex');
  pdfium.wasmExports.free(start);
  return isJpeg && !hasEnd;
}

/** Refuses a page whose pictures are too large or damaged. Gives whether it is one grey scan. */
function checkPicturesOn(pdfium: Pdfium, page: number): boolean {
  const count = pdfium._FPDFPage_CountObjects(page);
  const objects = Array.from({ length: count }, (_, index) =>
    pdfium._FPDFPage_GetObject(page, index),
  );
  const images = objects.filter((object) => pdfium._FPDFPageObj_GetType(object) === IMAGE_OBJECT);
  const metadata = pdfium.wasmExports.malloc(32);
  const field = (index: number): number => pdfium.HEAP32[metadata / 4 + index] ?? 0;
  try {
    const areGrey = images.map((image) => {
      if (pdfium._FPDFImageObj_GetImagePixelSize(image, metadata, metadata + 4))
        checkPixels(field(0), field(1));
      if (isCutShort(pdfium, image)) throw new DamagedPage('This page’s picture was cut short.');
      pdfium._FPDFImageObj_GetImageMetadata(image, page, metadata);
      return field(BITS_IN_METADATA) <= 8 && field(SPACE_IN_METADATA) !== INDEXED;
    });
    return areGrey.length === 1 && areGrey.every(Boolean);
  } finally {
    pdfium.wasmExports.free(metadata);
  }
}

function withPdfPage<Result>(
  pdfium: Pdfium,
  document: number,
  index: number,
  use: (page: number, isGrey: boolean) => Result,
): Result {
  const page = pdfium._FPDF_LoadPage(document, index);
  if (!page) throw new DamagedPage('This page of the PDF is damaged.');
  try {
    return use(page, checkPicturesOn(pdfium, page));
  } finally {
    pdfium._FPDF_ClosePage(page);
  }
}

/** Refuses a file that cannot be opened or is past a limit, without decoding it. */
export async function countPages(path: string): Promise<number> {
  const format = await formatOf(path);
  if (format === 'heic') return checkHeic(path).then(() => 1);
  const count =
    format === 'pdf'
      ? await withPdf(path, (pdfium, document) => {
          if (!document)
            throw new Refusal(
              pdfium._FPDF_GetLastError() === WRONG_PASSWORD
                ? 'This PDF has a password. Scan it without one.'
                : 'This PDF is damaged, or was cut short.',
            );
          return pdfium._FPDF_GetPageCount(document);
        })
      : await sharp(path, { limitInputPixels: false })
          .metadata()
          .catch(() => Promise.reject(new Refusal('This picture is damaged, or was cut short.')))
          .then(({ width, height, pages = 1 }) => {
            checkPixels(width, height);
            return pages;
          });
  if (count < 1) throw new Refusal('This PDF has no pages.');
  if (count > LIMITS.scanPages)
    throw new Refusal(
      `This file has ${count} pages. The limit is ${LIMITS.scanPages}. Scan the pile in parts.`,
    );
  return count;
}

function render(
  pdfium: Pdfium,
  page: number,
  isGrey: boolean,
  longestSide: number,
  canvas: Canvas,
): Picture {
  const points = [pdfium._FPDF_GetPageWidth(page), pdfium._FPDF_GetPageHeight(page)];
  const [width = 1, height = 1] = points.map((side) =>
    Math.max(1, Math.round((side * longestSide) / Math.max(...points))),
  );
  const channels = isGrey ? 1 : 4;
  const buffer = pdfium.wasmExports.malloc(width * height * channels);
  const bitmap = pdfium._FPDFBitmap_CreateEx(
    width,
    height,
    isGrey ? GREY : FOUR_BYTES,
    buffer,
    width * channels,
  );
  pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xffffffff);
  pdfium._FPDF_RenderPageBitmap(
    bitmap,
    page,
    0,
    0,
    width,
    height,
    0,
    WITH_ANNOTATIONS | (isGrey ? 0 : RED_FIRST),
  );
  const pixels = pdfium.HEAPU8.subarray(buffer, buffer + width * height * channels);
  const picture = isGrey
    ? canvas(width, height)
    : fromColours({ width, height, pixels, channels }, canvas);
  if (isGrey) picture.pixels.set(pixels);
  pdfium._FPDFBitmap_Destroy(bitmap);
  pdfium.wasmExports.free(buffer);
  return picture;
}

export async function toPicture(file: Sharp, canvas?: Canvas): Promise<Picture> {
  const { channels, isPalette } = await file.metadata();
  const { data, info } = await file
    .flatten({ background: '#fff' })
    .toColourspace(channels < 3 && !isPalette ? 'b-w' : 'srgb')
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  const pixels = new Uint8Array(data.buffer, data.byteOffset, data.length);
  return info.channels === 1
    ? { width, height, pixels }
    : fromColours({ width, height, pixels, channels: info.channels }, canvas);
}

export async function decodePage(
  path: string,
  index: number,
  longestSide: number,
  canvas: Canvas = emptyRaster,
): Promise<Picture> {
  const format = await formatOf(path);
  if (format === 'pdf')
    return withPdf(path, (pdfium, document) =>
      withPdfPage(pdfium, document, index, (page, isGrey) =>
        render(pdfium, page, isGrey, longestSide, canvas),
      ),
    );
  const options = { page: index, limitInputPixels: LIMITS.picturePixels, failOn: 'error' } as const;
  try {
    const file = format === 'heic' ? await openHeic(path) : sharp(path, options).autoOrient();
    return await toPicture(file.resize(longestSide, longestSide, { fit: 'inside' }), canvas);
  } catch (error) {
    throw machineFaultIn(error) ?? new DamagedPage('This picture is damaged, or was cut short.');
  }
}

export function asPicture({ width, height, pixels, tint }: Picture): Sharp {
  if (!tint) return sharp(pixels, { raw: { width, height, channels: 1 } }).toColourspace('b-w');
  return sharp(toColours({ width, height, pixels }, tint).pixels, {
    raw: { width, height, channels: 3 },
  });
}

/** Good enough to read a pencil figure from, at about a tenth of a megabyte a page. */
export const toJpeg = (page: Picture): Promise<Buffer> =>
  asPicture(page).jpeg({ quality: 45, optimiseCoding: false }).toBuffer();
