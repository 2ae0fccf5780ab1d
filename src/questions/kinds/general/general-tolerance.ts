// This folder is for the questions on general and angular tolerances.

import { z } from 'zod';
import {
  GENERAL_CLASSES,
  GENERAL_TABLES,
  generalTolerance,
} from '../../../engine/general-tolerances.ts';
import { add, type Length, mm, subtract } from '../../../engine/length.ts';
import { HUNDREDTHS as write } from '../../../engine/notation.ts';
import { Refusal } from '../../../engine/refusal.ts';
import { follows, lengthField } from '../../drafting/fields.ts';
import {
  ifDefined,
  preferredSizes,
  setSize,
  sizeParameters,
  someOf,
} from '../../drafting/parameters.ts';
import { typedValue } from '../../drafting/problems.ts';
import { defineKind } from '../../kind.ts';
import { CLASSES, lookUpGeneral } from './general-extract.ts';

const RADII = [3, 4, 5, 6, 8, 10, 12];

export const generalToleranceKind = defineKind({
  id: 'general-tolerance',
  title: 'General tolerances',
  topic: 'general',
  parameters: z.strictObject({
    tables: someOf('Tables', ['iso-2768', 'is-2102']),
    radii: z.boolean().default(false).meta({ title: 'Ask about radii too (ISO 2768-1 only)' }),
    ...sizeParameters(5, 1000, 4000),
  }),

  generate(draw, parameters) {
    const table = draw.deal('table', parameters.tables);
    const toleranceClass = draw.deal('class', CLASSES);
    const feature =
      parameters.radii && table === 'iso-2768' && draw.integer(0, 1)
        ? ('radius_chamfer' as const)
        : ('linear' as const);
    const sizes = feature === 'linear' ? preferredSizes(parameters) : RADII;
    const size = draw.pick(
      sizes.filter((each) =>
        ifDefined(() => generalTolerance(table, feature, toleranceClass, mm(each))),
      ),
    );
    return { table, feature, toleranceClass, size };
  },

  set: {
    numbers: z.strictObject({
      size: typedValue('Length (mm)', '120'),
      class: z.enum(CLASSES).default('m').meta({ title: 'Class' }),
      table: z.enum(['iso-2768', 'is-2102']).default('iso-2768').meta({ title: 'Table' }),
    }),
    given(numbers) {
      if (mm(setSize(numbers.size)) % write.resolution !== 0)
        throw new Refusal('Give the length to 0.01 mm.');
      return {
        table: numbers.table,
        feature: 'linear' as const,
        toleranceClass: numbers.class,
        size: setSize(numbers.size),
      };
    },
  },

  describe({ table, feature, toleranceClass, size }) {
    const basic = mm(size);
    const tolerance = generalTolerance(table, feature, toleranceClass, basic);
    const { lookup, rowName, nearRows, nearColumns } = lookUpGeneral(
      table,
      feature,
      toleranceClass,
      basic,
    );
    const max = add(basic, tolerance);
    const min = subtract(basic, tolerance);
    const lengths = (values: string[]): Length[] => values.map(mm);
    const className = GENERAL_CLASSES[toleranceClass];
    return {
      given: { table, feature, class: toleranceClass, size: String(size) },
      prompt: `A ${feature === 'linear' ? 'length' : 'radius'} of ${size} mm has no tolerance of its own. The drawing says: general tolerances to ${GENERAL_TABLES[table]}, ${className}. Work out its limits.`,
      fields: [
        lengthField('plusMinus', 'Table value, without the ±', tolerance, write, {
          'neighbouring-row': lengths(nearRows),
          'neighbouring-column': lengths(nearColumns),
        }),
        lengthField(
          'max',
          'Upper limit',
          max,
          write,
          { 'max-min-swapped': min },
          follows(['plusMinus']),
        ),
        lengthField(
          'min',
          'Lower limit',
          min,
          write,
          { 'max-min-swapped': max },
          follows([], ['plusMinus']),
        ),
      ],
      steps: [
        `Use the row ${rowName} and the column ${className}: ±${write.withUnit(tolerance)}.`,
        `Upper limit: ${size} + ${write.plain(tolerance)} = ${write.withUnit(max)}.`,
        `Lower limit: ${size} − ${write.plain(tolerance)} = ${write.withUnit(min)}.`,
      ],
      lookups: [lookup],
    };
  },
});
