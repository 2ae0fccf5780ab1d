// Copying many megabytes in one message would stall the main thread, so a large parcel travels in
// pieces.

import { randomUUID } from 'node:crypto';
import { MachineFault } from '../machine-fault.ts';
import type { RunTask } from './worker.ts';

const BYTES_IN_A_PIECE = 500_000;

/** Bytes on the way in, and whole texts on the way back. */
type Piece = Uint8Array | string[];

/** The worker's side: parcels by id, each a list of pieces. */
const parcels = new Map<string, Piece[]>();

export const PARCEL_TASKS = {
  addPiece({ id, piece }: { id: string; piece: Uint8Array }): void {
    parcels.set(id, [...(parcels.get(id) ?? []), piece]);
  },
  takePiece(id: string): Piece | undefined {
    const piece = parcels.get(id)?.shift();
    if (!piece) parcels.delete(id);
    return piece;
  },
};

export function* piecesOf(bytes: Uint8Array, size = BYTES_IN_A_PIECE): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size)
    yield bytes.subarray(start, start + size);
}

export function openParcel(id: string): Buffer {
  const pieces = parcels.get(id) ?? [];
  parcels.delete(id);
  return Buffer.concat(pieces as Uint8Array[]);
}

export function packTexts(texts: string[]): string {
  const groups: string[][] = [];
  let size = BYTES_IN_A_PIECE;
  for (const text of texts) {
    if (size >= BYTES_IN_A_PIECE) {
      groups.push([]);
      size = 0;
    }
    groups.at(-1)?.push(text);
    size += text.length;
  }
  const id = randomUUID();
  parcels.set(id, groups);
  return id;
}

type Run = RunTask<typeof PARCEL_TASKS>;

export async function sendParcel(run: Run, bytes: Uint8Array): Promise<string> {
  const id = randomUUID();
  for (const piece of piecesOf(bytes)) await run('addPiece', { id, piece });
  return id;
}

export async function fetchTexts(run: Run, id: string, count: number): Promise<string[]> {
  const texts: string[] = [];
  for (let piece = await run('takePiece', id); piece; piece = await run('takePiece', id))
    texts.push(...(piece as string[]));
  if (texts.length !== count) throw new MachineFault('A worker ended in the middle of this file.');
  return texts;
}
