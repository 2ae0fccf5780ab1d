import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

/** Compiles a copy of the source that has a fifth type of field, and gives the files at fault. */
function filesThatRefuseANewField() {
  const copy = mkdtempSync(join(tmpdir(), 'fitmark-field-'));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const name of ['src', 'tsconfig.json', 'package.json'])
    cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');

  const file = join(copy, 'src/questions/question.ts');
  writeFileSync(file, readFileSync(file, 'utf8').replace('type DraftField =', '$& MassField |'));
  appendFileSync(
    file,
    "export interface MassField extends Omit<AngleField, 'type'> { type: 'mass' }\n",
  );

  const { stdout } = spawnSync('npx tsc --noEmit --pretty false', {
    cwd: copy,
    encoding: 'utf8',
    shell: true,
  });
  return stdout.match(/(?<=^src\/)[^(]+/gm);
}

test('a new type of field does not compile until each layer handles it', () => {
  expect(filesThatRefuseANewField()).toEqual(
    expect.arrayContaining([
      'moodle/cloze.ts',
      'pdf/answer-boxes.ts',
      'pdf/paper.ts',
      'questions/marking/judging.ts',
      'questions/marking/reading.ts',
      'questions/presentation.ts',
      'questions/question.ts',
      'training/attempts/paper-view.ts',
      'training/scans/matching.ts',
      'web/components/answer-controls.tsx',
      'web/pages/typing/retype.tsx',
    ]),
  );
});
