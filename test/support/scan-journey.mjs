// From print to scan to sign-off, in a browser. The tests run it, and so does the check of an
// installed copy.
import assert from 'node:assert/strict';
import seedrandom from 'seedrandom';
import { follow, press } from './clicks.mjs';
import { pileOf, printed, scanned, writtenPages } from './scanner.mjs';
import { solve } from './workshop-oracle.mjs';

/**
 * `page` is logged in as `trainer`, whose class has not begun. The first learner leaves one box
 * empty, and so fails.
 */
export async function scanJourney({ page, trainer, cohortId, sql, look = async () => {} }) {
  await page.goto(`/cohorts/${cohortId}`);
  await press(page, /^Issue \d+ self-test/);
  await Promise.all([page.waitForEvent('download'), follow(page, /^Print \d+ paper/)]);

  const random = seedrandom('journey');
  const jpegs = [];
  const papers = (await trainer.get(`/queues/typing?cohortId=${cohortId}&sort=name`)).items;
  const written = new Map();
  for (const [index, { attemptId }] of papers.entries()) {
    const key = solve((await trainer.get(`/attempts/${attemptId}`)).questions);
    written.set(attemptId, index === 0 ? { ...key, 'q1-max': '' } : key);
    const { pdf, layout } = await printed(trainer, sql, attemptId);
    for (const side of await writtenPages(pdf, layout, written.get(attemptId), random))
      jpegs.unshift(await scanned(side, random));
  }

  await follow(page, 'Scan the pile');
  await page.getByLabel('Scans or photos').setInputFiles([
    { name: 'pile.pdf', mimeType: 'application/pdf', buffer: await pileOf(jpegs.slice(1)) },
    { name: 'last.jpg', mimeType: 'image/jpeg', buffer: jpegs[0] },
    { name: 'notes.pdf', mimeType: 'application/pdf', buffer: Buffer.from('Not a scan') },
  ]);
  await press(page, 'Upload');
  await page.getByText('notes.pdf: This is not a PDF').waitFor();
  await page.waitForFunction(
    (count) =>
      !document.querySelector('progress') &&
      document.querySelectorAll('[value=check-again]').length === count,
    papers.length,
    { timeout: 120_000 },
  );
  await look(page, 'desk');

  await follow(page, /^Confirm \d+ reading/);
  await page.getByLabel('Not this').first().check();
  await look(page, 'wall');
  while (page.url().includes('/matches'))
    await Promise.all([page.waitForEvent('load'), press(page, /The others are right/)]);
  await look(page, 'box');
  while (page.url().includes('/boxes')) {
    const [pageId, fieldId] = (await page.locator('[name=about]').inputValue()).split(' ');
    const [{ attempt_id: attemptId }] =
      await sql`select attempt_id from scan_pages where id = ${pageId}`;
    await page
      .locator('[name=answer]:focus')
      .fill(written.get(attemptId)[fieldId].replace('.', ','));
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
  }

  await press(page, `Mark ${papers.length} papers`);
  await page.getByText(`Marked ${papers.length} papers: ${papers.length - 1} passed`).waitFor();
  await follow(page, 'Sign off the passes');
  await press(page, /^Tick all/);
  assert.equal(await page.locator('svg.scanned').count(), papers.length - 1);
  await look(page, 'signatures');
  await press(page, 'Record the ticked papers');
  await page.getByText(`Recorded the signatures on ${papers.length - 1} paper`).waitFor();

  const { items } = await trainer.get(`/cohorts/${cohortId}/grid`);
  assert.deepEqual(
    items.map(({ selfTests }) => selfTests[0].state),
    papers.map((_, at) => (at === 0 ? 'not-passed' : 'signed-off')),
  );
  await page.goto(`/attempts/${papers[1].attemptId}`);
  await page.getByText('checked against the ink by').waitFor();
  assert.deepEqual(
    await page
      .locator('img.scanned')
      .evaluateAll((images) => images.map(({ naturalWidth }) => naturalWidth)),
    [1190, 1190],
  );
  await look(page, 'attempt');
}
