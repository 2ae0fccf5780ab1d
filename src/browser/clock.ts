// The countdown. Only the server's clock decides anything, so the page keeps asking it.

import { request } from './request.ts';

const ASK_EVERY_MS = 5000;
const TICK_MS = 100;
const SHOWN_WITHIN_SECONDS = 3 * 3600;

export class Clock {
  /** By the wall clock, which goes on while a phone sleeps. */
  private end = Number.POSITIVE_INFINITY;
  private lastAsked = Date.now();
  private asking = false;

  constructor(
    private readonly url: string,
    secondsLeft: number | null,
    private readonly onTick: (msLeft: number) => void,
    private readonly onClosed: () => void,
  ) {
    // The page may have taken a while to arrive and start.
    this.set(secondsLeft, performance.timing.responseStart || Date.now());
    setInterval(() => this.tick(), TICK_MS);
    this.tick();
  }

  /**
   * Counts from when the question was sent, so that a slow link makes the page early and never
   * late.
   */
  private set(secondsLeft: number | null, asAt: number): void {
    this.end = secondsLeft === null ? Number.POSITIVE_INFINITY : asAt + secondsLeft * 1000;
  }

  private tick(): void {
    const left = Math.max(0, this.end - Date.now());
    const seconds = Math.ceil(left / 1000);
    const text =
      seconds <= SHOWN_WITHIN_SECONDS
        ? `Time left ${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`
        : '';
    const face = document.getElementById('time-left');
    if (face && face.textContent !== text) face.textContent = text;
    this.onTick(left);
    // Once the time is up, the server has either closed the paper or given extra time.
    if (
      !document.hidden &&
      !this.asking &&
      Date.now() - this.lastAsked > (left > 0 ? ASK_EVERY_MS : 700)
    )
      void this.ask();
  }

  private async ask(): Promise<void> {
    this.asking = true;
    this.lastAsked = Date.now();
    const [status, reply] = await request<{ open: boolean; secondsLeft: number | null }>(this.url);
    this.asking = false;
    if (status !== 200) return;
    if (reply.open) this.set(reply.secondsLeft ?? null, this.lastAsked);
    else this.onClosed();
  }
}
