import { mm } from '../../../engine/length.ts';
import { WORKSHOP_FITS } from '../../../engine/workshop.ts';
import { instrumentKind } from './instrument.ts';
import { SCALES } from './scales.ts';

/**
 * Sample figures, from no standard: the last nominal size, the metal left for finishing, and its ±
 * tolerance.
 */
const ROUGH_BORES = [
  [12, '-0.40', '0.10'],
  [25, '-0.50', '0.10'],
  [50, '-0.60', '0.15'],
  [100, '-0.80', '0.15'],
  [1000, '-1.00', '0.20'],
] as const;

export const vernierBoreKind = instrumentKind({
  id: 'vernier-bore',
  title: 'Read a vernier caliper, then the bore',
  ...SCALES['vernier-0.05'],
  nearNominal: 15,
  roughTable: WORKSHOP_FITS.flatMap((fit) =>
    ROUGH_BORES.map(([to, allowance, tolerance], index) => ({
      fit,
      from: (ROUGH_BORES[index - 1]?.[0] ?? 1) + 1,
      to,
      allowance: mm(allowance),
      plus: mm(tolerance),
      minus: mm(tolerance),
    })),
  ),
});
