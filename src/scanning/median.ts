/** The upper of the middle two, where there are two. It is 0 for no values. */
export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
