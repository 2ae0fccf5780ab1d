import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { findChromium, findHeadlessShell } from '../../scripts/find-tools.mjs';
import { follow, press } from './clicks.mjs';
import { PASSWORD } from './client.mjs';
import { pdfText } from './fitmark.ts';
import { boreOf } from './workshop-oracle.mjs';

export { follow, press };
export const shows = (page, text) =>
  expect.poll(() => page.locator('body').innerText()).toMatch(text);

export async function download(page, start) {
  const [file] = await Promise.all([page.waitForEvent('download'), start()]);
  return pdfText(readFileSync(await file.path()));
}

export async function logInOn(page, username, password = PASSWORD) {
  await page.getByLabel('Learner number or username').fill(username);
  await page.getByLabel('Password').fill(password);
  await press(page, 'Log in');
  await shows(page, 'Log out');
}

/** No axe violation and no sideways scroll, with everything unfolded. */
export async function expectUsable(page) {
  await page.waitForLoadState();
  await page.evaluate(() =>
    document.querySelectorAll('details').forEach((each) => void each.setAttribute('open', '')),
  );
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    page.url(),
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBe(360);
}

/** Works out each bore from the question on the screen, and types it with a decimal comma. */
export async function answerBores(page) {
  for (const question of await page.locator('.question').all()) {
    const [, shaft, fit] =
      /measures ([\d.,]+) mm.*for a (\w+) fit/.exec(
        await question.locator('.asked p').innerText(),
      ) ?? [];
    if (!shaft) continue;
    const { max, min } = boreOf({ shaft: shaft.replace(',', '.'), fit });
    await question.getByRole('textbox', { name: 'Maximum bore' }).fill(max.replace('.', ','));
    await question.getByRole('textbox', { name: 'Minimum bore' }).fill(min.replace('.', ','));
  }
}

/**
 * Gives a function that opens a small phone, logged in by its form if a username is given, or at
 * once for a `{ token }`. A script error fails the test.
 */
export async function phonesFor({ url }, executablePath = findHeadlessShell() ?? findChromium()) {
  const browser = await chromium.launch({
    executablePath,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-gpu',
      '--in-process-gpu',
      '--disable-smooth-scrolling',
    ],
  });
  const errors = [];
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => browser.close());

  return async (who, path = '/', options = {}) => {
    const context = await browser.newContext({
      baseURL: url,
      viewport: { width: 360, height: 720 },
      ...options,
    });
    context.on('weberror', (error) => errors.push(error.error().message));
    context.on(
      'console',
      (message) =>
        message.text().includes('Content Security Policy') && errors.push(message.text()),
    );
    // The oldest browsers that Fitmark is built for lack this.
    await context.addInitScript(() => delete Element.prototype.replaceChildren);
    if (who?.token) await context.addCookies([{ name: 'fitmark_session', value: who.token, url }]);
    const page = await context.newPage();
    await page.goto(path);
    if (typeof who === 'string') await logInOn(page, who);
    return page;
  };
}

/** Types the paper that is on screen by keyboard alone, and gives its path. */
export async function typeIn(fitmark, page, spoil = (answers) => answers) {
  await page.locator('.question :focus').waitFor();
  const here = new URL(page.url()).pathname;
  await shows(page, 'All answers saved');
  for (const text of Object.values(spoil(await fitmark.storedKey(here)))) {
    // A choice is made by its key. A number goes in whole, which is quicker.
    await (/^\D/.test(text) ? page.keyboard.type(text) : page.keyboard.insertText(text));
    await page.keyboard.press('Enter');
  }
  await page.keyboard.press('Enter');
  await page.waitForURL(({ pathname }) => pathname !== here);
  return here;
}

/** Unfolds a form, fills it in with a reason, and sends it. */
export async function withReason(page, summary, button, fill = async () => {}) {
  const folded = page.locator('details', { has: page.getByText(summary, { exact: true }) }).last();
  await folded.locator('summary').click();
  await fill(folded);
  await folded.getByLabel('Reason').last().fill('A sample mistake.');
  await folded.getByRole('button', { name: button, exact: true }).click();
}
