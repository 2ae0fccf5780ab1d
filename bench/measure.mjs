import autocannon from 'autocannon';

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
export const median = (values) => percentile(values, 0.5);

export async function millisecondsOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/**
 * Takes the measures in turn, round after round, so that a slow moment falls on all alike. The
 * first round only warms up.
 */
export async function mediansOf(rounds, ...measures) {
  const results = measures.map(() => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, measure] of measures.entries()) results[index].push(await measure());
  }
  return results.map((values) => median(values.slice(1)));
}

/** Requests a second over 32 connections. Any reply but success fails the run. */
export async function rateOf(url, amount, requestAt) {
  let sent = 0;
  let lastReply = 0;
  const started = performance.now();
  const run = autocannon({
    url,
    connections: 32,
    amount,
    requests: [{ setupRequest: (request) => ({ ...request, ...requestAt(sent++) }) }],
  });
  run.on('response', () => {
    lastReply = performance.now();
  });
  const { non2xx, errors } = await run;
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} of ${amount} requests failed.`);
  return (amount * 1000) / (lastReply - started);
}
