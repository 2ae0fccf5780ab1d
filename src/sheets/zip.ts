import { Unzip, UnzipInflate } from 'fflate';
import { Refusal } from '../engine/refusal.ts';

/** Small, so that a file that unpacks a thousandfold is stopped early. */
const PUSH_BYTES = 4096;

/** Counts the bytes as they come out, because the sizes that a zip declares cannot be trusted. */
export function unzipped(
  bytes: Uint8Array,
  wanted: RegExp,
  mostBytes: number,
): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let unpacked = 0;
  const zip = new Unzip((file) => {
    if (!wanted.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, last) => {
      if (error) throw error;
      unpacked += chunk.length;
      chunks.push(chunk);
      if (last) parts[file.name] = Buffer.concat(chunks);
    };
    file.start();
  });
  zip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PUSH_BYTES) {
    zip.push(bytes.subarray(at, at + PUSH_BYTES), at + PUSH_BYTES >= bytes.length);
    if (unpacked > mostBytes)
      throw new Refusal(
        `This file unpacks to more than ${mostBytes / 1e6} MB. Copy what you need into a new one.`,
      );
  }
  return parts;
}
