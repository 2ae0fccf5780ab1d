// Checks against published tables that the project may not carry. FITMARK_REFERENCE_DIR names the
// folder that holds them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeEach, describe, expect, test } from 'vitest';
import { ansiFit, inches, isoDeviations, microns, mm, readClass } from '../../src/engine/index.ts';

const folder = process.env.FITMARK_REFERENCE_DIR;
const rowsOf = (name) => parse(readFileSync(join(folder, name)), { columns: true });

describe('reference tables', () => {
  beforeEach(({ skip }) =>
    skip(!folder, 'FITMARK_REFERENCE_DIR does not name the published tables'),
  );
  test('every tabulated ISO 286 limit, at both ends of its range', () => {
    const rows = rowsOf('iso286-limits-check.csv');
    expect(rows).toHaveLength(1474);
    for (const row of rows) {
      for (const size of [mm(row.over_mm) + 1, mm(row.up_to_mm)]) {
        expect(row).toEqual(row);
        expect(isoDeviations(size, readClass(row.class))).toEqual({
          upper: microns(row.upper_um),
          lower: microns(row.lower_um),
        });
      }
    }
  });

  test('every ANSI B4.1 row', () => {
    const rows = rowsOf('ansi-b4.1.csv');
    expect(rows).toHaveLength(492);
    for (const row of rows) {
      const size = inches(row.up_to_in);
      const { hole, shaft } = ansiFit(size, row.class);
      const expected = [row.hole_upper, row.hole_lower, row.shaft_upper, row.shaft_lower].map(
        (thou) => size + Math.round(thou * 25_400),
      );
      expect([hole.max, hole.min, shaft.max, shaft.min]).toEqual(expected);
    }
  });
});
