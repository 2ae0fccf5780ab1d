// This folder is for reading what a learner wrote in each box. The key plays no part in it.

import type { Picture } from '../colour.ts';
import { contains, grown, overlap, type Rect } from '../raster.ts';
import {
  allCells,
  areaOf,
  type Box,
  type Layout,
  NEAR,
  SIGNATURE_BLOCK,
  signatureBlocksIn,
} from '../sheet.ts';
import { type Bend, bendOf, bent } from './bend.ts';
import { inkIn } from './blots.ts';
import { findFrames } from './frames.ts';
import { InkPatch } from './ink.ts';
import { readComb } from './numbers.ts';
import { type BoxReading, type Doubt, LEAST_STRAY } from './reading.ts';
import { withoutClumps } from './speckles.ts';
import { letterOf, readTicks } from './ticks.ts';

export interface Signatures {
  /** Whether each block has ink on its line. Missing where the block was not found. */
  learner?: boolean;
  trainer?: boolean;
}

export interface PageReading {
  boxes: BoxReading[];
  signatures?: Signatures;
}

/** From 0 to 255. Pencil is darker than this, and what a rubber leaves of it is lighter. */
const LIGHTEST_WRITING = 52;
const FAINT_BESIDE_THE_REST = 0.55;
const DEFAULT_STRENGTH = 110;
/** In pixels. */
const LEAST_SIGNATURE = 70;

type Framed = Exclude<Box, { type: 'written' }>;

const framesOf = (box: Framed): Rect[] =>
  box.type === 'choice' ? box.ticks : [...allCells(box), box.correction];

/** How dark this learner writes. */
function usualStrength(patches: (InkPatch | undefined)[]): number {
  const strengths = patches
    .map((patch) => patch?.strength ?? 0)
    .filter((strength) => strength > LIGHTEST_WRITING);
  return strengths.sort((a, b) => a - b)[Math.floor(strengths.length * 0.7)] ?? DEFAULT_STRENGTH;
}

/** A ring round an option's letter must show, so only the letter itself is left out. */
function printedAround(box: Framed, printed: Rect[]): Rect[] {
  if (box.type !== 'choice') return printed;
  const letters = box.ticks.map(letterOf);
  return printed.map((rect) => {
    const letter = rect.width < 12 && letters.find((each) => contains(rect, each));
    return letter ? grown({ ...letter, width: 0, height: 0 }, 1.5, 2) : rect;
  });
}

interface Surroundings {
  usual: number;
  printed: Rect[];
  others: Rect[];
}

function readBox(
  box: Framed,
  patch: InkPatch,
  bend: Bend,
  { usual, printed, others }: Surroundings,
): BoxReading {
  const marks = patch.blots(usual, printedAround(box, printed), others);
  const blots = patch.isSpeckled ? withoutClumps(marks) : marks;
  const read = box.type === 'choice' ? readTicks(patch, blots, box) : readComb(patch, blots, box);
  const own = blots.filter(({ centre }) => contains(grown(areaOf(box), 3), centre));
  const isFaint = patch.strength < Math.max(LIGHTEST_WRITING, FAINT_BESIDE_THE_REST * usual);

  let doubt: Doubt | undefined = read.doubt;
  const isRinged = box.type === 'choice' && doubt === 'unsure';
  if (isFaint && !isRinged && inkIn(own) >= LEAST_STRAY) doubt = 'faint';
  // A point or a faint answer may have been taken for a clump of dots.
  if (patch.isSpeckled && (!doubt || doubt === 'blank')) doubt = 'unsure';
  if (inkIn(own.filter((blot) => patch.isInMarkersColour(blot))) >= LEAST_STRAY) doubt = 'coloured';
  return {
    fieldId: box.fieldId,
    reading: read.reading,
    doubt,
    area: bent(bend, areaOf(box)),
    digits: read.digits?.map((digit) => ({ ...digit, area: bent(bend, digit.area) })),
  };
}

function isSigned(page: Picture, block: Rect, bend: Bend): boolean {
  const { labels, lines } = SIGNATURE_BLOCK;
  const within = ({ x, y, width, height }: Rect): Rect => ({
    x: block.x + x,
    y: block.y + y,
    width,
    height,
  });
  const rules = lines.map(within);
  const patch = new InkPatch(page, grown(block, 4), [block], bend, rules);
  const blots = patch.blots(DEFAULT_STRENGTH, [], [], [within(labels)]);
  const dateLine = (rules[0] as Rect).y + 6;
  return (
    inkIn(
      blots.filter(({ centre }) => contains(grown(block, -2), centre) && centre.y < dateLine),
    ) >= LEAST_SIGNATURE
  );
}

/** Every box of one page. A written answer is not read: it goes to the marker as a picture. */
export function readBoxes(page: Picture, layout: Layout, number: number): PageReading {
  const onPage = layout.boxes.filter((box) => box.page === number);
  const framed = onPage.filter((box) => box.type !== 'written');
  const frames = framed.map(framesOf);
  const blocks = layout.signatures.page === number ? signatureBlocksIn(layout) : [];
  const all = [...frames, ...blocks.map((block) => [block])];
  const bends = findFrames(page, all).map(
    (fit, index) => fit && bendOf(page, all[index] as Rect[], fit),
  );

  const patches = framed.map((box, index) => {
    const bend = bends[index];
    return bend && new InkPatch(page, grown(areaOf(box), NEAR), framesOf(box), bend);
  });
  const usual = usualStrength(patches);
  const boxes = onPage.map((box): BoxReading => {
    const unread = { fieldId: box.fieldId, reading: '', area: areaOf(box) };
    if (box.type === 'written') return unread;
    const index = framed.indexOf(box);
    const patch = patches[index];
    const bend = bends[index];
    if (!patch || !bend) return { ...unread, doubt: 'not-found' };
    const isNear = (rect: Rect): boolean => overlap(rect, grown(unread.area, 2 * NEAR));
    const printed = (layout.printed[number - 1] ?? []).filter(isNear);
    const others = frames
      .filter((_, at) => at !== index)
      .flat()
      .filter(isNear);
    return readBox(box, patch, bend, { usual, printed, others });
  });

  const [learner, trainer] = blocks.map((block, index) => {
    const bend = bends[frames.length + index];
    return bend && isSigned(page, block, bend);
  });
  return { boxes, signatures: blocks.length > 0 ? { learner, trainer } : undefined };
}
