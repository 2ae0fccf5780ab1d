import { z } from 'zod';
import { type FitType, fitOf, limitsOf } from '../../engine/fit.ts';
import type { Length } from '../../engine/length.ts';
import { microns, mm, ZERO } from '../../engine/length.ts';
import { THOUSANDTHS as write } from '../../engine/notation.ts';
import { zonesOf } from '../../figures/zones.ts';
import { type Draw, defineKind } from '../kind.ts';
import {
  clearanceSteps,
  deviationCallout,
  deviationText,
  FIT_SIZES_HINT,
  fitSizeFields,
  fitTypeField,
  limitFields,
  limitSteps,
  signSlip,
} from '../shared/fit-fields.ts';
import { FIT_TYPES } from '../shared/fit-sizes.ts';
import { preferredSizes, sizeParameters, someOf } from '../shared/parameters.ts';

/** The shaft's lower deviation that gives this type of fit in a hole of lower deviation zero. All in steps. */
function shaftPosition(draw: Draw, type: FitType, holeTolerance: number, shaftTolerance: number): number {
  if (type === 'clearance') return -shaftTolerance - draw.integer(1, 10);
  return type === 'interference'
    ? holeTolerance + draw.integer(1, 6)
    : draw.integer(1 - shaftTolerance, holeTolerance - 1);
}

/** In microns. Real tolerances and grips grow with the size, so these come out near IT6 to IT8. */
const stepFor = (size: number): number => (size <= 18 ? 1 : size <= 50 ? 2 : size <= 80 ? 3 : 5);

export const fitFromDeviationsKind = defineKind({
  id: 'fit-from-deviations',
  title: 'A fit from its deviations',
  topic: 'limits',
  parameters: z.strictObject({ types: someOf('Types of fit', FIT_TYPES), ...sizeParameters(10, 120, 1000) }),

  generate(draw, parameters) {
    const [holeTolerance, shaftTolerance] = [draw.integer(7, 16), draw.integer(4, 9)];
    const lower = shaftPosition(draw, draw.deal('type', parameters.types), holeTolerance, shaftTolerance);
    const size = draw.pick(preferredSizes(parameters));
    const inSteps = (count: number): Length => microns(count * stepFor(size));
    return {
      size,
      hole: { upper: inSteps(holeTolerance), lower: ZERO },
      shaft: { upper: inSteps(lower + shaftTolerance), lower: inSteps(lower) },
    };
  },

  describe({ size, hole, shaft }) {
    const [basic, name] = [mm(size), String(size)];
    const fit = fitOf(limitsOf(basic, hole), limitsOf(basic, shaft));
    return {
      given: {
        size: name,
        holeUpper: write.decimal(hole.upper),
        holeLower: write.decimal(hole.lower),
        shaftUpper: write.decimal(shaft.upper),
        shaftLower: write.decimal(shaft.lower),
      },
      prompt: `A hole is ${deviationText(name, hole, write)} mm. Its shaft is ${deviationText(name, shaft, write)} mm. Work out the limits and the type of fit. ${FIT_SIZES_HINT}`,
      figure: {
        type: 'parts',
        hole: deviationCallout(name, hole, write),
        shaft: deviationCallout(name, shaft, write),
      },
      fields: [
        ...limitFields('hole', fit.hole, write, signSlip(basic, hole)),
        ...limitFields('shaft', fit.shaft, write, signSlip(basic, shaft)),
        ...fitSizeFields(fit, write),
        fitTypeField(fit),
      ],
      steps: [
        limitSteps('hole', basic, hole, write),
        limitSteps('shaft', basic, shaft, write),
        ...clearanceSteps(fit, write),
      ],
      workedFigure: { type: 'zones', ...zonesOf(basic, fit, write) },
      practise: { types: [fit.type] },
    };
  },
});
