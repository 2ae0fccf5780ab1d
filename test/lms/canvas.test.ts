import { expect, test } from 'vitest';
import { startCollege } from '../support/lms-college.ts';
import { siteFor } from '../support/site.mjs';

const { fitmark, lms, browser, courseWith, gradeIs, settled } = await startCollege({
  isCanvas: true,
});
const { admin, sql } = fitmark;

test('a score says when the work was done, is no new try, and goes again only when it changes', async () => {
  const { activity, arrive, staff } = await courseWith('template:self-test-1');
  activity.tries = 1;
  const learner = await arrive();
  await fitmark.submit(learner, learner.path);
  await gradeIs(learner, activity, 100);
  await learner.post(`${learner.path}/signoffs`, { as: 'learner' });
  await staff.post(`${learner.path}/signoffs`, { as: 'trainer' });
  await settled();
  const { submittedAt } = await learner.get(learner.path);
  expect(lms.gradeOf(learner.person, activity)).toMatchObject({
    tries: 0,
    comments: ['12 of 12.'],
    submittedAt,
  });

  await staff.post(`${learner.path}/corrections`, {
    type: 'override',
    fieldId: 'q1-max',
    points: 0,
    reason: 'Copied',
  });
  await gradeIs(learner, activity, 92);
  expect(new Set(lms.scoreReplies)).toEqual(new Set([200]));
});

test('Student View is a preview: it makes no one, and is not in the class list', async () => {
  const { course, activity, cohortId, staff, arrive, teacher } =
    await courseWith('course:workshop-fits');
  await arrive(teacher);
  const counts = () =>
    sql`select (select count(*) from users) as users, (select count(*) from attempts) as papers`;
  const before = await counts();
  const visit = browser();
  const { page, status } = await visit.launch(lms.enrol(course, 'TestUser'), activity);
  expect(status).toBe(200);
  expect(page).toContain('Nothing is recorded');
  expect(page).toContain('Maximum bore: ___');
  expect(await counts()).toEqual(before);
  expect(visit.cookies.has('fitmark_lms')).toBe(false);

  const classList = await siteFor(fitmark, staff).get(`/cohorts/${cohortId}/people`);
  expect((await classList.press('Fetch the class list')).text).toContain(
    'The LMS lists no learners',
  );
});

test('a teaching assistant sees no keys until an admin says so', async () => {
  const { course, arrive, staff } = await courseWith('template:formative');
  const learner = await (await courseWith('template:self-test-1')).arrive();
  const assistant = await arrive(lms.enrol(course, 'TeachingAssistant'));
  const { cohortId } = await admin.get(`/users/${learner.id}`);
  await admin.put(`/cohorts/${cohortId}/staff`, { userIds: [assistant.id, staff.id] });
  await fitmark.submit(learner, learner.path, 2);
  const { assessmentId } = await learner.get(learner.path);

  const keys = [
    '/questions',
    '/templates/formative/moodle.xml',
    '/courses/workshop-fits/course.json',
    '/fits/workshop?shaft=25.03&fit=push',
    `${learner.path}/memo.pdf`,
    `/assessments/${assessmentId}/key.pdf`,
    `/users/${learner.id}/evidence.pdf`,
  ];
  for (const path of keys)
    await expect(assistant.get(path), path).rejects.toThrow('403 Answers are closed to you');
  expect(JSON.stringify(await assistant.get(learner.path))).not.toMatch(/"solution"|"expected"/);

  await expect(staff.patch(`/users/${assistant.id}`, { keysWithheld: false })).rejects.toThrow(
    /^40[34]/,
  );
  await (await siteFor(fitmark, admin).get(`/people/${assistant.id}`)).press('Save details', {
    seesKeys: 'yes',
  });
  for (const path of keys) expect((await assistant.send('GET', path)).status, path).toBe(200);
});

test('someone who assists in one course is a learner in another', async () => {
  const helped = await courseWith('course:measuring');
  const studied = await courseWith('template:self-test-1');
  const person = lms.enrol(helped.course, 'TeachingAssistant');
  await helped.arrive(person);
  const learner = await studied.arrive(
    Object.assign(person, { course: studied.course, role: 'Learner' }),
  );
  await fitmark.submit(learner, learner.path);
  await gradeIs(learner, studied.activity, 100);
  await expect(learner.get('/questions')).rejects.toThrow('403');
});

test('an observer is let in as no one', async () => {
  const { course, activity } = await courseWith('course:measuring');
  expect((await browser().arrive(lms.enrol(course, 'Observer'), activity)).status).toBe(403);
});
