import { expect, test } from 'vitest';
import { phonesFor, press, shows } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const open = await phonesFor(fitmark);
const { assessor, learner } = await fitmark.classOf(1);
const path = `/people/${learner.id}`;

async function typeThenPressAnother(page, name) {
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.getByText('Credit a step for prior learning').click();
  await page.locator('[name=reason]:visible').fill('A sample reason');
  await press(page, 'Credit this step');
  await shows(page, 'The step is credited');
}

test('typing in one form outlasts the button of another, and can then be saved', async () => {
  const page = await open(assessor, path);

  await typeThenPressAnother(page, 'Sample Respelt');

  await shows(page, 'It is not saved yet');
  await press(page, 'Save details');
  expect((await assessor.get(`/users/${learner.id}`)).name).toBe('Sample Respelt');
  expect(await page.locator('main').innerText()).not.toContain('It is not saved yet');
});

test('typing that comes back does not undo a colleague’s save unseen', async () => {
  const page = await open(assessor, path);
  await fitmark.admin.patch(`/users/${learner.id}`, { name: 'Sample Theirs' });

  await typeThenPressAnother(page, 'Sample Mine');
  await press(page, 'Save details');

  await shows(page, 'Saved now: “Sample Theirs”');
});
