import { afterAll, expect, test } from 'vitest';
import { logIn } from '../support/client.mjs';
import { emptyDatabase } from '../support/fitmark.ts';
import { startLms } from '../support/lms.mjs';
import { visitor } from '../support/lms-visitor.mjs';
import { spawnServer } from '../support/process.mjs';
import { solve } from '../support/workshop-oracle.mjs';

const settings = { DATABASE_URL: await emptyDatabase() };
let server = await spawnServer(settings);
const url = () => server.url;
const lms = await startLms(url);
afterAll(() => Promise.all([server.stop(), lms.close()]));

test('no grade is lost through an outage, and a kill -9 while one is on its way', async () => {
  await (await logIn(url, 'admin')).post('/lti-platforms', lms.registration);
  const activity = await visitor(lms, url).link(
    lms.enrol('1', 'Instructor'),
    'template:self-test-2',
  );
  const learners = [];
  while (learners.length < 3) {
    const visit = visitor(lms, url);
    const person = lms.enrol('1');
    learners.push({ person, path: (await visit.arrive(person, activity)).goTo, ...visit.api() });
  }

  lms.state = 'down';
  for (const { get, post, path } of learners)
    await post(`${path}/submission`, { answers: solve((await get(path)).questions) });
  lms.state = 'deaf';
  await expect.poll(() => lms.scoreReplies).toEqual([200]);
  await server.stop('SIGKILL');
  // Fitmark never heard the reply, so it must not count that score as sent.
  for (const { person } of learners) lms.setGrade(person, activity, null);

  lms.state = 'up';
  server = await spawnServer(settings);
  await expect
    .poll(() => learners.map(({ person }) => lms.gradeOf(person, activity).grade))
    .toEqual([100, 100, 100]);
});
