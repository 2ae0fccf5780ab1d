import type { IncomingMessage } from 'node:http';
import { Problem } from '../training/use-case/problem.ts';

export function readBytes(incoming: IncomingMessage, limit: number): Promise<Buffer<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const refuse = (): void =>
      reject(new Problem(413, `This is too large. The limit is ${Math.floor(limit / 1e6)} MB.`));
    const abandon = (): void => reject(new Problem(400, 'The request was cut off.'));
    if (Number(incoming.headers['content-length']) > limit) return refuse();
    if (incoming.destroyed) return abandon();
    // Filled as it arrives, because joining twenty megabytes at the end would stall other requests.
    const whole = Buffer.allocUnsafe(Number(incoming.headers['content-length']) || 0);
    const undeclared: Buffer[] = [];
    let size = 0;
    incoming.on('data', (chunk: Buffer) => {
      if (size + chunk.length > limit) refuse();
      else if (whole.length > 0) chunk.copy(whole, size);
      else undeclared.push(chunk);
      size += chunk.length;
    });
    incoming.once('error', abandon);
    incoming.once('end', () =>
      resolve(whole.length > 0 ? whole.subarray(0, size) : Buffer.concat(undeclared)),
    );
  });
}
