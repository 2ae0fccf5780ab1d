import { execFileSync } from 'node:child_process';
import { XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { pdfText, startFitmark } from '../support/fitmark.ts';
import { OWN_SAMPLES } from '../support/own-questions.mjs';
import { LOGO } from '../support/routes.ts';

const fitmark = await startFitmark();
const elsewhere = await startFitmark();
const { admin } = fitmark;
const MARKUP = '<img src=x onerror=alert(1)> {1:SA:=x} ]]>';
const step = (template, name = template) => ({ template, name });
const statesOf = ({ selfTests, assessment }) =>
  [...selfTests, assessment].map(({ name, state }) => `${name}: ${state}`);

async function pass({ learner, trainer }, template, who = learner) {
  const path = `/attempts/${(await who.post('/attempts', { template })).id}`;
  await fitmark.submit(who, path);
  await who.post(`${path}/signoffs`, { as: 'learner' });
  await trainer.post(`${path}/signoffs`, { as: 'trainer' });
}

test('every shipped course can be read, passed and closed', async () => {
  const { items } = await admin.get('/courses');
  expect(items).toHaveLength(6);
  for (const { key, steps, assessment } of items) {
    const group = await fitmark.classOf(1);
    const { cohortId, assessor, learner } = group;
    await assessor.put(`/cohorts/${cohortId}/courses`, { keys: [key] });
    expect(
      (await assessor.post('/assessments', { template: assessment, cohortId })).attempts,
    ).toEqual([]);
    for (const { template } of steps) {
      const lesson = await fetch(`${fitmark.url}/lessons/${template}`, {
        headers: { cookie: `fitmark_session=${learner.token}` },
      });
      expect(await lesson.text()).toContain('Worked example');
      await pass(group, template);
    }
    await learner.post('/requests');
    expect((await assessor.get('/queues/requests')).items).toHaveLength(1);
    expect(
      (await assessor.post('/assessments', { template: assessment, cohortId })).attempts,
    ).toHaveLength(1);
    expect((await assessor.get('/queues/requests')).items).toEqual([]);
  }
});

test('a class of 25 follows two courses, each with its own gate, requests, grid, queue and evidence', async () => {
  const group = await fitmark.classOf(25);
  const { cohortId, assessor, trainer, learner, learners } = group;
  await expect(learner.post('/attempts', { template: 'ansi-1' })).rejects.toThrow('must issue');
  await assessor.put(`/cohorts/${cohortId}/courses`, { keys: ['workshop-fits', 'ansi-b4-1'] });
  await expect(learner.post('/attempts', { template: 'ansi-2' })).rejects.toThrow('opens when');
  for (const template of ['self-test-1', 'ansi-1', 'ansi-2']) await pass(group, template);
  await expect(learner.post('/requests')).rejects.toThrow('2 and 3 are not signed off');
  await learner.post('/requests', { course: 'ansi-b4-1' });

  expect((await learner.get(`/users/${learner.id}/progress`)).assessment.state).toBe('locked');
  expect(
    (await assessor.get(`/cohorts/${cohortId}/grid?course=ansi-b4-1`)).items[0].assessment.state,
  ).toBe('requested');
  expect((await assessor.get('/queues/requests?course=workshop-fits')).items).toEqual([]);
  const { assessments } = await trainer.post(`/cohorts/${cohortId}/next-papers?course=ansi-b4-1`);
  expect(assessments.flatMap(({ attempts }) => attempts)).toHaveLength(learners.length - 1);
  const typing = async (course) =>
    (await trainer.get(`/queues/typing?course=${course}`)).items.length;
  expect(await typing('ansi-b4-1')).toBe(24);
  expect(await typing('workshop-fits')).toBe(0);
  const record = pdfText(await learner.get(`/users/${learner.id}/evidence.pdf?course=ansi-b4-1`));
  expect(record.includes('ANSI 2')).toBe(true);
  expect(record.includes('Self-test 1')).toBe(false);

  // The likeliest mistake: the wrong course is unticked.
  await assessor.put(`/cohorts/${cohortId}/courses`, { keys: ['workshop-fits'] });
  expect((await assessor.get('/queues/requests')).items).toEqual([]);
  await assessor.put(`/cohorts/${cohortId}/courses`, { keys: ['workshop-fits', 'ansi-b4-1'] });
  expect((await assessor.get('/queues/requests')).items).toHaveLength(1);
});

test('editing a course never takes away a finished step', async () => {
  const group = await fitmark.classOf(2);
  const { cohortId, assessor, learner, learners } = group;
  const save = (steps, assessment = 'formative') =>
    assessor.post('/courses', { key: 'ours', title: 'Ours', steps, assessment });
  const states = async (who = learner) =>
    statesOf(await who.get(`/users/${who.id}/progress?course=ours`));
  await save([step('self-test-1', 'A'), step('self-test-2', 'B')]);
  await assessor.put(`/cohorts/${cohortId}/courses`, { keys: ['ours'] });
  for (const template of ['self-test-1', 'self-test-2']) await pass(group, template);

  await save([step('iso-1', 'New'), step('ansi-1', 'A')]);
  expect(await states()).toEqual([
    'New: ready',
    'A: signed-off',
    'B: signed-off',
    'Formative assessment: locked',
  ]);
  expect(await states(learners[1])).toEqual([
    'New: ready',
    'A: locked',
    'Formative assessment: locked',
  ]);
  expect((await save([step('ansi-1', 'Renamed')])).version).toBe(3);
  expect(await states()).toEqual([
    'Renamed: signed-off',
    'B: signed-off',
    'Formative assessment: ready',
  ]);

  const path = `/attempts/${(await assessor.post('/assessments', { template: 'formative', cohortId })).attempts[0].id}`;
  await fitmark.submit(learner, path);
  await assessor.post(`${path}/decision`, { outcome: 'competent', feedback: 'Sample.' });
  await save([step('iso-1', 'New')], 'iso-286');
  expect((await states()).at(-1)).toBe('Formative assessment: competent');
  await expect(save([step('practice')])).rejects.toThrow('Step 1: the purpose');
  await expect(save([step('nothing')])).rejects.toThrow('no template with the key');
});

test('own questions work on paper, in a regrade, in the insight and in Moodle, and travel with their course', async () => {
  const { cohortId, assessor, trainer, issue } = await fitmark.classOf(2);
  const picture = { id: (await assessor.post('/pictures', LOGO)).id, description: MARKUP };
  await expect(assessor.post('/pictures', Buffer.from('<svg onload="alert(1)"/>'))).rejects.toThrow(
    'PNG or JPEG',
  );
  const { bank: _, ...samples } = OWN_SAMPLES;
  const ids = [];
  for (const [kind, sample] of Object.entries(samples))
    ids.push(
      (
        await assessor.post('/questions', {
          subject: 'Ours',
          kind,
          parameters: { ...sample, picture, prompt: `${sample.prompt} ${MARKUP}` },
        })
      ).id,
    );
  const template = {
    key: 'own',
    title: 'Own',
    purpose: 'self-test',
    sections: [{ kind: 'bank', count: 6, parameters: { subject: 'Ours' } }],
  };
  await assessor.delete(`/questions/${ids[0]}`);
  await expect(assessor.post('/templates', template)).rejects.toThrow('the bank has 5');
  await assessor.post(`/questions/${ids[0]}/restoration`);
  await assessor.post('/templates', template);

  const { id, path } = await issue('own', { mode: 'paper' });
  const printed = await trainer.get(`${path}/paper.pdf`);
  expect(pdfText(printed)).toContain('<img src=x');
  expect(
    execFileSync('pdfimages', ['-list', '-'], { input: printed, encoding: 'utf8' }).match(
      / 60 +40 /g,
    ),
  ).toHaveLength(6);
  const key = await fitmark.storedKey(path);
  const [growth, written] = ['-growth', '-text'].map((ending) =>
    Object.keys(key).find((field) => field.endsWith(ending)),
  );
  const { given } = (await trainer.get(path)).questions.find(({ kind }) => kind === 'formula');
  await trainer.post(`${path}/submission`, {
    answers: {
      ...key,
      [written]: '',
      [growth]: (Math.round(given.d * given.t * 0.006 + 1e-6) / 1000).toFixed(3),
    },
  });
  expect(await assessor.get(`/cohorts/${cohortId}/insight`)).toMatchObject({
    byTopic: [{ label: 'Ours' }],
    mistakes: [{ name: 'Radius used' }],
  });
  expect(
    (await assessor.post(`/assessments/${id}/regrade`, { tolerance: '0.2', reason: 'Sample.' }))
      .changes,
  ).toHaveLength(1);

  const xml = (await assessor.get('/templates/own/moodle.xml?variants=2')).toString();
  expect(XMLValidator.validate(xml)).toBe(true);
  expect(xml.match(/type="cloze"/g).length).toBe(10);
  expect(xml.includes('<img src=x')).toBe(false);
  expect(xml.includes('{1:SA')).toBe(false);
  expect(xml).toContain('name="figure.png"');

  await assessor.post('/courses', {
    key: 'travels',
    title: 'Travels',
    steps: [{ ...step('own'), lesson: { parts: [{ text: [MARKUP], picture }] } }],
    assessment: 'theory',
  });
  const file = await assessor.get('/courses/travels/course.json');
  for (const _time of [1, 2])
    expect(await elsewhere.admin.post('/courses?asNew=true', file)).toEqual({
      key: 'travels',
      version: 1,
    });
  const arrived = (await elsewhere.admin.get('/questions')).items;
  expect(arrived.map(({ kind }) => kind)).toEqual(Object.keys(samples));
  expect(
    (await elsewhere.admin.get(`/pictures/${arrived[0].parameters.picture.id}/picture.png`))
      .subarray(1, 4)
      .toString(),
  ).toBe('PNG');
  await elsewhere.admin.post('/templates', { ...template, title: 'Changed there' });
  await expect(elsewhere.admin.post('/courses?asNew=true', file)).rejects.toThrow(
    'a different template',
  );
  expect(await fitmark.faults()).toEqual([]);
});
