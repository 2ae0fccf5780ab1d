// Which rows of the database count towards progress. progress.test.ts has the rules.
import { expect, test } from 'vitest';
import { courseNamed } from '../../src/training/courses/course.ts';
import { progressOf } from '../../src/training/courses/progress.ts';
import { startFitmark } from '../support/fitmark.ts';

const fitmark = await startFitmark();
const course = await courseNamed(fitmark.db(), 'workshop-fits');

async function progressOfPair(prepare) {
  const group = await fitmark.classOf(2);
  await prepare(group);
  const ids = group.learners.map(({ id }) => id);
  return ids.map(await progressOf(fitmark.db(), course, ids));
}

test('a withdrawn paper does not count', async () => {
  const pair = await progressOfPair(async ({ assessor, issue }) => {
    const { path } = await issue('self-test-1');
    await assessor.post(`${path}/withdrawal`, { reason: 'A sample reason.' });
  });
  expect(pair.map(({ current }) => current.state)).toEqual(['ready', 'open']);
});

test('a credit counts for its own learner', async () => {
  const pair = await progressOfPair(({ assessor, learner }) =>
    assessor.post(`/users/${learner.id}/credits`, {
      template: 'self-test-1',
      reason: 'A sample reason.',
    }),
  );
  expect(pair.map(({ selfTests }) => selfTests[0].state)).toEqual(['credited', 'ready']);
});

test('a request for another course, or one that was answered, does not count', async () => {
  const pair = await progressOfPair(async ({ assessor, learners }) => {
    for (const { id } of learners)
      for (const { template } of course.steps)
        await assessor.post(`/users/${id}/credits`, { template, reason: 'A sample reason.' });
    await fitmark.sql`insert into requests (learner_id, course, answered_at)
      values (${learners[0].id}, 'measuring', null), (${learners[1].id}, 'workshop-fits', now())`;
  });
  expect(pair.map(({ assessment }) => assessment.state)).toEqual(['ready', 'ready']);
});
