import type { IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { readBytes } from '../http/input.ts';
import { LIMITS } from '../limits.ts';
import { checkedText } from '../training/use-case/json.ts';
import { Problem } from '../training/use-case/problem.ts';
import { piecesOf } from '../workers/parcels.ts';
import { inTurns } from '../workers/turns.ts';
import { FormValues } from './form-values.ts';

/** A previewed file comes back as base64, a third larger. */
const MULTIPART_ROOM = 1.4;
const BYTES_AT_A_TIME = 32_000;

const unreadableForm = (): Problem =>
  new Problem(400, 'The form could not be read. Please try again.');

/** Browsers send a line break as CR LF, and scripts as LF. It must be the same text either way. */
const tidied = (text: string): string => checkedText(text).replaceAll('\r\n', '\n');

async function joined(chunks: Buffer[]): Promise<Buffer> {
  const whole = Buffer.allocUnsafe(chunks.reduce((sum, { length }) => sum + length, 0));
  let size = 0;
  for await (const chunk of inTurns(chunks)) size += chunk.copy(whole, size);
  return whole;
}

/** An editor's form has thousands of parts, so it is parsed a slice at a time. */
async function partsOf(
  bytes: Buffer,
  type: string,
): Promise<{ fields: [string, string][]; files: FormValues['files'] }> {
  const fields: [string, string][] = [];
  const files: [name: string, chunks: Buffer[]][] = [];
  const parser = new Busboy({
    headers: { 'content-type': type },
    limits: { fieldSize: bytes.length + 1 },
  });
  const previewed: Buffer[] = [];
  files.push(['previewed', previewed]);
  parser.on('field', (name, value) => {
    if (name === 'previewed') previewed.push(Buffer.from(value, 'base64'));
    else fields.push([name ?? '', value]);
  });
  parser.on('file', (name, file) => {
    const chunks: Buffer[] = [];
    files.push([name ?? '', chunks]);
    // The parser reports the same error.
    file.on('data', (chunk) => chunks.push(chunk)).on('error', () => {});
  });
  await pipeline(inTurns(piecesOf(bytes, BYTES_AT_A_TIME)), parser);
  const chosen: FormValues['files'] = [];
  for (const [name, chunks] of files)
    if (chunks.length > 0) chosen.push([name, await joined(chunks)]);
  return { fields, files: chosen };
}

export async function readForm(
  incoming: IncomingMessage,
  mostBytes: number = LIMITS.uploadBytes,
): Promise<FormValues> {
  const type = incoming.headers['content-type'] ?? '';
  const isMultipart = type.startsWith('multipart/');
  const bytes = await readBytes(
    incoming,
    isMultipart ? mostBytes * MULTIPART_ROOM : LIMITS.bodyBytes,
  ).catch((error) => {
    throw isMultipart && error.status === 413
      ? new Problem(413, `The file is larger than ${mostBytes / 1e6} MB.`)
      : error;
  });
  if (!isMultipart && !type.startsWith('application/x-www-form-urlencoded')) throw unreadableForm();

  const { fields, files } = isMultipart
    ? await partsOf(bytes, type).catch(() => Promise.reject(unreadableForm()))
    : { fields: [...new URLSearchParams(bytes.toString())], files: [] };
  const tidy = new URLSearchParams();
  for await (const [name, value] of inTurns(fields)) tidy.append(checkedText(name), tidied(value));
  return new FormValues(tidy, files);
}
