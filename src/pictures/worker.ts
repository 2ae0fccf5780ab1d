// Decodes uploaded pictures. One can take hundreds of megabytes, so this is a process of its own.

import sharp from 'sharp';
import { LIMITS } from '../limits.ts';
import { serveTasks } from '../workers/serve.ts';

sharp.cache(false);
sharp.concurrency(1);

function redraw({ bytes, side }: { bytes: Uint8Array; side: number }): Promise<Buffer> {
  return sharp(bytes, { limitInputPixels: LIMITS.picturePixels })
    .autoOrient()
    .resize(side, side, { fit: 'inside', withoutEnlargement: true })
    .flatten({ background: '#fff' })
    .png({ palette: true, effort: 1 })
    .toBuffer();
}

export type PictureTasks = { redraw: typeof redraw };
serveTasks({ redraw });
