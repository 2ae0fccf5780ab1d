import AxeBuilder from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { follow, phonesFor, press, shows } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';
import { LOGO } from '../support/routes.ts';

const fitmark = await startFitmark();
const open = await phonesFor(fitmark);
const { cohortId, assessor, trainer, learner } = await fitmark.classOf(1);
const MARKUP = '<img src=x onerror="alert(1)"><script>alert(2)</script>';

async function fill(within, values) {
  for (const [label, value] of Object.entries(values))
    await within
      .getByLabel(new RegExp(`^${label}`))
      .first()
      .fill(value);
}
const group = (page, name) => page.getByRole('group', { name, exact: true }).first();

async function write(page, kind) {
  await page.goto('/questions');
  await page.getByLabel('Kind of question').selectOption(kind);
  await press(page, 'Write a question');
}

async function saveAsSelfTest(page) {
  await press(page, 'Save question');
  await follow(page, 'Make a test from this subject');
  await press(page, 'Save template');
  await shows(page, 'Saved as version 1');
}

test('an assessor writes two questions and a course, and a learner is signed off on it', async () => {
  const page = await open(assessor.username, '/', { viewport: { width: 1200, height: 800 } });
  await write(page, 'own-choice');
  await fill(page, {
    Subject: 'Gauges',
    Question: `Watter maat toets ’n gat? ${MARKUP}`,
    'Right answer': 'Propmaat',
    'Wrong answers': `Ringmaat\n${MARKUP}`,
  });
  await page.getByText('Picture', { exact: true }).click();
  await page
    .getByLabel('PNG or JPEG')
    .setInputFiles({ name: 'gauge.png', mimeType: 'image/png', buffer: LOGO });
  await fill(page, { 'What the picture shows': `"><script>alert(3)</script>` });
  await page.locator('#live image').waitFor();
  await saveAsSelfTest(page);

  await write(page, 'formula');
  await fill(page, { Subject: 'Heat', Question: 'A {d} mm ring is heated by 200 °C.' });
  await fill(group(page, 'Variable 1'), { Name: 'd', From: '40', To: '90', 'In steps of': '5' });
  await fill(group(page, 'Answer 1'), {
    Name: 'growth',
    Label: 'Growth',
    Formula: 'd * 0.0024 / (d - 65)',
    'Rounded to': '0.001',
  });
  await press(page, 'Add answer');
  await fill(group(page, 'Answer 2'), {
    Name: 'hot',
    Label: 'Hot bore',
    Formula: 'd + growth',
    'Rounded to': '0.001',
  });
  await press(page, 'Save question');
  await expect
    .poll(() => page.getByRole('alert').innerText())
    .toContain('With d = 65, answer growth: It divides by zero');
  await fill(group(page, 'Answer 1'), { Formula: 'd * 0.0024' });
  await expect.poll(() => page.locator('#live').innerText()).toMatch(/Hot bore: \d+\.\d{3} mm/);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await saveAsSelfTest(page);

  await follow(page, 'Library');
  await follow(page, 'Build a course');
  await fill(page, { Title: 'Our own course', 'Name of the step': 'Hot work' });
  await page.getByLabel(/^Closing assessment/).selectOption('theory');
  await page.getByLabel('Self-test').selectOption('heat');
  await press(page, 'Add step');
  await group(page, 'Step 2').getByLabel('Self-test').selectOption('gauges');
  await fill(group(page, 'Step 2'), { 'Name of the step': 'Gauges' });
  await group(page, 'Step 2').getByText('Lesson', { exact: true }).click();
  await group(page, 'Step 2').getByRole('button', { name: 'Add part' }).click();
  await fill(group(page, 'Part 1'), { Text: `A plug checks a hole. ${MARKUP}` });
  await press(page, 'Move up step 2');
  await press(page, 'Save course');
  await shows(page, 'Saved as version 1');
  await page.goto(`/cohorts/${cohortId}/settings`);
  await page.getByRole('checkbox', { name: 'Our own course' }).check();
  await press(page, 'Save the courses');
  await shows(page, 'The courses are saved');

  const phone = await open(learner.username);
  const signer = await open(trainer.username);
  async function submitAndSign() {
    await press(phone, 'Submit for marking');
    await press(phone, 'Sign as learner');
    await shows(phone, 'Wait for your trainer');
    await signer.goto('/queues/signoffs?ticked=all');
    await press(signer, 'Sign the ticked papers');
    await shows(signer, 'Signed off 1 paper');
    await phone.reload();
  }
  await follow(phone, 'Our own course');
  await follow(phone, 'Start the lesson');
  await shows(phone, `A plug checks a hole. ${MARKUP}`);
  await press(phone, 'Start the self-test');
  await shows(phone, `’n gat? ${MARKUP}`);
  expect(await phone.locator('main img, main script').count()).toBe(0);
  expect(await phone.locator('main image').count()).toBe(1);
  await phone.getByLabel('Propmaat').check();
  await submitAndSign();

  await press(phone, 'Start the self-test');
  const d = Number(/A (\d+) mm ring/.exec(await phone.locator('.asked p').innerText())[1]);
  await phone
    .getByRole('textbox', { name: 'Growth' })
    .fill(String((d * 24) / 10_000).replace('.', ','));
  await phone.getByRole('textbox', { name: 'Hot bore' }).fill(String((d * 10_024) / 10_000));
  await submitAndSign();
  await shows(phone, 'All your self-tests are signed off');
});

test('a shipped course comes through the editor unchanged', async () => {
  const page = await open(assessor.username, '/', { viewport: { width: 1200, height: 800 } });
  for (const { key } of (await assessor.get('/courses')).items) {
    await page.goto(`/course-editor?edit=${key}`);
    await press(page, 'Save as a new version');
    await shows(page, 'Saved as version 1');
  }
});
