import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { follow, phonesFor, press, shows } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const phone = await phonesFor(fitmark);
const { cohortId, assessor, trainer, learner, issue } = await fitmark.classOf(2);

test('a paper is found by its code and typed in with the keyboard alone', async () => {
  const { path } = await issue('formative', { mode: 'paper', learnerIds: [learner.id] });
  const page = await phone(trainer.username);
  await page.getByRole('searchbox').focus();
  await page.keyboard.type(`${(await trainer.get(path)).code}\n`);
  await page.locator('#q1-reading:focus').waitFor();
  await shows(page, 'All answers saved');
  for (const text of Object.values(await fitmark.storedKey(path)))
    await page.keyboard.type(`${text.replace('.', ',')}\n`);
  await page.keyboard.press('Enter');

  await shows(page, new RegExp(`24 of 24[\\s\\S]*Typed in from paper by ${trainer.name}`));
  await assessor.post(`${path}/decision`, {
    outcome: 'not-yet-competent',
    feedback: 'Sample feedback.',
  });
});

test('the builder previews as you type, refuses the impossible, and saves versions', async () => {
  const page = await phone(assessor.username, '/builder');
  await page.getByLabel('Title').fill('Our test');
  for (const fit of ['Running', 'Push', 'Drive', 'Force'])
    await page.getByLabel(fit, { exact: true }).uncheck();
  await expect
    .poll(async () => (await page.locator('#live').innerText()).match(/for a \w+ fit/g))
    .toEqual(Array(3).fill('for a shrink fit'));

  await page.getByLabel('Smallest size').fill('200');
  await press(page, 'Save template');
  await expect
    .poll(() => page.getByRole('alert').innerText())
    .toContain('no sizes from 200 to 100 mm');
  await page.getByLabel('Smallest size').fill('20');
  await page.getByLabel('Another section').selectOption('iso-fit');
  await press(page, 'Add section');
  await page.getByLabel('Fits, such as').fill('H7/g6, H7/p6');
  await press(page, 'Save template');
  await shows(page, 'Saved as version 1');
  await follow(page, 'Edit');
  await page.getByLabel('Pass mark').fill('80');
  await press(page, 'Save as a new version');
  await shows(page, 'Saved as version 2');
  expect((await assessor.get('/templates/our-test')).definition).toMatchObject({
    passMark: 80,
    sections: [
      { parameters: { fits: ['shrink'], minSize: 20 } },
      { parameters: { fits: ['H7/g6', 'H7/p6'] } },
    ],
  });
});

test('the preview shows what was typed before its script arrived', async () => {
  const page = await phone(assessor);
  const held = [];
  await page.route('**/assets/live*', (route) => held.push(route));
  await page.goto('/builder', { waitUntil: 'commit' });
  await page.getByLabel('Smallest size').fill('200');
  await expect.poll(() => held).toHaveLength(1);
  await held[0].continue();
  await expect
    .poll(() => page.locator('#live').innerText())
    .toContain('no sizes from 200 to 100 mm');
});

test('a slow reply to “Absent, and next” still leads to the next paper', async () => {
  const { id, paths } = await issue('self-test-2', { mode: 'paper' });
  const page = await phone(trainer, `/piles/${id}`);
  await page.route(
    ({ pathname }) => pathname === paths[0],
    async (route) => {
      const headers = { ...(await route.request().allHeaders()), origin: fitmark.url };
      const response = await route.fetch({ headers, maxRedirects: 0 });
      // Long enough for the page to ask, and hear that its paper has closed.
      await delay(6000);
      await route.fulfill({ response });
    },
    { times: 1 },
  );
  await press(page, 'Absent, and next');
  await page.waitForURL(({ pathname }) => pathname === paths[1]);
  expect((await trainer.get(paths[0])).stage).toBe('absent');
});

test('issuing lists who is not eligible, records a waiver, and the sitting updates by itself', async () => {
  const page = await phone(assessor.username, `/cohorts/${cohortId}/issue`);
  await press(page, 'Preview a paper');
  await shows(page, /A sample paper[\s\S]*micrometer/);
  await page.getByLabel('On paper').check();
  expect(await page.getByLabel('Time limit').isVisible()).toBe(false);
  await page.getByLabel('Online').check();
  await press(page, 'Check who gets what');
  await page.getByLabel(`${learner.name}: Self-tests 1, 2 and 3 are not signed off.`).check();
  await page.getByLabel('Reason for the waiver').fill('Passed them at another centre.');
  await press(page, 'Issue');
  await shows(page, 'Issued to 1 learner');
  expect(
    await fitmark.sql`select learner_id from remarks where text = 'Passed them at another centre.'`,
  ).toEqual([{ learner_id: learner.id }]);
  await learner.put(
    `${await page.getByRole('link', { name: learner.name }).getAttribute('href')}/answers`,
    {
      answers: { 'q1-max': '1' },
    },
  );
  await shows(page, '1 of 24');
});

test('an assessor marks a written answer, overrides a mark and regrades', async () => {
  const sections = [
    { kind: 'written', count: 1, parameters: { subjects: ['types-of-fit'] } },
    { kind: 'bush-bore', count: 1 },
  ];
  await assessor.post('/templates', { key: 'mixed', title: 'Mixed paper', sections });
  const { id, path } = await issue('mixed');
  await learner.post(`${path}/submission`, {
    answers: { 'q1-text': 'One is loose.\nOne is tight.' },
  });

  const page = await phone(assessor.username, '/queues/marking');
  await follow(page, 'Mixed paper');
  const [{ content }] =
    await fitmark.sql`select content from papers where attempt_id = ${path.split('/').at(-1)}`;
  const { rubric } = content.questions[0].fields[0];
  expect(rubric).toHaveLength(3);
  for (const point of rubric.slice(0, 2)) await page.getByLabel(point).check();
  await press(page, 'Save marks, and next');
  await shows(page, 'The marks are saved');
  await page.goto(path);
  await shows(page, '2 of 5');
  await follow(page, 'Correct marks or answers');
  await page.locator('[name=fieldId]').first().selectOption('q2-max');
  await page.getByLabel('Reason').first().fill('Right on paper.');
  await press(page, 'Override');
  await shows(page, 'The score is now 3 of 5');

  await page.goto(`/assessments/${id}/regrade`);
  await page.getByLabel('New pass mark').fill('60');
  await page.getByLabel('Reason').fill('Set too high.');
  await press(page, 'Preview');
  await shows(page, /3 of 5, not passed[\s\S]*3 of 5, passed/);
  await press(page, 'Regrade');
  await shows(page, 'The marks changed on 1 paper');
});

test('the calculator draws a fit, and gives the reason when there is none', async () => {
  const page = await phone(trainer.username, '/calculator');
  await shows(page, '39.975 / 39.936 mm');
  expect(await page.getByRole('img', { name: /Tolerance zones/ }).count()).toBe(1);
  await page.getByLabel('Fit or class').fill('K9');
  await press(page, 'Work it out');
  await shows(page, 'K above IT8 exists only up to 3 mm');
});
