// Stores a scanned file in chunks. An INSERT would send each one as hex, which is much slower.

import { pipeline } from 'node:stream/promises';
import type { Sql } from 'postgres';
import type { Db } from './connection.ts';

// The parts of Postgres's binary COPY format.
const SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1');
const NO_FLAGS = 0;
const NO_EXTENSION = 0;
const FIELDS_IN_A_ROW = 3;
const END_OF_ROWS = -1;

function integer(value: number, bytes: 2 | 4): Buffer {
  const written = Buffer.alloc(bytes);
  written.writeIntBE(value, 0, bytes);
  return written;
}

const field = (value: Buffer): Buffer => Buffer.concat([integer(value.length, 4), value]);

async function* rowsOf(scanId: string, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const id = field(Buffer.from(scanId.replaceAll('-', ''), 'hex'));
  yield Buffer.concat([SIGNATURE, integer(NO_FLAGS, 4), integer(NO_EXTENSION, 4)]);
  let position = 0;
  for await (const chunk of chunks) {
    const place = field(integer(position++, 4));
    yield Buffer.concat([integer(FIELDS_IN_A_ROW, 2), id, place, integer(chunk.length, 4)]);
    yield chunk;
  }
  yield integer(END_OF_ROWS, 2);
}

/** Drizzle has no COPY, so this uses the driver's own connection for the transaction. */
export async function storeScanFile(
  tx: Db,
  scanId: string,
  chunks: AsyncIterable<Buffer>,
): Promise<void> {
  const { client } = tx._.session as unknown as { client: Sql };
  const copy = client`copy scan_chunks (scan_id, position, content) from stdin (format binary)`;
  await pipeline(rowsOf(scanId, chunks), await copy.writable());
}
