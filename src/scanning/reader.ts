import { backgroundWorker } from '../background.ts';
import { Refusal } from '../engine/refusal.ts';
import type { ScanTasks } from './worker.ts';

/** A page that takes longer than this is a bad page, and must not hold up the rest. */
const PATIENCE_MS = 60_000;

const ask = backgroundWorker<unknown, { value?: unknown; refusal?: string }>('scanning/worker.js', PATIENCE_MS);

/** Runs one of the scanning worker's tasks. */
export async function inReader<Name extends keyof ScanTasks>(
  name: Name,
  input: Parameters<ScanTasks[Name]>[0],
): Promise<Awaited<ReturnType<ScanTasks[Name]>>> {
  const { value, refusal } = await ask({ name, input });
  if (refusal) throw new Refusal(refusal);
  return value as Awaited<ReturnType<ScanTasks[Name]>>;
}
