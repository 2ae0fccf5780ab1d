// The workshop course with a class of 25, counting every click of its staff after set-up. Each of
// them only ever presses what the class's page says is next.
import { expect, test } from 'vitest';
import { startSession } from '../../src/training/access/sessions.ts';
import { download, follow, phonesFor, press, shows, typeIn } from '../support/browser.ts';
import { clientFor } from '../support/client.mjs';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const open = await phonesFor(fitmark);
const SIZE = 25;
const LONG = { timeout: 600_000 };

/** Staff at their desks. A box that is typed in counts as a click, and so does a reload. */
async function desksOf(people) {
  const desks = { clicks: 0 };
  for (const [role, person] of Object.entries(people)) {
    const page = await open(person, '/', { viewport: { width: 1200, height: 800 } });
    await page.exposeFunction('noteClick', () => desks.clicks++);
    await page.addInitScript(() =>
      window.addEventListener('mousedown', () => window.noteClick(), { capture: true }),
    );
    await page.reload();
    desks[role] = page;
  }
  return desks;
}

async function type(page, label, text) {
  await page.getByLabel(label).click();
  await page.keyboard.insertText(text);
}

/** The words on the one button that says what is next, if there is one. */
async function nextOn(page) {
  await page.waitForLoadState();
  const button = page.locator('.next .primary, .class-card .primary');
  return (await button.count()) > 0 ? button.innerText() : undefined;
}

async function tickAllAnd(page, button) {
  await press(page, /^Tick all/);
  await press(page, button);
}

async function eachPaper(page, deal) {
  await page.waitForURL(/\/attempts\//);
  while (page.url().includes('/attempts/')) {
    const here = page.url();
    await deal();
    await page.waitForURL((url) => url.href !== here);
  }
}

async function oneByOne(page, deal) {
  await follow(page, 'Start with the first');
  await eachPaper(page, deal);
}

async function decide(page) {
  await follow(page, /^Decide \d/);
  await tickAllAnd(page, 'The ticked learners are competent');
  await shows(page, 'as competent');
  if (!page.url().includes('/queues/')) return;
  await oneByOne(page, async () => {
    await type(page, 'Feedback', 'Measure again.');
    await press(page, 'Not yet competent, and next');
  });
}

async function moderate(page) {
  await follow(page, /^Moderate \d/);
  await eachPaper(page, () => press(page, 'I agree, and next'));
}

async function addLateJoiner(page) {
  await follow(page, /^Learners$/);
  await page.getByText('Add one new learner').click();
  await type(page, 'Learner number', `late-${Date.now()}`);
  await page.keyboard.press('Tab');
  await page.keyboard.insertText('Sample Late Joiner');
  await press(page, 'Add learner');
  await follow(page, 'Done');
}

/** Each does what is theirs, until none of them has anything left. */
async function runCourse(desks, steps, betweenTurns = async () => {}) {
  for (let didSomething = true; didSomething; ) {
    didSomething = false;
    for (const page of [desks.trainer, desks.assessor, desks.moderator]) {
      await betweenTurns();
      await page.goto('/');
      if (await nextOn(page)) desks.clicks++;
      for (let next = await nextOn(page); next; next = await nextOn(page)) {
        const [, step] = steps.find(([words]) => words.test(next)) ?? [];
        expect(step, `a step for “${next}”`).toBeDefined();
        await step(page, next);
        didSomething = true;
      }
    }
  }
}

async function expectAllCompetent(desks, cohortId) {
  await desks.assessor.goto('/');
  await shows(desks.assessor, 'Everyone is competent');
  await follow(desks.assessor, 'Sample class');
  const pack = await download(desks.assessor, () => follow(desks.assessor, 'Evidence pack'));
  expect(pack.match(/Competent\. Decided by/g)).toHaveLength(SIZE + 1);
  expect((await fitmark.admin.get(`/queues/moderation?cohortId=${cohortId}`)).items).toEqual([]);
  expect(await fitmark.faults()).toEqual([]);
  return pack;
}

test(
  'typed in from paper, with no learner ever logging in, it takes at most 100 clicks',
  LONG,
  async () => {
    const { cohortId, trainer, assessor } = await fitmark.classOf(0);
    const moderator = await fitmark.person(['moderator'], cohortId);
    const list = Array.from(
      { length: SIZE },
      (_, index) => `P${index + 101},Sample Writer ${index + 101}`,
    );
    await assessor.post(`/cohorts/${cohortId}/roster`, ['Number,Name', ...list].join('\n'));
    const desks = await desksOf({ trainer, assessor, moderator });
    // Each of these happens once to that learner.
    const mishaps = new Set([
      'Sample Writer 101, Self-test 1: fails',
      'Sample Writer 102, Self-test 1: fails',
      'Sample Writer 102, Self-test 2: fails',
      'Sample Writer 103, Self-test 1: is absent',
      'Sample Writer 104, Self-test 3: fails',
      'Sample Writer 105, Formative: fails',
      'Sample Writer 106, Formative: fails',
    ]);

    async function writePile(page) {
      const printed = await download(page, () => follow(page, /^Print \d+ paper/));
      await follow(page, /^Type in \d+ paper/);
      for (const [, name] of printed.matchAll(/Name: (Sample \w+ \w+)/g)) {
        expect(await page.locator('h1').innerText()).toBe(name);
        const [paper] = /Self-test \d|Formative/.exec(await page.locator('.subtitle').innerText());
        const here = page.url();
        if (mishaps.delete(`${name}, ${paper}: is absent`)) {
          await press(page, 'Absent, and next');
          await page.waitForURL((url) => url.href !== here);
          continue;
        }
        const fails = mishaps.delete(`${name}, ${paper}: fails`);
        await typeIn(fitmark, page, (key) => (fails ? { ...key, 'q1-max': '1' } : key));
      }
      await shows(page, 'The pile is typed in');
    }

    async function signOff(page) {
      await download(page, () => follow(page, 'Marked scripts'));
      await follow(page, /^Sign off \d/);
      await tickAllAnd(page, 'Record the ticked papers');
      await shows(page, 'and yours on screen');
    }

    async function assess(page, words) {
      await follow(page, words);
      await press(page, 'Issue');
    }

    await press(desks.trainer, `Issue ${SIZE} self-tests to print`);
    await writePile(desks.trainer);
    await signOff(desks.trainer);
    await follow(desks.assessor, 'Sample class');
    await addLateJoiner(desks.assessor);
    await runCourse(desks, [
      [/^Issue/, (page, words) => press(page, words)],
      [/^Print/, writePile],
      [/^Sign off/, signOff],
      [/^Assess|resit/, assess],
      [/^Decide/, decide],
      [/^Moderate/, moderate],
    ]);

    const pack = await expectAllCompetent(desks, cohortId);
    expect(pack.match(/Signed as learner by Sample \w+ \w+, in ink/g)).toHaveLength((SIZE + 1) * 3);
    expect([...mishaps]).toEqual([]);
    await fitmark.admin.post(`/cohorts/${cohortId}/archival`, { reason: 'Finished.' });
    expect(desks.clicks).toBeLessThanOrEqual(100);
  },
);

test('online, it takes at most 55', LONG, async () => {
  const { cohortId, trainer, assessor, learners } = await fitmark.classOf(SIZE);
  const moderator = await fitmark.person(['moderator'], cohortId);
  const desks = await desksOf({ trainer, assessor, moderator });
  const toFail = new Set([0, 1].flatMap((at) => [`${at} self-test-1`, `${at + 2} formative`]));
  let absentee = learners[4];

  /** Every learner goes as far as they can alone. */
  async function learnersWork() {
    for (const [at, learner] of learners.entries()) {
      if (learner === absentee) continue;
      for (let going = true; going; ) {
        const { selfTests, assessment } = await learner.get(`/users/${learner.id}/progress`);
        const { template, state, attemptId } =
          selfTests.find((step) => step.state !== 'signed-off') ?? assessment;
        const path = `/attempts/${attemptId}`;
        const needsPaper = ['ready', 'not-passed', 'not-yet-competent'].includes(state);
        if (needsPaper)
          await learner.post(template === 'formative' ? '/requests' : '/attempts', { template });
        else if (state === 'open')
          await fitmark.submit(learner, path, Number(toFail.delete(`${at} ${template}`)));
        else if (state === 'learner-to-sign')
          await learner.post(`${path}/signoffs`, { as: 'learner' });
        else going = false;
      }
    }
  }

  async function sign(page) {
    await follow(page, /^Sign \d/);
    await press(page, 'Sign the ticked papers');
    await shows(page, 'Signed off');
    await learnersWork();
    // They stay on the class's page, and load it again in the next lesson.
    await page.reload();
    desks.clicks++;
  }

  async function assess(page, words) {
    await follow(page, words);
    await press(page, 'Issue');
    await learnersWork();
    await page.reload();
    desks.clicks++;
  }

  await learnersWork();
  await desks.trainer.reload();
  await sign(desks.trainer);
  await follow(desks.assessor, 'Sample class');
  await addLateJoiner(desks.assessor);
  const [{ id }] = (await assessor.get('/users?search=Late Joiner')).items;
  await fitmark.sql`update users set must_change_password = false where id = ${id}`;
  learners.push({ id, ...clientFor(fitmark.url, await startSession(fitmark.db(), id)) });
  absentee = undefined;
  await runCourse(
    desks,
    [
      [/^Sign \d/, sign],
      [/^Assess|resit/, assess],
      [/^Decide/, decide],
      [/^Moderate/, moderate],
    ],
    learnersWork,
  );

  await expectAllCompetent(desks, cohortId);
  expect([...toFail]).toEqual([]);
  expect(desks.clicks).toBeLessThanOrEqual(55);
});
