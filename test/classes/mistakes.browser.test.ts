// The likeliest mistakes with a class of 25, each made and undone.
import { expect, test } from 'vitest';
import { follow, phonesFor, press, shows, typeIn, withReason } from '../support/browser.ts';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const open = await phonesFor(fitmark);
const desktop = (username, path = '/') =>
  open(username, path, { viewport: { width: 1200, height: 800 } });
const SIZE = 25;
const { cohortId, assessor, trainer, learners, issue } = await fitmark.classOf(SIZE);

test('each mistake is made, and undone', { timeout: 300_000 }, async () => {
  const { id, paths } = await issue('self-test-2', { mode: 'paper' });
  const stageOf = async (path) => (await assessor.get(path)).stage;
  const page = await desktop(trainer.username, `/piles/${id}`);

  const secondKey = await fitmark.storedKey(paths[1]);
  await typeIn(fitmark, page, () => ({ ...secondKey, 'q1-max': '1' }));
  await follow(page, 'Put it right');
  await page.getByLabel('These answers are from').selectOption(idOf(paths[1]));
  await page.getByLabel('Reason for the move').fill('Wrong learner.');
  await press(page, 'Move the answers');
  await shows(page, '9 of 10');
  await follow(page, 'Retype, correct, or move');
  await page.getByLabel('1. Maximum bore').fill(secondKey['q1-max']);
  await page.getByLabel('Reason for the change').fill('Mistyped.');
  await press(page, 'Save and mark again');
  await shows(page, 'The score is now 10 of 10');

  await page.goto(`/piles/${id}`);
  await press(page, 'Absent, and next');
  await page.getByRole('status').getByRole('link', { name: learners[0].name }).click();
  await withReason(page, 'Reopen this paper', 'Reopen');
  await shows(page, 'The paper is open again');

  const staff = await desktop(assessor.username, paths[1]);
  await withReason(staff, 'Withdraw this paper', 'Withdraw');
  await shows(staff, 'The paper is withdrawn');
  await withReason(staff, 'Revoke', 'Revoke');
  await shows(staff, 'Learner to sign');

  const late = await fitmark.person(['learner'], cohortId);
  await staff.goto(`/assessments/${id}`);
  await withReason(staff, 'Add a late joiner', 'Add them', (form) =>
    form.getByLabel(late.name).check(),
  );
  await shows(staff, 'Added 1 learner');
  await withReason(staff, 'Withdraw this sitting', 'Withdraw it');
  await shows(staff, 'The sitting is withdrawn');
  await withReason(staff, 'Undo the withdrawal', 'Restore it');
  await shows(staff, 'The sitting is back');
  expect(await stageOf(paths[0])).toBe('open');
  expect(await stageOf(paths[1])).toBe('learner-to-sign');

  await staff.goto(`/people/${late.id}`);
  await withReason(staff, 'Credit a step for prior learning', 'Credit this step');
  await shows(staff, 'Credited');
  await withReason(staff, 'Revoke the credit for Running fit', 'Revoke the credit');
  await shows(staff, 'The credit is revoked');
  await withReason(staff, 'This learner was entered twice', 'Merge into that entry', (form) =>
    form.getByLabel('The entry to keep').selectOption(learners[2].id),
  );
  await follow(staff, late.name);
  await withReason(staff, 'Undo the merge', 'Undo the merge');
  await shows(staff, 'The merge is undone');

  await staff.goto(`/cohorts/${cohortId}/settings`);
  await withReason(staff, 'Archive this class', 'Archive');
  await shows(staff, 'Archived classes');
  await staff.goto(`/cohorts/${cohortId}/settings`);
  await withReason(staff, 'Bring this class back', 'Bring it back');
  await shows(staff, 'The class is back');

  const timed = await issue('practice', { closesAt: new Date(Date.now() + 3_600_000) });
  await staff.goto(`/assessments/${timed.id}`);
  await staff.getByText('Change the times and limits').click();
  await staff.getByLabel('Closes').fill('2020-01-01T11:30');
  await press(staff, 'Save times');
  await shows(staff, `These times end ${SIZE + 1} papers now`);
  await follow(staff, 'Cancel');
  expect(await stageOf(timed.path)).toBe('open');
  expect(await fitmark.faults()).toEqual([]);
});
