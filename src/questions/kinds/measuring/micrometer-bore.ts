import { instrumentKind } from './instrument.ts';
import { SCALES } from './scales.ts';

export const micrometerBoreKind = instrumentKind({
  ...SCALES.micrometer,
  id: 'micrometer-bore',
  title: 'Read a micrometer, then the bore',
  nearNominal: 9,
});
