import {
  inches,
  type Length,
  magnitude,
  microns,
  mm,
  placesOf,
  toDecimal,
  type Unit,
} from './length.ts';

export type DecimalMark = '.' | ',';

/** Writes lengths for people, in one unit and to one resolution. */
export interface Notation {
  unit: Unit;
  resolution: Length;
  /** 25.10, as the API carries it. */
  decimal(length: Length): string;
  /** 25.10 or −0.06, with a true minus sign. */
  plain(length: Length): string;
  /** +0.07, −0.06 or 0. */
  signed(length: Length): string;
  /** 25.10 mm. */
  withUnit(length: Length): string;
  /** 25.03 + 0.07, or 25.03 − 0.06 when the change is negative. */
  sum(start: Length, change: Length): string;
}

export function notation(unit: Unit, resolution: Length): Notation {
  const places = placesOf(resolution, unit);
  const decimal = (length: Length): string => toDecimal(length, unit, places);
  const plain = (length: Length): string => decimal(length).replace('-', '−');
  return {
    unit,
    resolution,
    decimal,
    plain,
    signed: (length) => (length === 0 ? '0' : `${length > 0 ? '+' : ''}${plain(length)}`),
    withUnit: (length) => `${plain(length)} ${unit}`,
    sum: (start, change) => `${plain(start)} ${change < 0 ? '−' : '+'} ${plain(magnitude(change))}`,
  };
}

export const HUNDREDTHS: Notation = notation('mm', mm('0.01'));
export const THOUSANDTHS: Notation = notation('mm', mm('0.001'));
export const MILLIMETRES: Notation = notation('mm', mm(1));
export const MICRONS: Notation = notation('µm', microns(1));
export const INCHES: Notation = notation('in', inches('0.0001'));

/** For Fitmark's own text, which is stored with points. A name such as B4.1 or 4.2.1 keeps them. */
export function withDecimalMark(text: string, mark: DecimalMark): string {
  if (mark === '.') return text;
  return text.replace(/[A-Za-z]?\d+(?:\.\d+)+/g, (number) =>
    /^\d+\.\d+$/.test(number) ? number.replace('.', mark) : number,
  );
}

/**
 * 9/16 or 1-1/8, for a size in sixteenths of an inch. One that lies between two of them is a
 * decimal.
 */
export function inchFraction(sixteenths: number): string {
  if (!Number.isInteger(sixteenths)) return String(Number((sixteenths / 16).toFixed(6)));
  const whole = Math.floor(sixteenths / 16);
  const part = sixteenths % 16;
  if (part === 0) return String(whole);
  const common = [8, 4, 2].find((factor) => part % factor === 0) ?? 1;
  return `${whole > 0 ? `${whole}-` : ''}${part / common}/${16 / common}`;
}
