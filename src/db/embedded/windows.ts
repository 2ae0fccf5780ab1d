// What Postgres needs on Windows, and what its failures there mean.

import { spawnSync } from 'node:child_process';
import { rename } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from '../../engine/refusal.ts';

const MISSING_LIBRARY = 0xc0000135;

const isPlain = (path: string): boolean => /^[ -~]+$/.test(path);

/** Such as C:\Users\JOS~1. A disk that keeps no short names gives the long one back. */
function shortNameOf(folder: string): string {
  const { stdout } = spawnSync('cmd', ['/d /u /c for %I in (.) do @echo "%~sI"'], {
    cwd: folder,
    encoding: 'utf16le',
    windowsHide: true,
    windowsVerbatimArguments: true,
  });
  return /^"(.*)"/.exec(stdout ?? '')?.[1] ?? folder;
}

/** Postgres reads paths in the system's old code page, and fails on most other letters. */
export function plainNameOf(folder: string, shortName = shortNameOf): string {
  if (isPlain(folder)) return folder;
  const short = shortName(folder);
  if (isPlain(short)) return short;
  throw new Refusal(
    `The database cannot use ${folder}, because that name has a letter that is not in A to Z. Move Fitmark and its data to a folder with a plain name, such as C:\\Fitmark.`,
  );
}

/** For a moment after a program ends, its console or a virus scanner may still hold its folder. */
export async function renameOnceFree(from: string, to: string, triesLeft = 50): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (triesLeft === 1 || (code !== 'EBUSY' && code !== 'EPERM')) throw error;
    await delay(200);
    await renameOnceFree(from, to, triesLeft - 1);
  }
}

export function explainExitCode(code: number | null): Refusal | undefined {
  if (code === null || code >>> 0 !== MISSING_LIBRARY) return undefined;
  return new Refusal(
    'The database needs the Microsoft Visual C++ Redistributable, which this computer lacks. Install it from https://aka.ms/vs/17/release/vc_redist.x64.exe and start Fitmark again.',
  );
}
