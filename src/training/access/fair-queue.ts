/**
 * Runs a few tasks at a time, taking one from each lane in turn, so that a flood in one lane holds
 * up no other.
 */
export class FairQueue {
  /** A Map keeps its order, so a lane that is served goes to the back. */
  private readonly lanes = new Map<string, (() => void)[]>();
  private free: number;

  constructor(atOnce: number) {
    this.free = atOnce;
  }

  waitingIn(lane: string): number {
    return this.lanes.get(lane)?.length ?? 0;
  }

  async run<Result>(lane: string, task: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else
      await new Promise<void>((start) =>
        this.lanes.set(lane, [...(this.lanes.get(lane) ?? []), start]),
      );
    try {
      return await task();
    } finally {
      this.startNext();
    }
  }

  private startNext(): void {
    const [[lane, [start, ...rest]] = ['', []]] = this.lanes;
    this.lanes.delete(lane);
    if (rest.length > 0) this.lanes.set(lane, rest);
    if (start) start();
    else this.free++;
  }
}
