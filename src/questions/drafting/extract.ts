/**
 * `width` items around the wanted ones. `salt` moves the window, so that the answer is not always
 * in the middle.
 */
export function windowAround<Item>(
  items: readonly Item[],
  wanted: readonly number[],
  width: number,
  salt: number,
): Item[] {
  const first = Math.min(...wanted);
  const last = Math.max(...wanted);
  const spare = Math.max(2, width - (last - first + 1));
  const before = 1 + (Math.abs(Math.round(salt)) % (spare - 1));
  const length = last - first + 1 + spare;
  const start = Math.max(0, Math.min(first - before, items.length - length));
  return items.slice(start, start + length);
}

export const RANGE_NOTE = 'A row is over its first size, up to and including its second.';
