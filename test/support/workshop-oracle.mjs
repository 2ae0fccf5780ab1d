// The guide's tables in whole hundredths, worked without the engine: [last nominal size, allowance,
// plus, minus].
const TABLES = {
  running: [
    [6, 3, 1, 1],
    [12, 4, 1, 1],
    [19, 6, 1, 1],
    [25, 7, 1, 1],
    [32, 8, 1, 1],
    [38, 8, 2, 2],
    [50, 9, 2, 2],
    [63, 10, 2, 2],
    [76, 12, 2, 2],
    [100, 14, 2, 2],
  ],
  push: [
    [6, 1, 1, 0],
    [12, 1, 1, 0],
    [19, 1, 1, 0],
    [25, 1, 1, 0],
    [32, 2, 1, 1],
    [38, 2, 1, 1],
    [50, 2, 1, 1],
    [63, 2, 1, 1],
    [76, 3, 1, 1],
    [100, 3, 1, 1],
  ],
  drive: [
    [6, 0, 0, 1],
    [12, 0, 0, 1],
    [19, -1, 0, 1],
    [25, -1, 0, 1],
    [32, -1, 0, 1],
    [38, -1, 1, 1],
    [50, -1, 1, 1],
    [63, -1, 1, 1],
    [76, -2, 1, 1],
    [100, -2, 1, 1],
  ],
  force: [
    [6, 0, 0, 1],
    [12, -1, 0, 1],
    [19, -1, 0, 1],
    [25, -2, 0, 1],
    [32, -2, 0, 1],
    [38, -3, 1, 1],
    [50, -3, 1, 1],
    [63, -4, 1, 1],
    [76, -5, 1, 1],
    [100, -6, 1, 1],
  ],
  shrink: [
    [6, -1, 0, 1],
    [12, -2, 0, 1],
    [19, -2, 0, 1],
    [25, -3, 1, 1],
    [32, -4, 1, 1],
    [38, -5, 1, 1],
    [50, -6, 1, 1],
    [63, -7, 1, 1],
    [76, -8, 1, 1],
    [100, -9, 1, 1],
  ],
};

export const hundredths = (decimal) => Math.round(Number(decimal) * 100);
export const decimal = (count) => (count / 100).toFixed(2);
export const rowIndexOf = (shaft) =>
  TABLES.running.findIndex(([last]) => Math.round(hundredths(shaft) / 100) <= last);

export function boreOf({ shaft, fit }) {
  const [, allowance, plus, minus] = TABLES[fit][rowIndexOf(shaft)];
  const mean = hundredths(shaft) + allowance;
  return { max: decimal(mean + plus), min: decimal(mean - minus) };
}

/** The right answers to a paper of bush-bore questions, from what a learner is shown. */
export const solve = (questions) =>
  Object.fromEntries(
    questions.flatMap(({ given, fields }) =>
      fields.map(({ id, name }) => [id, boreOf(given)[name]]),
    ),
  );
