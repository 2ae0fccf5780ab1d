import { shareTolerance, toleranceOf } from '../../engine/fit.ts';
import { add, nanometres, times } from '../../engine/length.ts';
import { defineKind } from '../kind.ts';
import { describeDesign, designOpening, designParameters, drawBrief, notationOf } from '../shared/design.ts';
import { alsoFrom, follows, lengthField } from '../shared/fields.ts';

const RATIOS = [
  { hole: 3, shaft: 2 },
  { hole: 2, shaft: 1 },
  { hole: 5, shaft: 4 },
];

export const designFromClearanceKind = defineKind({
  id: 'design-from-clearance',
  title: 'Design from a clearance range',
  topic: 'design',
  parameters: designParameters,

  generate(draw, parameters) {
    const brief = drawBrief(draw, parameters);
    const ratio = draw.deal('ratio', RATIOS);
    const min = times(brief.step, draw.integer(1, 6) * 5);
    return {
      ...brief,
      ratio,
      clearance: { min, max: add(min, times(brief.step, (ratio.hole + ratio.shaft) * draw.integer(3, 10))) },
    };
  },

  describe(given) {
    const { sizeName, unit, basis, ratio, clearance } = given;
    const write = notationOf(given);
    const design = { ...given, ...shareTolerance(clearance, ratio) };
    const { holeTolerance, shaftTolerance } = design;
    const { fields, steps, workedFigure } = describeDesign(design, write, true);
    const multiple = ratio.hole / ratio.shaft;
    const total = toleranceOf(clearance);
    const toleranceField = (part: 'hole' | 'shaft', label: string): ReturnType<typeof lengthField> =>
      lengthField(`${part}Tolerance`, label, design[`${part}Tolerance`], write, {
        'tolerances-swapped': part === 'hole' ? shaftTolerance : holeTolerance,
        'allowance-not-removed': nanometres(Math.round((clearance.max * ratio[part]) / (ratio.hole + ratio.shaft))),
      });
    return {
      given: {
        size: sizeName,
        unit,
        basis,
        least: write.decimal(clearance.min),
        greatest: write.decimal(clearance.max),
        ratio: String(multiple),
      },
      prompt: `${designOpening(given)} The clearance must be from ${write.plain(clearance.min)} to ${write.withUnit(clearance.max)}. The hole tolerance is ${multiple} times the shaft tolerance.`,
      fields: [
        toleranceField('shaft', 'Shaft tolerance'),
        alsoFrom(
          toleranceField('hole', 'Hole tolerance'),
          { rule: 'sum', plus: ['shaftTolerance'], minus: [], factor: multiple },
          follows([], ['shaftTolerance']),
        ),
        ...fields,
      ],
      steps: [
        `The two tolerances together: ${write.plain(clearance.max)} − ${write.plain(clearance.min)} = ${write.withUnit(total)}.`,
        `Shaft tolerance: ${write.plain(total)} ÷ ${multiple + 1} = ${write.withUnit(shaftTolerance)}. Hole tolerance: ${multiple} × ${write.plain(shaftTolerance)} = ${write.withUnit(holeTolerance)}.`,
        `The allowance is the least clearance, ${write.withUnit(clearance.min)}.`,
        ...steps,
      ],
      workedFigure,
      practise: { bases: [basis], units: [unit] },
    };
  },
});
