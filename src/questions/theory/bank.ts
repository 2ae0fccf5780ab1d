import { ANSI_ITEMS } from './ansi.ts';
import { FIVE_FITS_ITEMS } from './five-fits.ts';
import { GEOMETRIC_ITEMS } from './geometric.ts';
import { ISO_ITEMS } from './iso.ts';
import type { Subject, TheoryItem } from './item.ts';
import { LIMITS_ITEMS } from './limits.ts';
import { MEASURING_ITEMS } from './measuring.ts';
import { SYSTEMS_ITEMS } from './systems.ts';

// The course texts disagree on whether push, drive and force fits are transition or interference fits. No item asks.
export const THEORY_BANK: Record<Subject, TheoryItem[]> = {
  'five-fits': FIVE_FITS_ITEMS,
  limits: LIMITS_ITEMS,
  systems: SYSTEMS_ITEMS,
  iso: ISO_ITEMS,
  ansi: ANSI_ITEMS,
  geometric: GEOMETRIC_ITEMS,
  measuring: MEASURING_ITEMS,
};
