import type { z } from 'zod';
import { hashOf } from '../http/once.ts';
import { parseInput } from '../training/use-case/inputs.ts';
import { invalid } from '../training/use-case/problem.ts';

/** What a form sent. */
export class FormValues {
  readonly fields: URLSearchParams;
  readonly files: [name: string, bytes: Uint8Array][];

  /** An editor sends thousands of fields, and searching them all for each would take seconds. */
  private readonly byName = new Map<string, string[]>();

  constructor(fields: URLSearchParams, files: FormValues['files'] = []) {
    this.fields = fields;
    this.files = files;
    for (const [name, value] of fields) {
      const values = this.byName.get(name);
      if (values) values.push(value);
      else this.byName.set(name, [value]);
    }
  }

  set(name: string, value: string): void {
    this.fields.set(name, value);
    this.byName.set(name, [value]);
  }

  /** The last value wins, so a button can overrule a hidden field. */
  text = (name: string): string => this.list(name).at(-1) ?? '';
  list = (name: string): string[] => this.byName.get(name) ?? [];
  has = (name: string): boolean => this.text(name) !== '';
  number = (name: string): number | undefined =>
    this.has(name) ? Number(this.text(name)) : undefined;

  /** The same for two sendings of one form, and for no others. */
  fingerprint = (): string => hashOf([...this.fields, ...this.files].flat());

  /**
   * Validates the fields that were filled in, with `others` in place of those that are not plain
   * text.
   */
  as<Schema extends z.ZodType>(
    schema: Schema,
    others: Record<string, unknown> = {},
  ): z.output<Schema> {
    return parseInput(schema, {
      ...Object.fromEntries([...new Map(this.fields)].filter(([, value]) => value !== '')),
      ...others,
    });
  }

  /** The chosen file, the pasted text, or the file that a preview sent back. */
  upload(): { bytes: Uint8Array; encoding?: string; sheet?: string } {
    const bytes =
      this.files.at(-1)?.[1] ??
      (this.has('previewed')
        ? Buffer.from(this.text('previewed'), 'base64')
        : Buffer.from(this.text('pasted')));
    if (bytes.length === 0) throw invalid('Choose a file, or paste the cells.');
    return {
      bytes,
      encoding: this.text('encoding') || undefined,
      sheet: this.text('sheet') || undefined,
    };
  }
}
