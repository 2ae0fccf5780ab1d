import { z } from 'zod';
import type { Deviations, Part } from '../../../engine/fit.ts';
import { type FitType, fitOf, limitsOf } from '../../../engine/fit.ts';
import type { Length } from '../../../engine/length.ts';
import { fromDecimal, microns, times, toDecimal } from '../../../engine/length.ts';
import type { Notation } from '../../../engine/notation.ts';
import { MICRONS } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import type { DeviationProblem, DrawingUnit } from '../../../engine/typed-sizes.ts';
import { notationFor, readDeviationProblem } from '../../../engine/typed-sizes.ts';
import type { Callout } from '../../../figures/parts.ts';
import { zonesOf } from '../../../figures/zones.ts';
import {
  clearanceSteps,
  deviationCallout,
  deviationText,
  FIT_SIZES_HINT,
  fitSizeFields,
  fitTypeField,
  limitCallout,
  limitFields,
  limitSteps,
  signMistake,
} from '../../drafting/fit-fields.ts';
import { preferredSizes, sizeParameters, someOf } from '../../drafting/parameters.ts';
import { deviationProblem } from '../../drafting/problems.ts';
import { type Draw, defineKind } from '../../kind.ts';
import { FIT_TYPES } from '../../marking/fit-sizes.ts';
import type { LengthField } from '../../question.ts';

/**
 * The shaft's lower deviation that gives this type of fit in a hole of lower deviation zero. All in
 * steps.
 */
function shaftPosition(
  draw: Draw,
  type: FitType,
  holeTolerance: number,
  shaftTolerance: number,
): number {
  if (type === 'clearance') return -shaftTolerance - draw.integer(1, 10);
  return type === 'interference'
    ? holeTolerance + draw.integer(1, 6)
    : draw.integer(1 - shaftTolerance, holeTolerance - 1);
}

/** In microns. Real tolerances and grips grow with the size, so these come out near IT6 to IT8. */
function stepFor(size: number): number {
  if (size <= 18) return 1;
  if (size <= 50) return 2;
  return size <= 80 ? 3 : 5;
}

const WAYS = ['deviations', 'limits', 'micrometres'] as const;
type Way = (typeof WAYS)[number];

interface Given extends Record<Part, Deviations> {
  size: number;
  /** Missing for deviations in millimetres. */
  unit?: DrawingUnit;
  writtenAs?: Way;
}

function written(
  name: string,
  basic: Length,
  deviations: Deviations,
  way: Way,
  write: Notation,
): { text: string; callout: Callout } {
  if (way === 'deviations')
    return {
      text: `${deviationText(name, deviations, write)} ${write.unit}`,
      callout: deviationCallout(name, deviations, write),
    };
  if (way === 'micrometres')
    return {
      text: `Ø${name} ${write.unit}, with deviations of ${MICRONS.signed(deviations.upper)} and ${MICRONS.signed(deviations.lower)} µm`,
      callout: { size: `Ø${name}` },
    };
  const limits = limitsOf(basic, deviations);
  return {
    text: `${write.plain(limits.min)} to ${write.withUnit(limits.max)}`,
    callout: limitCallout(limits, write),
  };
}

const SIDES = ['holeUpper', 'holeLower', 'shaftUpper', 'shaftLower'] as const;

/** Where the question is in micrometres, 40 is 40 µm. A deviation such as 0.040 is still in mm. */
function inStatedUnit(problem: DeviationProblem, way: Way): DeviationProblem {
  const isBare = (typed: string): boolean => /^[^\p{L}]*$/u.test(typed);
  const isWhole = (typed: string): boolean => isBare(typed) && /^\D*[1-9]/.test(typed);
  if (way !== 'micrometres' || !SIDES.some((side) => isWhole(problem[side]))) return problem;
  const bare = SIDES.filter((side) => isBare(problem[side]));
  return { ...problem, ...Object.fromEntries(bare.map((side) => [side, `${problem[side]} µm`])) };
}

export const fitFromDeviationsKind = defineKind({
  id: 'fit-from-deviations',
  title: 'A fit from its deviations',
  topic: 'limits',
  parameters: z.strictObject({
    types: someOf('Types of fit', FIT_TYPES),
    ...sizeParameters(10, 120, 1000),
    anyHole: z
      .boolean()
      .default(false)
      .meta({ title: 'Holes that do not start at the basic size' }),
    writtenAs: someOf('Written as', WAYS, ['deviations']),
  }),

  generate(draw, parameters): Given {
    const holeTolerance = draw.integer(7, 16);
    const shaftTolerance = draw.integer(4, 9);
    const lower = shaftPosition(
      draw,
      draw.deal('type', parameters.types),
      holeTolerance,
      shaftTolerance,
    );
    const size = draw.pick(preferredSizes(parameters));
    const shift = parameters.anyHole ? draw.integer(1, 14) * draw.pick([1, -1]) : 0;
    const inSteps = (count: number): Length => microns((count + shift) * stepFor(size));
    return {
      size,
      hole: { upper: inSteps(holeTolerance), lower: inSteps(0) },
      shaft: { upper: inSteps(lower + shaftTolerance), lower: inSteps(lower) },
      // With only the usual way there is nothing to deal, and a seed keeps the paper that it always
      // gave.
      writtenAs:
        parameters.writtenAs.join() === 'deviations'
          ? undefined
          : draw.deal('way', parameters.writtenAs),
    };
  },

  set: {
    numbers: deviationProblem
      .extend({ writtenAs: z.enum(WAYS).default('deviations').meta({ title: 'Written as' }) })
      .strict(),
    given({ writtenAs, ...problem }): Given {
      const { size, hole, shaft } = readDeviationProblem(inStatedUnit(problem, writtenAs));
      if (Math.max(hole.upper, shaft.upper) >= size / 2)
        throw new Refusal(
          `A deviation is half of the size or more. Give it in ${problem.unit}, or write µm after it.`,
        );
      return {
        size: Number(toDecimal(size, problem.unit)),
        hole,
        shaft,
        unit: problem.unit,
        writtenAs,
      };
    },
  },

  describe({ size, hole, shaft, unit = 'mm', writtenAs = 'deviations' }) {
    const basic = fromDecimal(size, unit);
    const name = String(size);
    const write = notationFor(unit, [basic, hole.upper, hole.lower, shaft.upper, shaft.lower]);
    const fit = fitOf(limitsOf(basic, hole), limitsOf(basic, shaft));
    const shown = {
      hole: written(name, basic, hole, writtenAs, write),
      shaft: written(name, basic, shaft, writtenAs, write),
    };
    const asksLimits = writtenAs !== 'limits';
    const limitsOfPart = (part: Part, deviations: Deviations): LengthField[] =>
      limitFields(part, fit[part], write, {
        ...signMistake(basic, deviations),
        'decimal-place':
          writtenAs === 'micrometres'
            ? limitsOf(basic, {
                upper: times(deviations.upper, 10),
                lower: times(deviations.lower, 10),
              })
            : undefined,
      });
    const ofTheFit = [...fitSizeFields(fit, write), fitTypeField(fit)];
    return {
      given: {
        size: name,
        holeUpper: write.decimal(hole.upper),
        holeLower: write.decimal(hole.lower),
        shaftUpper: write.decimal(shaft.upper),
        shaftLower: write.decimal(shaft.lower),
      },
      prompt: `A hole is ${shown.hole.text}. Its shaft is ${shown.shaft.text}. Work out ${asksLimits ? 'the limits and ' : ''}the type of fit. ${FIT_SIZES_HINT}`,
      figure: { type: 'parts', hole: shown.hole.callout, shaft: shown.shaft.callout },
      fields: asksLimits
        ? [...limitsOfPart('hole', hole), ...limitsOfPart('shaft', shaft), ...ofTheFit]
        : ofTheFit.map((field) => ({ ...field, carry: undefined })),
      steps: [
        ...(writtenAs === 'micrometres' ? ['1 µm is 0.001 mm.'] : []),
        ...(asksLimits
          ? [limitSteps('hole', basic, hole, write), limitSteps('shaft', basic, shaft, write)]
          : []),
        ...clearanceSteps(fit, write),
      ],
      workedFigure: { type: 'zones', ...zonesOf(basic, fit, write) },
      practise: { types: [fit.type] },
    };
  },
});
