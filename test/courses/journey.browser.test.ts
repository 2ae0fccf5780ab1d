import { expect, test } from 'vitest';
import {
  answerBores,
  download,
  follow,
  logInOn,
  phonesFor,
  press,
  shows,
} from '../support/browser.ts';
import { PASSWORD } from '../support/client.mjs';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark({ FITMARK_ADMIN_PASSWORD: '' });
const phone = await phonesFor(fitmark);

async function firstLogIn(username, oneTimePassword) {
  const page = await phone();
  await logInOn(page, username, oneTimePassword);
  await page.getByLabel('New password').fill(PASSWORD);
  await press(page, 'Save password');
  await shows(page, 'Your password is saved');
  return page;
}

async function addStaff(admin, username, role) {
  await admin.goto('/people');
  await admin.getByText('Add a member of staff').click();
  await admin.getByLabel('Name', { exact: true }).fill(`Sample ${username}`);
  await admin.getByLabel('Username').fill(username);
  await admin.getByLabel('Trainer:').setChecked(role === 'trainer');
  await admin.getByLabel('Assessor:').setChecked(role === 'assessor');
  await press(admin, 'Add');
  return firstLogIn(username, await admin.locator('code').innerText());
}

test('from the set-up link to a checked training record, as each role', async () => {
  const admin = await phone(null, fitmark.setupLink);
  await admin.getByLabel('Name of the centre').fill('Sample Centre');
  await admin.getByLabel('Decimal mark').selectOption(',');
  await admin.getByLabel('Your name').fill('Sample Admin');
  await admin.getByLabel('Password').fill(PASSWORD);
  await press(admin, 'Set up Fitmark');
  await shows(admin, 'Fitmark is ready');
  expect((await fetch(fitmark.setupLink)).status).toBe(404);
  const assessor = await addStaff(admin, 'assessor', 'assessor');
  const trainer = await addStaff(admin, 'trainer', 'trainer');

  await assessor.getByLabel('Name of the class').fill('Sample intake');
  await press(assessor, 'Make class');
  await assessor
    .getByLabel('File')
    .first()
    .setInputFiles({
      name: 'class.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from('Learner No;Name\r\n007;Sample Zoë\r\n008;Sample Zulu\r\n', 'latin1'),
    });
  await press(assessor, 'Preview');
  await shows(assessor, 'Sample Zoë');
  await press(assessor, 'Import');
  await follow(assessor, /^Learners$/);
  const cards = await download(assessor, () => press(assessor, 'Make log-in cards (PDF)'));
  await follow(assessor, 'Settings');
  await assessor.getByLabel('Sample trainer').check();
  await press(assessor, 'Save staff');
  const learner = await firstLogIn('007', /\w{4}-\w{4}-\w{4}/.exec(cards)[0]);

  for (const step of [1, 2, 3]) {
    await learner.goto('/');
    await follow(learner, 'Start the lesson');
    await press(learner, 'Start the self-test');
    await shows(learner, /measures \d+,\d\d mm/);
    await answerBores(learner);
    if (step === 1) {
      const max = learner.locator('#q1-max');
      const min = learner.locator('#q1-min');
      const larger = await max.inputValue();
      const smaller = await min.inputValue();
      await max.fill(smaller);
      await min.fill(larger);
      await press(learner, 'Submit for marking');
      await shows(learner, /11 of 12[\s\S]*Maximum and minimum swapped/);
      expect(await learner.locator('#question-1 th.used').isVisible()).toBe(true);
      await press(learner, 'Start a fresh self-test');
      await shows(learner, 'Submit for marking');
      await answerBores(learner);
    }
    await press(learner, 'Submit for marking');
    await press(learner, 'Sign as learner');
    await shows(learner, 'Wait for your trainer');
    await trainer.goto('/');
    await follow(trainer, 'Sign 1 self-test');
    await follow(trainer, `Self-test ${step}`);
    await press(trainer, 'Sign as trainer, and next');
    await shows(trainer, 'Signed off.');
  }

  await learner.goto('/');
  await press(learner, 'Request the formative assessment');
  await shows(learner, 'Wait for your assessor');
  await assessor.goto('/');
  await follow(assessor, 'Assess 1 learner online');
  await press(assessor, 'Issue');
  await shows(assessor, 'Issued to 1 learner');

  await learner.goto('/');
  await follow(learner, 'Open the paper');
  await shows(learner, 'micrometer');
  for (const [id, text] of Object.entries(await fitmark.storedKey(learner.url()))) {
    const control = learner.locator(`[name="answer.${id}"]`);
    if (id.includes('choice')) await control.and(learner.locator(`[value=${text}]`)).check();
    else await (id.includes('match') ? control.selectOption(text) : control.fill(text));
  }
  await press(learner, 'Submit for marking');
  await shows(learner, 'Waiting for results');
  expect(await learner.content()).not.toMatch(/Worked steps|Right|24 of 24/);

  await follow(assessor, /^Formative assessment/);
  await press(assessor, 'Release 1 result');
  await follow(assessor, 'Sample Zoë');

  await assessor.getByLabel('Feedback').fill('Careful work.');
  await press(assessor, 'Competent');
  await shows(assessor, 'Your decision is recorded');

  await learner.goto('/');
  await shows(learner, 'You are competent');
  await follow(learner, 'All my papers');
  const record = await download(learner, () => follow(learner, 'Training record'));
  await shows(await phone(null, /http\S+/.exec(record)[0]), /genuine[\s\S]*Competent/);
});
