import { formatAngle, readAngle } from './angle.ts';
import type { Length, Unit } from './length.ts';
import { type DecimalMark, notation, withDecimalMark } from './notation.ts';
import { readNumber, unitNameOf } from './read-length.ts';

export interface NumberBox {
  type: string;
  unit?: Unit;
  otherUnit?: string;
  resolution?: Length;
}

/**
 * How an answer will be read. The server and the browser both use this, so they cannot disagree.
 */
export function echo(
  { type, unit, otherUnit, resolution }: NumberBox,
  typed: string,
  mark: DecimalMark,
): { text: string; unreadable: boolean } {
  const reading =
    type === 'angle'
      ? readAngle(typed)
      : unit && readNumber(typed, { unit, otherUnit, resolution });
  if (!reading || reading.status === 'blank') return { text: '', unreadable: false };
  if (reading.status === 'unreadable') return { text: reading.reason, unreadable: true };
  const value =
    unit && resolution
      ? `${notation(unit, resolution).plain(reading.value as Length)} ${unitNameOf({ unit, otherUnit })}`.trim()
      : formatAngle(reading.value);
  return { text: `Read as ${withDecimalMark(value, mark)}`, unreadable: false };
}

/** For phones whose number pad has no minus key. */
export const flipSign = (typed: string): string =>
  /^\s*[-−–]/.test(typed)
    ? typed.replace(/^\s*[-−–]\s*/, '')
    : `-${typed.replace(/^\s*\+?\s*/, '')}`;
