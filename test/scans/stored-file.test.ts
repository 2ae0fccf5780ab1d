import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { isDatabaseAway } from '../../src/db/connection.ts';
import { storeScanFile } from '../../src/db/scan-files.ts';
import { scans } from '../../src/db/schema.ts';
import { startFitmark } from '../support/fitmark.ts';

const { db, sql, person } = await startFitmark();
const trainer = await person(['trainer']);

const store = (chunks) =>
  db().transaction(async (tx) => {
    const [{ id }] = await tx
      .insert(scans)
      .values({ byId: trainer.id, pageCount: 1, pagesRead: 1 })
      .returning();
    await storeScanFile(tx, id, Readable.from(chunks));
    return id;
  });

test('every byte of a file is stored, in its order', async () => {
  const everyByte = Buffer.from([...Array(256).keys()]);
  const chunks = [everyByte, Buffer.alloc(300_000, everyByte), Buffer.from('\\.\n')];
  const id = await store(chunks);
  const rows = await sql`select content from scan_chunks where scan_id = ${id} order by position`;
  expect(rows.map(({ content }) => content.toString('hex'))).toEqual(
    chunks.map((chunk) => chunk.toString('hex')),
  );
});

test('a file that fails part-way leaves nothing, and the next one is stored', async () => {
  function* failing() {
    yield Buffer.from('half');
    throw new Error('The disk failed.');
  }
  await expect(store(failing())).rejects.toThrow('The disk failed.');
  await store([Buffer.from('whole')]);
  const rows = await sql`select encode(content, 'escape') as text from scan_chunks
    where content in ('half', 'whole')`;
  expect(rows).toEqual([{ text: 'whole' }]);
});

test('a database that goes away part-way is not blamed on the file', async () => {
  async function* interrupted() {
    yield Buffer.from('before');
    await sql`select pg_terminate_backend(pid, 5000) from pg_stat_activity
      where datname = current_database() and query like 'copy scan_chunks%'`;
    yield Buffer.from('after');
  }
  await expect(store(interrupted())).rejects.toSatisfy(isDatabaseAway);
});
