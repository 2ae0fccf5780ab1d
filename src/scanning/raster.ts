// Grey pictures as plain bytes, and the few things that reading does to them.

export interface Raster {
  width: number;
  height: number;
  /** Row by row. On a page 255 is paper. In a patch of ink 0 is paper. */
  pixels: Uint8Array;
}

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

export const WHITE = 255;

export const emptyRaster = (width: number, height: number, value = 0): Raster => ({
  width,
  height,
  pixels: value === 0 ? new Uint8Array(width * height) : new Uint8Array(width * height).fill(value),
});

/** Gives a raster of any size, with whatever its pixels last held. */
export type Canvas = (width: number, height: number) => Raster;

/**
 * Hands out the same memory each time. A page is megabytes, and a pile's worth of them outruns the
 * garbage collector.
 */
export function reusedCanvas(): Canvas {
  let memory = new Uint8Array();
  return (width, height) => {
    if (memory.length < width * height) memory = new Uint8Array(width * height);
    return { width, height, pixels: memory.subarray(0, width * height) };
  };
}

export const rowOf = ({ width, pixels }: Raster, y: number): Uint8Array =>
  pixels.subarray(y * width, (y + 1) * width);

export const grown = ({ x, y, width, height }: Rect, across: number, down = across): Rect => ({
  x: x - across,
  y: y - down,
  width: width + 2 * across,
  height: height + 2 * down,
});

export const contains = ({ x, y, width, height }: Rect, point: Point): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;

export const overlap = (a: Rect, b: Rect): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export function around(rects: Rect[]): Rect {
  const x = Math.min(...rects.map((rect) => rect.x));
  const y = Math.min(...rects.map((rect) => rect.y));
  return {
    x,
    y,
    width: Math.max(...rects.map((rect) => rect.x + rect.width)) - x,
    height: Math.max(...rects.map((rect) => rect.y + rect.height)) - y,
  };
}

/** Turns a page into a patch of ink, in place. */
export function invert({ pixels }: Raster): void {
  const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length >> 2);
  for (let at = 0; at < words.length; at++) words[at] = ~(words[at] as number);
  for (let at = 4 * words.length; at < pixels.length; at++)
    pixels[at] = WHITE - (pixels[at] as number);
}

/** Blends the four pixels around a point. Pixel centres lie on whole numbers. */
export function sample(
  { width, height, pixels }: Raster,
  x: number,
  y: number,
  outside: number,
): number {
  if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) return outside;
  const left = x | 0;
  const top = y | 0;
  const at = top * width + left;
  const across = x - left;
  const upper = (pixels[at] as number) * (1 - across) + (pixels[at + 1] as number) * across;
  const lower =
    (pixels[at + width] as number) * (1 - across) + (pixels[at + width + 1] as number) * across;
  return upper + (lower - upper) * (y - top);
}

/** The smallest rectangle that holds every pixel above `threshold`. */
export function boundsOf({ width, height, pixels }: Raster, threshold = 0): Rect | undefined {
  let left = width;
  let top = height;
  let right = -1;
  let bottom = -1;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if ((pixels[y * width + x] as number) <= threshold) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  return right < 0
    ? undefined
    : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

/** Draws a pen line through the points, on a patch of ink. */
export function stroke(ink: Raster, points: Point[], radius: number, darkness = WHITE): void {
  for (const [index, to] of points.entries()) {
    const from = points[index - 1] ?? to;
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) * 2) + 1;
    for (let step = 0; step <= steps; step++) {
      const x = from.x + ((to.x - from.x) * step) / steps;
      const y = from.y + ((to.y - from.y) * step) / steps;
      for (
        let row = Math.max(0, Math.floor(y - radius));
        row <= Math.min(ink.height - 1, y + radius + 1);
        row++
      ) {
        for (
          let column = Math.max(0, Math.floor(x - radius));
          column <= Math.min(ink.width - 1, x + radius + 1);
          column++
        ) {
          const cover = Math.min(1, radius + 0.5 - Math.sqrt((column - x) ** 2 + (row - y) ** 2));
          const at = row * ink.width + column;
          ink.pixels[at] = Math.max(ink.pixels[at] as number, cover * darkness);
        }
      }
    }
  }
}
