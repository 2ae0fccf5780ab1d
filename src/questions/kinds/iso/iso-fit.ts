import { fitOf } from '../../../engine/fit.ts';
import { className } from '../../../engine/iso-designation.ts';
import { isoDeviations, isoLimits } from '../../../engine/iso286.ts';
import { mm } from '../../../engine/length.ts';
import { zonesOf } from '../../../figures/zones.ts';
import {
  clearanceSteps,
  FIT_SIZES_HINT,
  fitSizeFields,
  fitTypeField,
  limitSteps,
} from '../../drafting/fit-fields.ts';
import { defineKind } from '../../kind.ts';
import {
  drawIsoFit,
  isoLimitFields,
  isoLookupStep,
  isoNotation,
  isoParameters,
  pairName,
  setIsoFit,
} from './iso.ts';
import { ISO_TABLE_FACTS, isoLookups } from './iso-extracts.ts';

export const isoFitKind = defineKind({
  id: 'iso-fit',
  title: 'ISO fit: limits, clearances and type',
  topic: 'iso',
  parameters: isoParameters,
  shows: ISO_TABLE_FACTS,
  generate: drawIsoFit,
  set: setIsoFit,

  describe({ size, hole, shaft }) {
    const basic = mm(size);
    const classes = [hole, shaft];
    const name = pairName({ hole, shaft });
    const write = isoNotation(basic, classes);
    const fit = fitOf(isoLimits(basic, hole), isoLimits(basic, shaft));
    return {
      given: { size: String(size), hole: className(hole), shaft: className(shaft) },
      prompt: `Work out the limits and the type of fit for Ø${size} ${name}. ${FIT_SIZES_HINT}`,
      figure: {
        type: 'parts',
        hole: { size: `Ø${size} ${className(hole)}` },
        shaft: { size: `Ø${size} ${className(shaft)}` },
      },
      fields: [
        ...classes.flatMap((each) => isoLimitFields(basic, each, write)),
        ...fitSizeFields(fit, write),
        fitTypeField(fit),
      ],
      steps: [
        ...classes.flatMap((each) => [
          isoLookupStep(basic, each),
          limitSteps(each.part, basic, isoDeviations(basic, each), write),
        ]),
        ...clearanceSteps(fit, write),
      ],
      workedFigure: { type: 'zones', ...zonesOf(basic, fit, write) },
      lookups: isoLookups(basic, classes),
      tags: { fit: name },
      practise: { fits: [name] },
    };
  },
});
