// Draws the pictures in docs/pictures afresh.
import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { logIn } from '../test/support/client.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { findChromium } from './find-tools.mjs';
import { withSampleCentre } from './sample-centre.mjs';

await withSampleCentre(async ({ service: { url }, admin, learners, issue }) => {
  const browser = await chromium.launch({ executablePath: findChromium() });
  async function open({ token }, path, width) {
    const page = await browser.newPage({ viewport: { width, height: 850 } });
    await page.context().addCookies([{ name: 'fitmark_session', value: token, url }]);
    await page.goto(url + path);
    return page;
  }

  const [learner, path] = [await logIn(url, learners[0].username), await issue('self-test-2', 'pictures')];
  execFileSync('pdftoppm', ['-png', '-r', '70', '-singlefile', '-', 'docs/pictures/paper'], {
    input: await admin.get(`${path}/paper.pdf`),
  });
  const key = solve((await learner.get(path)).questions);
  await learner.post(`${path}/submission`, {
    answers: { ...key, 'q1-max': key['q1-min'].replace('.', ','), 'q1-min': key['q1-max'].replace('.', ',') },
  });
  await (await open(learner, path, 1000)).screenshot({
    path: 'docs/pictures/marked.png',
    fullPage: true,
    clip: { x: 0, y: 0, width: 1000, height: 1040 },
  });

  const kinds = (await admin.get('/kinds')).items.filter(({ topic }) => topic !== 'own');
  await admin.post('/templates', {
    key: 'all',
    title: 'All',
    sections: kinds.map(({ id }) => ({ kind: id, count: 1 })),
  });
  const page = await open(admin, '/templates/all', 900);
  await page.evaluate(() =>
    document.querySelectorAll('.steps').forEach((steps) => void steps.setAttribute('open', '')),
  );
  for (const [index, { id }] of kinds.entries())
    await page
      .locator('.question')
      .nth(index)
      .screenshot({ path: `docs/pictures/${id}.png` });
  await browser.close();
});
