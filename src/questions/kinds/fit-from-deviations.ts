import { z } from 'zod';
import { type FitType, fitOf, limitsOf } from '../../engine/fit.ts';
import { microns, mm, ZERO } from '../../engine/length.ts';
import { THOUSANDTHS as write } from '../../engine/notation.ts';
import { zonesOf } from '../../figures/zones.ts';
import { FIT_TYPES } from '../carry.ts';
import { type Draw, defineKind } from '../kind.ts';
import {
  CLEARANCE_HINT,
  clearanceFields,
  clearanceSteps,
  deviationCallout,
  deviationText,
  limitFields,
  limitSteps,
  signSlip,
} from '../shared/fit-fields.ts';
import { preferredSizes, sizeParameters, someOf } from '../shared/parameters.ts';

/** The shaft's lower deviation that gives this type of fit in a hole of lower deviation zero. All in steps of 5 µm. */
function shaftPosition(draw: Draw, type: FitType, holeTolerance: number, shaftTolerance: number): number {
  if (type === 'clearance') return -shaftTolerance - draw.integer(1, 10);
  return type === 'interference'
    ? holeTolerance + draw.integer(1, 6)
    : draw.integer(1 - shaftTolerance, holeTolerance - 1);
}

export const fitFromDeviationsKind = defineKind({
  id: 'fit-from-deviations',
  title: 'A fit from its deviations',
  topic: 'limits',
  parameters: z.strictObject({ types: someOf('Types of fit', FIT_TYPES), ...sizeParameters(10, 120, 1000) }),

  generate(draw, parameters) {
    const [holeTolerance, shaftTolerance] = [draw.integer(4, 12), draw.integer(2, 8)];
    const lower = shaftPosition(draw, draw.deal('type', parameters.types), holeTolerance, shaftTolerance);
    return {
      size: draw.pick(preferredSizes(parameters)),
      hole: { upper: microns(holeTolerance * 5), lower: ZERO },
      shaft: { upper: microns((lower + shaftTolerance) * 5), lower: microns(lower * 5) },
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
      prompt: `A hole is ${deviationText(name, hole, write)} mm. Its shaft is ${deviationText(name, shaft, write)} mm. Work out the limits, the clearances and the type of fit. ${CLEARANCE_HINT}`,
      figure: {
        type: 'parts',
        hole: deviationCallout(name, hole, write),
        shaft: deviationCallout(name, shaft, write),
      },
      fields: [
        ...limitFields('hole', fit.hole, write, signSlip(basic, hole)),
        ...limitFields('shaft', fit.shaft, write, signSlip(basic, shaft)),
        ...clearanceFields(fit, write),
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
