// A scanned pile arrives as the bare bytes of its file, and goes to disk as it comes.

import { createHash } from 'node:crypto';
import { LIMITS } from '../limits.ts';
import { withFile } from '../scanning/files/temporary.ts';
import { requireScanner, startScan } from '../training/scans/uploads.ts';
import { Problem } from '../training/use-case/problem.ts';
import { withRests } from '../training/use-case/rests.ts';
import type { Call, Context } from './call.ts';
import { respondOnce } from './once.ts';

const tooLarge = (): Problem =>
  new Problem(
    413,
    `This is too large. The limit is ${LIMITS.scanBytes / 1e6} MB. Scan the pile in parts.`,
  );

export function receivePile(c: Context, call: Call): Promise<Response> {
  requireScanner(call.actor);
  const { incoming } = c.env;
  const hash = createHash('sha256');
  const key = c.req.header('idempotency-key');
  if (Number(incoming.headers['content-length']) > LIMITS.scanBytes) throw tooLarge();

  async function* chunks(): AsyncGenerator<Buffer> {
    let size = 0;
    try {
      for await (const chunk of withRests<Buffer>(incoming.iterator({ destroyOnReturn: false }))) {
        size += chunk.length;
        if (size > LIMITS.scanBytes) break;
        if (key) hash.update(chunk);
        yield chunk;
      }
    } catch {
      throw new Problem(400, 'The request was cut off.');
    }
    if (size > LIMITS.scanBytes) throw tooLarge();
  }
  return withFile(chunks(), (path) => {
    const act = async ({ db, actor }: Call): Promise<Response> =>
      c.json(await startScan(db, actor, path), 202);
    return key ? respondOnce(call, key, hash.digest('hex'), act) : act(call);
  });
}
