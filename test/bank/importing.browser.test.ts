import { expect, test } from 'vitest';
import { expectUsable, follow, phonesFor, press, shows } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const phone = await phonesFor(fitmark);
const MARKUP = '<img src=x onerror=alert(1)>';
const PAPER = [
  `1. Is ${MARKUP} text?\nA. ${MARKUP}\nB. No\nAnswer: B`,
  '2. Which are holes?\nA. H7\nB. g6\nC. K7\nAnswer: A, C',
  ...Array.from({ length: 18 }, (_, at) => `${at + 3}. Is this number ${at + 3}?\n*A. Yes\nB. No`),
].join('\n\n');

test('a pasted paper is issued in at most 12 clicks, and a wrong key is corrected after marking', async () => {
  const { assessor, learner } = await fitmark.classOf(1);
  const staff = await phone(assessor);
  let clicks = 0;
  const click = (how, name) => ++clicks && how(staff, name);
  const typeIn = (label, text) =>
    ++clicks && staff.getByRole('textbox', { name: label }).fill(text);

  await click(follow, 'Library');
  await click(follow, 'Questions');
  await typeIn('Paste a paper', PAPER);
  await typeIn('Subject', 'Last year');
  await click(press, 'Preview');
  await shows(staff, '20 questions ready');
  await expectUsable(staff);
  await click(press, 'Add to the bank');
  await click(follow, 'Make a test from this subject');
  await click(press, 'Save template');
  await click(follow, 'Sample class');
  await click(press, 'Check who gets what');
  await click(press, 'Issue');
  await shows(staff, 'Issued to 1 learner');
  expect(clicks).toBeLessThanOrEqual(12);

  const [{ id }] = (await learner.get(`/users/${learner.id}/attempts`)).items;
  const page = await phone(learner, `/attempts/${id}`);
  expect(await page.locator('main img').count()).toBe(0);
  for (const option of [/Yes$/, /onerror/, /H7$/, /K7$/])
    for (const tick of await page.getByLabel(option).all()) await tick.check();
  await shows(page, 'All answers saved');
  await page.reload();
  expect(await page.getByRole('checkbox', { checked: true }).count()).toBe(2);
  await expectUsable(page);
  await press(page, 'Submit for marking');
  await shows(page, '19 of 20');

  await staff.goto('/questions');
  await follow(staff, `Is ${MARKUP} text?`);
  await staff.getByLabel('Right answer').fill(MARKUP);
  await staff.getByLabel('Wrong answers').fill('No');
  await press(staff, 'Save question');
  await shows(staff, 'Last year, Sample class: 1 paper');
  await press(staff, 'See who changes');
  await shows(staff, /19.*20, not passed/);
  await press(staff, 'Regrade');
  await page.reload();
  await shows(page, '20 of 20');
});
