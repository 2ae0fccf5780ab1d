import { z } from 'zod';
import { type Length, times } from '../../../engine/length.ts';
import { HUNDREDTHS } from '../../../engine/notation.ts';
import type { Sizes } from '../../drafting/parameters.ts';
import { type Draw, defineKind } from '../../kind.ts';
import {
  BORE_TABLE_FACTS,
  type BoreGiven,
  boreParameters,
  describeGivenShaft,
  drawFit,
  drawRow,
  setShaft,
  shaftKey,
} from './bore.ts';

const MOST_HUNDREDTHS_OFF = 5;

/**
 * An edge shaft lies just outside its row, as 38.03 does for 33–38: only its nominal size places
 * it.
 */
function drawShaft(
  draw: Draw,
  fit: Omit<BoreGiven, 'measured'>,
  sizes: Sizes,
  onEdge: boolean,
): Length {
  const { row, from, to } = drawRow(draw, fit, sizes);
  const everywhere = Array.from({ length: (to - from + 1) * 2 }, (_, index) => ({
    nominal: from + (index >> 1),
    side: index % 2 ? 1 : -1,
  }));
  const wanted = everywhere.filter(
    ({ nominal, side }) => (nominal === (side > 0 ? row.to : row.from)) === onEdge,
  );
  const { nominal, side } = draw.pick(wanted.length > 0 ? wanted : everywhere);
  return times(HUNDREDTHS.resolution, nominal * 100 + side * draw.integer(1, MOST_HUNDREDTHS_OFF));
}

export const bushBoreKind = defineKind({
  id: 'bush-bore',
  title: 'Bore of a bush',
  topic: 'workshop',
  shows: BORE_TABLE_FACTS,
  parameters: z.strictObject({
    ...boreParameters,
    sameShaft: z.boolean().default(false).meta({ title: 'One shaft for the whole section' }),
  }),

  generate(draw, parameters): BoreGiven {
    const fit = drawFit(draw, parameters);
    if (parameters.sameShaft) {
      const alone = {
        ...draw,
        count: 1,
        deal: <Item>(_: string, items: readonly Item[]) => draw.pick(items),
      };
      return {
        ...fit,
        measured: draw.once('shaft', () =>
          draw.fresh(() => drawShaft(alone, fit, parameters, false), shaftKey),
        ),
      };
    }
    // Every paper has the same number of edge shafts, a third, so that papers are equally hard.
    const onEdge = draw.deal(
      'edge',
      Array.from({ length: draw.count }, (_, index) => index % 3 === 1),
    );
    return {
      ...fit,
      measured: draw.fresh(() => drawShaft(draw, fit, parameters, onEdge), shaftKey),
    };
  },

  set: setShaft,
  describe: describeGivenShaft,
});
