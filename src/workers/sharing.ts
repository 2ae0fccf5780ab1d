// Shares work among several workers of one kind.

type WithWorker<Worker> = <Result>(work: (worker: Worker) => Promise<Result>) => Promise<Result>;

/** Each piece of work goes to the first of the least busy, so a quiet centre only ever starts one. */
export function sharedAmong<Worker>(workers: Worker[]): WithWorker<Worker> {
  const loads = workers.map((worker) => ({ worker, inHand: 0 }));
  return async (work) => {
    const freest = loads.reduce((best, each) => (each.inHand < best.inHand ? each : best));
    freest.inHand++;
    try {
      return await work(freest.worker);
    } finally {
      freest.inHand--;
    }
  };
}
