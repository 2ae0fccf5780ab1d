import { z } from 'zod';
import { className, readClass } from '../../../engine/iso-designation.ts';
import { isoDeviations, isoLimits } from '../../../engine/iso286.ts';
import { mm } from '../../../engine/length.ts';
import { zonesOf } from '../../../figures/zones.ts';
import { limitSteps } from '../../drafting/fit-fields.ts';
import { setSize } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import { drawIsoClass, isoLimitFields, isoLookupStep, isoNotation, isoParameters } from './iso.ts';
import { ISO_TABLE_FACTS, isoLookups } from './iso-extracts.ts';

export const isoLimitsKind = defineKind({
  id: 'iso-limits',
  title: 'ISO limits of one part',
  topic: 'iso',
  parameters: isoParameters,
  shows: ISO_TABLE_FACTS,
  generate: drawIsoClass,
  set: {
    numbers: z.strictObject({
      size: typedValue('Basic size (mm)', '34'),
      class: typedValue('Class', 'g6'),
    }),
    given: (numbers) => ({ size: setSize(numbers.size), toleranceClass: readClass(numbers.class) }),
  },

  describe({ size, toleranceClass }) {
    const basic = mm(size);
    const name = className(toleranceClass);
    const part = toleranceClass.part;
    const write = isoNotation(basic, [toleranceClass]);
    return {
      given: { size: String(size), class: name },
      prompt: `A ${part} is drawn as Ø${size} ${name}. Work out its limits.`,
      figure: { type: 'parts', [part]: { size: `Ø${size} ${name}` } },
      fields: isoLimitFields(basic, toleranceClass, write),
      steps: [
        isoLookupStep(basic, toleranceClass),
        limitSteps(part, basic, isoDeviations(basic, toleranceClass), write),
      ],
      workedFigure: {
        type: 'zones',
        ...zonesOf(basic, { [part]: isoLimits(basic, toleranceClass) }, write),
      },
      lookups: isoLookups(basic, [toleranceClass]),
      tags: { fit: name },
    };
  },
});
