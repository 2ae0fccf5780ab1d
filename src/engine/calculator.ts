import { ansiFit, ansiRow } from './ansi.ts';
import type { Fit } from './fit.ts';
import { designFit, deviationsOf, type FitType, fitOf, type Limits, limitsOf } from './fit.ts';
import { className, type Designation, readDesignation } from './iso-designation.ts';
import { isoLimits } from './iso286.ts';
import type { Length } from './length.ts';
import { toDecimal } from './length.ts';
import { HUNDREDTHS, INCHES, MILLIMETRES, type Notation, THOUSANDTHS } from './notation.ts';
import { requireLength } from './read-length.ts';
import { Refusal } from './refusal.ts';
import type { DesignProblem, DeviationProblem, DrawingUnit } from './typed-sizes.ts';
import { readDeviationProblem, solveDesign } from './typed-sizes.ts';
import { bushBore, WORKSHOP_FITS } from './workshop.ts';

export interface Calculation {
  title: string;
  notation: Notation;
  /** The size that the zero line stands for. */
  size: Length;
  hole?: Limits;
  shaft?: Limits;
  clearance?: Limits;
  type?: FitType;
}

export function calculateIso(typedSize: string, designation: Designation): Calculation {
  const size = requireLength(typedSize, 'mm', 'The size');
  const classes = [designation.hole, designation.shaft].filter((part) => part !== undefined);
  if (classes.length === 0) throw new Refusal('Give a hole class, a shaft class, or both.');
  const hole = designation.hole && isoLimits(size, designation.hole);
  const shaft = designation.shaft && isoLimits(size, designation.shaft);
  const title = `${MILLIMETRES.plain(size)} ${classes.map(className).join('/')} (ISO 286)`;
  return {
    title,
    notation: THOUSANDTHS,
    size,
    ...(hole && shaft ? fitOf(hole, shaft) : { hole, shaft }),
  };
}

export function calculateAnsi(typedSize: string, fitClass: string): Calculation {
  const size = requireLength(typedSize, 'in', 'The size');
  const title = `${INCHES.withUnit(size)} ${ansiRow(size, fitClass).fitClass} (ANSI B4.1)`;
  return { title, notation: INCHES, size, ...ansiFit(size, fitClass) };
}

function calculated(about: string, size: Length, unit: DrawingUnit, fit: Fit): Calculation {
  const notation = unit === 'mm' ? THOUSANDTHS : INCHES;
  return { title: `${toDecimal(size, unit)} ${unit}, ${about}`, notation, size, ...fit };
}

export function calculateDeviations(problem: DeviationProblem): Calculation {
  const { size, hole, shaft } = readDeviationProblem(problem);
  return calculated(
    'from its deviations',
    size,
    problem.unit ?? 'mm',
    fitOf(limitsOf(size, hole), limitsOf(size, shaft)),
  );
}

export function calculateDesign(problem: DesignProblem): Calculation {
  const design = solveDesign(problem);
  return calculated(
    `designed on the ${design.basis} basis`,
    design.size,
    problem.unit ?? 'mm',
    designFit(design),
  );
}

/**
 * Works out a size with any fit: an ISO designation, an ANSI class, or one of the five workshop
 * fits.
 */
export function calculate(typedSize: string, typedFit: string): Calculation {
  const name = typedFit.trim();
  if (/^(RC|LC|LT|LN|FN)/i.test(name)) return calculateAnsi(typedSize, name);

  const fit = WORKSHOP_FITS.find(
    (candidate) => candidate === name.toLowerCase().replace(/ fit$/, ''),
  );
  if (!fit) return calculateIso(typedSize, readDesignation(name));

  const size = requireLength(typedSize, 'mm', 'The size');
  const { nominal, bore } = bushBore(size, fit);
  const title = `${HUNDREDTHS.withUnit(size)} shaft, ${fit} fit (nominal size ${nominal} mm)`;
  return { title, notation: HUNDREDTHS, size, ...fitOf(bore, { max: size, min: size }) };
}

/** A calculation as names and values, for people to read. */
export function calculationRows({
  size,
  hole,
  shaft,
  clearance,
  type,
  notation,
}: Calculation): [name: string, value: string][] {
  const rows: [string, string][] = [];
  for (const [name, limits] of [
    ['Hole', hole],
    ['Shaft', shaft],
  ] as const) {
    if (!limits) continue;
    const { upper, lower } = deviationsOf(size, limits);
    const range = `${notation.plain(limits.max)} / ${notation.withUnit(limits.min)} (${notation.signed(upper)} / ${notation.signed(lower)})`;
    rows.push([name, upper === lower ? notation.withUnit(limits.max) : range]);
  }
  const gap = (value: Length): string =>
    `${notation.withUnit(value)}${value < 0 ? ' (interference)' : ''}`;
  if (clearance && type)
    rows.push(
      ['Least clearance', gap(clearance.min)],
      ['Greatest clearance', gap(clearance.max)],
      ['Type of fit', type],
    );
  return rows;
}
