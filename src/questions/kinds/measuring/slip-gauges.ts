import { z } from 'zod';
import { type Length, microns, roundTo } from '../../../engine/length.ts';
import { MILLIMETRES, THOUSANDTHS as write } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { requirePositive } from '../../../engine/typed-sizes.ts';
import { lengthField } from '../../drafting/fields.ts';
import { ifDefined } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import type { Table } from '../../question.ts';

/** The four series of the common 87-piece metric set, in microns. */
const SERIES = [
  { from: 1001, to: 1009, step: 1 },
  { from: 1010, to: 1490, step: 10 },
  { from: 500, to: 9500, step: 500 },
  { from: 10_000, to: 90_000, step: 10_000 },
];

const inMm = (count: number): string => MILLIMETRES.plain(microns(count));

const SET: Table = {
  title: 'Slip gauges in the set (mm)',
  columns: ['Series', 'From', 'To', 'In steps of'],
  rows: SERIES.map(({ from, to, step }, index) => [
    String(index + 1),
    inMm(from),
    inMm(to),
    inMm(step),
  ]),
};

/** Each slip clears what the next series cannot, so there is only one way to take one from each. */
function gaugesFor(size: number): number[] {
  let left = size;
  return SERIES.map(({ from, to }, index) => {
    const next = SERIES[index + 1]?.step;
    const gauge = next ? from + ((left - from) % next) : left;
    if (gauge < from || gauge > to)
      throw new Refusal(`${inMm(size)} mm cannot be made with one slip from each series.`);
    left -= gauge;
    return gauge;
  });
}

export const slipGaugesKind = defineKind({
  id: 'slip-gauges',
  title: 'Build a stack of slip gauges',
  topic: 'measuring',
  parameters: z.strictObject({}),
  generate: (draw) =>
    SERIES.reduce(
      (sum, { from, to, step }) => sum + from + step * draw.integer(0, (to - from) / step),
      0,
    ),
  set: {
    numbers: z.strictObject({ size: typedValue('Size (mm)', '58.975') }),
    given: ({ size }) =>
      roundTo(requirePositive(size, 'mm', 'The size'), write.resolution) / write.resolution,
  },

  describe(size) {
    const gauges = gaugesFor(size);
    const leftAfter = (count: number): Length =>
      microns(gauges.slice(count).reduce((sum, gauge) => sum + gauge, 0));
    const forgetful = ifDefined(() => gaugesFor(size + 2000)) ?? gauges;
    return {
      given: { size: write.decimal(microns(size)) },
      prompt: `Build a stack of ${write.withUnit(microns(size))}. Use one slip gauge from each series.`,
      fields: gauges.map((gauge, index) =>
        lengthField(`slip${index + 1}`, `Slip from series ${index + 1}`, microns(gauge), write, {
          'slip-whole-left-out': microns(forgetful[index] ?? gauge),
        }),
      ),
      steps: [
        'Clear the last decimal first, and then work to the left.',
        ...gauges.map(
          (gauge, index) =>
            `Series ${index + 1}: ${write.plain(leftAfter(index))} − ${inMm(gauge)} = ${write.withUnit(leftAfter(index + 1))}.`,
        ),
      ],
      lookups: SERIES.map((_, row) => ({ table: SET, row })),
    };
  },
});
