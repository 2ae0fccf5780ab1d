import { z } from 'zod';
import { add, type Length, mm, nanometres, subtract, times } from '../../../engine/length.ts';
import { MILLIMETRES } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { notationFor, requirePositive } from '../../../engine/typed-sizes.ts';
import { lengthField } from '../../drafting/fields.ts';
import { ifDefined } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import type { Table } from '../../question.ts';

interface Series {
  from: Length;
  to: Length;
  step: Length;
}

const series = (from: string, to: string, step: string): Series => ({
  from: mm(from),
  to: mm(to),
  step: mm(step),
});

const THOUSANDTHS = series('1.001', '1.009', '0.001');
const HUNDREDTHS = series('1.01', '1.49', '0.01');
const TENS = series('10', '90', '10');

/** The common metric sets, named by their number of pieces. The finest series is first. */
const SETS = {
  M87: [THOUSANDTHS, HUNDREDTHS, series('0.5', '9.5', '0.5'), TENS],
  M45: [
    THOUSANDTHS,
    series('1.01', '1.09', '0.01'),
    series('1.1', '1.9', '0.1'),
    series('1', '9', '1'),
    TENS,
  ],
  M112: [
    series('1.0005', '1.0005', '0.0005'),
    THOUSANDTHS,
    HUNDREDTHS,
    series('0.5', '24.5', '0.5'),
    series('25', '100', '25'),
  ],
};
type SetName = keyof typeof SETS;

const tableOf = (set: Series[]): Table => ({
  title: 'Slip gauges in the set (mm)',
  columns: ['Series', 'From', 'To', 'In steps of'],
  rows: set.map(({ from, to, step }, index) => [
    String(index + 1),
    ...[from, to, step].map((length) => MILLIMETRES.plain(length)),
  ]),
});

interface Slip {
  /** Its series, from 0. */
  row: number;
  gauge: Length;
  before: Length;
}

/** Each slip clears what the next series cannot. A series that has nothing to clear is passed over. */
function slipsFor(size: Length, name: SetName): Slip[] {
  const set = SETS[name];
  const slips: Slip[] = [];
  let left = size;
  for (const [row, { from, to, step }] of set.entries()) {
    const next = set[row + 1]?.step;
    if (next ? left % next === 0 : left === 0) continue;
    const gauge = next ? nanometres(from + ((left - from) % next)) : left;
    if (gauge < from || gauge > to || gauge % step !== 0)
      throw new Refusal(
        `The set ${name} cannot make ${MILLIMETRES.withUnit(size)} with at most one slip from each series.`,
      );
    slips.push({ row, gauge, before: left });
    left = subtract(left, gauge);
  }
  return slips;
}

export const slipGaugesKind = defineKind({
  id: 'slip-gauges',
  title: 'Build a stack of slip gauges',
  topic: 'measuring',
  parameters: z.strictObject({
    pieces: z
      .enum(Object.keys(SETS) as SetName[])
      .optional()
      .meta({ title: 'Set, if it is not M87' }),
  }),

  generate(draw, { pieces = 'M87' }) {
    const gauges = SETS[pieces].map(({ from, to, step }) =>
      add(from, times(step, draw.integer(0, (to - from) / step))),
    );
    return { size: add(...gauges), pieces };
  },

  set: {
    numbers: z.strictObject({ size: typedValue('Size (mm)', '58.975') }),
    given: ({ size }, _, { pieces = 'M87' }) => ({
      size: requirePositive(size, 'mm', 'The size'),
      pieces,
    }),
  },

  describe({ size, pieces }) {
    const set = SETS[pieces];
    const write = notationFor('mm', [size]);
    const slips = slipsFor(size, pieces);
    const thinSlips = slips.filter(({ gauge }) => gauge > mm(1) && gauge < mm(2)).length;
    const forgetful = ifDefined(() => slipsFor(add(size, mm(Math.min(2, thinSlips))), pieces));
    const rule =
      slips.length === set.length
        ? 'Use one slip gauge from each series.'
        : 'Use one slip gauge from each series that has a box.';
    const table = tableOf(set);
    return {
      given: { size: write.decimal(size) },
      prompt: `Build a stack of ${write.withUnit(size)}. ${rule}`,
      fields: slips.map(({ row, gauge }) =>
        lengthField(`slip${row + 1}`, `Slip from series ${row + 1}`, gauge, write, {
          'slip-whole-left-out': forgetful?.find((slip) => slip.row === row)?.gauge,
        }),
      ),
      steps: [
        'Clear the last decimal first, and then work to the left.',
        ...slips.map(
          ({ row, gauge, before }) =>
            `Series ${row + 1}: ${write.plain(before)} − ${MILLIMETRES.plain(gauge)} = ${write.withUnit(subtract(before, gauge))}.`,
        ),
      ],
      lookups: slips.map(({ row }) => ({ table, row })),
    };
  },
});
