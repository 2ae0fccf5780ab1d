import { setTimeout as delay } from 'node:timers/promises';

const LONGEST_TURN_MS = 4;

/**
 * For a long loop on the main thread: it rests every few milliseconds, so that other requests are
 * served.
 */
export async function* inTurns<Part>(parts: Iterable<Part>): AsyncGenerator<Part> {
  let turnStarted = performance.now();
  for (const part of parts) {
    yield part;
    if (performance.now() - turnStarted < LONGEST_TURN_MS) continue;
    await delay(1);
    turnStarted = performance.now();
  }
}
