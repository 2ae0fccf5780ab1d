// Draws the pictures in docs/pictures afresh.
import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { logIn } from '../test/support/client.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { findChromium } from './find-tools.mjs';
import { withSampleCentre } from './sample-centre.mjs';

await withSampleCentre(async ({ service, admin, learners, issue }) => {
  const { url } = service;
  const browser = await chromium.launch({ executablePath: findChromium() });
  async function open({ token }, path, width) {
    const page = await browser.newPage({ viewport: { width, height: 850 } });
    await page.context().addCookies([{ name: 'fitmark_session', value: token, url }]);
    await page.goto(url + path);
    return page;
  }

  const learner = await logIn(url, learners[0].username);
  const path = await issue('self-test-2', 'pictures');
  const firstPage = (name, input) =>
    execFileSync('pdftoppm', ['-png', '-r', '70', '-singlefile', '-', `docs/pictures/${name}`], {
      input,
    });
  const shoot = async (name, who, at, width, height) =>
    (await open(who, at, width)).screenshot({
      path: `docs/pictures/${name}.png`,
      fullPage: true,
      clip: { x: 0, y: 0, width, height },
    });

  const [{ id: cohortId }] = (await admin.get('/cohorts')).items;
  await shoot('grid', admin, `/cohorts/${cohortId}`, 1120, 900);
  while ((await service.db.$client`select from scans where pages_read < page_count`).length > 0)
    await delay(500);
  await shoot('readings', admin, '/scans/matches', 1120, 960);
  firstPage('paper', await admin.get(`${path}/paper.pdf`));
  const key = solve((await learner.get(path)).questions);
  await learner.put(`${path}/answers`, { answers: { 'q1-max': key['q1-max'].replace('.', ',') } });
  await shoot('phone', learner, path, 400, 820);
  await learner.post(`${path}/submission`, {
    answers: {
      ...key,
      'q1-max': key['q1-min'].replace('.', ','),
      'q1-min': key['q1-max'].replace('.', ','),
    },
  });
  await shoot('marked', learner, path, 1000, 1040);
  firstPage(
    'script',
    await admin.get(`/assessments/${(await admin.get(path)).assessmentId}/marked.pdf`),
  );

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
