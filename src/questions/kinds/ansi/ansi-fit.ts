import { ansiFit } from '../../../engine/ansi.ts';
import { limitsOf, type Part } from '../../../engine/fit.ts';
import { times } from '../../../engine/length.ts';
import { inchFraction } from '../../../engine/notation.ts';
import { zonesOf } from '../../../figures/zones.ts';
import { alsoFrom, follows } from '../../drafting/fields.ts';
import {
  clearanceSteps,
  FIT_SIZES_HINT,
  fitSizeFields,
  limitFields,
  limitSteps,
  signMistake,
} from '../../drafting/fit-fields.ts';
import { defineKind } from '../../kind.ts';
import type { LengthField } from '../../question.ts';
import { ansiParameters, drawAnsiFit, lookUpAnsi, setAnsiFit } from './ansi.ts';

export const ansiFitKind = defineKind({
  id: 'ansi-fit',
  title: 'ANSI fit: stacked limits and clearances',
  topic: 'ansi',
  parameters: ansiParameters,
  shows: ['ansi-table', 'least-clearance'],
  generate: drawAnsiFit,
  set: setAnsiFit,

  describe(given) {
    const { sixteenths, fitClass } = given;
    const { size, row, write, nearRows, nearClasses, lookups, steps } = lookUpAnsi(given);
    const fit = ansiFit(size, fitClass);
    const fields = (part: Part): [LengthField, LengthField] =>
      limitFields(part, fit[part], write, {
        ...signMistake(size, row[part]),
        'neighbouring-row': nearRows.map((other) => other && limitsOf(size, other[part])),
        'neighbouring-column': nearClasses.map((other) => other && limitsOf(size, other[part])),
        'decimal-place': limitsOf(size, {
          upper: times(row[part].upper, 10),
          lower: times(row[part].lower, 10),
        }),
      });
    const [shaftMax, shaftMin] = fields('shaft');
    const unknown = { size: 'Ø', upper: 'upper limit?', lower: 'lower limit?' };
    return {
      given: { size: inchFraction(sixteenths), class: fitClass },
      prompt: `A shaft of ${inchFraction(sixteenths)} inch has an ${fitClass} fit in its hole. Work out the limits of the fit. ${FIT_SIZES_HINT}`,
      figure: { type: 'parts', hole: unknown, shaft: unknown },
      // The class names the type of fit, so that is not asked. A wrong basic size moves the shaft
      // with the hole.
      fields: [
        ...fields('hole'),
        alsoFrom(shaftMax, follows(['holeMin'])),
        shaftMin,
        ...fitSizeFields(fit, write),
      ],
      steps: [
        ...steps,
        limitSteps('hole', size, row.hole, write),
        limitSteps('shaft', size, row.shaft, write),
        ...clearanceSteps(fit, write),
      ],
      workedFigure: { type: 'zones', ...zonesOf(size, fit, write) },
      lookups,
      tags: { fit: fitClass },
      practise: { families: [fitClass.slice(0, 2)] },
    };
  },
});
