// The ink in and around one box, laid flat, with the print taken away.

import { isMarkersColour, NO_TINT, type Picture } from '../colour.ts';
import {
  emptyRaster,
  grown,
  invert,
  type Point,
  type Raster,
  type Rect,
  sample,
  WHITE,
} from '../raster.ts';
import { PIXELS_PER_POINT, RUN, warp } from '../straighten.ts';
import type { Bend } from './bend.ts';
import { type Blot, takeRuns } from './blots.ts';
import { mendCrossings, rubOut, sidesOf, streaksIn } from './rubbing-out.ts';
import { isSpeckled, smoothSpeckles } from './speckles.ts';

const FAINTEST_INK = 20;
/** As shares of the box's own darkest ink. Rubbed-out work and the back of the sheet are lighter. */
const EDGE_OF_A_STROKE = 0.25;
const LIGHTEST_STROKE = 0.45;
/** In pixels. */
const DARKEST_COUNTED = 24;
/** In points. A printed line of text is no taller, so what stands out of it was written over it. */
const LINE_OF_TEXT = 14;
const TALLEST_PRINT = 10.5;

const toPixels = (points: number): number => Math.round(points * PIXELS_PER_POINT);

export class InkPatch {
  /** How dark the writing inside its frames is, from 0 to 255. */
  readonly strength: number;
  readonly isSpeckled: boolean;
  private readonly page: Picture;
  private readonly bend: Bend;
  private readonly frames: Rect[];
  private readonly ink: Raster;
  /** The patch's top left, in pixels on the page as it was printed. */
  private readonly origin: Point;
  /** How dark a printed line was at each place. */
  private readonly onLine: Uint8Array;

  constructor(page: Picture, area: Rect, frames: Rect[], bend: Bend, rules: Rect[] = []) {
    this.page = page;
    this.bend = bend;
    this.frames = frames;
    this.origin = { x: toPixels(area.x), y: toPixels(area.y) };
    this.ink = emptyRaster(Math.ceil(toPixels(area.width) / RUN) * RUN, toPixels(area.height));
    warp(page, this.ink, (column, row) => this.inPage(this.pointAt(row * this.ink.width, column)));
    invert(this.ink);

    this.isSpeckled = isSpeckled(this.ink);
    if (this.isSpeckled) smoothSpeckles(this.ink);
    const sides = [...frames, ...rules].flatMap((frame) => sidesOf(this.inPatch(frame), this.ink));
    this.onLine = rubOut(this.ink, [...streaksIn(this.ink), ...sides]);
    this.strength = this.darkestInFrames();
  }

  private inPage(printed: Point): Point {
    const { x, y } = this.bend(printed);
    return { x: x * PIXELS_PER_POINT - 0.5, y: y * PIXELS_PER_POINT - 0.5 };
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

  private darkestInFrames(): number {
    const counts = new Uint32Array(WHITE + 1);
    for (const { x, y, width, height } of this.frames.map((frame) =>
      this.inPatch(grown(frame, -2)),
    ))
      for (let row = y; row < y + height; row++)
        for (let at = row * this.ink.width + x; at < row * this.ink.width + x + width; at++)
          (counts[this.ink.pixels[at] ?? 0] as number)++;
    let shade = WHITE;
    for (
      let darker = counts[shade] as number;
      darker < DARKEST_COUNTED && shade > 0;
      darker += counts[shade] as number
    )
      shade--;
    return shade;
  }

  pointAt = (place: number, further = 0): Point => ({
    x: ((place % this.ink.width) + further + 0.5 + this.origin.x) / PIXELS_PER_POINT,
    y: (Math.floor(place / this.ink.width) + 0.5 + this.origin.y) / PIXELS_PER_POINT,
  });

  /** What was written. `usual` is how dark this learner writes, and `others` are the frames of other boxes. */
  blots(usual: number, printed: Rect[], others: Rect[], labelsInside: Rect[] = []): Blot[] {
    const strength = this.strength > 1.5 * FAINTEST_INK ? this.strength : usual;
    const faintest = Math.max(FAINTEST_INK, EDGE_OF_A_STROKE * strength);
    const { pixels } = this.ink;
    mendCrossings(this.ink, this.onLine, faintest);
    const writtenOver = this.writtenOver(
      printed,
      others,
      Math.max(faintest, EDGE_OF_A_STROKE * usual),
    );
    this.leaveOut([...printed, ...others.map((frame) => grown(frame, 2.5))], writtenOver);

    for (const label of labelsInside) this.fill(pixels, label, 0);

    const isStroke = (places: number[]): boolean =>
      places.filter((place) => (this.onLine[place] as number) <= faintest / 2).length >= 4 &&
      places.some((place) => (pixels[place] as number) >= LIGHTEST_STROKE * strength);
    return takeRuns({ ...this.ink, pixels: pixels.slice() }, faintest)
      .filter(isStroke)
      .map((places) => this.blotOf(places));
  }

  /** Strokes that cross a line of printed text, and are too tall to be part of it. */
  private writtenOver(printed: Rect[], others: Rect[], faintest: number): number[] {
    const notText = [
      ...printed.filter(({ height }) => height > LINE_OF_TEXT),
      ...others,
      ...this.frames,
    ];
    const text = { ...this.ink, pixels: this.ink.pixels.slice() };
    for (const rect of notText) this.fill(text.pixels, grown(rect, 2), 0);
    const isTall = (places: number[]): boolean =>
      places.length > 30 && this.blotOf(places).bounds.height > TALLEST_PRINT;
    return takeRuns(text, 1.6 * faintest)
      .filter(isTall)
      .flat();
  }

  private leaveOut(rects: Rect[], besides: number[]): void {
    const { width, pixels } = this.ink;
    const whole = pixels.slice();
    for (const rect of rects) this.fill(pixels, grown(rect, 2.5), 0);
    for (const frame of this.frames.map((each) => this.inPatch(each))) {
      for (let row = frame.y; row < frame.y + frame.height; row++) {
        const start = row * width + frame.x;
        pixels.set(whole.subarray(start, start + frame.width), start);
      }
    }
    for (const place of besides) pixels[place] = whole[place] as number;
  }

  blotOf(places: number[]): Blot {
    const { width } = this.ink;
    let [left, top, right, bottom, sumX, sumY] = [width, this.ink.height, 0, 0, 0, 0];
    for (const place of places) {
      const x = place % width;
      const y = (place - x) / width;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
      sumX += x;
      sumY += y;
    }
    const corner = this.pointAt(top * width + left);
    const inPoints = (pixels: number): number => pixels / PIXELS_PER_POINT;
    return {
      bounds: { ...corner, width: inPoints(right - left), height: inPoints(bottom - top) },
      centre: {
        x: corner.x + inPoints(sumX / places.length - left),
        y: corner.y + inPoints(sumY / places.length - top),
      },
      places,
    };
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

  /** How long a line the pen drew for it, in points: half of the way round its edge. */
  lengthOf({ places }: Blot): number {
    const inside = new Set(places);
    const { width } = this.ink;
    const edges = places.filter((place) =>
      [-1, 1, -width, width].some((step) => !inside.has(place + step)),
    );
    return edges.length / 2 / PIXELS_PER_POINT;
  }

  isInMarkersColour({ places }: Blot): boolean {
    const { tint } = this.page;
    if (!tint) return false;
    const some = places
      .filter((_, index) => index % 4 === 0)
      .map((place) => this.bend(this.pointAt(place)));
    const mean = (layer: Raster): number =>
      some.reduce((sum, { x, y }) => sum + sample(layer, x - 0.5, y - 0.5, NO_TINT), 0) /
        some.length -
      NO_TINT;
    return isMarkersColour(mean(tint.red), mean(tint.blue));
  }
}
