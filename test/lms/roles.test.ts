import { expect, test } from 'vitest';
import { startCollege } from '../support/lms-college.ts';
import { siteFor } from '../support/site.mjs';

const { fitmark, browser, courseWith } = await startCollege();
const { admin, sql } = fitmark;

test.each([
  ['as she is', undefined],
  ['once the admin has made her a lecturer', ['learner', 'lecturer']],
])('a teacher whose first launch was as a student is mended, %s', async (_, roles) => {
  const { course, activity, cohortId, arrive } = await courseWith('template:self-test-1');
  const { id, person } = await arrive();
  if (roles) await admin.patch(`/users/${id}`, { roles });

  const visit = browser();
  const asked = await visit.launch(Object.assign(person, { role: 'Instructor' }), activity);
  expect(asked.page).toContain('Do you teach this course?');
  expect((await visit.answer(asked, 'teach')).goTo).toMatch(/^\/assessments\//);
  expect(await admin.get(`/users/${id}`)).toMatchObject({
    roles: ['lecturer'],
    cohortId: null,
    keysWithheld: !roles,
  });
  expect((await visit.api().get(`/cohorts/${cohortId}/staff`)).items).toContainEqual(
    expect.objectContaining({ id, assigned: true }),
  );

  const papers = await sql`select id from attempts`;
  const preview = await browser().launch(
    Object.assign(person, { role: 'Learner', course }),
    activity,
  );
  expect(preview.page).toContain('A preview of what a learner sees');
  expect(await sql`select id from attempts`).toEqual(papers);
});

test('a learner’s own launch cannot make them a lecturer', async () => {
  const { teacher, activity } = await courseWith('course:measuring');
  const visit = browser();
  const preview = await visit.launch({ ...teacher, role: 'Learner' }, activity);
  expect((await visit.answer(preview, 'teach')).status).toBe(403);
});

test('a lecturer who is really a learner can say so, and leaves the staff', async () => {
  const { teacher, activity, cohortId } = await courseWith('course:measuring');
  const visit = browser();
  const preview = await visit.launch(Object.assign(teacher, { role: 'Learner' }), activity);
  expect((await visit.answer(preview, 'learn')).goTo).toBe('/?course=measuring');
  await expect(visit.api().get(`/cohorts/${cohortId}/staff`)).rejects.toThrow('404');
});

test('staff preview a course as a learner, without its test’s keys', async () => {
  const { trainer } = await fitmark.classOf(0);
  const { text } = await siteFor(fitmark, trainer).get('/courses/workshop-fits?as=learner');
  expect(text.match(/Maximum bore: ___/g).length).toBeGreaterThan(10);
});
