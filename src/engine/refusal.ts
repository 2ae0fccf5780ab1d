/**
 * Input that has no answer, such as a class that the standard does not define. The message says
 * why.
 */
export class Refusal extends Error {
  override name = 'Refusal';
}

function withLocation(where: string, error: unknown): unknown {
  return error instanceof Refusal ? new Refusal(`${where}: ${error.message}`) : error;
}

/** Runs `work`, and puts the place before the reason of any refusal. */
export function explained<Value>(where: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw withLocation(where, error);
  }
}

export function explainedLater<Value>(where: string, work: Promise<Value>): Promise<Value> {
  return work.catch((error) => Promise.reject(withLocation(where, error)));
}
