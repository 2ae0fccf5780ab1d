import { timingSafeEqual } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { LIMITS } from '../../limits.ts';
import { sharedAmong } from '../../workers/sharing.ts';
import { backgroundWorker } from '../../workers/worker.ts';
import { randomText, randomToken } from '../records/digest.ts';
import type { ScryptTask, ScryptTasks } from './scrypt-worker.ts';

/** One on each core, within reason: each takes 32 MB. */
export const HASHES_AT_ONCE = Math.min(availableParallelism(), 4);

const withHasher = sharedAmong(
  Array.from({ length: HASHES_AT_ONCE }, () =>
    backgroundWorker<ScryptTasks>('training/access/scrypt-worker.js', {
      title: 'password checker',
    }),
  ),
);

const scrypt = (task: ScryptTask): Promise<string> => withHasher((run) => run('scrypt', task));

const CHOSEN_COST = { N: 2 ** 15, r: 8, p: 1 };
/**
 * A one-time password has 59 random bits, so it needs less stretching, and a class of them stays
 * quick.
 */
const ONE_TIME_COST = { N: 2 ** 12, r: 8, p: 1 };

export const newPassword = z
  .string()
  .min(8, 'Use at least 8 characters.')
  .max(LIMITS.passwordCharacters);

export async function hashPassword(password: string, cost = CHOSEN_COST): Promise<string> {
  const salt = randomToken();
  return [
    'scrypt',
    cost.N,
    cost.r,
    cost.p,
    salt,
    await scrypt({ password: password.normalize('NFKC'), salt, ...cost }),
  ].join('$');
}

export async function passwordMatches(password: string, stored: string): Promise<boolean> {
  const [, N, r, p, salt = '', hash = ''] = stored.split('$');
  const computed = await scrypt({
    password: password.normalize('NFKC'),
    salt,
    N: Number(N),
    r: Number(r),
    p: Number(p),
  });
  return timingSafeEqual(Buffer.from(computed), Buffer.from(hash));
}

/** Small letters and digits that cannot be taken for each other on a printed log-in card. */
export async function oneTimePassword(): Promise<{ password: string; passwordHash: string }> {
  const password = [1, 2, 3].map(() => randomText('abcdefghjkmnpqrstuvwxyz23456789', 4)).join('-');
  return { password, passwordHash: await hashPassword(password, ONE_TIME_COST) };
}
