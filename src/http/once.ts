import { createHash } from 'node:crypto';
import { actOnce } from '../training/use-case/once.ts';
import type { Call } from './call.ts';

export const hashOf = (parts: (string | Uint8Array)[]): string =>
  parts.reduce((hash, part) => hash.update(part).update('\0'), createHash('sha256')).digest('hex');

/** Gives a repeated request the very response that the first one got. */
export async function respondOnce<Asked extends Call>(
  call: Asked,
  key: string,
  requestHash: string,
  respond: (call: Asked) => Promise<Response>,
): Promise<Response> {
  const stored = await actOnce(call.db, call.actor, key, requestHash, async (db) => {
    const response = await respond({ ...call, db });
    const head = JSON.stringify({ status: response.status, headers: [...response.headers] });
    return Buffer.concat([Buffer.from(`${head}\n`), Buffer.from(await response.arrayBuffer())]);
  });
  const end = stored.indexOf('\n');
  return new Response(
    end + 1 < stored.length ? stored.subarray(end + 1) : null,
    JSON.parse(stored.subarray(0, end).toString()),
  );
}
