// In Chromium, across two sites, with third-party cookies blocked.
import { afterAll, expect, test } from 'vitest';
import { findChromium } from '../../scripts/find-tools.mjs';
import { answerBores, expectUsable, follow, phonesFor, press, shows } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';
import { startLms } from '../support/lms.mjs';

const fitmark = await startFitmark();
const lms = await startLms(() => fitmark.url);
afterAll(lms.close);
// The headless shell lets third-party cookies through.
const phone = await phonesFor(fitmark, findChromium());
const teacher = lms.enrol('1', 'Instructor');
const view = (person, activity = '') => `${lms.url}/view?person=${person.id}&activity=${activity}`;
const framed = (src) => `${lms.url}/frame?${new URLSearchParams({ src })}`;

async function frameAt(address) {
  const page = await phone(null, address);
  return [page.frameLocator('iframe'), page];
}

/** Shows that the browser does block them, so that the log-in is known to work without. */
const keepsThirdPartyCookie = (frame) =>
  frame.locator('body').evaluate(() => {
    // biome-ignore lint/suspicious/noDocumentCookie: this is how a page would set one
    document.cookie = 'shared=1; SameSite=None; Secure';
    return document.cookie.includes('shared=1');
  });

test('register, link, launch, answer, and the grade arrives', async () => {
  const admin = await phone('admin', '/lms');
  await press(admin, 'Make a link');
  const [registering, lmsPage] = await frameAt(
    framed(lms.registrationUrl(await admin.getByLabel('Registration link').inputValue())),
  );
  await press(registering, 'Finish');
  await shows(lmsPage, 'Tool added');

  const [choosing] = await frameAt(view(teacher));
  await press(choosing, 'I am new to Fitmark');
  await choosing.getByText('Or one new test').click();
  await choosing.locator('[value="template:self-test-1"]').check();
  await press(choosing, 'Add to the course');
  await shows(choosing, 'Activity added: Self-test 1');

  const learner = lms.enrol('1');
  const activity = lms.activities.get('1');
  const [paper] = await frameAt(view(learner, activity.id));
  await shows(paper, 'Maximum bore');
  expect(await keepsThirdPartyCookie(paper)).toBe(false);
  await answerBores(paper);
  await shows(paper, 'All answers saved');
  await press(paper, 'Submit for marking');
  await shows(paper, '12 of 12');
  await expect.poll(() => lms.gradeOf(learner, activity)?.grade).toBe(100);

  const [staff] = await frameAt(view(teacher, activity.id));
  await follow(staff, 'Home');
  await follow(staff, 'Fitting and turning');
  await follow(staff, 'Settings');
  await shows(staff, '1 result arrived');
  await press(staff, 'Log out');
  await shows(staff, 'Open Fitmark from your LMS');
});

test('a frame that may keep no cookie offers a new window, and choosing needs none', async () => {
  const page = await phone(null, 'about:blank');
  const frame = page.frameLocator('iframe');

  await page.addInitScript(() => {
    if (location.pathname === '/mod/lti/auth.php') HTMLFormElement.prototype.submit = () => {};
  });
  async function launchWithoutCookies(address) {
    await page.goto(address);
    const form = frame.locator('form[action$="/lti/launch"]');
    await form.waitFor({ state: 'attached' });
    await page.context().clearCookies();
    await form.evaluate((element) => element.requestSubmit());
  }

  await launchWithoutCookies(view(teacher));
  await press(frame, 'Go on');
  await frame.locator('[value="course:measuring"]').check();
  await press(frame, 'Add to the course');
  await shows(frame, 'Activity added');

  await launchWithoutCookies(view(lms.enrol('1'), '2'));
  await shows(frame, 'Go on only if you are Sample Learner');
  const [opened] = await Promise.all([
    page.context().waitForEvent('page'),
    press(frame, 'Open Fitmark in a new window'),
  ]);
  await shows(opened, 'Your path');
});

test('the pages of a launch have no axe violation and no sideways scroll at 360 px', async () => {
  const page = await phone(
    null,
    view(lms.enrol('2', 'Instructor')).replace('/view', '/mod/lti/launch.php'),
  );
  await shows(page, 'Have you used Fitmark before?');
  await expectUsable(page);
  await press(page, 'I am new to Fitmark');
  await shows(page, 'What should this activity open?');
  await expectUsable(page);
});
