import { instrumentKind } from '../shared/instrument.ts';
import { SCALES } from '../shared/scales.ts';

export const micrometerBoreKind = instrumentKind({
  ...SCALES.micrometer,
  id: 'micrometer-bore',
  title: 'Read a micrometer, then the bore',
  nearNominal: 9,
});
