/** For `filter`, which then drops the gaps from the type too. */
export const isPresent = <Value>(value: Value | null | undefined): value is Value =>
  value !== null && value !== undefined;
