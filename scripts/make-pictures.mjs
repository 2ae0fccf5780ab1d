// Draws the pictures in docs/pictures afresh, from the demo's sample centre.
import { execFileSync } from 'node:child_process';

import { chromium } from 'playwright-core';
import sharp from 'sharp';
import { press } from '../test/support/clicks.mjs';
import { logIn } from '../test/support/client.mjs';
import { solve } from '../test/support/workshop-oracle.mjs';
import { findChromium } from './find-tools.mjs';
import { withSampleCentre } from './sample-centre.mjs';

const DESK = 1000;
const PHONE = 400;

const browser = await chromium.launch({ executablePath: findChromium() });
const save = (name, png) => sharp(png).png({ palette: true }).toFile(`docs/pictures/${name}.png`);

const saveFirstPage = (name, input) =>
  save(name, execFileSync('pdftoppm', ['-png', '-r', '70', '-singlefile', '-'], { input }));

async function open(url, { token }, path, width = DESK) {
  const page = await browser.newPage({ viewport: { width, height: 300 }, locale: 'en-GB' });
  await page.context().addCookies([{ name: 'fitmark_session', value: token, url }]);
  await page.goto(url + path);
  return page;
}

async function shoot(name, opening, height) {
  const page = await opening;
  const { width } = page.viewportSize();
  await page.setViewportSize({ width, height });
  await save(name, await page.screenshot());
  await page.close();
}

async function assessorPages({ service, admin, cohortId }) {
  const assessor = await logIn(service.url, 'assessor');
  const at = (path) => open(service.url, assessor, path);
  await shoot('home', at('/'), 720);
  await shoot('class', at(`/cohorts/${cohortId}`), 900);
  await shoot('learners', at(`/cohorts/${cohortId}/people`), 760);
  await shoot('issue', at(`/cohorts/${cohortId}/issue`), 550);

  await shoot('decide', at('/queues/decisions'), 430);
  await shoot('reports', at('/reports'), 640);
  await shoot('admin', open(service.url, admin, '/centre'), 720);
}

async function trainerPages({ service }) {
  const sql = service.db.$client;
  const trainer = await logIn(service.url, 'trainer');
  const at = (path) => open(service.url, trainer, path);
  await shoot('sign', at('/queues/signoffs'), 440);
  await shoot('readings', at('/scans/matches'), 560);
  await shoot('one-box', at('/scans/boxes'), 720);
  await sql`update scan_boxes set answer = reading`;
  await trainer.post('/scanned-papers/marking');
  await shoot('ink', at('/queues/ink'), 600);
}

async function learnerPages({ service, admin, issue, tour }) {
  const { username, next } = tour[0];
  const learner = await logIn(service.url, username);
  const onPhone = (path) => open(service.url, learner, path, PHONE);
  const practice = await onPhone(next);
  await press(practice, 'Give me a hint');
  await shoot('practice', practice, 820);

  const path = await issue('self-test-2', 'pictures');
  await saveFirstPage('paper', await admin.get(`${path}/paper.pdf`));
  const key = solve((await learner.get(path)).questions);
  const [max, min] = [key['q1-max'], key['q1-min']].map((size) => size.replace('.', ','));
  await learner.put(`${path}/answers`, { answers: { 'q1-max': max } });
  await shoot('phone', onPhone(path), 820);
  await learner.post(`${path}/submission`, { answers: { ...key, 'q1-max': min, 'q1-min': max } });
  await shoot('marked', onPhone(path), 820);
  const { assessmentId } = await admin.get(path);
  await saveFirstPage('script', await admin.get(`/assessments/${assessmentId}/marked.pdf`));
}

async function kindsOfQuestion({ service, admin }) {
  const kinds = (await admin.get('/kinds')).items.filter(({ topic }) => topic !== 'own');
  const sections = kinds.map(({ id }) => ({ kind: id, count: 1 }));
  await admin.post('/templates', { key: 'all', title: 'All', sections });
  const page = await open(service.url, admin, '/templates/all', 900);
  await page.evaluate(() => {
    for (const steps of document.querySelectorAll('.steps')) steps.setAttribute('open', '');
  });
  for (const [index, { id }] of kinds.entries())
    await save(id, await page.locator('.question').nth(index).screenshot());
}

async function drawAll(centre) {
  for (const draw of [assessorPages, trainerPages, learnerPages, kindsOfQuestion])
    await draw(centre);
}

// An address that is reserved for examples.
const settings = { FITMARK_PUBLIC_URL: 'http://192.0.2.10:3000' };
await withSampleCentre(drawAll, settings).finally(() => browser.close());
