// Worse things that happen to a page. Each takes a page at 200 dpi, and gives a file.
import sharp from 'sharp';
import { asPicture } from '../../dist/scanning/files/pages.js';
import { emptyRaster, sample } from '../../dist/scanning/raster.js';
import { photographed, scanned } from './scanner.mjs';

const PIXELS_IN_A_MM = 200 / 25.4;

function changed(page, shadeAt) {
  const result = emptyRaster(page.width, page.height);
  for (let y = 0; y < page.height; y++)
    for (let x = 0; x < page.width; x++)
      result.pixels[y * page.width + x] = Math.max(
        0,
        Math.min(255, shadeAt(x, y, page.pixels[y * page.width + x])),
      );
  return result;
}

/** Seen from one side, the part of the page that stands up is moved by 0.6 of its height. */
function lifted(page, random, millimetresAt) {
  const angle = random() * 2 * Math.PI;
  const [across, down] = [Math.cos, Math.sin].map((of) => 0.6 * PIXELS_IN_A_MM * of(angle));
  return changed(page, (x, y) => {
    const height = millimetresAt(x / page.width, y / page.height);
    return sample(page, x + across * height, y + down * height, 255);
  });
}

const cutTo = (page, area) => asPicture(page).extract(area).jpeg({ quality: 70 }).toBuffer();
const inOneBit = (page) => asPicture(page).png({ palette: true, colours: 2, dither: 0 }).toBuffer();

export const withBack = (page, back, share) =>
  changed(
    page,
    (x, y, shade) =>
      shade * (1 - share * (1 - sample(back, page.width - x - 9, y + 14, 255) / 255)),
  );

export const DAMAGES = {
  'a feeder’s streak'(page, random) {
    const streak = page.width * (0.6 + 0.02 * random());
    return scanned(
      changed(page, (x, y, shade) =>
        Math.abs(x - streak - y * 0.002) < 1.3 ? shade * 0.35 : shade,
      ),
      random,
    );
  },
  'a photo curled by 8 mm': (page, random) =>
    photographed(
      lifted(page, random, (x) => 8 * Math.sin(Math.PI * x)),
      random,
    ),
  'a photo folded by 20 mm': (page, random) =>
    photographed(
      lifted(page, random, (_, y) => 20 * (0.5 - Math.abs(1 - 2 * y))),
      random,
    ),
  'a photo under a hard shadow'(page, random) {
    const edge = 0.62 + 0.1 * random();
    const dark = (x, y) =>
      Math.max(0, Math.min(1, (x - page.width * edge - (y - page.height / 2) * 0.1) / 4));
    return photographed(
      changed(page, (x, y, shade) => shade * (1 - 0.45 * dark(x, y))),
      random,
    );
  },
  'A4 on Letter paper': (page) => cutTo(page, { left: 0, top: 0, width: page.width, height: 2200 }),
  '10 mm cut from one side': (page) =>
    cutTo(page, { left: 0, top: 0, width: page.width - 79, height: page.height }),
  'faded print': (page, random) =>
    scanned(
      changed(page, (_x, _y, shade) => 255 - (255 - shade) * 0.45),
      random,
    ),
  'pencil in black and white': (page, random) =>
    inOneBit(changed(page, (_x, _y, shade) => (shade + 70 * (random() - 0.5) < 165 ? 0 : 255))),
  'dots on off-white paper': (page, random) =>
    inOneBit(changed(page, (_x, _y, shade) => (shade * 0.93 > 255 * random() ? 255 : 0))),
  'show-through of 25%': (page, random) => scanned(withBack(page, page, 0.25), random),
};

/** `red` is a white page with what was written in red. */
export function inColour(page, red) {
  const pixels = new Uint8Array(3 * page.pixels.length);
  for (const [at, shade] of page.pixels.entries()) {
    const left = red.pixels[at] / 255;
    pixels.set([shade * (0.85 + 0.15 * left), shade * left * 0.98, shade * left * 0.92], 3 * at);
  }
  return sharp(pixels, { raw: { width: page.width, height: page.height, channels: 3 } })
    .blur(0.6)
    .jpeg({ quality: 75 })
    .toBuffer();
}
