// This folder is for making an uploaded picture safe and small.

import pLimit from 'p-limit';
import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import { unlessMachineFault } from '../machine-fault.ts';
import { backgroundWorker } from '../workers/worker.ts';
import type { PictureTasks } from './worker.ts';

const SIGNATURES = ['89504e47', 'ffd8ff'];

const inWorker = backgroundWorker<PictureTasks>('pictures/worker.js', {
  title: 'picture reader',
  ownProcess: true,
  mostSecondsForATask: 60,
});
const oneAtATime = pLimit(1);

/**
 * An uploaded PNG or JPEG, drawn again as a plain PNG that fits a square of this side.
 * Only its pixels survive, so nothing else that the file held can reach a page or a PDF.
 */
export async function tidyPicture(bytes: Uint8Array, side: number): Promise<Buffer> {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (!SIGNATURES.some((signature) => start.startsWith(signature)))
    throw new Refusal('Use a PNG or JPEG picture.');
  const png = await oneAtATime(() => inWorker('redraw', { bytes, side })).catch(
    unlessMachineFault(undefined),
  );
  if (!png)
    throw new Refusal(
      `This picture is damaged, or has more than ${LIMITS.picturePixels / 1e6} million pixels.`,
    );
  return png;
}
