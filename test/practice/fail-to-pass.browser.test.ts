import { expect, test } from 'vitest';
import { answerBores, expectUsable, follow, phonesFor, press, shows } from '../support/browser.ts';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const phone = await phonesFor(fitmark);
const ZOOMED = { viewport: { width: 180, height: 360 }, deviceScaleFactor: 2 };
const widthOf = (page) => page.evaluate(() => document.documentElement.scrollWidth);

async function swapFirstAnswers(page) {
  const [max, min] = await page.getByRole('textbox').all();
  const typed = [await max.inputValue(), await min.inputValue()];
  await max.fill(typed[1]);
  await min.fill(typed[0]);
}

test.each([
  ['at 360 px', {}],
  ['at 200% zoom', ZOOMED],
  ['with no JavaScript', { javaScriptEnabled: false }],
])('%s, a learner fails, reads, practises with a hint, and passes', async (_, options) => {
  const { learner } = await fitmark.classOf(1);
  const page = await phone(learner, '/', options);
  const { width } = page.viewportSize();
  await follow(page, 'Start the lesson');
  await press(page, 'Start the self-test');
  await answerBores(page);
  await swapFirstAnswers(page);
  await press(page, 'Submit for marking');
  await shows(page, /What went wrong\s+Maximum and minimum/);
  expect(await page.locator('.question:visible').count()).toBe(1);
  expect(await widthOf(page)).toBe(width);

  await follow(page, 'Lesson: The method');
  expect(new URL(page.url()).hash).toBe('#part-3');
  expect(await widthOf(page)).toBe(width);
  await page.goBack();
  await press(page, 'Practise just this');
  await press(page, 'Give me a hint');
  await shows(page, 'The nominal size is');
  expect(await widthOf(page)).toBe(width);
  for (let question = 1; question <= 4; question++) {
    await answerBores(page);
    await press(page, 'Check');
    if (question < 4) await press(page, 'Next question');
  }

  await shows(page, 'You are ready for the self-test');
  await press(page, 'Start the self-test');
  await answerBores(page);
  await press(page, 'Submit for marking');
  await shows(page, '12 of 12');
});

test('a check costs one request', async () => {
  const { learner } = await fitmark.classOf(1);
  const page = await phone(learner, '/lessons/self-test-1');
  await press(page, 'Practise this');
  await answerBores(page);
  const sent = [];
  const session = await page.context().newCDPSession(page);
  await session.send('Network.enable');
  session.on('Network.responseReceivedExtraInfo', ({ headers }) => sent.push(headers));
  await page.keyboard.press('Enter');
  await shows(page, 'That is right');
  await page.waitForLoadState();
  expect(sent).toHaveLength(1);
  await expectUsable(page);
});

test('a lesson’s micrometer turns by key and by touch, and its reading builds up', async () => {
  const { learner } = await fitmark.classOf(1);
  const page = await phone(learner, '/lessons/formative');
  const instrument = page.locator('#part-2 .instrument');
  const before = await instrument.locator('svg').innerHTML();
  await instrument.getByRole('slider').press('ArrowRight');
  expect(await instrument.innerText()).toContain('25 + 7 + 0.50 + 0.23 = 32.73 mm');
  expect(await instrument.locator('svg').innerHTML()).not.toBe(before);

  await instrument.locator('svg').hover();
  const { x, y, width, height } = await instrument.locator('svg').boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 84, y + height / 2, { steps: 4 });
  await page.mouse.up();
  expect(await instrument.innerText()).toContain('= 32.63 mm');
  await expectUsable(page);
});

test('a trade word opens its meaning, and an exercise is checked in place', async () => {
  const { learner } = await fitmark.classOf(1);
  const page = await phone(learner, '/lessons/self-test-1');
  await page.getByRole('link', { name: 'allowance' }).click();
  expect(await page.locator('#part-1 .meaning').innerText()).toContain('planned difference');

  const exercise = page.locator('#try-3-2');
  await exercise.getByRole('textbox', { name: 'Maximum bore' }).fill('26,06');
  await exercise.getByRole('textbox', { name: 'Minimum bore' }).fill('26.04');
  await page.keyboard.press('Enter');
  await expect.poll(() => page.locator('#try-3-2').innerText()).toMatch(/Right[\s\S]*Right/);
});

test.each([
  ['at 200% zoom', ZOOMED.viewport],
  ['with the keyboard up', { width: 360, height: 300 }],
  ['in the frame of an LMS', { width: 330, height: 396 }],
])('%s, the table never covers the box that has the focus', async (_, viewport) => {
  const { learner, issue } = await fitmark.classOf(1);
  const page = await phone(learner, (await issue('self-test-3')).path, { viewport });
  await page.locator('.dock summary').first().click();
  const all = await page.getByRole('textbox').all();
  for (const box of [...all, ...all.toReversed()]) {
    await box.focus();
    const isSeen = await box.evaluate((input) => {
      const { left, top, width, height } = input.getBoundingClientRect();
      return document.elementFromPoint(left + width / 2, top + height / 2) === input;
    });
    expect(isSeen).toBe(true);
  }
});
