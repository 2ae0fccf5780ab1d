// A class of 25, on paper and online, counting the clicks.
import { expect, test } from 'vitest';
import { download, follow, phonesFor, press, shows } from '../support/browser.ts';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const open = await phonesFor(fitmark);
const desktop = (username, path = '/') =>
  open(username, path, { viewport: { width: 1200, height: 800 } });
const SIZE = 25;
const LIST = Array.from(
  { length: SIZE },
  (_, index) => `${index + 1},P${index + 101},Sample ${index + 101},Learner`,
);

/** Types the paper that is on screen, by keyboard alone but for the last button. */
async function typeIn(page, spoil = (answers) => answers) {
  await page.locator('.question :focus').waitFor();
  const here = new URL(page.url()).pathname;
  await shows(page, 'All answers saved');
  for (const text of Object.values(spoil(await fitmark.storedKey(here)))) {
    // A choice is made by its key. A number goes in whole, which is quicker.
    await (/^\D/.test(text) ? page.keyboard.type(text) : page.keyboard.insertText(text));
    await page.keyboard.press('Enter');
  }
  await press(page, 'Mark it, and next');
  await page.waitForURL(({ pathname }) => pathname !== here);
  return here;
}

async function withReason(page, summary, button, fill = async () => {}) {
  const folded = page.locator('details', { has: page.getByText(summary, { exact: true }) }).last();
  await folded.locator('summary').click();
  await fill(folded);
  await folded.getByLabel('Reason').last().fill('A sample mistake.');
  await folded.getByRole('button', { name: button, exact: true }).click();
}

async function decideAll(page) {
  await page.goto('/');
  await follow(page, 'To decide');
  await follow(page, 'Start with the first');
  for (let decided = 0; decided < SIZE; decided++) {
    const here = page.url();
    await press(page, 'Competent, and next');
    await page.waitForURL((url) => url.href !== here);
  }
  await shows(page, 'Nothing is waiting');
}

test('the whole course on paper, from an empty centre, with no learner ever logging in', {
  timeout: 600_000,
}, async () => {
  const page = await desktop('admin');
  await page.getByLabel('Name').fill('Sample paper class');
  await press(page, 'Make class');
  await page
    .getByLabel('Or paste the cells')
    .fill(['No,Admission No,Surname,First Name', ...LIST].join('\n'));
  await press(page, 'Preview');
  expect(await page.getByLabel('Column of learner numbers').inputValue()).toBe('Admission No');
  await press(page, 'Import');
  await follow(page, 'Print next papers');
  const onPaper = page.url();

  // One learner fails the first self-test and is a step behind from then on, so there is a fourth
  // round.
  for (const [round, papers] of [SIZE, SIZE, SIZE, 1].entries()) {
    await page.goto(onPaper);
    await press(page, `Issue ${papers} paper${papers > 1 ? 's' : ''}`);
    const printed = await download(page, () => follow(page, /Print \d+ paper/));
    expect(printed.match(/Name: /g)).toHaveLength(papers);
    await follow(page, /Type in \d+ paper/);
    for (const [index, [, name]] of [
      ...printed.matchAll(/Name: (Learner Sample \d+)/g),
    ].entries()) {
      expect(await page.locator('h1').innerText()).toBe(name);
      await typeIn(page, (key) => (round + index === 0 ? { ...key, 'q1-max': '1' } : key));
    }
    await shows(page, 'The pile is typed in');
    if (round === 0)
      expect(await download(page, () => follow(page, 'Marked scripts'))).toMatch(
        /11 of 12 · Not passed.*Worked steps/,
      );
    await follow(page, 'Record signatures');
    await press(page, /^Tick all/);
    await press(page, 'Record the ticked papers');
    await shows(page, `Recorded the signatures on ${round === 0 ? SIZE - 1 : papers} paper`);
  }

  await page.goto(onPaper);
  await follow(page, 'Issue it on paper');
  await press(page, 'Check who gets what');
  await press(page, 'Issue');
  await follow(page, `Type in ${SIZE} papers`);
  for (let typed = 0; typed < SIZE; typed++) await typeIn(page);
  await decideAll(page);
  await page.goto('/');
  const pack = await download(page, () => follow(page, 'Evidence pack'));
  expect(pack.match(/Signed as learner by Learner Sample \d+, in ink/g)).toHaveLength(SIZE * 3);
  expect(pack.match(/Competent\. Decided by/g)).toHaveLength(SIZE);
  expect(
    await fitmark.sql`select from sessions join users on users.id = user_id where username like 'P%'`,
  ).toHaveLength(0);
});

const { cohortId, assessor, trainer, learners, issue } = await fitmark
  .classOf(SIZE)
  .then(async (made) => {
    // The first test starts from a centre with no class to work on.
    await fitmark.admin.post(`/cohorts/${made.cohortId}/archival`, { reason: 'Not yet.' });
    return made;
  });

test('online: three clicks sign off the class, one a learner decides, and one gives the evidence', {
  timeout: 300_000,
}, async () => {
  await fitmark.admin.post(`/cohorts/${cohortId}/restoration`, { reason: 'Now.' });
  const selfTest = await issue('self-test-1');
  const formative = await issue('formative');
  for (const [index, learner] of learners.entries()) {
    await fitmark.submit(learner, selfTest.paths[index]);
    await learner.post(`${selfTest.paths[index]}/signoffs`, { as: 'learner' });
    await fitmark.submit(learner, formative.paths[index]);
  }
  const signing = await desktop(trainer.username);
  await follow(signing, 'Trainer to sign');
  await press(signing, /^Tick all/);
  await press(signing, 'Sign the ticked papers');
  await shows(signing, `Signed off ${SIZE} papers`);

  const deciding = await desktop(assessor.username);
  await decideAll(deciding);
  await deciding.goto('/');
  expect(
    (await download(deciding, () => follow(deciding, 'Evidence pack'))).match(
      /Competent\. Decided by/g,
    ),
  ).toHaveLength(SIZE);

  const moderating = await desktop((await fitmark.person(['moderator'], cohortId)).username);
  await follow(moderating, 'To moderate');
  await follow(moderating, 'Start with the first');
  await press(moderating, 'I agree, and next');
  await shows(moderating, 'Your moderation is recorded');
  await moderating.goto(`/assessments/${formative.id}/moderation`);
  expect(await download(moderating, () => follow(moderating, 'Moderation report'))).toContain(
    'In the sample: 7. Agreed: 1.',
  );
});

test('each mistake is made, and undone', { timeout: 300_000 }, async () => {
  const { id, paths } = await issue('self-test-2', { mode: 'paper' });
  const stageOf = async (path) => (await assessor.get(path)).stage;
  const page = await desktop(trainer.username, `/piles/${id}`);

  const secondKey = await fitmark.storedKey(paths[1]);
  await typeIn(page, () => ({ ...secondKey, 'q1-max': '1' }));
  await follow(page, 'Put it right');
  await page.getByLabel('These answers are from').selectOption(idOf(paths[1]));
  await page.getByLabel('Reason for the move').fill('Wrong learner.');
  await press(page, 'Move the answers');
  await shows(page, '9 of 10');
  await follow(page, 'Retype, or move');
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

  await staff.goto(`/cohorts/${cohortId}/people`);
  await withReason(staff, 'Archive this class', 'Archive');
  await shows(staff, 'Archived (1)');
  await staff.goto(`/cohorts/${cohortId}/people`);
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
