import { expect, test } from 'vitest';
import { explainExitCode, plainNameOf } from '../../src/db/embedded/windows.ts';

test('a folder with an accent goes by its short name, and a plain one by its own', () => {
  const shortName = () => 'C:\\Users\\JOS~1';
  expect(plainNameOf('C:\\Users\\José', shortName)).toBe('C:\\Users\\JOS~1');
  expect(plainNameOf('C:\\Training centre', shortName)).toBe('C:\\Training centre');
});

test('on a disk with no short names, the cause and the cure are named', () =>
  expect(() => plainNameOf('D:\\Ṱhanyani', (folder) => folder)).toThrow(/Ṱhanyani.*C:\\Fitmark/));

test.each([3221225781, -1073741515])('exit code %i says what to install', (code) =>
  expect(explainExitCode(code).message).toContain('Visual C++'),
);

test.each([1, null])('exit code %j is not blamed on a missing library', (code) =>
  expect(explainExitCode(code)).toBeUndefined(),
);
