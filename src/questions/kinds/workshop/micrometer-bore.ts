import { SCALES } from '../measuring/scales.ts';
import { instrumentKind } from './instrument.ts';

export const micrometerBoreKind = instrumentKind({
  ...SCALES.micrometer,
  id: 'micrometer-bore',
  title: 'Read a micrometer, then the bore',
  nearNominal: 9,
});
