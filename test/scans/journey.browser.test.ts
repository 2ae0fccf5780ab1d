import { expect, test } from 'vitest';
import { expectUsable, phonesFor } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';
import { scanJourney } from '../support/scan-journey.mjs';

const fitmark = await startFitmark();
const phone = await phonesFor(fitmark);

test('a class of 25 goes from print to scan to sign-off', { timeout: 600_000 }, async () => {
  const { cohortId, trainer } = await fitmark.classOf(25);
  await scanJourney({
    page: await phone(trainer.username),
    trainer,
    cohortId,
    sql: fitmark.sql,
    look: expectUsable,
  });
  expect(await fitmark.faults()).toEqual([]);
});
