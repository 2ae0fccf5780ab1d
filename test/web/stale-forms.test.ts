import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { admin } = fitmark;
const { cohortId, learner, learners, issue } = await fitmark.classOf(2);
const first = await fitmark.person(['admin', 'assessor']);
const second = await fitmark.person(['admin', 'assessor']);

const question = await admin.post('/questions', {
  subject: 'Samples',
  kind: 'own-choice',
  parameters: OWN_SAMPLES['own-choice'],
});
const platform = {
  issuer: 'https://lms.example',
  clientId: 'one',
  deploymentIds: ['1'],
  authUrl: 'https://lms.example/a',
  tokenUrl: 'https://lms.example/t',
  jwksUrl: 'https://lms.example/k',
};
await admin.post('/lti-platforms', platform);
const timed = await issue('self-test-1', { timeLimitMinutes: 30 });
const typed = await issue('self-test-2', { mode: 'paper' });
await fitmark.submit(first, typed.path);
const reason = 'A sample reason';

test.each([
  [
    `/question-editor?edit=${question.id}`,
    'Save question',
    { 'q.right': 'A corrected key' },
    { 'q.prompt': 'Respelt?' },
  ],
  ['/builder?edit=self-test-3', 'Save as a new', { passMark: '75' }, { title: 'Respelt' }],
  [
    '/course-editor?edit=measuring',
    'Save as a new',
    { 'steps.0.name': 'Corrected' },
    { title: 'Respelt' },
  ],
  [`/people/${learner.id}`, 'Save details', { username: 'corrected' }, { name: 'Sample Respelt' }],
  ['/centre', 'Save settings', { timeZone: 'Africa/Maputo' }, { name: 'Respelt' }],
  [
    `/cohorts/${cohortId}/settings`,
    'Save the dates',
    { 'due.self-test-1': '2027-03-01' },
    { 'due.self-test-2': '2027-04-01' },
  ],
  [`/cohorts/${cohortId}/settings`, 'Rename', { name: 'Corrected' }, { name: 'Respelt' }],
  [
    `/cohorts/${cohortId}/settings`,
    'Save the courses',
    { keys: 'measuring' },
    { keys: 'tolerances' },
  ],
  ['/centre', 'Save this LMS', { clientId: 'corrected' }, { deploymentIds: '7' }],
  [`/assessments/${timed.id}`, 'Save times', { timeLimitMinutes: '45' }, { attemptLimit: '3' }],
  [timed.path, 'Save extra time', { minutes: '15' }, { minutes: '5' }],
  [
    `${typed.path}/retype`,
    'Save and mark',
    { 'answer.q1-max': '11.11', reason },
    { 'answer.q1-min': '22.22', reason },
  ],
])(
  'a stale save on %s is refused, shows what it would undo, and keeps its typing',
  async (path, button, theirs, mine) => {
    const theirPage = await siteFor(fitmark, first).get(path);
    const myPage = await siteFor(fitmark, second).get(path);
    expect((await theirPage.press(button, theirs)).status).toBe(200);

    const refused = await myPage.press(button, mine);
    expect(refused.status).toBe(409);
    expect(refused.text).toContain(`Saved now: “${Object.values(theirs)[0]}”`);
    expect(Object.fromEntries(refused.fieldsAt(button))).toMatchObject(mine);
    expect((await refused.press(button)).status, 'a second, knowing save').toBe(200);
  },
);

test('an editor stays stale through its other buttons, and through a refusal for something else', async () => {
  const path = '/builder?edit=self-test-1';
  const mine = await siteFor(fitmark, second).get(path);
  await (await siteFor(fitmark, first).get(path)).press('Save as a new', { passMark: '80' });
  const updated = await mine.press('Update the preview');
  expect((await updated.press('Save as a new')).status).toBe(409);
});

test('a regrade and a change of staff do not undo a colleague’s', async () => {
  const regrade = await siteFor(fitmark, second).get(`/assessments/${typed.id}/regrade`);
  await first.post(`/assessments/${typed.id}/regrade`, { passMark: 60, reason });
  expect((await regrade.press('Preview', { tolerance: '0.01', reason })).text).toContain(
    'Pass mark. Saved now: “60”',
  );

  const classList = await siteFor(fitmark, second).get(`/cohorts/${cohortId}/settings`);
  await first.put(`/cohorts/${cohortId}/staff`, { userIds: [first.id] });
  expect((await classList.press('Save staff')).status).toBe(409);
});

test('feedback is shown again when a colleague’s decision has taken its form away', async () => {
  const { id, attempts } = await first.post('/assessments', {
    template: 'fit-design',
    cohortId,
    learnerIds: [learners[1].id],
  });
  const path = `/attempts/${attempts[0].id}`;
  await fitmark.submit(learners[1], path);
  const mine = await siteFor(fitmark, second).get(path);
  await first.post(`/assessments/${id}/withdrawal`, { reason });
  const refused = await mine.press('Not yet competent', { feedback: 'A long & careful <note>' });
  expect(refused.status).toBe(409);
  expect(refused.text).toContain('A long & careful <note>');
});

test('a waiver with no reason comes back with its ticks', async () => {
  await admin.put(`/cohorts/${cohortId}/courses`, { keys: ['workshop-fits'] });
  const check = await (await siteFor(fitmark, first).get(`/cohorts/${cohortId}/issue`)).press(
    'Check who gets what',
  );
  const refused = await check.press('Issue', { waived: learner.id });
  expect(refused.status).toBe(422);
  expect(refused.fieldsAt('Issue').getAll('waived')).toEqual([learner.id]);
  expect((await refused.press('Issue', { reason })).text).toContain('Issued to 1 learner');
});
