import { setTimeout as delay } from 'node:timers/promises';

const SHORTEST_REST_MS = 1;
const LONGEST_REST_MS = 6;

/**
 * For work that holds no lock on a paper, and so can rest after each part and leave the processor
 * to learners.
 */
export async function* withRests<Part>(
  parts: Iterable<Part> | AsyncIterable<Part>,
): AsyncGenerator<Part> {
  let owed = 0;
  for await (const part of parts) {
    const started = performance.now();
    yield part;
    owed += performance.now() - started;
    // A timer takes at least this long, which would be too much after each tiny part.
    if (owed < SHORTEST_REST_MS) continue;
    await delay(Math.min(owed, LONGEST_REST_MS));
    owed = 0;
  }
}
