import { type Deviations, deviationsOf, type Limits } from '../engine/fit.ts';
import type { Length } from '../engine/length.ts';
import type { Notation } from '../engine/notation.ts';
import { type Drawing, line, rectangle, type Shape, sectioned, text } from './shapes.ts';

interface Zone extends Deviations {
  upperLabel: string;
  lowerLabel: string;
}

export interface ZonesFigure {
  zero: string;
  hole?: Zone;
  shaft?: Zone;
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

const TOP = 22;
const SPAN = 104;
const ZONE_WIDTH = 84;

/** Tolerance zones to scale about the zero line. */
export function drawZones({ zero, hole, shaft }: ZonesFigure): Drawing {
  const holeZone = hole && { name: 'Hole', ...hole };
  const shaftZone = shaft && { name: 'Shaft', ...shaft };
  const zones = [holeZone, shaftZone].filter((zone) => zone !== undefined);
  const highest = Math.max(0, ...zones.map((zone) => zone.upper));
  const lowest = Math.min(0, ...zones.map((zone) => zone.lower));
  const y = (deviation: number): number =>
    TOP + ((highest - deviation) / (highest - lowest || 1)) * SPAN;

  const drawZone = (
    { name, upper, lower, upperLabel, lowerLabel }: (typeof zones)[number],
    index: number,
  ): Shape[] => {
    const x = zones.length === 1 ? 170 : 116 + index * 112;
    const top = y(upper);
    const height = Math.max(1.5, y(lower) - y(upper));
    const middle = x + ZONE_WIDTH / 2;
    // A label steps over the zero line rather than sit on it.
    const above = upper < 0 && top - y(0) < 17 ? y(0) : top;
    const below = lower > 0 && y(0) - y(lower) < 18 ? y(0) : top + height;
    return [
      ...(name === 'Hole'
        ? sectioned(x, top, ZONE_WIDTH, height)
        : [rectangle(x, top, ZONE_WIDTH, height, { fill: 'steel' })]),
      text(middle, above - 5, upperLabel, { anchor: 'middle' }),
      ...(upper === lower ? [] : [text(middle, below + 15, lowerLabel, { anchor: 'middle' })]),
      text(middle, 162, name, { anchor: 'middle', bold: true }),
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
