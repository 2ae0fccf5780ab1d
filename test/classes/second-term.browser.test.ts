// A centre's second term, by its pages, on a phone.
import { expect, test } from 'vitest';
import {
  download,
  expectUsable,
  follow,
  phonesFor,
  press,
  shows,
  withReason,
} from '../support/browser.ts';
import { startCollege } from '../support/lms-college.ts';

const { fitmark, courseWith, gradeIs } = await startCollege();
const phone = await phonesFor(fitmark);
const { cohortId, assessor, trainer, learners, issue } = await fitmark.classOf(25);
const [repeater, ...others] = learners;
const firstTerm = await issue('self-test-1', { mode: 'paper' });
for (const path of firstTerm.paths)
  await fitmark.submit(trainer, path, Number(path === firstTerm.path));

async function makeClass(page, name) {
  await follow(page, 'Home');
  await page.getByText('Make a new class').click();
  await page.getByLabel('Name of the class').fill(name);
  await press(page, 'Make class');
  await shows(page, 'Now add its learners');
}

test('a repeater moves on, the wrong one first, and stays in last term’s evidence', async () => {
  const page = await phone(assessor);
  await makeClass(page, 'Sample second intake');
  async function move({ name }) {
    await page.goto(`/cohorts/${cohortId}/people`);
    await page.getByLabel(`Tick ${name}`).check();
    await page
      .getByLabel('Where do they go?')
      .selectOption({ label: 'Move to Sample second intake' });
    await page.locator('[name=reason]:visible').fill('Repeats the term.');
    await press(page, 'Save this change');
    await shows(page, 'Moved 1 learner to Sample second intake');
  }

  await move(others[0]);
  await withReason(page, `Undo: ${others[0].name} left`, 'Undo this change');
  await shows(page, '25 learners');
  await move(repeater);
  await shows(page, /Left this class[\s\S]*Repeats the term/);
  await expectUsable(page);

  await follow(page, 'Overview');
  const pack = await download(page, () => follow(page, 'Evidence pack'));
  expect(pack.match(/Left this class on/g), 'in the summary and on his record').toHaveLength(2);
  expect(pack.match(/Learner number: /g)).toHaveLength(25);
});

test('an evening group takes learners from the day class, and shows who is behind', async () => {
  const page = await phone(assessor);
  await makeClass(page, 'Sample evening group');
  await page.getByText('Add learners from another class').click();
  await page.getByLabel('Their class').selectOption({ label: 'Sample class' });
  await press(page, 'Show its learners');
  for (const { name } of others.slice(0, 3)) await page.getByLabel(name).check();
  await press(page, 'Add the ticked learners');
  await shows(page, 'Added 3 learners');

  await follow(page, 'Settings');
  await page.locator('[name=keys][value=measuring]').check();
  await page.locator('[name=keys][value=workshop-fits]').uncheck();
  await press(page, 'Save the courses');
  await page.locator('[type=date]').first().fill('2020-02-01');
  await press(page, 'Save the dates');

  await follow(page, 'Reports');
  await follow(page, 'Behind or stuck');
  expect(await page.getByText('Behind: due 1 Feb 2020').count()).toBe(3);
  expect((await assessor.get(`/cohorts/${cohortId}/grid`)).items).toHaveLength(24);
});

test('a trainer leaves, and the next one records the ink that he left', async () => {
  await fitmark.admin.patch(`/users/${trainer.id}`, { active: false });
  const page = await phone(await fitmark.person(['trainer'], cohortId));

  await follow(page, 'Sign off 24 papers');
  await page
    .getByLabel('The trainer’s signature')
    .selectOption({ label: `${trainer.name} (former trainer) signed in ink` });
  await press(page, 'Tick all 24');
  await press(page, 'Record the ticked papers');

  await shows(page, `24 papers: signed by ${trainer.name}`);
  await shows(page, 'Issue 24 self-tests to print');
});

test('a learner in two LMS courses follows both, and each gradebook fills', async () => {
  const fits = await courseWith('course:workshop-fits');
  const measuring = await courseWith('course:measuring');
  const first = await fits.arrive();
  const person = Object.assign(first.person, { course: measuring.course });
  const learner = await measuring.arrive(person);
  expect(learner.cohortIds).toEqual([fits.cohortId, measuring.cohortId]);

  const path = `/attempts/${(await learner.post('/attempts', { template: 'measuring-1' })).id}`;
  await fitmark.submit(learner, path);
  await learner.post(`${path}/signoffs`, { as: 'learner' });
  const page = await phone(measuring.staff);
  await follow(page, 'Sign 1 self-test');

  await press(page, 'Sign the ticked papers');

  await gradeIs(learner, measuring.activity, 25);
  expect(await fitmark.faults()).toEqual([]);
});
