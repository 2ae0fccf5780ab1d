import { expect, test } from 'vitest';
import { startFitmark } from '../support/fitmark.ts';
import { siteFor } from '../support/site.mjs';

const fitmark = await startFitmark();
const { admin } = fitmark;

const bank = (subject, count) => ({ kind: 'bank', count, parameters: { subject } });
const BORE = { kind: 'bush-bore', count: 1 };
const promptsOf = ({ questions }) => questions.map(({ prompt }) => prompt);
const start = async (learner, template) =>
  `/attempts/${(await learner.post('/attempts', { template })).id}`;

for (const number of [1, 2, 3]) {
  const parameters = { prompt: `Secret ${number}?`, right: `Right ${number}`, wrong: ['No'] };
  await admin.post('/questions', { subject: 'Secrets', kind: 'own-choice', parameters });
}
const save = (key, purpose, sections, more) =>
  admin.post('/templates', { key, title: key, purpose, sections, ...more });
await save('two', 'assessment', [bank('Secrets', 2)], { feedback: 'on-release' });
await save('all', 'assessment', [bank('Secrets', 3)]);
await save('step', 'self-test', [bank('Secrets', 3)]);
const drill = await save('drill', 'practice', [bank('Secrets', 3), BORE]);
await save('only-secrets', 'practice', [bank('Secrets', 3)]);
const lesson = {
  parts: [{ text: ['Read this.'] }],
  examples: [1, 2, 3].map(() => ({ kind: 'bank', parameters: { subject: 'Secrets' } })),
};
const COURSE = {
  key: 'secrets',
  title: 'Secrets',
  steps: [{ name: 'One', template: 'step', lesson }],
  assessment: 'theory',
};
const course = await admin.post('/courses', COURSE);

test('saving practice or a lesson warns that a test draws on its subject', () => {
  expect(drill.warnings).toContainEqual(
    expect.stringContaining(
      '“drill” shows answers from the subject “Secrets”, which the test “two”',
    ),
  );
  expect(course.warnings).toContainEqual(expect.stringContaining('the test “step”'));
});

test('practice and lessons leave out the questions of an open test, until its result is released', async () => {
  const { learner, cohortId, issue, assessor } = await fitmark.classOf(1);
  await admin.put(`/cohorts/${cohortId}/courses`, { keys: ['secrets'] });
  const { path, id } = await issue('two');
  const asked = promptsOf(await learner.get(path));

  async function secretsShown() {
    const practice = await start(learner, 'drill');
    await learner.post(`${practice}/submission`, {});
    const shown = [
      JSON.stringify(await learner.get(practice)),
      (await siteFor(fitmark, learner).get('/lessons/step')).text,
    ];
    expect(shown[0]).toContain('"solution"');
    return shown.map((text) => asked.filter((prompt) => text.includes(prompt)).length);
  }
  expect(await secretsShown(), 'while it is open').toEqual([0, 0]);
  await learner.post(`${path}/submission`, {});
  expect(await secretsShown(), 'while it is held').toEqual([0, 0]);
  await assessor.post(`/assessments/${id}/release`);
  expect(await secretsShown(), 'once it is released').toEqual([2, 2]);
});

test('with nothing left to ask, practice and a self-test are refused', async () => {
  const { learner, cohortId, issue } = await fitmark.classOf(1);
  await admin.put(`/cohorts/${cohortId}/courses`, { keys: ['secrets'] });
  await issue('two');
  await expect(start(learner, 'step')).rejects.toThrow(
    'same questions as a test that you are writing',
  );
  await issue('all');
  await expect(start(learner, 'only-secrets')).rejects.toThrow(
    'same questions as a test that you are writing',
  );
});

test('a paper from before the test keeps its keys back while the test is open', async () => {
  const { learner, cohortId, issue } = await fitmark.classOf(1);
  await admin.put(`/cohorts/${cohortId}/courses`, { keys: ['secrets'] });
  const practice = await start(learner, 'drill');
  const selfTest = await start(learner, 'step');
  await learner.post(`${selfTest}/submission`, {});
  const { path } = await issue('all');

  expect((await learner.post(`${practice}/submission`, {})).marks).toEqual({});
  for (const earlier of [practice, selfTest])
    expect(JSON.stringify(await learner.get(earlier))).not.toMatch(/"solution"|"expected"/);
  expect((await siteFor(fitmark, learner).get(practice)).text).toContain(
    'shares a question with a test',
  );
  await expect(learner.get(`/users/${learner.id}/evidence.pdf`)).rejects.toThrow(
    'shares a question',
  );

  await learner.post(`${path}/submission`, {});
  expect(JSON.stringify(await learner.get(practice))).toContain('"solution"');
});

test('an assessor who is writing a test gets no key from any tool', async () => {
  const { cohortId, assessor, learner, issue } = await fitmark.classOf(1);
  const other = await issue('step');
  const both = await fitmark.person(['assessor', 'learner'], cohortId);
  await assessor.post('/assessments', { template: 'all', cohortId, learnerIds: [both.id] });
  await fitmark.submit(learner, other.path);

  const worked = { kind: 'bush-bore', parameters: { set: { shaft: '25.03', fit: 'push' } } };
  const saving = [
    [
      '/courses',
      {
        ...COURSE,
        key: 'mine',
        steps: [{ name: 'One', template: 'step', lesson: { examples: [worked] } }],
      },
    ],
    [
      '/templates',
      { key: 'mine', title: 'Mine', purpose: 'practice', sections: [{ ...worked, count: 1 }] },
    ],
  ];
  for (const [path, body] of saving)
    await expect(both.post(path, body), path).rejects.toThrow('403 This is closed');
  for (const path of [
    '/courses/secrets',
    other.path,
    `${other.path}/memo.pdf`,
    `/assessments/${other.id}/key.pdf`,
  ])
    await expect(both.get(path), path).rejects.toThrow('403 This is closed');

  const site = siteFor(fitmark, both);
  expect((await site.get('/lessons/step?course=secrets')).status).toBe(404);
  expect((await site.get('/course-editor?copy=workshop-fits')).text).toContain(
    'This is closed to you',
  );
});
