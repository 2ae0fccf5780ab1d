import type { Subject, TheoryItem } from './item.ts';
import { ANSI_ITEMS } from './items/ansi.ts';
import { FIVE_FITS_ITEMS } from './items/five-fits.ts';
import { GEOMETRIC_ITEMS } from './items/geometric.ts';
import { ISO_ITEMS } from './items/iso.ts';
import { LIMITS_ITEMS } from './items/limits.ts';
import { MEASURING_ITEMS } from './items/measuring.ts';
import { SYSTEMS_ITEMS } from './items/systems.ts';

// The course texts disagree on whether push, drive and force fits are transition or interference
// fits. No item asks.
export const THEORY_BANK: Record<Subject, TheoryItem[]> = {
  'five-fits': FIVE_FITS_ITEMS,
  limits: LIMITS_ITEMS,
  systems: SYSTEMS_ITEMS,
  iso: ISO_ITEMS,
  ansi: ANSI_ITEMS,
  geometric: GEOMETRIC_ITEMS,
  measuring: MEASURING_ITEMS,
};
