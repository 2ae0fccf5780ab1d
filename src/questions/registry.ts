import { Refusal } from '../engine/refusal.ts';
import type { Kind } from './kind.ts';
import { angularLimitsKind } from './kinds/angular-limits.ts';
import { ansiDeviationsKind } from './kinds/ansi-deviations.ts';
import { ansiFitKind } from './kinds/ansi-fit.ts';
import { bushBoreKind } from './kinds/bush-bore.ts';
import { designFromAllowanceKind } from './kinds/design-from-allowance.ts';
import { designFromClearanceKind } from './kinds/design-from-clearance.ts';
import { dimensionLimitsKind } from './kinds/dimension-limits.ts';
import { fitFromDeviationsKind } from './kinds/fit-from-deviations.ts';
import { gaugeSizesKind } from './kinds/gauge-sizes.ts';
import { generalToleranceKind } from './kinds/general-tolerance.ts';
import { geometricFrameKind } from './kinds/geometric-frame.ts';
import { geometricReadingKind } from './kinds/geometric-reading.ts';
import { geometricSymbolKind } from './kinds/geometric-symbol.ts';
import { inToleranceKind } from './kinds/in-tolerance.ts';
import { isoChooseFitKind } from './kinds/iso-choose-fit.ts';
import { isoEquivalentKind } from './kinds/iso-equivalent.ts';
import { isoFitKind } from './kinds/iso-fit.ts';
import { isoLimitsKind } from './kinds/iso-limits.ts';
import { isoNotationKind } from './kinds/iso-notation.ts';
import { micrometerBoreKind } from './kinds/micrometer-bore.ts';
import { realShaftBoreKind } from './kinds/real-shaft-bore.ts';
import { selectiveAssemblyKind } from './kinds/selective-assembly.ts';
import { theoryKind } from './kinds/theory.ts';
import { vernierBoreKind } from './kinds/vernier-bore.ts';
import { writtenKind } from './kinds/written.ts';

export const KINDS: readonly Kind[] = [
  bushBoreKind,
  micrometerBoreKind,
  vernierBoreKind,
  realShaftBoreKind,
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
  designFromAllowanceKind,
  designFromClearanceKind,
  selectiveAssemblyKind,
  generalToleranceKind,
  angularLimitsKind,
  geometricSymbolKind,
  geometricFrameKind,
  geometricReadingKind,
  theoryKind,
  writtenKind,
];

export function kindNamed(id: string): Kind {
  const kind = KINDS.find((candidate) => candidate.id === id);
  if (!kind) throw new Refusal(`There is no kind of question called “${id}”.`);
  return kind;
}
