import { z } from 'zod';
import { matchingShafts } from '../../../engine/fit.ts';
import {
  add,
  type Length,
  mm,
  negate,
  resolutionFor,
  roundTo,
  times,
} from '../../../engine/length.ts';
import { HUNDREDTHS, notation } from '../../../engine/notation.ts';
import { requirePositive } from '../../../engine/typed-sizes.ts';
import { follows, lengthField } from '../../drafting/fields.ts';
import { preferredSizes, sizeParameters } from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';

const GROUPS = ['A', 'B', 'C'];

export const selectiveAssemblyKind = defineKind({
  id: 'selective-assembly',
  title: 'Selective assembly',
  topic: 'design',
  parameters: z.strictObject(sizeParameters(50, 140, 500)),
  shows: ['selective-assembly'],

  generate(draw, sizes) {
    const size = mm(draw.pick(preferredSizes(sizes)));
    const step = draw.integer(1, 3);
    return {
      size,
      bores: [-step, 0, step].map((offset) => add(size, times(HUNDREDTHS.resolution, offset))),
      clearance: times(HUNDREDTHS.resolution, draw.integer(6, 18)),
    };
  },

  set: {
    numbers: z.strictObject({
      boreA: typedValue('Bore A (mm)', '59.98'),
      boreB: typedValue('Bore B (mm)', '60.00'),
      boreC: typedValue('Bore C (mm)', '60.02'),
      clearance: typedValue('Clearance (mm)', '0.12'),
    }),
    given({ boreA, boreB, boreC, clearance }) {
      const bores = [boreA, boreB, boreC].map((bore) => requirePositive(bore, 'mm', 'A bore'));
      return {
        size: roundTo(bores[1] as Length, mm(1)),
        bores,
        clearance: requirePositive(clearance, 'mm', 'The clearance'),
      };
    },
  },

  describe({ size, bores, clearance }) {
    const write = notation('mm', resolutionFor([...bores, clearance], HUNDREDTHS.resolution));
    const groups = matchingShafts(bores, clearance).map((piston, index) => ({
      piston,
      bore: bores[index] as Length,
      name: GROUPS[index],
    }));
    return {
      given: { bores: bores.map(write.decimal).join(' '), clearance: write.decimal(clearance) },
      prompt: `Cylinder bores are sorted into three groups: ${groups.map(({ name, bore }) => `${name} is ${write.withUnit(bore)}`).join('; ')}. Each needs a clearance of ${write.withUnit(clearance)}. Which piston size goes with each group?`,
      fields: groups.map(({ name, bore, piston }) =>
        lengthField(
          `piston${name}`,
          `Piston for group ${name}`,
          piston,
          write,
          {
            'allowance-sign': add(bore, clearance),
            'nominal-for-measured': add(size, negate(clearance)),
          },
          name === 'A' ? undefined : follows(['pistonA']),
        ),
      ),
      steps: [
        'Each piston is smaller than its own bore by the clearance.',
        ...groups.map(
          ({ name, bore, piston }) =>
            `Group ${name}: ${write.sum(bore, negate(clearance))} = ${write.withUnit(piston)}.`,
        ),
      ],
    };
  },
});
