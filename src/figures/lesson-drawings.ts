// The drawings that a lesson can show by name. Courses store these names.

import { isoFit } from '../engine/iso286.ts';
import { mm } from '../engine/length.ts';
import { THOUSANDTHS } from '../engine/notation.ts';
import type { Figure } from './figure.ts';
import { zonesOf } from './zones.ts';

const zonesAt40 = (shaft: string): Figure => ({
  type: 'zones',
  ...zonesOf(mm(40), isoFit(mm(40), 'H7', shaft), THOUSANDTHS),
});

export const LESSON_DRAWINGS = {
  bush: { type: 'bush', shaft: 'Ø25.03', bore: 'Ø ?' },
  micrometer: { type: 'micrometer', hundredths: 3272 },
  'inch-micrometer': { type: 'inch-micrometer', thousandths: 359 },
  vernier: { type: 'vernier', hundredths: 2435 },
  'fine-vernier': { type: 'fine-vernier', hundredths: 1846 },
  'shaft-with-deviations': {
    type: 'parts',
    shaft: { size: 'Ø30', upper: '+0.02', lower: '−0.01' },
  },
  'stacked-limits': {
    type: 'parts',
    hole: { size: 'Ø', upper: '0.7512', lower: '0.7500' },
    shaft: { size: 'Ø', upper: '0.7492', lower: '0.7484' },
  },
  'clearance-zones': zonesAt40('g6'),
  'transition-zones': zonesAt40('k6'),
  'interference-zones': zonesAt40('s6'),
  'parts-in-a-housing': { type: 'stack', lengths: [20, 35, 15], housed: true },
  angle: { type: 'wedge', degrees: 30, label: '30° ± 0° 20′' },
  'flatness-frame': { type: 'frame', symbol: 'flatness', tolerance: '0.05' },
  'parallelism-frame': { type: 'frame', symbol: 'parallelism', tolerance: '0.1', datum: 'A' },
  'run-out-frame': { type: 'frame', symbol: 'run-out', tolerance: '0.03', datum: 'A' },
} satisfies Record<string, Figure>;

export type LessonDrawing = keyof typeof LESSON_DRAWINGS;
