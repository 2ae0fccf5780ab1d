// Whether the ink could plausibly be the key, though it was read as something else.

import type { Doubt, Read, ReadDigit } from '../../scanning/boxes/reading.ts';

/** The least chance at which a person must look. The network is often far too sure of itself. */
const PLAUSIBLE = 0.00005;

/** One person's way of writing the first is another's way of writing the second. */
const LOOK_ALIKES = ['17', '71', '49', '94', '06', '60'];

function chanceOf(digit: ReadDigit | undefined, read?: number, wanted?: number): number {
  const chance = digit?.chances[wanted ?? -1] ?? 0;
  return LOOK_ALIKES.includes(`${read}${wanted}`) ? Math.max(chance, PLAUSIBLE) : chance;
}

/** By its place value: each digit, and where it stands in the text. */
function placesIn(text: string): Map<string, { digit: number; at: number }> {
  const groups = [...text.matchAll(/\d+/g)];
  const places = groups.flatMap(({ 0: digits, index }, group) =>
    Array.from(digits, (digit, offset) => {
      const place = text[index - 1] === '.' ? offset : digits.length - offset;
      return [`${group} ${place}`, { digit: Number(digit), at: index + offset }] as const;
    }),
  );
  return new Map(places);
}

const figuresOf = (text: string): string => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');

function isOneShort(shorter: string, longer: string): boolean {
  return Array.from(longer, (_, at) => longer.slice(0, at) + longer.slice(at + 1)).includes(
    shorter,
  );
}

export interface Warning {
  doubt: Doubt;
  /** The digits to look at. */
  digits: ReadDigit[];
}

/** `key` is in its plain form, and is not what the reading comes to. */
export function warningFor({ reading, digits = [] }: Read, key: string): Warning | undefined {
  if (digits.length === 0) return undefined;
  const written = placesIn(reading);
  const wanted = placesIn(key);
  const differing = [...new Set([...written.keys(), ...wanted.keys()])].filter(
    (place) => (written.get(place)?.digit ?? 0) !== (wanted.get(place)?.digit ?? 0),
  );
  if (differing.length === 0) return { doubt: 'sign', digits: [] };
  if (figuresOf(reading) === figuresOf(key)) return { doubt: 'decimal-mark', digits: [] };

  const suspects = differing.map((place) => {
    const digit = digits.find(({ at }) => at === written.get(place)?.at);
    return { digit, chance: chanceOf(digit, written.get(place)?.digit, wanted.get(place)?.digit) };
  });
  const chance = suspects.reduce((all, each) => all * each.chance, 1);
  if (chance >= PLAUSIBLE)
    return { doubt: 'unsure', digits: suspects.map(({ digit }) => digit as ReadDigit) };
  // A faint digit may have been missed, or a stray mark read as one.
  const [few = '', many = ''] = [reading, key]
    .map((text) => text.replace(/\D/g, ''))
    .sort((a, b) => a.length - b.length);
  return isOneShort(few, many) ? { doubt: 'unsure', digits: [] } : undefined;
}
