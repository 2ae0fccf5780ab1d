// Colour, held as two coarse layers beside the grey. Most pages have none, and then cost nothing more.

import { median } from './median.ts';
import { type Canvas, emptyRaster, type Raster } from './raster.ts';

/** How much redder and bluer than grey each place is, at half the size. */
export interface Tint {
  red: Raster;
  blue: Raster;
}

export interface Picture extends Raster {
  tint?: Tint;
}

/** Three or four bytes a pixel, with red first. */
export interface Colours extends Raster {
  channels: number;
}

export const NO_TINT = 128;
const CLEAR_TINT = 20;
/** Less colour than this is the fringe that a lens or a JPEG puts round black print. */
const LEAST_COLOURED = 60;
const SAMPLES_ACROSS = 24;

const greyOf = (pixels: Uint8Array, at: number): number =>
  (77 * (pixels[at] as number) +
    150 * (pixels[at + 1] as number) +
    29 * (pixels[at + 2] as number)) >>
  8;

/** One channel of the paper, as a share of its grey. Tinted paper and lamplight are no ink. */
function castOf({ width, height, pixels, channels }: Colours, channel: number): number {
  const shares = Array.from({ length: SAMPLES_ACROSS ** 2 }, (_, index) => {
    const x = Math.floor(width * (0.25 + (0.5 * (index % SAMPLES_ACROSS)) / SAMPLES_ACROSS));
    const y = Math.floor(height * (0.25 + (0.5 * index) / SAMPLES_ACROSS ** 2));
    const at = (y * width + x) * channels;
    return ((pixels[at + channel] as number) + 1) / (greyOf(pixels, at) + 1);
  });
  return median(shares);
}

function tintOf(colours: Colours, grey: Raster): Tint | undefined {
  const { pixels, channels } = colours;
  const width = colours.width >> 1;
  const height = colours.height >> 1;
  const red = new Uint8ClampedArray(width * height);
  const blue = new Uint8ClampedArray(width * height);
  const redCast = castOf(colours, 0);
  const blueCast = castOf(colours, 2);
  let coloured = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const one = 2 * (y * colours.width + x);
      const other = one + colours.width + 1;
      const shade = (grey.pixels[one] as number) + (grey.pixels[other] as number);
      const redder =
        (pixels[one * channels] as number) + (pixels[other * channels] as number) - shade * redCast;
      const bluer =
        (pixels[one * channels + 2] as number) +
        (pixels[other * channels + 2] as number) -
        shade * blueCast;
      red[y * width + x] = NO_TINT + (redder >> 1);
      blue[y * width + x] = NO_TINT + (bluer >> 1);
      if (Math.abs(redder) + Math.abs(bluer) > 3 * CLEAR_TINT) coloured++;
    }
  }
  const layer = (values: Uint8ClampedArray): Raster => ({
    width,
    height,
    pixels: new Uint8Array(values.buffer),
  });
  return coloured < LEAST_COLOURED ? undefined : { red: layer(red), blue: layer(blue) };
}

export function fromColours(colours: Colours, canvas: Canvas = emptyRaster): Picture {
  const { width, height, pixels, channels } = colours;
  const grey = canvas(width, height);
  for (let at = 0; at < width * height; at++) grey.pixels[at] = greyOf(pixels, at * channels);
  return { ...grey, tint: tintOf(colours, grey) };
}

export function toColours({ width, height, pixels }: Raster, { red, blue }: Tint): Colours {
  const colours = new Uint8ClampedArray(3 * width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.min(y >> 1, red.height - 1) * red.width;
    for (let x = 0; x < width; x++) {
      const coarse = row + Math.min(x >> 1, red.width - 1);
      const redder = (red.pixels[coarse] as number) - NO_TINT;
      const bluer = (blue.pixels[coarse] as number) - NO_TINT;
      const at = y * width + x;
      const grey = pixels[at] as number;
      colours[3 * at] = grey + redder;
      colours[3 * at + 1] = grey - ((131 * redder + 49 * bluer) >> 8);
      colours[3 * at + 2] = grey + bluer;
    }
  }
  return { width, height, channels: 3, pixels: new Uint8Array(colours.buffer) };
}

/** Red and green are a marker's colours. A learner writes in black, blue or pencil. */
export function isMarkersColour(redder: number, bluer: number): boolean {
  const isRed = redder > 0.6 * CLEAR_TINT && redder > bluer;
  const isGreen = redder < -0.6 * CLEAR_TINT && bluer < 0;
  return isRed || isGreen;
}
