import { LIMITS } from '../limits.ts';
import { Refusal } from './refusal.ts';
import { type Reading, tidyTyped, unreadable } from './typed-text.ts';

/** A whole number of seconds of arc. */
export type Angle = number;

export const angle = (degrees: number, minutes = 0, seconds = 0): Angle =>
  degrees * 3600 + minutes * 60 + seconds;

export const MINUTE: Angle = angle(0, 1);
export const DEGREE: Angle = angle(1);

export const roundAngle = (seconds: number, step: Angle): Angle =>
  Math.round(seconds / step) * step;

export function angleParts(value: Angle): { degrees: number; minutes: number; seconds: number } {
  return {
    degrees: Math.floor(value / 3600),
    minutes: Math.floor(value / 60) % 60,
    seconds: value % 60,
  };
}

/** 29° 45′ 30″, leaving out seconds, and then minutes, that are zero. */
export function formatAngle(value: Angle): string {
  const { degrees, minutes, seconds } = angleParts(value);
  return `${degrees}°${minutes || seconds ? ` ${minutes}′` : ''}${seconds ? ` ${seconds}″` : ''}`;
}

const DECIMAL_DEGREES = /^(\d{1,3})[.,](\d{1,9}) ?°?$/;
const MARKED = /^(?:(\d{1,3}) ?° ?)?(?:(\d{1,3}) ?' ?)?(?:(\d{1,3}) ?")?$/;
const IN_ORDER = /^(\d{1,3})(?:(?: ?[°:] ?| )(\d{1,2})(?:(?: ?[':] ?| )(\d{1,2}))?)?$/;

/** Reads 29°45′30″, 29 45 30, 29d 45m 30s, or decimal degrees to the nearest second. */
export function readAngle(typed: string): Reading<Angle> {
  const text = tidyTyped(typed.slice(0, LIMITS.numberCharacters))
    .toLowerCase()
    .replace(/deg(rees?)?|[dº˚]/g, '°')
    .replace(/min(utes?)?|m/g, "'")
    .replace(/sec(onds?)?|s/g, '"');
  if (typed.length > LIMITS.numberCharacters)
    return unreadable('This is too long to be one angle.');
  if (text === '') return { status: 'blank' };

  const [, whole, decimals] = DECIMAL_DEGREES.exec(text) ?? [];
  if (whole && decimals) {
    return {
      status: 'read',
      value: angle(Number(whole)) + Math.round((Number(decimals) * 3600) / 10 ** decimals.length),
    };
  }
  const parts = MARKED.exec(text) ?? IN_ORDER.exec(text);
  if (!parts)
    return unreadable(
      'Type one angle: degrees, minutes and seconds with spaces between, such as 29 45 30.',
    );
  return {
    status: 'read',
    value: angle(Number(parts[1] ?? 0), Number(parts[2] ?? 0), Number(parts[3] ?? 0)),
  };
}

export function requireAngle(typed: string): Angle {
  const reading = readAngle(typed);
  if (reading.status === 'read') return reading.value;
  throw new Refusal(reading.status === 'blank' ? 'The angle is missing.' : reading.reason);
}
