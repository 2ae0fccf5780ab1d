import { type Deviations, deviationsOf, type Limits } from '../engine/fit.ts';
import type { Length } from '../engine/length.ts';
import type { Notation } from '../engine/notation.ts';
import { type Drawing, line, rectangle, type Shape, sectioned, text } from './shapes.ts';

export interface Zone extends Deviations {
  upperLabel: string;
  lowerLabel: string;
}

export interface ZonesFigure {
  zero: string;
  hole?: Zone;
  shaft?: Zone;
  /** For a lesson: each deviation has its symbol, such as ES. */
  withSymbols?: true;
}

export function zonesOf(
  size: Length,
  { hole, shaft }: { hole?: Limits; shaft?: Limits },
  notation: Notation,
): ZonesFigure {
  const zone = (limits: Limits): Zone => {
    const { upper, lower } = deviationsOf(size, limits);
    return { upper, lower, upperLabel: notation.signed(upper), lowerLabel: notation.signed(lower) };
  };
  return { zero: notation.withUnit(size), hole: hole && zone(hole), shaft: shaft && zone(shaft) };
}

const TOP = 30;
const SPAN = 92;
const ZONE_WIDTH = 44;
const LABEL_HEIGHT = 14;
const SYMBOLS = { Hole: ['ES ', 'EI '], Shaft: ['es ', 'ei '] };

/** Each label stands level with its edge if it can, and always on its own side of the zero line. */
function baselinesOf(
  { upper, lower }: Deviations,
  y: (deviation: number) => number,
): [number, number] {
  const overTheLine = y(0) - 4;
  const underTheLine = y(0) + LABEL_HEIGHT;
  if (lower >= 0) {
    const forLower = Math.min(y(lower) + 4, overTheLine);
    return [Math.min(y(upper) + 4, forLower - LABEL_HEIGHT), forLower];
  }
  const forUpper =
    upper > 0 ? Math.min(y(upper) + 4, overTheLine) : Math.max(y(upper) + 4, underTheLine);
  return [forUpper, Math.max(y(lower) + 4, underTheLine, forUpper + LABEL_HEIGHT)];
}

/** Tolerance zones to scale about the zero line. */
export function drawZones({ zero, hole, shaft, withSymbols }: ZonesFigure): Drawing {
  const holeZone = hole && { name: 'Hole' as const, ...hole };
  const shaftZone = shaft && { name: 'Shaft' as const, ...shaft };
  const zones = [holeZone, shaftZone].filter((zone) => zone !== undefined);
  const highest = Math.max(0, ...zones.map((zone) => zone.upper));
  const lowest = Math.min(0, ...zones.map((zone) => zone.lower));
  const y = (deviation: number): number =>
    TOP + ((highest - deviation) / (highest - lowest || 1)) * SPAN;

  const drawZone = (
    { name, upper, lower, upperLabel, lowerLabel }: (typeof zones)[number],
    index: number,
  ): Shape[] => {
    const x = zones.length === 1 ? 160 : 86 + index * 128;
    const top = y(upper);
    const height = Math.max(1.5, y(lower) - y(upper));
    const middle = x + ZONE_WIDTH / 2;
    const [upperAt, lowerAt] = baselinesOf({ upper, lower }, y);
    const [upperSymbol, lowerSymbol] = withSymbols ? SYMBOLS[name] : ['', ''];
    const beside = x + ZONE_WIDTH + 4;
    return [
      ...(name === 'Hole'
        ? sectioned(x, top, ZONE_WIDTH, height)
        : [rectangle(x, top, ZONE_WIDTH, height, { fill: 'steel' })]),
      text(beside, upperAt, upperSymbol + upperLabel),
      ...(upper === lower ? [] : [text(beside, lowerAt, lowerSymbol + lowerLabel)]),
      text(middle, 164, name, { anchor: 'middle', bold: true }),
    ];
  };
  return {
    width: 340,
    height: 168,
    description: `Tolerance zones about the zero line at ${zero}. ${zones.map((zone) => `${zone.name}: ${zone.lowerLabel} to ${zone.upperLabel}.`).join(' ')}`,
    shapes: [
      ...zones.flatMap(drawZone),
      line(2, y(0), 338, y(0), { width: 1.6 }),
      text(2, y(0) - 6, 'Zero line', { size: 12 }),
      text(2, y(0) + 15, zero, { size: 12 }),
    ],
  };
}
