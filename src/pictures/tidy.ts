import { Refusal } from '../engine/refusal.ts';
import { LIMITS } from '../limits.ts';

const SIGNATURES = ['89504e47', 'ffd8ff'];

/**
 * An uploaded PNG or JPEG, drawn again as a plain PNG that fits a square of this side.
 * Only its pixels survive, so nothing else that the file held can reach a page or a PDF.
 */
export async function tidyPicture(bytes: Uint8Array, side: number): Promise<Buffer> {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (!SIGNATURES.some((signature) => start.startsWith(signature))) throw new Refusal('Use a PNG or JPEG picture.');
  const { default: sharp } = await import('sharp');
  try {
    return await sharp(bytes, { limitInputPixels: LIMITS.picturePixels })
      .autoOrient()
      .resize(side, side, { fit: 'inside', withoutEnlargement: true })
      .flatten({ background: '#fff' })
      .png({ palette: true, effort: 1 })
      .toBuffer();
  } catch {
    throw new Refusal(`This picture is damaged, or has more than ${LIMITS.picturePixels / 1e6} million pixels.`);
  }
}
