// What a photocopier and a phone do to a page. Shared by the tests and the benchmark.
import { setTimeout as delay } from 'node:timers/promises';
import { asPicture } from '../../dist/scanning/files/pages.js';
import { fitProjection, project } from '../../dist/scanning/projection.js';
import { emptyRaster, sample } from '../../dist/scanning/raster.js';

export { pileOf, writtenPages } from '../../dist/training/scans/sample-pile.js';

const cornersOf = ({ width, height }) => [
  { x: 0, y: 0 },
  { x: width, y: 0 },
  { x: width, y: height },
  { x: 0, y: height },
];

/** Lays the page on `onto` with its corners at the places given. */
export function lay(page, onto, corners) {
  const back = fitProjection(
    corners.map((corner, at) => ({ page: corner, image: cornersOf(page)[at] })),
    true,
  );
  for (let y = 0; y < onto.height; y++) {
    for (let x = 0; x < onto.width; x++) {
      const from = project(back, { x, y });
      onto.pixels[y * onto.width + x] = sample(
        page,
        from.x,
        from.y,
        onto.pixels[y * onto.width + x],
      );
    }
  }
  return onto;
}

/**
 * The corners of a page that is scaled and turned about a centre, and each then moved by up to
 * `wobble`.
 */
export function cornersAt(page, { x, y }, scale, degrees, wobble = () => 0) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180) * scale);
  return cornersOf(page).map((corner) => {
    const across = corner.x - page.width / 2;
    const down = corner.y - page.height / 2;
    return {
      x: x + across * cos - down * sin + wobble(),
      y: y + across * sin + down * cos + wobble(),
    };
  });
}

/** A shadow with a soft edge, light that falls off, and grain. */
function light(image, random, shadow, grain) {
  const angle = random() * 2 * Math.PI;
  const edge = (random() - 0.5) * image.width * 0.6;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const grains = Float32Array.from({ length: 10_007 }, () => (random() + random() - 1) * grain);
  for (let at = 0; at < image.pixels.length; at++) {
    const along =
      ((at % image.width) - image.width / 2) * cos + (at / image.width - image.height / 2) * sin;
    const lit =
      0.93 -
      shadow * Math.max(0, Math.min(1, (along - edge) / 160)) -
      (shadow * 0.2 * along) / image.height;
    image.pixels[at] = Math.max(
      0,
      Math.min(255, image.pixels[at] * lit + grains[at % grains.length]),
    );
  }
  return image;
}

const finish = (image, blur) =>
  asPicture(image).blur(blur).toColourspace('b-w').jpeg({ quality: 70 }).toBuffer();
const middleOf = ({ width, height }) => ({ x: width / 2, y: height / 2 });

/** At 200 dpi: printed at 90 to 100%, up to 2° askew, and as often as not upside down. */
export function scanned(page, random) {
  const glass = emptyRaster(page.width, page.height, 255);
  const turn = random() * 4 - 2 + (random() < 0.5 ? 180 : 0);
  return finish(
    light(
      lay(page, glass, cornersAt(page, middleOf(glass), 0.9 + random() * 0.1, turn)),
      random,
      0.1,
      8,
    ),
    0.5 + random() * 0.4,
  );
}

/**
 * Five million pixels, on a desk, any way up, at a slant, a little out of focus, and partly in
 * shadow.
 */
export function photographed(page, random) {
  const quarters = Math.floor(random() * 4);
  const desk = quarters % 2 ? emptyRaster(2600, 1950, 110) : emptyRaster(1950, 2600, 110);
  const corners = cornersAt(
    page,
    middleOf(desk),
    0.8 + random() * 0.14,
    quarters * 90 + random() * 12 - 6,
    () => (random() - 0.5) * 130,
  );
  return finish(
    light(lay(page, desk, corners), random, 0.2 + random() * 0.25, 12),
    0.7 + random() * 0.6,
  );
}

export async function untilRead(client, id) {
  for (;;) {
    const scan = await client.get(`/scans/${id}`);
    if (scan.status === 'read') return scan;
    await delay(100);
  }
}

export const readPile = async (client, file) =>
  untilRead(client, (await client.post('/scans', file)).id);

/** A paper as it prints, with its stored layout. */
export async function printed(client, sql, attemptId) {
  const pdf = await client.get(`/attempts/${attemptId}/paper.pdf`);
  const [{ content }] =
    await sql`select content from layouts join attempts using (code) where id = ${attemptId} order by at desc`;
  return { pdf, layout: content };
}
