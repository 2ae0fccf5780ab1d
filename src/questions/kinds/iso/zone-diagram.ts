import { deviationsOf, type Part } from '../../../engine/fit.ts';
import { isoLimits } from '../../../engine/iso286.ts';
import { mm, negate } from '../../../engine/length.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { zonesOf } from '../../../figures/zones.ts';
import { isPresent } from '../../../present.ts';
import { capitalised, follows, lengthField } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';
import type { LengthField } from '../../question.ts';
import { drawIsoFit, fitsParameter, isoNotation, isoParameters, pairName } from './iso.ts';

const SYMBOLS = { hole: { upper: 'ES', lower: 'EI' }, shaft: { upper: 'es', lower: 'ei' } };

/**
 * In each of these, one zone lies wholly off the zero line, so its fundamental deviation is plain
 * to see.
 */
const CLEAR_FITS =
  'H9/d9 H8/e8 H8/f7 H7/g6 H7/m6 H7/n6 H7/p6 H7/r6 H7/s6 D9/h9 F8/h7 G7/h6 P7/h6 S7/h6'.split(' ');

export const zoneDiagramKind = defineKind({
  id: 'zone-diagram',
  title: 'Read a zone diagram: ES, EI, es and ei',
  topic: 'iso',
  parameters: isoParameters.extend({ fits: fitsParameter(CLEAR_FITS) }),
  shows: ['basic-size'],
  generate: (draw, parameters) => ({
    ...drawIsoFit(draw, parameters),
    order: draw.shuffle([0, 1, 2, 3]),
  }),

  describe({ size, order, ...classes }) {
    const basic = mm(size);
    const write = isoNotation(basic, [classes.hole, classes.shaft]);
    const limits = { hole: isoLimits(basic, classes.hole), shaft: isoLimits(basic, classes.shaft) };
    const zones = {
      hole: deviationsOf(basic, limits.hole),
      shaft: deviationsOf(basic, limits.shaft),
    };
    const named = (part: Part, side: 'upper' | 'lower'): LengthField =>
      lengthField(`${part}${capitalised(side)}`, SYMBOLS[part][side], zones[part][side], write, {
        'parts-swapped': zones[part === 'hole' ? 'shaft' : 'hole'][side],
        'max-min-swapped': zones[part][side === 'upper' ? 'lower' : 'upper'],
        'deviation-sign': negate(zones[part][side]),
      });
    const four = [
      named('hole', 'upper'),
      named('hole', 'lower'),
      named('shaft', 'upper'),
      named('shaft', 'lower'),
    ];
    const part = classes.hole.letter === 'h' ? 'shaft' : 'hole';
    const { upper, lower } = zones[part];
    if (upper > 0 && lower < 0)
      throw new Refusal(
        `The ${part}’s zone in ${pairName(classes)} crosses the zero line. Choose other fits.`,
      );
    const [near, far] = lower >= 0 ? (['lower', 'upper'] as const) : (['upper', 'lower'] as const);
    return {
      given: { size: String(size) },
      prompt: 'Read these deviations from the diagram. Give each one its sign.',
      figure: { type: 'zones', ...zonesOf(basic, limits, write) },
      fields: [
        ...order.map((index) => four[index]).filter(isPresent),
        lengthField(
          'fundamental',
          `Fundamental deviation of the ${part}`,
          zones[part][near],
          write,
          { 'far-deviation': zones[part][far], 'deviation-sign': negate(zones[part][near]) },
          follows([`${part}${capitalised(near)}`]),
        ),
      ],
      steps: [
        'Capital letters are for the hole: ES is its upper deviation and EI its lower. Small letters are for the shaft: es and ei.',
        `The fundamental deviation is the one nearer to the zero line. For the ${part} that is ${SYMBOLS[part][near]}, ${write.signed(zones[part][near])} mm.`,
      ],
    };
  },
});
