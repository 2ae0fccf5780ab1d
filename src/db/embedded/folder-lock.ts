import { createHash } from 'node:crypto';
import { realpath, rm } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function socketName(name: string): string {
  // Node 20 pads this name to its full length and later versions do not, so it is padded here for
  // them all.
  if (process.platform === 'linux') return `\0${name}`.padEnd(108, '\0');
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name);
}

const listen = (address: string): Promise<Server | undefined> =>
  new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', () => resolve(undefined)).listen(address, () => resolve(server.unref()));
  });

const answers = (address: string): Promise<boolean> =>
  new Promise((resolve) => {
    connect(address, () => resolve(true)).once('error', () => resolve(false));
  });

/**
 * Claims a data folder, or gives undefined if another process has it.
 * The lock is a listening socket, which the system frees however the process ends.
 */
export async function lockFolder(folder: string): Promise<{ release(): void } | undefined> {
  const address = socketName(
    `fitmark-${createHash('sha256')
      .update(await realpath(folder))
      .digest('hex')
      .slice(0, 24)}`,
  );
  let server = await listen(address);
  if (!server && process.platform === 'darwin' && !(await answers(address))) {
    await rm(address, { force: true });
    server = await listen(address);
  }
  return server && { release: server.close.bind(server) };
}
