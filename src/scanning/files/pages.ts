// This folder is for opening a PDF or a picture as grey pages.
// The pages of an uploaded file, as grey pictures.

import { open } from 'node:fs/promises';
import sharp, { type Sharp } from 'sharp';
import { Refusal } from '../../engine/refusal.ts';
import { LIMITS } from '../../limits.ts';
import type { Canvas, Raster } from '../raster.ts';
import { emptyRaster } from '../raster.ts';
import { type Pdfium, withPdf } from './pdfium.ts';

sharp.cache(false);
sharp.concurrency(1);

const PICTURE_SIGNATURES = /^(89504e47|ffd8ff|49492[ab]00|4d4d002[ab])/;
const ZIP_SIGNATURE = '504b0304';
const GREY = 1;
const IMAGE_OBJECT = 3;
const WRONG_PASSWORD = 4;
const WITH_ANNOTATIONS = 1;

async function isPdf(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer: start } = await file.read(Buffer.alloc(1024)).finally(() => file.close());
  if (PICTURE_SIGNATURES.test(start.toString('hex', 0, 4))) return false;
  // An archive may hold a PDF as it is. That one would be read, and the rest lost.
  if (start.toString('hex', 0, 4) === ZIP_SIGNATURE)
    throw new Refusal(
      'This is a ZIP or Office file. Upload the scans themselves, as PDF, JPEG, PNG or TIFF.',
    );
  if (start.includes('%PDF-')) return true;
  throw new Refusal(
    start.toString('latin1', 4, 8) === 'ftyp'
      ? 'This looks like a HEIC photo or a video. Set the camera to JPEG (“Most Compatible” on an iPhone).'
      : 'This is not a PDF, JPEG, PNG or TIFF file.',
  );
}

function checkPixels(width: number, height: number): void {
  if (width * height > LIMITS.picturePixels)
    throw new Refusal(
      `A page has ${width} × ${height} pixels. The limit is ${LIMITS.picturePixels / 1e6} million. Scan at 200 or 300 dpi.`,
    );
}

function checkPicturesOn(pdfium: Pdfium, page: number): void {
  const size = pdfium.wasmExports.malloc(8);
  for (let index = 0; index < pdfium._FPDFPage_CountObjects(page); index++) {
    const object = pdfium._FPDFPage_GetObject(page, index);
    if (
      pdfium._FPDFPageObj_GetType(object) === IMAGE_OBJECT &&
      pdfium._FPDFImageObj_GetImagePixelSize(object, size, size + 4)
    )
      checkPixels(pdfium.HEAP32[size / 4] ?? 0, pdfium.HEAP32[size / 4 + 1] ?? 0);
  }
  pdfium.wasmExports.free(size);
}

function withPdfPage<Result>(
  pdfium: Pdfium,
  document: number,
  index: number,
  use: (page: number) => Result,
): Result {
  const page = pdfium._FPDF_LoadPage(document, index);
  if (!page) throw new Refusal('This page of the PDF is damaged.');
  try {
    checkPicturesOn(pdfium, page);
    return use(page);
  } finally {
    pdfium._FPDF_ClosePage(page);
  }
}

/** Refuses a file that cannot be opened or is past a limit, without decoding it. */
export async function countPages(path: string): Promise<number> {
  const count = (await isPdf(path))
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

function render(pdfium: Pdfium, page: number, longestSide: number, canvas: Canvas): Raster {
  const points = [pdfium._FPDF_GetPageWidth(page), pdfium._FPDF_GetPageHeight(page)];
  const [width = 1, height = 1] = points.map((side) =>
    Math.max(1, Math.round((side * longestSide) / Math.max(...points))),
  );
  const buffer = pdfium.wasmExports.malloc(width * height);
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, GREY, buffer, width);
  pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xffffffff);
  pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS);
  const raster = canvas(width, height);
  raster.pixels.set(pdfium.HEAPU8.subarray(buffer, buffer + width * height));
  pdfium._FPDFBitmap_Destroy(bitmap);
  pdfium.wasmExports.free(buffer);
  return raster;
}

export async function toRaster(picture: Sharp): Promise<Raster> {
  const { data, info } = await picture
    .flatten({ background: '#fff' })
    .greyscale()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  return {
    width: info.width,
    height: info.height,
    pixels: new Uint8Array(data.buffer, data.byteOffset, data.length),
  };
}

export async function decodePage(
  path: string,
  index: number,
  longestSide: number,
  canvas: Canvas = emptyRaster,
): Promise<Raster> {
  if (await isPdf(path))
    return withPdf(path, (pdfium, document) =>
      withPdfPage(pdfium, document, index, (page) => render(pdfium, page, longestSide, canvas)),
    );
  const picture = sharp(path, {
    page: index,
    limitInputPixels: LIMITS.picturePixels,
    failOn: 'error',
  });
  return toRaster(picture.autoOrient().resize(longestSide, longestSide, { fit: 'inside' }));
}

export const asPicture = ({ width, height, pixels }: Raster): Sharp =>
  sharp(pixels, { raw: { width, height, channels: 1 } });

/** Good enough to read a pencil figure from, at about a tenth of a megabyte a page. */
export const toJpeg = (page: Raster): Promise<Buffer> =>
  asPicture(page).toColourspace('b-w').jpeg({ quality: 45 }).toBuffer();
