import { expect, test } from 'vitest';
import { PASSWORD } from '../support/client.mjs';
import { startCollege } from '../support/lms-college.ts';
import { hiddenIn } from '../support/lms-visitor.mjs';

const { fitmark, lms, browser, courseWith, gradeIs, settled } = await startCollege();
const reason = 'A sample reason';
const unsentIn = async (who, cohortId) =>
  (await who.get(`/cohorts/${cohortId}/lms`)).items[0].unsent;

test('a class of 25 arrives at once, and each gets their own paper and their own grade', async () => {
  const { activity, arrive } = await courseWith('template:self-test-2');
  const learners = await Promise.all(Array.from({ length: 25 }, () => arrive()));
  expect(new Set(learners.map(({ path }) => path)).size).toBe(25);
  expect((await arrive(learners[0].person)).path).toBe(learners[0].path);
  for (const [index, learner] of learners.entries())
    await fitmark.submit(learner, learner.path, index % 10);
  for (const [index, learner] of learners.entries())
    await gradeIs(learner, activity, 100 - 10 * (index % 10));
});

test('a correction in the same second, a withdrawal and its undoing all follow', async () => {
  const { activity, arrive, staff } = await courseWith('template:self-test-2');
  const learner = await arrive();
  const idle = await arrive();
  const sitting = `/assessments/${activity.custom.assessment}`;
  lms.setGrade(idle.person, activity, 55);
  await fitmark.submit(learner, learner.path, 2);
  await gradeIs(learner, activity, 80);

  // The LMS takes its last score as newer than anything stamped in the next five seconds.
  lms.gradeOf(learner.person, activity).at += 5;
  lms.forgetTokens();
  await staff.post(`${sitting}/regrade`, { voidQuestion: 1, reason });
  await gradeIs(learner, activity, 100);
  expect(lms.scoreReplies).toEqual(expect.arrayContaining([401, 409]));

  await staff.post(`${sitting}/withdrawal`, { reason });
  await gradeIs(learner, activity, null);
  await staff.post(`${sitting}/restoration`, { reason });
  await gradeIs(learner, activity, 100);
  expect(lms.gradeOf(idle.person, activity).grade).toBe(55);
});

test('a fresh self-test after a miss counts, and the best try stands', async () => {
  const { activity, arrive } = await courseWith('template:self-test-2');
  const learner = await arrive();
  await fitmark.submit(learner, learner.path, 3);
  await gradeIs(learner, activity, 70);
  const second = `/attempts/${(await learner.post(`${learner.path}/retry`)).id}`;
  await fitmark.submit(learner, second, 1);
  await fitmark.submit(learner, `/attempts/${(await learner.post(`${second}/retry`)).id}`, 5);
  await settled();
  await gradeIs(learner, activity, 90);
});

test('nothing goes until it is fully marked and released', async () => {
  await fitmark.admin.post('/templates', {
    key: 'held',
    title: 'Held',
    feedback: 'on-release',
    sections: [{ kind: 'written', count: 1 }],
  });
  const { activity, arrive, staff } = await courseWith('template:held');
  const marked = await arrive();
  const released = await arrive();
  async function mark({ path }) {
    const [{ content }] =
      await fitmark.sql`select content from papers where attempt_id = ${path.split('/').at(-1)}`;
    await staff.post(`${path}/corrections`, {
      type: 'rubric',
      fieldId: 'q1-text',
      met: content.questions[0].fields[0].rubric.map(() => true),
    });
  }
  const submit = (learner) =>
    learner.post(`${learner.path}/submission`, { answers: { 'q1-text': 'Words' } });
  const release = () => staff.post(`/assessments/${activity.custom.assessment}/release`);
  await submit(released);
  await release();
  await submit(marked);
  await mark(marked);
  await settled();
  expect([marked, released].map(({ person }) => lms.gradeOf(person, activity))).toEqual([
    undefined,
    undefined,
  ]);
  await mark(released);
  await release();
  for (const learner of [marked, released]) await gradeIs(learner, activity, 100);
});

test('a course sends its progress, and a revocation takes it back', async () => {
  const { activity, arrive, staff } = await courseWith('course:workshop-fits');
  const learner = await arrive();
  await staff.post(`/users/${learner.id}/credits`, { template: 'self-test-1', reason });
  await gradeIs(learner, activity, 25);
  const path = `/attempts/${(await learner.post('/attempts', { template: 'self-test-2' })).id}`;
  await fitmark.submit(learner, path);
  await learner.post(`${path}/signoffs`, { as: 'learner' });
  const { id: targetId } = await staff.post(`${path}/signoffs`, { as: 'trainer' });
  await gradeIs(learner, activity, 50);
  expect(lms.gradeOf(learner.person, activity).comment).toBe('2 of 4 steps finished.');
  await staff.post(`${path}/revocations`, { targetId, reason });
  await gradeIs(learner, activity, 25);
});

test('a closing assessment keeps its gate, and an activity copied to another course opens nothing', async () => {
  const { activity, arrive, cohortId } = await courseWith('template:formative');
  const early = await arrive();
  expect((await early.visit.send(early.path)).page).toContain(
    'Self-tests 1, 2 and 3 are not signed off',
  );
  const copy = await browser().launch(lms.enrol('copy'), lms.addActivity('copy', activity));
  expect(copy.status).toBe(409);
  expect(copy.page).toEqual(expect.stringContaining('made for another class'));
  expect(await fitmark.sql`select from attempts where cohort_id = ${cohortId}`).toHaveLength(0);
});

test('through an outage and a restart, staff see what waits and why, and only the newest goes', async () => {
  const { activity, arrive, staff, cohortId } = await courseWith('template:self-test-2');
  const learner = await arrive();
  await settled();
  lms.state = 'down';
  await fitmark.submit(learner, learner.path, 2);
  await expect
    .poll(() => unsentIn(staff, cohortId))
    .toMatchObject([
      { name: learner.name, score: '8 of 10', reason: expect.stringContaining('503') },
    ]);
  await staff.post(`/assessments/${activity.custom.assessment}/regrade`, {
    voidQuestion: 1,
    reason,
  });
  await expect.poll(() => unsentIn(staff, cohortId)).toMatchObject([{ score: '8 of 8' }]);
  await fitmark.restart(() => Object.assign(lms, { state: 'up', scoreReplies: [] }));
  await gradeIs(learner, activity, 100);
  await settled();
  expect(lms.scoreReplies).toEqual([200]);
});

test('a refused score holds up no other, and goes when staff send it again', async () => {
  const { activity, arrive, staff, cohortId } = await courseWith('template:self-test-2');
  const dropped = await arrive();
  const other = await arrive();
  dropped.person.enrolled = false;
  for (const learner of [dropped, other]) await fitmark.submit(learner, learner.path);
  await gradeIs(other, activity, 100);
  await expect
    .poll(() => unsentIn(staff, cohortId))
    .toMatchObject([{ learnerId: dropped.id, reason: expect.stringContaining('enrolled') }]);
  dropped.person.enrolled = true;
  await staff.post(`/cohorts/${cohortId}/lms/resending`);
  await gradeIs(dropped, activity, 100);
});

test('a gradebook on a site that is not registered is never called', async () => {
  const { course, staff, cohortId, activity } = await courseWith('template:self-test-2');
  const lineitem = `${lms.url.replace('localhost', '127.0.0.1')}/mod/lti/services.php/${course}/lineitems/${activity.id}/lineitem?type_id=2`;
  const spec = 'https://purl.imsglobal.org/spec/lti-ags';
  const visit = browser();
  const person = lms.enrol(course);
  const { goTo } = await visit.arrive(person, activity, {
    [`${spec}/claim/endpoint`]: { scope: [`${spec}/scope/score`], lineitem },
  });
  await fitmark.submit(visit.api(), goTo);
  await expect
    .poll(() => unsentIn(staff, cohortId))
    .toMatchObject([{ reason: expect.stringContaining('outside its registered sites') }]);
  expect(lms.gradeOf(person, activity)).toBeUndefined();
  await visit.arrive(person, activity);
  await gradeIs({ person }, activity, 100);
});

test('the roster joins a paper class of 25 on a trainer’s say; a wrong join is undone with its grade', async () => {
  const { cohortId, assessor, learners, issue } = await fitmark.classOf(2);
  const { id: sitting, paths } = await issue('self-test-2', { mode: 'paper' });
  for (const [index, path] of paths.entries()) await fitmark.submit(assessor, path, index);
  const teacher = lms.enrol('paper', 'Instructor');
  const members = learners.map(({ name, username }) =>
    lms.enrol('paper', 'Learner', { name, number: username }),
  );
  const marker = lms.enrol('paper', 'Marker');
  while (members.length < 25) members.push(lms.enrol('paper'));

  const visit = browser();
  await visit.answer(await visit.launch(teacher), 'prove', {
    username: assessor.username,
    password: PASSWORD,
  });
  const activity = await visit.link(teacher, `assessment:${sitting}`, { cohortId });
  await visit.arrive(teacher, activity);
  const list = `/cohorts/${cohortId}/people`;
  const form = { do: 'lms-roster', about: hiddenIn((await visit.send(list)).page, 'about') };
  const { page } = await visit.send(list, form);
  const suggested = Object.fromEntries(
    [...page.matchAll(/<select name="([^"]+)">.*?<option value="([^"]+)" selected/g)].map(
      ([, name, fate]) => [name, fate],
    ),
  );
  expect(Object.values(suggested)).toEqual([
    ...learners.map(({ id }) => id),
    ...Array(24).fill('new'),
  ]);

  const confirm = (fates) =>
    visit.send(list, {
      ...form,
      confirmed: 'yes',
      ...suggested,
      [`fate ${marker.id}`]: 'skip',
      ...fates,
    });
  const [first, second] = members.map(({ id }) => `fate ${id}`);
  const { page: refused } = await confirm({ [second]: learners[0].id });
  expect(refused).toContain('is chosen for two people');
  expect(refused.split(`<option value="${learners[0].id}" selected`)).toHaveLength(3);
  await confirm({ [first]: learners[1].id, [second]: 'skip' });
  await gradeIs({ person: members[0] }, activity, 90);
  await assessor.post(`/users/${learners[1].id}/lms-parting`, { reason });
  await gradeIs({ person: members[0] }, activity, null);
  await confirm();
  await gradeIs({ person: members[0] }, activity, 100);
  await gradeIs({ person: members[1] }, activity, 90);
  expect((await assessor.get('/cohorts')).items).toMatchObject([{ id: cohortId, learners: 25 }]);
});

test('an LMS course in the wrong class moves with its people; merging a double brings their old results', async () => {
  const { activity, arrive, cohortId: wrong, teacher } = await courseWith('course:workshop-fits');
  const { cohortId, assessor, learner: known } = await fitmark.classOf(1);
  await assessor.post(`/users/${known.id}/credits`, { template: 'self-test-1', reason });
  const double = await arrive();
  const [{ id: courseId }] = (await fitmark.admin.get(`/cohorts/${wrong}/lms`)).items;
  await fitmark.admin.post(`/cohorts/${wrong}/lms/move`, { courseId, cohortId, reason });
  expect((await arrive(teacher)).path).toContain(cohortId);
  await assessor.post(`/users/${double.id}/merge`, { intoId: known.id, reason });
  await gradeIs(double, activity, 25);
  expect((await arrive(double.person)).id).toBe(known.id);

  await fitmark.admin.post(`/users/${known.id}/deidentification`);
  const { id } = double.person;
  expect(
    await fitmark.sql`select from lms_accounts where subject = ${id} union all select from lms_members where subject = ${id} union all select from lms_scores where subject = ${id}`,
  ).toHaveLength(0);
  expect(await fitmark.faults()).toEqual([]);
});
