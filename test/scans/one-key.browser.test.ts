import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { phonesFor, press } from '../support/browser.ts';
import { idOf, startFitmark } from '../support/fitmark.ts';
import { printed, readPile, scanned, writtenPages } from '../support/scanner.mjs';

const fitmark = await startFitmark();
const open = await phonesFor(fitmark);

test('a blank and a plain wrong answer are confirmed at a glance, and one key replaces each doubtful digit', async () => {
  const { trainer, issue } = await fitmark.classOf(1);
  const { path } = await issue('self-test-1', { mode: 'paper', seed: 'one key' });
  const { pdf, layout } = await printed(trainer, fitmark.sql, idOf(path));
  const random = seedrandom('one key');
  const answers = { ...(await fitmark.storedKey(path)), 'q1-max': '', 'q1-min': '88.88' };
  const [side] = await writtenPages(pdf, layout, answers, random);
  const { pages } = await readPile(trainer, await scanned(side, random));
  const box = fitmark.sql`page_id = ${pages[0].id} and field_id = 'q2-max'`;
  await fitmark.sql`
    update scan_boxes set reading = '18.48', doubt = 'unsure', matches_key = false,
      doubtful = jsonb_build_array(
        jsonb_build_object('at', 1, 'area', area), jsonb_build_object('at', 4, 'area', area))
    where ${box}`;

  const page = await open(trainer, '/scans/matches');
  const shown = await page.locator('.matches b').allInnerTexts();
  expect(shown).toEqual(expect.arrayContaining(['blank', '88.88']));
  expect(shown).not.toContain('18.48');
  await press(page, /The others are right/);

  await page.locator('[name=answer]:focus').waitFor();
  await page.waitForLoadState();
  await page.keyboard.type('36');
  await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  expect(await fitmark.sql`select answer from scan_boxes where ${box}`).toEqual([
    { answer: '13.46' },
  ]);
});
