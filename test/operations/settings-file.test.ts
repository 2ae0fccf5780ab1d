import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readSettingsFile } from '../../src/operations/settings-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'fitmark-settings-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content) {
  writeFileSync(join(folder, 'file'), content);
  return readSettingsFile(join(folder, 'file'), ['HOST', 'FITMARK_BACKUP_DIR']);
}

const TEXT = '# Notes\r\n\r\n host = 0.0.0.0 \r\nFITMARK_BACKUP_DIR="E:\\new #2\\José"';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16, big-endian', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
])('a file that Notepad saved as %s is read', (_, bytes) =>
  expect(read(bytes)).toEqual({ HOST: '0.0.0.0', FITMARK_BACKUP_DIR: 'E:\\new #2\\José' }),
);

test.each([
  ['HOTS=1', 'line 1: there is no setting called HOTS'],
  ['\nHOST 0.0.0.0', 'line 2: write NAME=value'],
  ['HOST=1\nHOST=2', 'line 2: HOST is set twice'],
  [Buffer.from(TEXT, 'latin1'), 'with the encoding UTF-8'],
])('a mistake is refused with its place: %#', (content, reason) =>
  expect(() => read(content)).toThrow(reason),
);

test('the first file sets nothing, and each of its examples works', () => {
  const first = readFileSync('scripts/first-settings.txt', 'utf8');
  expect(read(first)).toEqual({});
  expect(Object.keys(read(first.replace(/^#(?=\w)/gm, '')))).toEqual([
    'HOST',
    'FITMARK_BACKUP_DIR',
  ]);
});
