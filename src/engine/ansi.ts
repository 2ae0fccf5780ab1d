import { type Deviations, type Fit, fitOf, limitsOf } from './fit.ts';
import { inRange, type SizeRange } from './iso286.ts';
import { fromDecimal, inches, type Length, toDecimal } from './length.ts';
import { Refusal } from './refusal.ts';
import { ANSI_GRID } from './tables/ansi.ts';
import { cell } from './tables/grid.ts';
import { tidyTyped } from './typed-text.ts';

export interface AnsiRow extends SizeRange {
  fitClass: string;
  hole: Deviations;
  shaft: Deviations;
}

export const ANSI_FAMILIES = ['RC', 'LC', 'LT', 'LN', 'FN'] as const;

const ROWS: readonly AnsiRow[] = ANSI_GRID.map((row) => {
  const thou = (column: string): Length => fromDecimal(cell(row, column), 'thou');
  return {
    fitClass: cell(row, 'class'),
    over: inches(cell(row, 'over_in')),
    upTo: inches(cell(row, 'up_to_in')),
    hole: { upper: thou('hole_upper'), lower: thou('hole_lower') },
    shaft: { upper: thou('shaft_upper'), lower: thou('shaft_lower') },
  };
});

export const ANSI_CLASSES: readonly string[] = [...new Set(ROWS.map((row) => row.fitClass))];

export const ansiRows = (fitClass: string): AnsiRow[] =>
  ROWS.filter((row) => row.fitClass === fitClass);

/** Two rows on which the published tables disagree. No question is set on them. */
export const isDisputed = ({ fitClass, over }: AnsiRow): boolean =>
  (fitClass === 'LC6' && over === inches('1.97')) || (fitClass === 'LT1' && over === 0);

export function ansiRow(size: Length, typedClass: string): AnsiRow {
  const shown = typedClass.slice(0, 40);
  const fitClass = tidyTyped(shown).toUpperCase().replace(/[ -]/g, '');
  const rows = ansiRows(fitClass);
  const first = rows[0];
  const last = rows.at(-1);
  if (!first || !last) {
    throw new Refusal(
      `ANSI B4.1 has no class “${shown}”. The classes are RC1–9, LC1–11, LT1–6, LN1–3 and FN1–5.`,
    );
  }
  const row = rows.find((candidate) => inRange(size, candidate));
  if (row) return row;
  const [over, upTo, asked] = [first.over, last.upTo, size].map((length) =>
    toDecimal(length, 'in'),
  );
  throw new Refusal(
    `These tables give ${fitClass} for sizes over ${over} up to ${upTo} in, not ${asked} in.`,
  );
}

export function ansiFit(size: Length, fitClass: string): Fit {
  const { hole, shaft } = ansiRow(size, fitClass);
  const fit = fitOf(limitsOf(size, hole), limitsOf(size, shaft));
  if (fit.shaft.min <= 0)
    throw new Refusal('At this size the lower limit of the shaft would be zero or less.');
  return fit;
}
