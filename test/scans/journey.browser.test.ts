import AxeBuilder from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { phonesFor } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';
import { scanJourney } from '../support/scan-journey.mjs';

const fitmark = await startFitmark();
const phone = await phonesFor(fitmark);

async function look(page) {
  await page.waitForLoadState();
  expect(
    (await new AxeBuilder({ page }).analyze()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
}

test('a class of 25 goes from print to scan to sign-off', { timeout: 600_000 }, async () => {
  const { cohortId, trainer } = await fitmark.classOf(25);
  await scanJourney({ page: await phone(trainer.username), trainer, cohortId, sql: fitmark.sql, look });
  expect(await fitmark.faults()).toEqual([]);
});
