import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Puts the bytes in a private file for as long as `use` takes. They need never all be in memory.
 */
export async function withFile<Result>(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'fitmark-upload-'));
  try {
    await writeFile(join(folder, 'file'), chunks, { mode: 0o600 });
    return await use(join(folder, 'file'));
  } finally {
    await rm(folder, { recursive: true });
  }
}
