import { LIMITS } from '../../limits.ts';

export interface Page<Item> {
  items: Item[];
  page: number;
  more: boolean;
}

interface Pageable<Item> {
  limit(count: number): { offset(count: number): PromiseLike<Item[]> };
}

/** Fetches one row too many to learn whether there is a next page, so that nothing is counted. */
export async function pageOf<Item>(
  query: Pageable<Item>,
  page: number,
  size: number = LIMITS.pageSize,
): Promise<Page<Item>> {
  const rows = await query.limit(size + 1).offset((page - 1) * size);
  return { items: rows.slice(0, size), page, more: rows.length > size };
}

export function inBatches<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
