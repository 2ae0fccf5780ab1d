import { createHash } from 'node:crypto';
import { inArray } from 'drizzle-orm';
import type { Db } from '../../db/connection.ts';
import { pictures } from '../../db/schema.ts';
import { pictureIdsIn } from '../../figures/picture.ts';
import { tidyPicture } from '../../pictures/tidy.ts';
import { type Actor, ORGANISERS, requireRole } from '../access/actor.ts';
import { invalid } from '../use-case/problem.ts';

/** Sharp in print at half a page across, and light enough for a weak signal. */
const LONGEST_SIDE = 900;
/** Where a PNG's header holds its width and its height. */
const WIDTH_AT = 16;
const HEIGHT_AT = 20;

function pictureIdOf(png: Buffer): string {
  const digest = createHash('sha256').update(png).digest('hex').slice(0, 32);
  return `${digest}-${png.readUInt32BE(WIDTH_AT)}x${png.readUInt32BE(HEIGHT_AT)}`;
}

export async function tidiedPicture(bytes: Uint8Array): Promise<{ id: string; png: Buffer }> {
  const png = await tidyPicture(bytes, LONGEST_SIDE);
  return { id: pictureIdOf(png), png };
}

export async function savePicture(
  db: Db,
  actor: Actor,
  bytes: Uint8Array,
): Promise<{ id: string }> {
  requireRole(actor, ...ORGANISERS);
  const { id, png } = await tidiedPicture(bytes);
  await db.insert(pictures).values({ id, png }).onConflictDoNothing();
  return { id };
}

export async function storedPictures(db: Db, ids: string[]): Promise<Map<string, Buffer>> {
  const stored =
    ids.length > 0 ? await db.select().from(pictures).where(inArray(pictures.id, ids)) : [];
  return new Map(stored.map(({ id, png }) => [id, png]));
}

/** The pictures that some papers, templates or courses show. */
export const picturesIn = (db: Db, data: unknown): Promise<Map<string, Buffer>> =>
  storedPictures(db, pictureIdsIn(data));

export async function knownPictures(db: Db, ids: string[]): Promise<Set<string>> {
  const known =
    ids.length > 0
      ? await db.select({ id: pictures.id }).from(pictures).where(inArray(pictures.id, ids))
      : [];
  return new Set(known.map(({ id }) => id));
}

export async function requirePictures(db: Db, data: unknown): Promise<void> {
  const ids = pictureIdsIn(data);
  if ((await knownPictures(db, ids)).size < ids.length)
    throw invalid('A picture is missing. Upload it again.');
}
