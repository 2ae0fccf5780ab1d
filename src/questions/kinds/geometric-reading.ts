import { z } from 'zod';
import { type Length, mm, subtract, times } from '../../engine/length.ts';
import { HUNDREDTHS as write } from '../../engine/notation.ts';
import { defineKind } from '../kind.ts';
import { choiceField, lengthField } from '../shared/fields.ts';

const SET_UPS = {
  straightness: 'An edge is set level. A dial gauge is moved along it.',
  flatness: 'A face is set level on three jacks. A dial gauge is moved over it.',
  parallelism: 'Datum face A lies on a surface plate. A dial gauge is moved over the top face.',
  squareness: 'Datum face A is clamped to a true angle plate. A dial gauge is moved over the top face.',
} as const;
const CHECKED = Object.keys(SET_UPS) as (keyof typeof SET_UPS)[];
const VERDICTS = ['Accept', 'Reject'];

const hundredths = (count: number): Length => times(write.resolution, count);

export const geometricReadingKind = defineKind({
  id: 'geometric-reading',
  title: 'Judge dial gauge readings',
  topic: 'geometric',
  parameters: z.strictObject({}),

  generate(draw) {
    const zone = draw.pick([4, 5, 6, 8, 10]);
    const spread = zone + draw.deal('margin', [-2, 0, 1, 2]);
    const highest = draw.integer(1, spread - 1);
    const lowest = highest - spread;
    const readings = draw.shuffle([highest, lowest, draw.integer(lowest, highest), draw.integer(lowest, highest)]);
    return {
      symbol: draw.deal('symbol', CHECKED),
      zone: hundredths(zone),
      readings: [0, ...readings].map(hundredths),
    };
  },

  describe({ symbol, zone, readings }) {
    const sorted = readings.toSorted((a, b) => a - b);
    const [lowest = mm(0), highest = mm(0)] = [sorted[0], sorted.at(-1)];
    const error = subtract(highest, lowest);
    const good = error <= zone;
    const datum = symbol === 'parallelism' || symbol === 'squareness' ? 'A' : undefined;
    return {
      given: { tolerance: write.decimal(zone), readings: readings.map(write.decimal).join(' ') },
      prompt: `${SET_UPS[symbol]} It reads ${readings.map(write.signed).join('; ')} mm. Does the part meet this frame?`,
      figure: { type: 'frame', symbol, tolerance: write.plain(zone), datum },
      fields: [
        lengthField('error', 'Total error', error, write, { 'highest-reading-only': highest }),
        {
          ...choiceField('verdict', 'Verdict', VERDICTS, good ? 'Accept' : 'Reject', {
            'plus-minus-zone': 'Accept',
            'limit-not-counted': error === zone ? 'Reject' : undefined,
          }),
          carry: { rule: 'at-most', field: 'error', limit: zone },
        },
      ],
      steps: [
        `The error is the highest reading minus the lowest: ${write.signed(highest)} − (${write.signed(lowest)}) = ${write.withUnit(error)}.`,
        `The frame allows ${write.withUnit(zone)} in all. The error is ${good ? 'not more, so accept' : 'more, so reject'} the part.`,
      ],
    };
  },
});
