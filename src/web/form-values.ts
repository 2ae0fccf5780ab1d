import type { IncomingMessage } from 'node:http';
import type { z } from 'zod';
import { checkedText, readBytes } from '../http/input.ts';
import { hashOf } from '../http/once.ts';
import { LIMITS } from '../limits.ts';
import { parseInput } from '../training/use-case/inputs.ts';
import { invalid, Problem } from '../training/use-case/problem.ts';

/** A previewed file comes back as base64, a third larger. */
const MULTIPART_ROOM = 1.4;

/** What a form sent. */
export class FormValues {
  readonly fields: URLSearchParams;
  readonly files: [name: string, bytes: Uint8Array][];

  constructor(fields: URLSearchParams, files: FormValues['files'] = []) {
    this.fields = fields;
    this.files = files;
  }

  /** The last value wins, so a button can overrule a hidden field. */
  text = (name: string): string => this.list(name).at(-1) ?? '';
  list = (name: string): string[] => this.fields.getAll(name);
  has = (name: string): boolean => this.text(name) !== '';
  number = (name: string): number | undefined => (this.has(name) ? Number(this.text(name)) : undefined);

  /** The same for two sendings of one form, and for no others. */
  fingerprint = (): string => hashOf(this.fields.toString(), ...this.files.flat());

  /** Validates the fields that were filled in, with `others` in place of those that are not plain text. */
  as<Schema extends z.ZodType>(schema: Schema, others: Record<string, unknown> = {}): z.output<Schema> {
    return parseInput(schema, {
      ...Object.fromEntries([...new Map(this.fields)].filter(([, value]) => value !== '')),
      ...others,
    });
  }

  /** The chosen file, the pasted text, or the file that a preview sent back. */
  upload(): { bytes: Uint8Array; encoding?: string; sheet?: string } {
    const bytes =
      this.files.at(-1)?.[1] ??
      (this.has('previewed') ? Buffer.from(this.text('previewed'), 'base64') : Buffer.from(this.text('pasted')));
    if (bytes.length === 0) throw invalid('Choose a file, or paste the cells.');
    return { bytes, encoding: this.text('encoding') || undefined, sheet: this.text('sheet') || undefined };
  }
}

export async function readForm(
  incoming: IncomingMessage,
  mostBytes: number = LIMITS.uploadBytes,
): Promise<FormValues> {
  const type = incoming.headers['content-type'] ?? '';
  const multipart = type.startsWith('multipart/');
  const bytes = await readBytes(incoming, multipart ? mostBytes * MULTIPART_ROOM : LIMITS.bodyBytes).catch(
    (error) => {
      throw multipart && error.status === 413
        ? new Problem(413, `The file is larger than ${mostBytes / 1e6} MB.`)
        : error;
    },
  );
  const sent = await new Response(bytes, { headers: { 'content-type': type } }).formData().catch(() => {
    throw new Problem(400, 'The form could not be read. Please try again.');
  });

  const fields = new URLSearchParams();
  const files: FormValues['files'] = [];
  for (const [name, value] of sent) {
    // Browsers send a line break as CR LF, and scripts as LF. It must be the same text either way.
    if (typeof value === 'string') fields.append(checkedText(name), checkedText(value).replaceAll('\r\n', '\n'));
    else if (value.size > 0) files.push([name, new Uint8Array(await value.arrayBuffer())]);
  }
  return new FormValues(fields, files);
}
