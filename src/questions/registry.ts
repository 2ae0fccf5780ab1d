import { Refusal } from '../engine/refusal.ts';
import type { Kind } from './kind.ts';
import { angularLimitsKind } from './kinds/angular-limits.ts';
import { ansiDeviationsKind } from './kinds/ansi-deviations.ts';
import { ansiFitKind } from './kinds/ansi-fit.ts';
import { bushBoreKind } from './kinds/bush-bore.ts';
import { designFromAllowanceKind } from './kinds/design-from-allowance.ts';
import { designFromClearanceKind } from './kinds/design-from-clearance.ts';
import { designFromLoosestKind } from './kinds/design-from-loosest.ts';
import { dimensionLimitsKind } from './kinds/dimension-limits.ts';
import { fitFromDeviationsKind } from './kinds/fit-from-deviations.ts';
import { gaugeLimitsKind } from './kinds/gauge-limits.ts';
import { gaugeSizesKind } from './kinds/gauge-sizes.ts';
import { generalToleranceKind } from './kinds/general-tolerance.ts';
import { geometricFrameKind } from './kinds/geometric-frame.ts';
import { geometricReadingKind } from './kinds/geometric-reading.ts';
import { geometricSymbolKind } from './kinds/geometric-symbol.ts';
import { inToleranceKind } from './kinds/in-tolerance.ts';
import { instrumentReadingKind } from './kinds/instrument-reading.ts';
import { isoChooseFitKind } from './kinds/iso-choose-fit.ts';
import { isoDesignationKind } from './kinds/iso-designation.ts';
import { isoEquivalentKind } from './kinds/iso-equivalent.ts';
import { isoFitKind } from './kinds/iso-fit.ts';
import { isoLimitsKind } from './kinds/iso-limits.ts';
import { isoNotationKind } from './kinds/iso-notation.ts';
import { leastCountKind } from './kinds/least-count.ts';
import { micrometerBoreKind } from './kinds/micrometer-bore.ts';
import { realShaftBoreKind } from './kinds/real-shaft-bore.ts';
import { selectiveAssemblyKind } from './kinds/selective-assembly.ts';
import { slipGaugesKind } from './kinds/slip-gauges.ts';
import { stackUpKind } from './kinds/stack-up.ts';
import { theoryKind } from './kinds/theory.ts';
import { vernierBoreKind } from './kinds/vernier-bore.ts';
import { writtenKind } from './kinds/written.ts';
import { zoneDiagramKind } from './kinds/zone-diagram.ts';
import { bankKind } from './own/bank-kind.ts';
import { formulaKind } from './own/formula-kind.ts';
import { ownChoiceKind, ownMatchingKind, ownOrderingKind, ownWrittenKind } from './own/worded-kinds.ts';

export const KINDS: readonly Kind[] = [
  bushBoreKind,
  micrometerBoreKind,
  vernierBoreKind,
  realShaftBoreKind,
  instrumentReadingKind,
  leastCountKind,
  slipGaugesKind,
  isoDesignationKind,
  zoneDiagramKind,
  isoLimitsKind,
  isoFitKind,
  isoEquivalentKind,
  isoChooseFitKind,
  isoNotationKind,
  ansiFitKind,
  ansiDeviationsKind,
  dimensionLimitsKind,
  fitFromDeviationsKind,
  inToleranceKind,
  gaugeSizesKind,
  gaugeLimitsKind,
  stackUpKind,
  designFromAllowanceKind,
  designFromLoosestKind,
  designFromClearanceKind,
  selectiveAssemblyKind,
  generalToleranceKind,
  angularLimitsKind,
  geometricSymbolKind,
  geometricFrameKind,
  geometricReadingKind,
  theoryKind,
  writtenKind,
  ownChoiceKind,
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
