import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const onPath = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const findChromium = () =>
  process.env.CHROMIUM_PATH ||
  ['chromium', 'chromium-browser', 'google-chrome'].map(onPath).find(Boolean);

/** Chromium without its windows and profiles, which loads pages in about half the time. */
export const findHeadlessShell = () =>
  process.env.CHROMIUM_PATH || onPath('chromium-headless-shell');
