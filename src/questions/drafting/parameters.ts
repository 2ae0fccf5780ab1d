import { z } from 'zod';
import { toDecimal } from '../../engine/length.ts';
import { Refusal } from '../../engine/refusal.ts';
import { requirePositive } from '../../engine/typed-sizes.ts';

/** Any of the values, and by default the usual ones. */
export function someOf<const Value extends string>(
  title: string,
  values: readonly Value[],
  usual: readonly Value[] = values,
): z.ZodDefault<z.ZodArray<z.ZodType<Value>>> {
  return z
    .array(z.enum(values))
    .min(1, 'Choose at least one.')
    .max(values.length)
    .default([...usual])
    .meta({ title });
}

/** An editor sends an empty list for nothing. Left out, a stored definition stays as it was. */
export const unlessEmpty = <Item>(items?: Item[]): Item[] | undefined =>
  items?.length ? items : undefined;

export const ideaNames = (title: string) =>
  z
    .array(
      z.string().regex(/^[a-z0-9-]{1,40}$/, 'Use small letters and hyphens, such as zero-error.'),
    )
    .max(40)
    .optional()
    .transform(unlessEmpty)
    .meta({ title, description: 'You can leave this empty.' });

export interface Sizes {
  minSize: number;
  maxSize: number;
}

type SizeParameters = Record<keyof Sizes, z.ZodDefault<z.ZodInt>>;

export function sizeParameters(
  minSize: number,
  maxSize: number,
  largest: number,
  unit = 'mm',
): SizeParameters {
  const size = z.int().min(0).max(largest);
  return {
    minSize: size.default(minSize).meta({ title: `Smallest size (${unit})` }),
    maxSize: size.default(maxSize).meta({ title: `Largest size (${unit})` }),
  };
}

/** Round sizes that drawings use. */
const PREFERRED_SIZES = [
  2, 3, 4, 5, 6, 8, 10, 12, 14, 15, 16, 18, 20, 22, 24, 25, 28, 30, 32, 35, 36, 38, 40, 42, 45, 48,
  50, 55, 60, 63, 65, 70, 75, 80, 85, 90, 95, 100, 110, 120, 125, 140, 150, 160, 180, 200, 220, 250,
  280, 300, 315, 320, 360, 400, 450, 500, 560, 630, 710, 800, 900, 1000, 1250, 1600, 2000, 2500,
  3150, 4000,
];

export function preferredSizes({ minSize, maxSize }: Sizes): number[] {
  const sizes = PREFERRED_SIZES.filter((size) => size >= minSize && size <= maxSize);
  if (sizes.length === 0)
    throw new Refusal(`There is no standard size from ${minSize} to ${maxSize} mm.`);
  return sizes;
}

/** A set size, in the millimetres that a drawn one comes in. */
export const setSize = (typed: string): number =>
  Number(toDecimal(requirePositive(typed, 'mm', 'The size'), 'mm'));

/** The result, or undefined where the standard gives none. */
export function ifDefined<Value>(lookUp: () => Value): Value | undefined {
  try {
    return lookUp();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
