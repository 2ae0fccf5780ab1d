import { z } from 'zod';
import { type Length, mm, subtract, times } from '../../../engine/length.ts';
import { HUNDREDTHS as write } from '../../../engine/notation.ts';
import { choiceField, lengthField } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';
import { factsAbout, needsDatum } from './geometric.ts';

const SET_UPS = {
  straightness:
    'An edge is set level, so that a dial gauge reads the same at both ends. From end to end it reads',
  flatness:
    'A face is set level on three jacks, so that a dial gauge reads the same over each. From one jack, across the middle, to another it reads',
  parallelism:
    'Datum face A lies on a surface plate. A dial gauge is moved over the top face. It reads',
  squareness:
    'Datum face A is clamped to a true angle plate. A dial gauge is moved over the top face. It reads',
} as const;
const CHECKED = Object.keys(SET_UPS) as (keyof typeof SET_UPS)[];
const VERDICTS = ['Accept', 'Reject'];

const hundredths = (count: number): Length => times(write.resolution, count);

export const geometricReadingKind = defineKind({
  id: 'geometric-reading',
  title: 'Judge dial gauge readings',
  topic: 'geometric',
  parameters: z.strictObject({}),
  drawOrder: () => 1,

  generate(draw) {
    const zone = draw.pick([4, 5, 6, 8, 10]);
    const spread = zone + draw.deal('margin', [-2, 0, 1, 2]);
    const highest = draw.integer(1, spread - 1);
    const lowest = highest - spread;
    const between = (): number => draw.integer(lowest, highest);
    const symbol = draw.fresh(() => draw.pick(CHECKED), undefined, factsAbout);
    // A part that was set level has no tilt: its ends read alike, and all the rest lies to one side
    // of them.
    const [ends = 0, furthest = 0] = draw.shuffle([highest, lowest]);
    const readings = needsDatum(symbol)
      ? [0, ...draw.shuffle([highest, lowest, between(), between()])]
      : [ends, ...draw.shuffle([furthest, between(), between()]), ends];
    return { symbol, zone: hundredths(zone), readings: readings.map(hundredths) };
  },

  describe({ symbol, zone, readings }) {
    const sorted = readings.toSorted((a, b) => a - b);
    const lowest = sorted[0] ?? mm(0);
    const highest = sorted.at(-1) ?? mm(0);
    const error = subtract(highest, lowest);
    const good = error <= zone;
    const datum = needsDatum(symbol) ? 'A' : undefined;
    return {
      given: { tolerance: write.decimal(zone), readings: readings.map(write.decimal).join(' ') },
      prompt: `${SET_UPS[symbol]} ${readings.map(write.signed).join('; ')} mm. Does the part meet this frame?`,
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
