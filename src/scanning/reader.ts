import pLimit from 'p-limit';
import { backgroundWorker, WorkerEnded } from '../background.ts';
import { Refusal } from '../engine/refusal.ts';
import type { ScanTasks } from './worker.ts';

/** A page that takes longer than this is a bad page, and must not hold up the rest. */
const PATIENCE_MS = 60_000;

const ask = backgroundWorker<unknown, { value?: unknown; refusal?: string }>('scanning/worker.js', {
  patienceMs: PATIENCE_MS,
  ownProcess: true,
});

/** A worker that ends takes all its tasks with it. Tried again one at a time, only the one to blame fails. */
const inTurn = pLimit(1);

/** Runs one of the scanning worker's tasks. */
export async function inReader<Name extends keyof ScanTasks>(
  name: Name,
  input: Parameters<ScanTasks[Name]>[0],
): Promise<Awaited<ReturnType<ScanTasks[Name]>>> {
  const { value, refusal } = await ask({ name, input }).catch((error) =>
    error instanceof WorkerEnded ? inTurn(ask, { name, input }) : Promise.reject(error),
  );
  if (refusal) throw new Refusal(refusal);
  return value as Awaited<ReturnType<ScanTasks[Name]>>;
}
