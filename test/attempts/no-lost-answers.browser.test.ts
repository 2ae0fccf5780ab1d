import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from 'vitest';
import { answerBores, follow, logInOn, phonesFor, press, shows } from '../support/browser.ts';
import { logIn } from '../support/client.mjs';
import { idOf, startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const phone = await phonesFor(fitmark);
const { assessor, trainer, learner, learners, issue } = await fitmark.classOf(2);
const AUTOSAVE = '**/answers';

async function openPaper(settings, options) {
  const { id, path } = await issue('self-test-2', settings);
  const page = await phone(learner.username, path, options);
  const stored = (answers) =>
    expect.poll(async () => (await trainer.get(path)).answers).toEqual(answers);
  return { id, path, page, stored };
}
const endLogIns = () =>
  fitmark.sql`update sessions set expires_at = now() where user_id = ${learner.id}`;

test('the form shows how an answer is read, has a minus key, and says when it has saved', async () => {
  const { page, stored } = await openPaper();
  expect(await page.getAttribute('#q1-max', 'inputmode')).toBe('decimal');
  await page.fill('#q1-max', '0,5');
  await press(page, '+/− for Maximum bore');
  await shows(page, /Read as −0.50 mm[\s\S]*All answers saved/);
  await stored({ 'q1-max': '-0,5' });
});

test('the signal drops: answers wait on the device, a submit is held back, and they sync on return', async () => {
  const { page, stored } = await openPaper();
  await page.context().setOffline(true);
  await page.fill('#q1-max', '25,11');
  await shows(page, 'No connection, so not saved yet. Your answers are kept on this device');
  await press(page, 'Submit for marking');
  await shows(page, 'Not submitted.');
  await page.context().setOffline(false);
  await stored({ 'q1-max': '25,11' });
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(0);
});

test('a reload with no signal says so, and the paper comes back by itself with its unsent answers', async () => {
  const { page, stored } = await openPaper();
  await page.evaluate(() => navigator.serviceWorker.ready);
  await fitmark.restart(async () => {
    await page.fill('#q1-max', '25,11');
    await page.reload();
    await shows(page, /No connection[\s\S]*Your answers are not lost/);
    expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  });
  await stored({ 'q1-max': '25,11' });
  expect(await page.inputValue('#q1-max')).toBe('25,11');
});

test('unsent answers outlast such a reload in a browser without service workers too', async () => {
  const { path, page, stored } = await openPaper({}, { serviceWorkers: 'block' });
  await page.context().setOffline(true);
  await page.fill('#q1-max', '25,11');
  await expect(page.reload()).rejects.toThrow('ERR_INTERNET_DISCONNECTED');
  await page.context().setOffline(false);
  const again = await page.context().newPage();
  await again.goto(path);
  await stored({ 'q1-max': '25,11' });
  expect(await again.inputValue('#q1-max')).toBe('25,11');
});

test('the log-in expires mid-paper', async () => {
  const { page, stored } = await openPaper();
  await endLogIns();
  await page.fill('#q1-max', '25,11');
  await shows(page, 'Your log-in has ended');
  await follow(page, 'Log in again');
  await logInOn(page, learner.username);
  await stored({ 'q1-max': '25,11' });
});

test('the server restarts mid-paper', async () => {
  const { page, stored } = await openPaper();
  await page.fill('#q1-max', '1');
  await stored({ 'q1-max': '1' });
  await fitmark.restart(async () => {
    await page.fill('#q1-min', '2');
    await shows(page, 'No connection');
  });
  await stored({ 'q1-max': '1', 'q1-min': '2' });
});

test('a stale tab cannot overwrite a newer answer, or change a submitted paper', async () => {
  const { path, page, stored } = await openPaper();
  const stale = await page.context().newPage();
  // Otherwise it would soon hear that the paper has closed, and be stale no more.
  await stale.route('**/clock', (route) => route.abort());
  await stale.goto(path);
  await page.fill('#q1-max', '2');
  await stored({ 'q1-max': '2' });

  await stale.fill('#q1-max', '1');
  await stale.fill('#q1-min', '5');
  await shows(stale, 'Another tab or device saved “2” here');
  await stored({ 'q1-max': '2', 'q1-min': '5' });
  await press(stale, 'Use mine');
  await stored({ 'q1-max': '1', 'q1-min': '5' });

  await press(page, 'Submit for marking');
  await press(page, 'Submit with empty boxes');
  await shows(page, '0 of 10');
  await stale.fill('#q2-max', '77');
  await shows(stale, /did not arrive before the paper closed[\s\S]*Question 2, Maximum bore: 77/);
  await stored({ 'q1-max': '1', 'q1-min': '5' });
});

test('a delayed save cannot overwrite a newer answer', async () => {
  const { path, page, stored } = await openPaper();
  let delayed = {};
  await page.route(
    AUTOSAVE,
    (route) => {
      delayed = route.request().postDataJSON();
      return route.abort();
    },
    { times: 1 },
  );
  await page.fill('#q1-max', '1');
  await shows(page, 'No connection');
  await page.fill('#q1-max', '');
  await stored({ 'q1-max': '' });
  await expect(
    (await logIn(fitmark.url, learner.username)).put(`${path}/answers`, delayed),
  ).rejects.toThrow('409');
  await stored({ 'q1-max': '' });
});

test('a save whose reply is lost is not taken for another tab’s', async () => {
  const { page, stored } = await openPaper();
  await page.route(
    AUTOSAVE,
    async (route) => {
      await route.fetch({
        headers: { ...(await route.request().allHeaders()), origin: fitmark.url },
      });
      await route.abort();
    },
    { times: 1 },
  );
  await page.fill('#q1-max', '25');
  await shows(page, 'No connection');
  await stored({ 'q1-max': '25' });
  await page.fill('#q1-max', '25,11');
  await stored({ 'q1-max': '25,11' });
});

test('time runs out with the tab closed: what was saved is submitted, once', async () => {
  const { path, page } = await openPaper({ timeLimitMinutes: 30 });
  await press(page, 'Start now');
  await shows(page, /Time left (30:00|29:\d\d)/);
  await answerBores(page);
  await shows(page, 'All answers saved');
  await page.close();
  await fitmark.runOut(path);
  // Asked of the database, because fetching the attempt would close it too.
  await expect
    .poll(
      () =>
        fitmark.sql`select cause, score from results where attempt_id = ${path.split('/').at(-1)}`,
    )
    .toEqual([{ cause: 'deadline', score: 10 }]);
  expect((await trainer.get(path)).history).toHaveLength(1);
});

test('time runs out with the tab open', async () => {
  const { path, page } = await openPaper({ closesAt: '2999-01-01T00:00:00Z' });
  await fitmark.sql`update attempts set deadline = now() + interval '3 seconds' where id = ${path.split('/').at(-1)}`;
  await page.reload();
  await shows(page, 'The time ran out');
});

test('on a shared device the next learner sees nothing of the last, whose unsent answer still survives', async () => {
  const { path, page, stored } = await openPaper();
  await page.route(AUTOSAVE, (route) => route.abort());
  await page.fill('#q1-max', '31,4159');
  await shows(page, 'No connection');
  await press(page, 'Log out');
  await shows(page, 'You are logged out');
  await page.unroute(AUTOSAVE);
  await logInOn(page, learners[1].username);

  const everything = async () =>
    (await page.content()) +
    (await page.evaluate(() => JSON.stringify([localStorage, sessionStorage])));
  for (const look of [() => page.goBack(), () => page.goBack(), () => page.goto(path)]) {
    await look();
    expect(await everything()).not.toMatch(new RegExp(`31,4159|${learner.name}`));
  }
  await press(page, 'Log out');
  await logInOn(page, learner.username);
  await page.goto(path);
  await stored({ 'q1-max': '31,4159' });
});

test('without JavaScript: minus, Save, an unreadable answer, an expired log-in, and Submit', async () => {
  const { page, stored } = await openPaper({}, { javaScriptEnabled: false });
  await page.fill('#q1-max', '0,5');
  await press(page, '+/− for Maximum bore');
  await shows(page, 'Read as −0.50 mm');
  await page.fill('#q1-min', '2.5.1');
  await press(page, 'Submit for marking');
  await shows(page, 'Question 1, Minimum bore: There are two decimal marks');
  await stored({ 'q1-max': '-0,5', 'q1-min': '2.5.1' });

  await answerBores(page);
  await endLogIns();
  await press(page, 'Submit for marking');
  await page.getByLabel('Learner number').fill(learner.username);
  await page.getByLabel('Password').fill('a sample password');
  await press(page, 'Log in');
  await press(page, 'Send it again');
  await shows(page, '10 of 10');
});

test('typing without a pause up to the deadline loses at most the last second', async () => {
  const sections = [{ kind: 'written', count: 1 }];
  await assessor.post('/templates', { key: 'essay', title: 'Essay', sections });
  const { id, path } = await issue('essay');
  const page = await phone(learner.username, path);
  const closesAt = new Date(Date.now() + 10_000);
  await assessor.put(`/assessments/${id}/sitting`, { closesAt });
  await page.focus('textarea');
  let typedInTime = 0;
  while (Date.now() < closesAt) {
    await page.keyboard.type('x');
    if (Date.now() < closesAt - 1000) typedInTime++;
    await page.waitForTimeout(200);
  }
  await shows(page, 'The time ran out');
  const { answers, stage } = await trainer.get(path);
  expect(answers['q1-text'].length >= typedInTime).toBe(true);
  expect(stage).toBe('to-mark');
  const saves =
    await fitmark.sql`select from audit_events where action = 'answers.saved' and subject_id = ${idOf(path)} and at < ${closesAt}::timestamptz - interval '3 seconds'`;
  expect(saves.length).toBeGreaterThanOrEqual(3);
});

test('the clock follows the server when the closing time is moved', async () => {
  const inMinutes = (minutes) => ({ closesAt: new Date(Date.now() + minutes * 60_000) });
  const { id, page } = await openPaper(inMinutes(60));
  await assessor.put(`/assessments/${id}/sitting`, inMinutes(5));
  await shows(page, /Time left 4:\d\d/);
  await assessor.put(`/assessments/${id}/sitting`, inMinutes(-5));
  await shows(page, 'The time ran out');
});

test('nothing is submitted that the learner is not looking at', async () => {
  const { path, page } = await openPaper();
  await answerBores(page);
  await shows(page, 'All answers saved');
  await (await logIn(fitmark.url, learner.username)).put(`${path}/answers`, {
    answers: { 'q1-max': '1' },
  });
  await press(page, 'Submit for marking');
  await shows(page, 'Another tab or device saved “1” here');
  await press(page, 'Use mine');
  await press(page, 'Submit for marking');
  await shows(page, '10 of 10');
});

test('an error while showing a save does not stop the next one', async () => {
  const { page, stored } = await openPaper();
  await page.evaluate(() => {
    const { removeItem } = Storage.prototype;
    Storage.prototype.removeItem = () => {
      Storage.prototype.removeItem = removeItem;
      throw new Error('Once');
    };
  });
  await page.fill('#q1-max', '1');
  await stored({ 'q1-max': '1' });
  await page.fill('#q1-min', '2');
  await stored({ 'q1-max': '1', 'q1-min': '2' });
});

test.each([true, false])(
  'Back after the warning about empty boxes shows the paper, with JavaScript %s',
  async (javaScriptEnabled) => {
    const { page } = await openPaper({}, { javaScriptEnabled });
    await page.fill('#q1-max', '25');
    await press(page, 'Submit for marking');
    await shows(page, 'There are empty boxes');
    await follow(page, 'Home');
    for (const _ of ['the warning', 'the paper']) {
      await page.goBack();
      expect(await page.inputValue('#q1-max')).toBe('25');
    }
  },
);

test('Enter twice in the last box asks before it submits', async () => {
  const { path, page } = await openPaper();
  await answerBores(page);
  await page.press('#q5-min', 'Enter');
  await page.keyboard.press('Enter');
  await shows(page, 'Check the answers');
  expect((await trainer.get(path)).status).toBe('open');
  await press(page, 'Yes, submit');
  await shows(page, '10 of 10');
});

test('on a phone a self-test has one table, which stays within reach', async () => {
  const { page } = await openPaper();
  expect(await page.evaluate(() => document.body.scrollHeight)).toBeLessThan(3000);
  await page.locator('#q5-min').scrollIntoViewIfNeeded();
  await page.getByText('Table: Push fit').click();
  const { y, height } = await page.locator('table').boundingBox();
  expect(y >= 0).toBe(true);
  expect(y + height <= 720).toBe(true);
  expect(await page.evaluate(() => document.body.scrollHeight)).toBeLessThan(720 * 4.5);
});
