// Keeps one person's save from undoing another's unseen.

import type { Db } from '../../db/connection.ts';
import { takeTurn } from '../../db/connection.ts';
import { sha256 } from '../records/digest.ts';
import { differencesBetween } from './differences.ts';
import { Problem } from './problem.ts';

/** Stands for a thing as a form showed it. */
export const basisOf = (shown: unknown): string => sha256(JSON.stringify(shown)).slice(0, 24);

export interface Edit {
  /** Names the thing. Saves to it take turns. */
  subject: string;
  /** Empty from a sender that does not say what it saw. */
  basis: string;
  load(): Promise<unknown>;
  /** What is being saved, in the same shape. */
  sending(): unknown;
}

/**
 * The refusal lists all that the save would change, and carries the basis for a second, knowing
 * try.
 */
export async function refuseStaleSave(
  tx: Db,
  { subject, basis, load, sending }: Edit,
): Promise<void> {
  if (!basis) return;
  await takeTurn(tx, `editing ${subject}`);
  const saved = await load();
  if (basisOf(saved) === basis) return;
  const differences = differencesBetween(saved, sending(), ['Saved now', 'Yours']);
  if (differences.length === 0) return;
  const lines = [
    'Not saved: someone changed this while you had it open. What you typed is still here.',
    ...differences,
    'Copy their changes into your form. Saving again replaces their version with yours.',
  ];
  throw new Problem(409, lines.join('\n'), { basis: basisOf(saved) });
}
