import { Refusal } from '../engine/refusal.ts';
import { withMoreBoxes } from './drafting/more-boxes.ts';
import type { Kind } from './kind.ts';
import { ansiDeviationsKind } from './kinds/ansi/ansi-deviations.ts';
import { ansiFitKind } from './kinds/ansi/ansi-fit.ts';
import { designFromAllowanceKind } from './kinds/design/design-from-allowance.ts';
import { designFromClearanceKind } from './kinds/design/design-from-clearance.ts';
import { designFromLoosestKind } from './kinds/design/design-from-loosest.ts';
import { selectiveAssemblyKind } from './kinds/design/selective-assembly.ts';
import { angularLimitsKind } from './kinds/general/angular-limits.ts';
import { generalToleranceKind } from './kinds/general/general-tolerance.ts';
import { geometricFrameKind } from './kinds/geometric/geometric-frame.ts';
import { geometricReadingKind } from './kinds/geometric/geometric-reading.ts';
import { geometricSymbolKind } from './kinds/geometric/geometric-symbol.ts';
import { isoChooseFitKind } from './kinds/iso/iso-choose-fit.ts';
import { isoDesignationKind } from './kinds/iso/iso-designation.ts';
import { isoEquivalentKind } from './kinds/iso/iso-equivalent.ts';
import { isoFitKind } from './kinds/iso/iso-fit.ts';
import { isoLimitsKind } from './kinds/iso/iso-limits.ts';
import { isoNotationKind } from './kinds/iso/iso-notation.ts';
import { zoneDiagramKind } from './kinds/iso/zone-diagram.ts';
import { dimensionLimitsKind } from './kinds/limits/dimension-limits.ts';
import { fitFromDeviationsKind } from './kinds/limits/fit-from-deviations.ts';
import { gaugeLimitsKind } from './kinds/limits/gauge-limits.ts';
import { gaugeSizesKind } from './kinds/limits/gauge-sizes.ts';
import { inToleranceKind } from './kinds/limits/in-tolerance.ts';
import { stackUpKind } from './kinds/limits/stack-up.ts';
import { instrumentReadingKind } from './kinds/measuring/instrument-reading.ts';
import { leastCountKind } from './kinds/measuring/least-count.ts';
import { micrometerBoreKind } from './kinds/measuring/micrometer-bore.ts';
import { realShaftBoreKind } from './kinds/measuring/real-shaft-bore.ts';
import { sineBarKind } from './kinds/measuring/sine-bar.ts';
import { slipGaugesKind } from './kinds/measuring/slip-gauges.ts';
import { taperKind } from './kinds/measuring/taper.ts';
import { vernierBoreKind } from './kinds/measuring/vernier-bore.ts';
import { bankKind } from './kinds/own/bank-kind.ts';
import { formulaKind } from './kinds/own/formula-kind.ts';
import {
  ownChoiceKind,
  ownChoicesKind,
  ownMatchingKind,
  ownOrderingKind,
  ownWrittenKind,
} from './kinds/own/worded-kinds.ts';
import { theoryKind } from './kinds/theory/theory.ts';
import { writtenKind } from './kinds/theory/written.ts';
import { bushBoreKind } from './kinds/workshop/bush-bore.ts';

export const KINDS: readonly Kind[] = [
  bushBoreKind,
  micrometerBoreKind,
  vernierBoreKind,
  realShaftBoreKind,
  instrumentReadingKind,
  leastCountKind,
  slipGaugesKind,
  sineBarKind,
  taperKind,
  isoDesignationKind,
  zoneDiagramKind,
  withMoreBoxes(isoLimitsKind, 'deviations', 'tolerances'),
  withMoreBoxes(isoFitKind, 'deviations', 'tolerances'),
  isoEquivalentKind,
  isoChooseFitKind,
  isoNotationKind,
  withMoreBoxes(ansiFitKind, 'deviations', 'tolerances'),
  ansiDeviationsKind,
  dimensionLimitsKind,
  withMoreBoxes(fitFromDeviationsKind, 'deviations', 'tolerances'),
  inToleranceKind,
  gaugeSizesKind,
  gaugeLimitsKind,
  stackUpKind,
  withMoreBoxes(designFromAllowanceKind, 'deviations', 'clearances'),
  withMoreBoxes(designFromLoosestKind, 'deviations', 'clearances'),
  withMoreBoxes(designFromClearanceKind, 'deviations'),
  selectiveAssemblyKind,
  generalToleranceKind,
  angularLimitsKind,
  geometricSymbolKind,
  geometricFrameKind,
  geometricReadingKind,
  theoryKind,
  writtenKind,
  ownChoiceKind,
  ownChoicesKind,
  ownMatchingKind,
  ownOrderingKind,
  ownWrittenKind,
  formulaKind,
  bankKind(kindNamed),
];

export function kindNamed(id: string): Kind {
  const kind = KINDS.find((candidate) => candidate.id === id);
  if (!kind) throw new Refusal(`There is no kind of question called “${id}”.`);
  return kind;
}
