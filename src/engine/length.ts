declare const brand: unique symbol;

/** A whole number of nanometres, so that sums are exact in both millimetres and inches. */
export type Length = number & { readonly [brand]: 'Length' };

export const NANOMETRES = {
  mm: 1_000_000,
  µm: 1_000,
  cm: 10_000_000,
  in: 25_400_000,
  thou: 25_400,
} as const;
export type Unit = keyof typeof NANOMETRES;

const MOST_PLACES = 6;

export function nanometres(count: number): Length {
  if (!Number.isSafeInteger(count))
    throw new RangeError(`${count} is not a whole number of nanometres.`);
  // Adding zero turns −0 into 0.
  return (count + 0) as Length;
}

/** Cuts towards zero below a nanometre, which never moves a value across a rounding boundary. */
export function fromRatio(numerator: bigint, denominator: bigint, unit: Unit): Length {
  return nanometres(Number((numerator * BigInt(NANOMETRES[unit])) / denominator));
}

/** For plain decimals in code and tables. What a person typed goes through `readLength`. */
export function fromDecimal(decimal: string | number, unit: Unit): Length {
  const match = /^([+-]?)(\d+)(?:\.(\d+))?$/.exec(String(decimal));
  if (!match) throw new RangeError(`${decimal} is not a plain decimal.`);
  const [, sign, whole, fraction = ''] = match;
  return fromRatio(
    BigInt(`${sign}${whole}${fraction}`),
    BigInt(`1${'0'.repeat(fraction.length)}`),
    unit,
  );
}

export const mm = (decimal: string | number): Length => fromDecimal(decimal, 'mm');
export const microns = (decimal: string | number): Length => fromDecimal(decimal, 'µm');
export const inches = (decimal: string | number): Length => fromDecimal(decimal, 'in');
export const ZERO: Length = nanometres(0);

export const add = (...lengths: Length[]): Length =>
  nanometres(lengths.reduce((sum, next) => sum + next, 0));
export const subtract = (from: Length, amount: Length): Length => nanometres(from - amount);
export const negate = (length: Length): Length => nanometres(-length);
export const magnitude = (length: Length): Length => nanometres(Math.abs(length));
export const times = (length: Length, factor: number): Length => nanometres(length * factor);
export const divide = (length: Length, parts: number): Length => nanometres(length / parts);

/** Rounds half away from zero. */
export function roundTo(length: Length, step: Length): Length {
  const size = Math.abs(length);
  const remainder = size % step;
  return nanometres(Math.sign(length) * (size - remainder + (remainder * 2 >= step ? step : 0)));
}

/** The coarsest of `step`, a tenth of it, and so on, that shows each of the lengths exactly. */
export function resolutionFor(lengths: readonly Length[], step: Length): Length {
  const exact = lengths.every((length) => length % step === 0);
  return exact || step % 10 !== 0 ? step : resolutionFor(lengths, divide(step, 10));
}

/** A plain decimal with at least `places` decimals, and more where the value needs them. */
export function toDecimal(length: Length, unit: Unit, places = 0): string {
  const size = Math.abs(length);
  const perUnit = NANOMETRES[unit];
  const remainder = size % perUnit;
  const millionths =
    ((size - remainder) / perUnit) * 1_000_000 + Math.round((remainder * 1_000_000) / perUnit);
  const digits = String(millionths).padStart(MOST_PLACES + 1, '0');
  const fraction = digits.slice(-MOST_PLACES).replace(/0+$/, '').padEnd(places, '0');
  return `${length < 0 ? '-' : ''}${digits.slice(0, -MOST_PLACES)}${fraction && `.${fraction}`}`;
}

/** How many decimals a resolution has: 2 for 0.01 mm. */
export const placesOf = (resolution: Length, unit: Unit): number =>
  Math.max(0, Math.round(Math.log10(NANOMETRES[unit] / resolution)));
