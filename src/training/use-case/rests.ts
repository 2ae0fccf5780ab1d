import { setTimeout as delay } from 'node:timers/promises';

const LONGEST_REST_MS = 6;

/**
 * For work that holds no lock on a paper, and so can rest after each part and leave the processor
 * to learners.
 */
export async function* withRests<Part>(
  parts: Iterable<Part> | AsyncIterable<Part>,
): AsyncGenerator<Part> {
  for await (const part of parts) {
    const started = performance.now();
    yield part;
    await delay(Math.min(performance.now() - started, LONGEST_REST_MS));
  }
}
