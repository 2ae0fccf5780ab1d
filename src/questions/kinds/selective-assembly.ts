import { z } from 'zod';
import { matchingShafts } from '../../engine/fit.ts';
import { add, type Length, mm, negate, times } from '../../engine/length.ts';
import { HUNDREDTHS as write } from '../../engine/notation.ts';
import { defineKind } from '../kind.ts';
import { follows, lengthField } from '../shared/fields.ts';
import { preferredSizes, sizeParameters } from '../shared/parameters.ts';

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
      bores: [-step, 0, step].map((offset) => add(size, times(write.resolution, offset))),
      clearance: times(write.resolution, draw.integer(6, 18)),
    };
  },

  describe({ size, bores, clearance }) {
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
          { 'allowance-sign': add(bore, clearance), 'nominal-for-measured': add(size, negate(clearance)) },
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
