// This folder is for what all use cases share: refusals, inputs, paging and acting once.

export type ProblemStatus = 400 | 401 | 403 | 404 | 409 | 413 | 422 | 429 | 500 | 503;

/** A refusal for the person who asked. `extra` goes into the API's reply beside the message. */
export class Problem extends Error {
  override name = 'Problem';
  readonly status: ProblemStatus;
  readonly extra: Record<string, unknown>;

  constructor(status: ProblemStatus, message: string, extra: Record<string, unknown> = {}) {
    super(message);
    this.status = status;
    this.extra = extra;
  }
}

export const forbidden = (message: string): Problem => new Problem(403, message);
export const conflict = (message: string): Problem => new Problem(409, message);
export const invalid = (message: string): Problem => new Problem(422, message);

/** Also for what exists but is someone else's, so that ids cannot be probed. */
export const notFound = (what: string): Problem => new Problem(404, `That ${what} was not found.`);

export function found<Row>(rows: readonly Row[], what: string): Row {
  const [row] = rows;
  if (!row) throw notFound(what);
  return row;
}

/**
 * A rule gives its objection, or nothing. Use cases enforce it; pages use the same rule to decide
 * what to offer.
 */
export function enforce(objection: Problem | undefined): void {
  if (objection) throw objection;
}
