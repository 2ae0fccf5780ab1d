// The ink in and around one box of a straightened page, with the print taken away.

import { emptyRaster, grown, type Point, type Raster, type Rect, WHITE } from './raster.ts';
import { PIXELS_PER_POINT } from './straighten.ts';

/** One connected run of ink. Its bounds and centre are in points on the page. */
export interface Blot {
  bounds: Rect;
  centre: Point;
  /** Where its pixels are in the patch. */
  places: number[];
}

const FAINTEST_INK = 22;
/**
 * In pixels: how far a box may lie from where the discs put it, and how wide a printed line may
 * come out.
 */
const MOST_SHIFT = 11;
const LINE_REACH = 3;
const FAINTEST_FRAME = 14;
/** So that a few black strokes cannot outweigh a whole grey frame. */
const DARKEST_COUNTED = 160;

/** How many pixels of a line have each shade. */
const tally = new Uint16Array(WHITE + 1);

const toPixels = (points: number): number => Math.round(points * PIXELS_PER_POINT);

export class InkPatch {
  readonly ink: Raster;
  /** False when the printed frames are not where they should be. */
  readonly framesFound: boolean;
  /** The patch's top left, in pixels on the page as it was printed. */
  private readonly origin: Point;
  private readonly onLine: Uint8Array;

  /** Lines itself up on `frames`, since paper is never quite flat, and then rubs them out. */
  constructor(page: Raster, area: Rect, frames: Rect[]) {
    const left = toPixels(area.x);
    const top = toPixels(area.y);
    this.ink = emptyRaster(toPixels(area.width), toPixels(area.height));
    this.onLine = new Uint8Array(this.ink.pixels.length);
    const { width, height, pixels } = this.ink;
    for (let y = 0; y < Math.min(height, page.height - top); y++) {
      const start = (top + y) * page.width + left;
      for (let x = Math.min(width, page.width - left) - 1; x >= 0; x--)
        pixels[y * width + x] = WHITE - (page.pixels[start + x] as number);
    }
    this.origin = { x: left, y: top };
    const shifts = [...Array(2 * MOST_SHIFT + 1).keys()].map((at) => at - MOST_SHIFT);
    for (const axis of ['x', 'y'] as const) {
      const sides = frames.flatMap((frame) => this.sidesOf(frame, axis, 0)).flat();
      const step = axis === 'x' ? 1 : width;
      const strengths = shifts.map((shift) => {
        let sum = 0;
        for (const place of sides)
          sum += Math.min(DARKEST_COUNTED, pixels[place + shift * step] ?? 0);
        return sum;
      });
      this.origin[axis] -= shifts[strengths.indexOf(Math.max(...strengths))] ?? 0;
    }
    this.framesFound =
      Math.min(this.frameStrength(frames, 'x'), this.frameStrength(frames, 'y')) > FAINTEST_FRAME;
    this.rubOut(frames);
  }

  /** The pixels of the two sides of a frame that lie across `axis`, moved along it by `shift`. */
  private sidesOf(frame: Rect, axis: 'x' | 'y', shift: number, overrun = 0): number[][] {
    const { x, y, width, height } = this.inPatch(frame);
    const [start, length, step] =
      axis === 'x'
        ? [(y - overrun) * this.ink.width + x + shift, height, this.ink.width]
        : [(y + shift) * this.ink.width + x - overrun, width, 1];
    const apart = axis === 'x' ? width : height * this.ink.width;
    return [start, start + apart].map((first) => {
      const places: number[] = [];
      for (let along = 0; along < length + 2 * overrun; along++) places.push(first + along * step);
      return places;
    });
  }

  /** A printed line is dark all along. Handwriting crosses only part of it. */
  private levelAlong(places: number[]): number {
    tally.fill(0);
    for (const place of places) (tally[this.ink.pixels[place] ?? 0] as number)++;
    let level = 0;
    for (
      let lighter = tally[0] as number;
      lighter <= places.length * 0.3;
      lighter += tally[level] as number
    )
      level++;
    return level;
  }

  private frameStrength(frames: Rect[], axis: 'x' | 'y'): number {
    const sides = frames.flatMap((frame) => this.sidesOf(frame, axis, 0));
    return sides.reduce((sum, side) => sum + this.levelAlong(side), 0) / sides.length;
  }

  /** Takes off only the line's own shade, so a stroke that crosses it stays whole. */
  private rubOut(frames: Rect[]): void {
    const lines = frames.flatMap((frame) =>
      (['x', 'y'] as const).flatMap((axis) =>
        [...Array(2 * LINE_REACH + 1).keys()].flatMap((at) =>
          this.sidesOf(frame, axis, at - LINE_REACH, 2),
        ),
      ),
    );
    const written = this.ink.pixels.slice();
    const levels = lines.map((places) => this.levelAlong(places) * 1.3);
    for (const [index, places] of lines.entries()) {
      for (const place of places) {
        const left = Math.max(0, (written[place] ?? 0) - (levels[index] as number));
        this.ink.pixels[place] = Math.min(this.ink.pixels[place] ?? 0, left);
        this.onLine[place] = 1;
      }
    }
  }

  private inPatch({ x, y, width, height }: Rect): Rect {
    return {
      x: toPixels(x) - this.origin.x,
      y: toPixels(y) - this.origin.y,
      width: toPixels(width),
      height: toPixels(height),
    };
  }

  private fill(pixels: Uint8Array, rect: Rect, value: number): void {
    const { x, y, width, height } = this.inPatch(rect);
    const left = Math.max(0, x);
    const right = Math.min(this.ink.width, x + width);
    for (
      let row = Math.max(0, y);
      row < Math.min(this.ink.height, y + height) && left < right;
      row++
    )
      pixels.fill(value, row * this.ink.width + left, row * this.ink.width + right);
  }

  /** Leaves out what is printed, and what belongs to other boxes, but nothing inside `own`. */
  ignore(rects: Rect[], own: Rect[]): void {
    const kept = new Uint8Array(this.onLine.length).fill(1);
    for (const rect of rects) this.fill(kept, grown(rect, 2.5), 0);
    for (const rect of own) this.fill(kept, rect, 1);
    const { pixels } = this.ink;
    for (let at = 0; at < pixels.length; at++) if (!kept[at]) pixels[at] = 0;
  }

  pointAt = (place: number): Point => ({
    x: ((place % this.ink.width) + 0.5 + this.origin.x) / PIXELS_PER_POINT,
    y: (Math.floor(place / this.ink.width) + 0.5 + this.origin.y) / PIXELS_PER_POINT,
  });

  /** Less specks, and what is left of a printed line. */
  blots(): Blot[] {
    const { width, pixels } = this.ink;
    const unvisited = new Uint8Array(pixels.length);
    for (let at = 0; at < pixels.length; at++)
      if ((pixels[at] as number) > FAINTEST_INK) unvisited[at] = 1;
    const steps = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1];
    const blots: Blot[] = [];
    for (let first = unvisited.indexOf(1); first >= 0; first = unvisited.indexOf(1, first)) {
      const places = [first];
      unvisited[first] = 0;
      for (const place of places) {
        for (const step of steps) {
          if (!unvisited[place + step]) continue;
          unvisited[place + step] = 0;
          places.push(place + step);
        }
      }
      if (places.filter((place) => !this.onLine[place]).length >= 4)
        blots.push(this.blotOf(places));
    }
    return blots;
  }

  blotOf(places: number[]): Blot {
    const points = places.map(this.pointAt);
    const mean = (axis: 'x' | 'y'): number =>
      points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    const span = (axis: 'x' | 'y'): [start: number, length: number] => {
      const least = points.reduce(
        (low, point) => Math.min(low, point[axis]),
        Number.POSITIVE_INFINITY,
      );
      return [least, points.reduce((most, point) => Math.max(most, point[axis] - least), 0)];
    };
    const [x, width] = span('x');
    const [y, height] = span('y');
    return { bounds: { x, y, width, height }, centre: { x: mean('x'), y: mean('y') }, places };
  }

  /** One blot alone, as a patch of its own. */
  cutOut({ bounds, places }: Blot): Raster {
    const cut = emptyRaster(toPixels(bounds.width) + 1, toPixels(bounds.height) + 1);
    for (const place of places) {
      const { x, y } = this.pointAt(place);
      cut.pixels[toPixels(y - bounds.y) * cut.width + toPixels(x - bounds.x)] = this.ink.pixels[
        place
      ] as number;
    }
    return cut;
  }
}
