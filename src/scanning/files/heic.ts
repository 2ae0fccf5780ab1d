// An iPhone's photo. Its decoder is large, so it is loaded only when one comes.

import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import sharp, { type Sharp } from 'sharp';
import { Refusal } from '../../engine/refusal.ts';
import { LIMITS } from '../../limits.ts';

interface Photo {
  width: number;
  height: number;
  decode(): Promise<{ data: Uint8ClampedArray }>;
}

interface Decoder {
  all(file: { buffer: Uint8Array }): Promise<Photo[] & { dispose(): void }>;
}

export const isHeic = (start: Buffer): boolean =>
  /^ftyp(heic|heix|mif1)$/.test(start.toString('latin1', 4, 12));

async function withPhoto<Result>(
  path: string,
  use: (photo: Photo) => Promise<Result>,
): Promise<Result> {
  const decoder: Decoder = createRequire(import.meta.url)('heic-decode');
  const photos = await decoder
    .all({ buffer: await readFile(path) })
    .catch(() => Promise.reject(new Refusal('This photo is damaged, or was cut short.')));
  try {
    const photo = photos[0] as Photo;
    if (photo.width * photo.height > LIMITS.heicPixels)
      throw new Refusal(
        `This HEIC photo has more than ${LIMITS.heicPixels / 1e6} million pixels. Take it at the usual size.`,
      );
    return await use(photo);
  } finally {
    photos.dispose();
  }
}

export const checkHeic = (path: string): Promise<void> => withPhoto(path, async () => {});

export const openHeic = (path: string): Promise<Sharp> =>
  withPhoto(path, async (photo) => {
    const { width, height } = photo;
    return sharp((await photo.decode()).data, {
      raw: { width, height, channels: 4 },
    }).removeAlpha();
  });
