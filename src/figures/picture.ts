// An author's uploaded picture. Its id is its digest and its size, so laying it out needs no
// look-up.

import type { Drawing } from './shapes.ts';

export interface PictureFigure {
  id: string;
  description: string;
}

export const PICTURE_ID = '[0-9a-f]{32}-[1-9]\\d{0,3}x[1-9]\\d{0,3}';
const WIDTH = 340;
const TALLEST = 300;

const withoutBytes = (_: string, value: unknown): unknown =>
  value instanceof Uint8Array ? undefined : value;

/** It starts with plain letters, which are found in megabytes of text much faster than a digest. */
const ID_FIELD = new RegExp(`"id":"(${PICTURE_ID})"`, 'g');

/** The pictures that some papers, templates or courses show. */
export function pictureIdsIn(data: unknown): string[] {
  const fields = JSON.stringify(data, withoutBytes).matchAll(ID_FIELD);
  return [...new Set(Array.from(fields, ([, id]) => id as string))];
}

export function drawPicture({ id, description }: PictureFigure): Drawing {
  const [across = 1, down = 1] = id
    .slice(id.indexOf('-') + 1)
    .split('x')
    .map(Number);
  const scale = Math.min(WIDTH / across, TALLEST / down, 1);
  const width = Math.ceil(across * scale);
  const height = Math.ceil(down * scale);
  return { width: WIDTH, height, description, shapes: [{ type: 'picture', id, width, height }] };
}
