// Counts the work that formulas do, so that a bound on it is the same on a busy machine as on a
// quiet one.

let stepsTaken = 0;

/** A step is about one division of two long numbers. */
export function takeSteps(count: number): void {
  stepsTaken += count;
}

/** Gives a function that says how many steps have been taken since this call. */
export function countSteps(): () => number {
  const before = stepsTaken;
  return () => stepsTaken - before;
}
