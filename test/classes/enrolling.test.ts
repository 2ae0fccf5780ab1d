import { describe, expect, test } from 'vitest';
import { idOf, pdfText, startFitmark, today } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { admin } = fitmark;
const reason = 'A sample reason';

/** Two classes under one assessor, each with a trainer of its own. */
async function twoClasses(size = 2) {
  const day = await fitmark.classOf(size);
  const { id: nextId } = await day.assessor.post('/cohorts', { name: 'Sample next intake' });
  const nextTrainer = await fitmark.person(['trainer'], nextId);
  const enrol = (learnerIds, to = nextId) =>
    day.assessor.post(`/cohorts/${to}/enrolments`, { learnerIds });
  const depart = (learnerIds, more) =>
    day.assessor.post(`/cohorts/${day.cohortId}/departures`, { learnerIds, reason, ...more });
  const undo = ({ changeId }) =>
    day.assessor.send('POST', `/enrolment-changes/${changeId}/revocation`, { reason });
  return { ...day, nextId, nextTrainer, enrol, depart, undo };
}

const classesOf = async ({ id }) => (await admin.get(`/users/${id}`)).cohortIds;
const resultsOf = async (classId) => String(await admin.get(`/cohorts/${classId}/results.csv`));
const packOf = async (classId) => pdfText(await admin.get(`/cohorts/${classId}/evidence.pdf`));

async function pass(learner, template, course) {
  const path = `/attempts/${(await learner.post('/attempts', { template, course })).id}`;
  await fitmark.submit(learner, path);
  await learner.post(`${path}/signoffs`, { as: 'learner' });
  return { path, code: (await learner.get(path)).code };
}

describe('a repeater who is moved to the next intake', async () => {
  const { cohortId, nextId, learner, assessor, trainer, nextTrainer } = await twoClasses();
  const before = await pass(learner, 'self-test-1');
  await assessor.patch(`/users/${learner.id}`, { cohortId: nextId });
  const waiting = await nextTrainer.get(`/queues/signoffs?cohortId=${nextId}`);
  await nextTrainer.post(`${before.path}/signoffs`, { as: 'trainer' });
  const after = await pass(learner, 'self-test-2');

  test('has the paper that holds him up signed by his new trainer', () => {
    expect(waiting.items).toMatchObject([{ attemptId: idOf(before.path) }]);
  });

  test('has each paper in the results of one class', async () => {
    expect(await resultsOf(cohortId)).toContain(before.code);
    expect(await resultsOf(cohortId)).not.toContain(after.code);
    expect(await resultsOf(nextId)).toContain(after.code);
    expect(await resultsOf(nextId)).not.toContain(before.code);
  });

  test('stays in the old evidence pack as he left it', async () => {
    const pack = await packOf(cohortId);
    expect(pack).toMatch(/Left this class on \d+ \w+ 20\d\d\. Later work/);
    expect(pack).toContain(before.code);
    expect(pack).not.toContain(after.code);
  });

  test('keeps his finished step in the new class', async () => {
    const [row] = (await admin.get(`/cohorts/${nextId}/grid`)).items;
    expect(row.selfTests[0].state).toBe('signed-off');
    expect(await packOf(nextId)).toContain(before.code);
  });

  test.each([
    ['his old paper', () => before.path, 200],
    ['his new paper', () => after.path, 404],
    ['his own page', () => `/users/${learner.id}`, 404],
  ])('the old trainer asks for %s', async (_, path, status) => {
    expect((await trainer.send('GET', path())).status).toBe(status);
  });
});

test('an evening group shares its learners, and each paper goes to the class whose course it is', async () => {
  const { cohortId, nextId, learner, assessor, trainer, nextTrainer, enrol } = await twoClasses();
  await assessor.put(`/cohorts/${nextId}/courses`, { keys: ['measuring'] });

  await enrol([learner.id]);
  const byDay = await pass(learner, 'self-test-1');
  const byNight = await pass(learner, 'measuring-1');

  expect(await admin.get(`/users/${learner.id}`)).toMatchObject({
    cohortId,
    cohortIds: [cohortId, nextId],
  });
  expect(await resultsOf(nextId)).toContain(byNight.code);
  expect(await resultsOf(cohortId)).not.toContain(byNight.code);
  expect((await trainer.get('/queues/signoffs')).items).toMatchObject([
    { attemptId: idOf(byDay.path) },
  ]);
  expect((await nextTrainer.get('/queues/signoffs')).items).toMatchObject([
    { attemptId: idOf(byNight.path) },
  ]);
});

test('an archived class does not stop a learner’s other class', async () => {
  const { cohortId, nextId, learner, assessor, enrol } = await twoClasses();
  await enrol([learner.id]);
  await assessor.post(`/cohorts/${cohortId}/archival`, { reason });

  const { code } = await pass(learner, 'self-test-1');

  expect(await resultsOf(nextId)).toContain(code);
  expect((await admin.get(`/users/${learner.id}`)).cohortId).toBe(nextId);
});

describe('undoing', () => {
  test('a move of 25 leaves no trace in the wrong class', async () => {
    const { cohortId, nextId, learners, depart, undo } = await twoClasses(25);
    const moved = await depart(
      learners.map(({ id }) => id),
      { toCohortId: nextId },
    );
    expect((await admin.get(`/cohorts/${nextId}/grid`)).items).toHaveLength(25);

    await undo(moved);

    expect((await admin.get(`/cohorts/${nextId}/enrolments`)).items).toEqual([]);
    expect(
      (await admin.get(`/cohorts/${cohortId}/enrolments`)).items.filter(({ leftAt }) => !leftAt),
    ).toHaveLength(25);
  });

  test('an enrolment in which a paper was written ends it, and the evidence keeps the paper', async () => {
    const { cohortId, nextId, learner, depart, undo } = await twoClasses();
    const moved = await depart([learner.id], { toCohortId: nextId });
    const { code } = await pass(learner, 'self-test-1');

    await undo(moved);

    expect(await classesOf(learner)).toEqual([cohortId]);
    expect(await packOf(nextId)).toContain(code);
  });

  test('is refused once the learner has moved on again', async () => {
    const { cohortId, nextId, learner, assessor, depart, undo } = await twoClasses();
    const moved = await depart([learner.id], { toCohortId: nextId });
    await assessor.patch(`/users/${learner.id}`, { cohortId });

    expect((await undo(moved)).body.detail).toContain('Undo that first');
    expect(await classesOf(learner)).toEqual([cohortId]);
  });

  test('a move takes the staff of both classes', async () => {
    const { nextId, learner, depart } = await twoClasses();
    const { changeId } = await depart([learner.id], { toCohortId: nextId });
    const ofOne = await fitmark.person(['assessor'], nextId);

    expect(
      (await ofOne.send('POST', `/enrolment-changes/${changeId}/revocation`, { reason })).status,
    ).toBe(403);
  });
});

test('a learner who has left every class gets no papers, and can be taken back', async () => {
  const { cohortId, learner, depart, enrol } = await twoClasses();
  await depart([learner.id]);

  const refused = await learner.send('POST', '/attempts', { template: 'self-test-1' });
  expect(refused.body.detail).toContain('You are not in a class now');
  expect((await admin.get(`/cohorts/${cohortId}/enrolments`)).items[0].reason).toBe(reason);

  await enrol([learner.id], cohortId);
  expect(await packOf(cohortId)).not.toContain('Left this class');
});

test('a departure is for all of them or none', async () => {
  const { cohortId, learner, depart } = await twoClasses();
  const stranger = await fitmark.person(['learner']);

  await expect(depart([learner.id, stranger.id])).rejects.toThrow('409');
  expect(await classesOf(learner)).toEqual([cohortId]);
});

test('staff cannot enrol a learner whom they do not reach, or enrol into an archived class', async () => {
  const { nextId, learner, enrol } = await twoClasses();
  const { learner: stranger } = await fitmark.classOf(1);
  await expect(enrol([stranger.id])).rejects.toThrow('404');

  await admin.post(`/cohorts/${nextId}/archival`, { reason });
  await expect(enrol([learner.id])).rejects.toThrow('is archived');
});

test('a class list enrols someone who is here already, if both number and name agree', async () => {
  const { cohortId, nextId, learner } = await twoClasses();
  const other = await fitmark.person(['assessor'], nextId);
  const send = (name) =>
    other.send('POST', `/cohorts/${nextId}/roster`, `Number,Name\n${learner.username},${name}`);

  const refused = await send('Someone Else');
  expect(refused.status).toBe(422);
  expect(refused.body.detail).not.toContain(learner.name);

  expect((await send(learner.name)).body).toMatchObject({
    added: [],
    enrolled: [learner.username],
  });
  expect(await classesOf(learner)).toEqual([cohortId, nextId]);
});

test('a merge brings the double’s class, and its undoing takes that away', async () => {
  const { cohortId, nextId, learner, assessor } = await twoClasses();
  const double = await fitmark.person(['learner'], nextId);

  await assessor.post(`/users/${double.id}/merge`, { intoId: learner.id, reason });
  expect(await classesOf(learner)).toEqual([cohortId, nextId]);

  await assessor.post(`/users/${double.id}/unmerge`, { reason });
  expect(await classesOf(learner)).toEqual([cohortId]);
});

test('a course that is unticked stays in the evidence pack', async () => {
  const { cohortId, learner, assessor, trainer } = await twoClasses();
  const { path } = await pass(learner, 'self-test-1');
  await trainer.post('/paper-signoffs', { attemptIds: [idOf(path)], signedOn: today() });
  const { title } = (await admin.get('/courses/workshop-fits')).definition;

  await assessor.put(`/cohorts/${cohortId}/courses`, { keys: ['measuring'] });

  expect(await packOf(cohortId)).toContain(`${title}: where each learner stands`);
});

test('adding one learner with a name that is here asks first', async () => {
  const { cohortId, learner, assessor } = await twoClasses();
  const page = await siteFor(fitmark, assessor).get(`/cohorts/${cohortId}/people`);

  const asked = await page.press('Add learner', {
    username: 'namesake',
    name: learner.name.toUpperCase(),
  });

  expect(asked.text).toContain(`is in Fitmark already, with the number ${learner.username}`);
  expect((await asked.press('This is another person')).text).toContain('One-time password');
});
