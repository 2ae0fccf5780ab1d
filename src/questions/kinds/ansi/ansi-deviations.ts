import { limitsOf } from '../../../engine/fit.ts';
import { inchFraction } from '../../../engine/notation.ts';
import { alsoFrom, follows, lengthField } from '../../drafting/fields.ts';
import {
  deviationCallout,
  deviationFields,
  deviationSteps,
  limitCallout,
} from '../../drafting/fit-fields.ts';
import { defineKind } from '../../kind.ts';
import { ansiParameters, drawAnsiFit, lookUpAnsi, setAnsiFit } from './ansi.ts';

export const ansiDeviationsKind = defineKind({
  id: 'ansi-deviations',
  title: 'Inch limits written as deviations',
  topic: 'ansi',
  parameters: ansiParameters,
  shows: ['stacked-limits'],
  generate: drawAnsiFit,
  set: setAnsiFit,

  describe(given) {
    const { size, row, write } = lookUpAnsi(given);
    const limits = limitsOf(size, row.shaft);
    const fraction = inchFraction(given.sixteenths);
    return {
      given: { size: fraction, max: write.decimal(limits.max), min: write.decimal(limits.min) },
      prompt: `A shaft of ${fraction} inch has the stacked limits ${write.plain(limits.max)} over ${write.plain(limits.min)}. Write it as a basic size with two deviations.`,
      figure: { type: 'parts', shaft: limitCallout(limits, write) },
      fields: [
        // The reader takes fractions, so a decimal is asked for as practice and not enforced.
        lengthField('basic', 'Basic size as a decimal', size, write),
        ...deviationFields(size, row.shaft, write).map((field) =>
          alsoFrom(field, follows([], ['basic'])),
        ),
      ],
      steps: [
        `The basic size is ${fraction} in = ${write.withUnit(size)}.`,
        ...deviationSteps(size, row.shaft, write),
      ],
      workedFigure: { type: 'parts', shaft: deviationCallout(write.plain(size), row.shaft, write) },
    };
  },
});
