// Settings for someone who has Notepad, and no use for environment variables.

import { existsSync, readFileSync } from 'node:fs';
import { Refusal } from '../engine/refusal.ts';

const WIDE_ENCODINGS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' };

function textOf(path: string): string {
  const bytes = readFileSync(path);
  const encoding = WIDE_ENCODINGS[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Refusal(`${path} cannot be read. Save it again, with the encoding UTF-8.`);
  }
}

/** Lines of NAME=value. A backslash or a # in a value is plain text, since a path may hold either. */
export function readSettingsFile(path: string, names: string[]): Record<string, string> {
  if (!existsSync(path)) return {};
  const settings: Record<string, string> = {};
  for (const [index, written] of textOf(path)
    .split(/\r\n?|\n/)
    .entries()) {
    const line = written.trim();
    if (line === '' || line.startsWith('#')) continue;
    const [, typed = '', value = ''] = /^(\w+)\s*=\s*(.*)$/.exec(line) ?? [];
    const name = typed.toUpperCase();
    const place = `${path}, line ${index + 1}`;
    if (!name) throw new Refusal(`${place}: write NAME=value, or start the line with #.`);
    if (!names.includes(name)) throw new Refusal(`${place}: there is no setting called ${typed}.`);
    if (name in settings) throw new Refusal(`${place}: ${name} is set twice.`);
    settings[name] = value.replace(/^"(.*)"$/, '$1');
  }
  return settings;
}
